//! The engines under `automata-runtime`: vector kernels, the readers of tables, prefilters, and the
//! engines of `regex!`.
//!
//! The runtime re-exports the macros, and so is built after them. This crate is apart so that it builds
//! beside them. It has no stable interface.

#![no_std]
#![deny(unsafe_code)]
#![allow(missing_docs, reason = "only the runtime and generated code use it")]

#[cfg(any(feature = "std", test))]
extern crate std;

pub mod dfa;
pub mod hint;
pub mod prefilter;
pub mod regex;
pub mod search;
#[allow(unsafe_code)]
pub mod simd;
pub mod steps;
pub mod target;
pub mod utf8;
