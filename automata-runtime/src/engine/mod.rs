//! The tables that the compiler writes, and the safe code that reads them.

mod array;
mod block;
mod cells;
mod char_classes;
mod contexts;
mod cursor;
mod keywords;
mod linear;
mod pieces;
mod scan;
mod table;
mod utf8;

pub use array::Array;
pub use cells::Cells;
pub use char_classes::CharClasses;
pub(crate) use contexts::Text;
pub use contexts::{Answer, Answers, Contexts};
pub use cursor::{Automaton, Cursor, Lexeme, Place, end_after, pieces_of};
pub use keywords::{Folding, Keywords, PerfectHash};
pub use linear::{Doomed, Failures, Progress};
pub use pieces::Pieces;
pub use scan::Scan;
pub use table::{Beyond, Class, State, Table};
pub(crate) use utf8::valid_prefix;
pub use utf8::{Decoded, char_width, decode, is_utf8};
