//! The tests are in `tests/`. This makes doc tests of the manual's samples that need the compiler.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/build-scripts.md")]
mod build_scripts {}
