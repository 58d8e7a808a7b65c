//! A pattern as its paths in the order of preference, which is the form that groups need.
//!
//! `tree` turns a parsed pattern into parts, `factor` shares the prefixes of branches, and
//! `first_sets` finds the choices that the next symbol decides. `dfas` builds the pattern's DFAs,
//! over the few symbols that `alphabet` puts in place of Unicode.

mod alphabet;
mod around;
mod byte_mask;
mod classes;
mod dfas;
mod factor;
mod first_sets;
mod questions;
mod summary;
mod symbols;
mod tree;
mod unicode;

pub use alphabet::Alphabet;
pub use around::{InnerGroups, LookAround, marked_questions};
pub use automata_finite::hir::{
    alternation, can_be_absent, groups_of, is_ordinary, rewrite, without_groups,
};
pub use automata_finite::look_around;
pub use automata_layout::regex::{Greed, Look};
pub use byte_mask::ByteMask;
pub use classes::{Class, ClassSet, Tables};
pub use dfas::{Dfas, SearchDfa, anchored_dfa};
pub use first_sets::FirstSet;
pub use questions::{Shadowing, has_integer, input_without, shadowings};
pub use summary::Summary;
pub use symbols::{Symbols, Wide};
pub use tree::{Branch, Choice, Finality, GroupId, Haystack, Part, Repeat, Run, Scope, Tree};
pub use unicode::WideSet;
