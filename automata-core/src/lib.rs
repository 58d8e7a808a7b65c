//! The part of `automata-compiler` that knows nothing of Rust's syntax: [`automata`] builds minimal
//! DFAs, and [`plan`] chooses their code. Use it through `automata-compiler`.
//!
//! It is a crate of its own so that it builds beside `syn`, not after it.

#![forbid(unsafe_code)]

pub mod automata;
#[doc(hidden)]
pub mod collections;
pub mod drawing;
pub mod plan;
