//! Matches, the step from one to the next, and the searches of a recognizer with `#[dfa(search)]`.

#[allow(missing_docs, reason = "only generated code uses it")]
mod by_regex;
#[allow(missing_docs, reason = "only generated code uses it")]
mod by_scanner;
mod found;
mod iteration;
mod recognizer;

pub use automata_engines::search::Group;
pub(crate) use automata_engines::search::{Engine, Outcome};
pub use by_regex::{ByRegex, Finders};
pub use by_scanner::{ByScanner, Scanner};
pub use found::Match;
pub(crate) use iteration::{Iteration, Parts};
pub use recognizer::{Matches, Searcher, Searches, Split, is_match, replace_all};
