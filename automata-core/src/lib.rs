//! The part of `automata-compiler` that knows nothing of Rust's syntax: [`automata`] builds minimal
//! DFAs, [`grammar`] converts context-free languages, and [`plan`] chooses the code for both.
//!
//! It is a crate of its own so that it builds beside `syn`, not after it. What a lexer needs of it is
//! in `automata-finite`.

#![forbid(unsafe_code)]

pub mod drawing;
pub mod grammar;
pub mod plan;
#[doc(hidden)]
pub mod regex;
mod released;

pub use automata_finite::automata;
#[doc(hidden)]
pub use automata_finite::{collections, index_type};
