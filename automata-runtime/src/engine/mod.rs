//! The tables that the compiler writes, and the safe code that reads them.

mod cells;
mod char_classes;
mod decoding;
mod scan;
mod table;
mod utf8;

pub use cells::Cells;
pub use char_classes::CharClasses;
pub use decoding::Decoding;
pub use scan::Scan;
pub use table::{Class, State, Table};
pub use utf8::{Decoded, char_width, decode, is_utf8};
