//! The second stage: syntax trees → finished automata, or the diagnostics for what is wrong with
//! them.

pub mod lexer;
pub mod rebuilds;
