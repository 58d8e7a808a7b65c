//! Reads a finished, minimal automaton's shape and decides what code to generate. The result is
//! plain data.
//!
//! A planner may make a smaller automaton from the one that it is given, such as a cover automaton.
//! It never goes back to a pattern or an NFA to build one.

#[doc(hidden)]
pub mod context_free;
mod decoding;
mod description;
mod fixed_lengths;
#[doc(hidden)]
pub mod prefilter;
mod recognizer;
#[doc(hidden)]
pub mod regex;
mod search;
mod stride;

pub use automata_finite::plan::{
    Arm, Backend, Branch, CharClasses, DEFERRED, Encoding, Flow, Folding, Jump, KeywordTable,
    LexerPlan, Lookup, Node, NodeId, PackedTable, Program, SingleBytes, Skip, Step, Then,
};
use automata_finite::plan::{
    frequency, narrow_classes, narrow_symbols, reads_wide, sure_rule, wide_classes,
};
#[doc(hidden)]
pub use automata_finite::plan::{lexing, vector_tables};
pub use decoding::Decoding;
pub use prefilter::{Prefilter, Probes};
pub use recognizer::{Lengths, Method, RecognizerPlan, Shortcut};
pub use search::SearchPlan;
pub use stride::StrideTable;

pub use crate::automata::{Scanner, Sought, scanner_of};
