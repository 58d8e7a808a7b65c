//! Finite automata, and the plans for the code that scans with them: all that a lexer needs and that
//! knows nothing of Rust's syntax.
//!
//! This crate has no stable interface. `automata-core` re-exports the parts that do.

#![forbid(unsafe_code)]

pub mod automata;
pub mod collections;
pub mod hir;
#[allow(missing_docs, reason = "only this project's crates use it")]
pub mod look_around;
pub mod plan;
