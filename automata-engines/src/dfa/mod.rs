//! The compressed table of a recognizer or a lexer, and longest match in linear time over it.

mod array;
mod cells;
mod char_classes;
mod linear;
mod scan;
mod table;

pub use array::Array;
pub use cells::Cells;
pub use char_classes::CharClasses;
pub use linear::{Doomed, Failures, Progress};
pub use scan::Scan;
pub use table::{Beyond, State, Table};

pub use crate::simd::Class;
pub use crate::utf8::{Decoded, char_width, decode, is_utf8};
