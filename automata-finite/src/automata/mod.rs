//! The automata algorithms: pattern → ε-NFA → DFA → minimal DFA, and questions about the result.
//!
//! Everything here works on [`Classes`] of symbols, and knows nothing of tokens, spans or Rust.
//! Users' builds run this code unoptimized, so the innermost loops avoid iterator adaptors and
//! the standard hasher.

mod algebra;
mod class_patterns;
mod classes;
mod cover;
mod determinize;
mod dfa;
mod epsilon_closure;
mod graph;
mod interner;
mod limits;
mod look;
#[doc(hidden)]
pub mod marked;
mod merge_classes;
mod minimize;
mod nfa;
mod obligations;
mod product;
mod scanner;
mod symbols;
mod thompson;
#[doc(hidden)]
pub mod token;
mod utf8;
mod witness;

pub use algebra::Language;
pub use class_patterns::{class_pattern, one_symbol};
pub use classes::Classes;
pub use cover::Covers;
pub use determinize::{Determinized, Start, determinize};
pub use dfa::{Ahead, Dfa, Output, State};
pub use epsilon_closure::epsilon_closure;
pub use graph::Reach;
pub use graph::flood;
pub use limits::{Limit, LimitExceeded, Limits};
pub use look::Polarity;
#[doc(hidden)]
pub use look::word_characters;
pub use minimize::{minimize, minimize_states};
pub use nfa::{Edge, Label, Nfa, Preference};
pub use product::SetOperation;
#[doc(hidden)]
pub use scanner::symbol_scanner;
pub use scanner::{Scanner, Sought, scanner_of};
pub use symbols::{Domain, NO_CHARACTER, Symbol, SymbolSet, Word};
#[doc(hidden)]
pub use thompson::thompson_embedding;
pub use thompson::{thompson, thompson_with};
pub use witness::ShortestWords;

/// Defines a typed index.
#[doc(hidden)]
#[macro_export]
macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The identifier of the element at `index`. The limits keep every count within `u32`.
            #[inline(always)]
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position in the owning list.
            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
#[doc(hidden)]
pub use crate::index_type;

index_type!(
    /// A state of an [`Nfa`] or a [`Dfa`].
    StateId
);
index_type!(
    /// A class of symbols that an automaton cannot tell apart.
    ClassId
);
index_type!(
    /// A set of symbols that labels edges of an [`Nfa`].
    SetId
);
index_type!(
    /// One of the patterns that share an automaton. A recognizer has only rule 0.
    RuleId
);
index_type!(
    /// A set of rules that accept together. Set 0 is the empty one.
    RuleSetId
);
