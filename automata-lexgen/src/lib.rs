//! The generator of lexers, with what the other macros share with it: patterns, diagnostics, and the
//! code of tables and scans. It is a crate of its own so that `automata-logos` builds no more than this.
//!
//! It has no stable interface. `automata-compiler` re-exports the parts that do.

#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "only this project's crates use it")]

extern crate proc_macro;

pub mod check;
pub mod diagnostic;
pub mod driver;
pub mod emit;
pub mod pattern;
pub mod syntax;

use automata_finite::{automata, collections, hir, look_around, plan};
pub use driver::expand_logos;
