//! Recognizers, searches and lexers that are compiled into Rust code, and all that they need at run
//! time.
//!
//! Start with the [`prelude`]. The crate is `no_std`. Only what returns a `String` or a `Vec`
//! allocates.
//!
//! | feature | effect |
//! | --- | --- |
//! | `macros` (default) | the macros, in the prelude; and the conversion of `LexError` into `()` |
//! | `alloc` | the methods of [`Regex`] that return a `Cow` or fill a `String` |
//! | `std` | `alloc`; lexing from an `io::Read`, and streams that grow |
//! | `small` | every item takes its smallest form, for firmware |
//! | `portable` | plain Rust in place of the vector kernels |
//! | `diagram` | a picture in the documentation of an item with `#[dfa(diagram)]` |
//! | `encodings` | `load` of files in encodings other than UTF-8, UTF-16 and Latin-1 |

#![no_std]
#![deny(unsafe_code)]

#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "alloc")]
extern crate alloc;

#[allow(missing_docs, reason = "each trait has its message")]
mod advice;
mod context_free;
#[allow(missing_docs, reason = "only generated code uses it")]
mod engine;
mod extract;
mod hint;
#[allow(unsafe_code, missing_docs)]
mod kernels;
mod lexer;
#[allow(missing_docs, reason = "only generated code uses it")]
mod matcher;
pub mod prelude;
mod recognizer;
pub mod regexes;
mod search;
mod stream;
mod target;

// The derive `Lex` is only in the prelude. Here it would clash with the same name from
// `automata_macros` in a program that imports the trait from this crate.
#[cfg(feature = "macros")]
#[doc(no_inline)]
pub use automata_macros::{Extract, dfa, grammar, pda, regex, regex_dfa, regex_set};
pub use context_free::CapacityError;
pub use extract::ExtractError;
pub use kernels::Storage;
pub use lexer::{
    Filter, FilterResult, Lex, LexError, Lexer, Locator, Mode, Position, Skip, Source, Span,
    SpannedIter, skip,
};
pub use recognizer::{Recognizer, Run};
pub use regexes::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Regex, RegexSet, SetMatch,
    SetMatches, SplitN, SubCaptureMatches,
};
#[cfg(feature = "alloc")]
pub use regexes::{NoExpand, Replacer, ReplacerRef};
pub use search::{Match, Matches, Split};
#[cfg(feature = "std")]
pub use stream::{ReadError, ReadLexer};
pub use stream::{Step, Stream, Streamable, TokenTooLong};

/// For generated code only. It changes together with the macros, without notice.
#[doc(hidden)]
pub mod __private {
    pub use crate::advice::WithoutSearch;
    pub use crate::context_free::{Cyk, Stack, after_word, frame, on_growing_stack};
    pub use crate::engine::*;
    pub use crate::extract::{Field, FieldName, integer, optional_integer};
    pub use crate::kernels::*;
    pub use crate::lexer::{Fieldless, FromSlice, Item, Outcome, SkipOutcome, call};
    pub use crate::search::{
        Attempts, Candidates, Finder, Scanning, Searcher, Sieve, Walking, Walks, is_match,
        replace_all,
    };
    pub use crate::target::*;

    /// Some of these have the names of a lexer's parts.
    pub mod matcher {
        pub use crate::matcher::*;
        pub use crate::regexes::Groups;
        pub use crate::regexes::code::{Code, Find, capture, capture_whole, find};
    }

    /// Generated code imports these over any constant or unit struct of the same name, which
    /// would otherwise turn its `let` bindings into patterns. Macro hygiene does not prevent that.
    pub mod locals {
        macro_rules! placeholders {
            ($($name:ident)*) => { $(pub fn $name() {})* };
        }
        placeholders!(at byte candidates class entry input last out replacement scratch stack state width);
        placeholders!(branch count cursor end ends groups saved walk);
    }

    /// Stops the build if the macros are of another version.
    pub const fn require_version(macros: &str) {
        let (mut theirs, mut ours) = (macros.as_bytes(), env!("CARGO_PKG_VERSION").as_bytes());
        while let ([a, a_rest @ ..], [b, b_rest @ ..]) = (theirs, ours) {
            if *a != *b {
                break;
            }
            (theirs, ours) = (a_rest, b_rest);
        }
        assert!(
            theirs.is_empty() && ours.is_empty(),
            concat!(
                "automata-macros and automata-runtime have different versions; the runtime is ",
                env!("CARGO_PKG_VERSION"),
                ". Give both the same version in Cargo.toml, then run `cargo update automata-macros automata-runtime`"
            )
        );
    }
}
