//! The compiler behind `automata-macros` and the `automata` command, for build scripts and tools.
//!
//! [`compile`] and [`compile_file`] turn a spec into Rust source, or into [`Errors`]. A build
//! script looks like this:
//!
//! ```no_run
//! fn main() -> Result<(), Box<dyn std::error::Error>> {
//!     let generated = automata_compiler::compile_file("formats.dfa")?;
//!     for path in generated.files() {
//!         println!("cargo::rerun-if-changed={}", path.display());
//!     }
//!     for warning in generated.warnings() {
//!         println!("cargo::warning={}", warning.to_string().replace('\n', " "));
//!     }
//!     let folder = std::path::PathBuf::from(std::env::var("OUT_DIR")?);
//!     Ok(std::fs::write(folder.join("formats.rs"), generated.source())?)
//! }
//! ```
//!
//! The crate then has `include!(concat!(env!("OUT_DIR"), "/formats.rs"));`, and depends on
//! `automata-runtime`.
//!
//! The intermediate stages are left out of these pages unless the feature `document-stages` is on.

#![forbid(unsafe_code)]

extern crate proc_macro;

mod build_script;
mod check;
mod driver;
mod released;
mod syntax;

use automata_core::{collections, grammar, regex};
pub use build_script::{Errors, Generated, Message, compile, compile_file};

#[cfg_attr(not(feature = "document-stages"), doc(hidden))]
pub mod diagnostic;
#[cfg_attr(not(feature = "document-stages"), doc(hidden))]
pub mod emit;
#[cfg_attr(not(feature = "document-stages"), doc(hidden))]
pub mod formats;
#[cfg_attr(not(feature = "document-stages"), doc(hidden))]
#[cfg(feature = "inspect")]
pub mod inspect;
#[cfg_attr(not(feature = "document-stages"), doc(hidden))]
pub mod pattern;
#[cfg_attr(not(feature = "document-stages"), doc(hidden))]
pub mod picture;

#[cfg_attr(not(feature = "document-stages"), doc(hidden))]
pub use automata_core::{automata, drawing, plan};
#[doc(hidden)]
pub use driver::{Compiled as CompiledRegex, expand_extract, expand_regex, expand_regex_set};
#[cfg_attr(not(feature = "document-stages"), doc(hidden))]
pub use driver::{expand_definition, expand_lexer, expand_spec};
#[cfg_attr(not(feature = "document-stages"), doc(hidden))]
pub use released::{context_free, spec};
#[cfg(feature = "inspect")]
#[doc(hidden)]
pub use {
    driver::{describe_lexer, describe_regular, describe_search},
    pattern::{signs::is_epsilon, textbook::Textbook},
};
