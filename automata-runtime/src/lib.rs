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
#![forbid(unsafe_code)]

#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "alloc")]
extern crate alloc;

#[allow(missing_docs, reason = "each trait has its message")]
mod advice;
mod context_free;
mod extract;
mod lexer;
pub mod prelude;
mod recognizer;
pub mod regexes;
mod search;
mod source;
mod stream;

use automata_engines::{dfa, hint, prefilter, regex, simd, target};
// The derive `Lex` is only in the prelude. Here it would clash with the same name from
// `automata_macros` in a program that imports the trait from this crate.
#[cfg(feature = "macros")]
#[doc(no_inline)]
pub use automata_macros::{Extract, dfa, grammar, pda, regex, regex_dfa, regex_set};
pub use context_free::CapacityError;
pub use extract::ExtractError;
pub use lexer::{
    Filter, FilterResult, Lex, LexError, Lexer, Locator, Mode, Position, Skip, Span, SpannedIter,
    skip,
};
pub use recognizer::{Recognizer, Run};
pub use regexes::{
    CaptureLocations, CaptureMatches, CaptureNames, Captures, Regex, RegexSet, SetMatch,
    SetMatches, SplitN, SubCaptureMatches,
};
#[cfg(feature = "alloc")]
pub use regexes::{NoExpand, Replacer, ReplacerRef};
pub use search::{Match, Matches, Split};
/// ```
/// # use automata_runtime::prelude::*;
/// # #[derive(Lex, Debug, PartialEq)]
/// # #[lex(skip r"\s+")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let mut memory = [0; 64];
/// let mut borrowing = Stream::<Token, _>::new(&mut memory[..]);
/// assert_eq!(borrowing.feed(&[b'a'; 100]), 64);
/// ```
///
pub use simd::Storage;
pub use source::Source;
#[cfg(feature = "std")]
pub use stream::{ReadError, ReadLexer};
pub use stream::{Step, Stream, Streamable, TokenTooLong};

/// For generated code only. It changes together with the macros, without notice.
#[doc(hidden)]
pub mod __private {
    pub use crate::advice::WithoutSearch;
    pub use crate::context_free::{Cyk, Stack, after_word, frame, on_growing_stack};
    pub use crate::dfa::*;
    pub use crate::extract::{Field, FieldName, integer, optional_integer};
    pub use crate::lexer::{
        Answer, Answers, Automaton, Contexts, Cursor, Fieldless, Folding, FromSlice, Item,
        Keywords, Leading, Lexeme, Outcome, PerfectHash, Pieces, Place, Preceding, SkipOutcome,
        Stepper, call, end_after, next_item, pieces_of,
    };
    pub use crate::prefilter::{Atoms, Before, Needle, Prefilter, RareBytes, RequiredLiteral};
    pub use crate::search::{ByScanner, Scanner, Searcher, is_match, replace_all};
    pub use crate::simd::*;
    pub use crate::target::*;
    #[cfg(feature = "__count-steps")]
    pub use automata_engines::steps::steps_of;

    /// Some of these have the names of a lexer's parts.
    pub mod regex {
        pub use automata_layout::regex::lazy::Kind;

        pub use crate::regex::*;
        pub use crate::regexes::Groups;
        pub use crate::regexes::capture::capture;
        pub use crate::search::{ByRegex, Finders, Group};
    }

    /// Generated code imports these over any constant or unit struct of the same name, which
    /// would otherwise turn its `let` bindings into patterns. Macro hygiene does not prevent that.
    pub mod locals {
        macro_rules! placeholders {
            ($($name:ident)*) => { $(pub fn $name() {})* };
        }
        placeholders!(at byte class entry input last out replacement scratch stack state width);
        placeholders!(backtracker branch count cursor end ends groups saved);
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
