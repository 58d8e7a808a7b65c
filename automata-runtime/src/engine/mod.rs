//! The tables that the compiler writes, and the safe code that reads them.

mod array;
mod cells;
mod char_classes;
mod keywords;
mod linear;
mod scan;
mod table;
mod utf8;

pub use array::Array;
pub use cells::Cells;
pub use char_classes::CharClasses;
pub use keywords::{Folding, Keywords, PerfectHash};
pub use linear::{Beyond, Doomed, Failures, Progress};
pub use scan::Scan;
pub use table::{Class, State, Table};
pub(crate) use utf8::valid_prefix;
pub use utf8::{Decoded, char_width, decode, is_utf8};
