//! Chains the stages: syntax → check → plan → emit. There is one entry point for each macro.

#[cfg(feature = "inspect")]
mod description;
mod extract;
mod lexer;
mod regex;
mod report;
mod search;
mod set;
#[cfg(test)]
mod snapshots;
mod spec;

#[cfg(feature = "inspect")]
pub use description::{describe_lexer, describe_regular, describe_search};
pub use extract::expand_extract;
pub use lexer::expand_lexer;
pub use regex::{Compiled, expand_regex};
pub(crate) use report::Report;
pub use set::expand_regex_set;
pub(crate) use spec::generate;
pub use spec::{expand_definition, expand_grammar, expand_item, expand_pda, expand_spec};
