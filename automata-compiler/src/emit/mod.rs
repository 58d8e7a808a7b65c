//! The last stage: plans → Rust. The plan has chosen the technique and computed the tables; only
//! the shape of the code is chosen here.

mod context_free;
mod declaration;
mod prefilter;
mod recognizer;
mod regex;
mod search;
mod stride;

pub(crate) use context_free::context_free;
pub use declaration::Declaration;
pub use recognizer::recognizer;
pub(crate) use recognizer::recognizer_with;
pub use regex::GroupNames;
pub(crate) use regex::{extract, records, regex, set};
pub use search::search;
pub(crate) use search::{search_by_regex, without_search};

use automata_lexgen::emit::{Emitter, chunks, data, number, option, scan};

pub use crate::syntax::Runtime;
