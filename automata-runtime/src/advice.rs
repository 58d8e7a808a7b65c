//! Stand-ins for the methods that users look for and that a type lacks.
//!
//! Each has a bound that nothing meets, so a call is a compile error that says what to write. The
//! types reach them through `Deref`, which lets a user's own method of the same name come first.

use core::fmt::Error;
use core::iter::Empty;

use crate::regexes::Regex;
use crate::regexes::RegexSet;
use crate::search::Match;
use crate::source::Source;

#[diagnostic::on_unimplemented(
    message = "this recognizer has no methods that search",
    label = "only an item with `#[dfa(search)]` finds its words inside a text",
    note = "call `accepts` to test the whole input, or write `#[dfa(search)]` in front of the item"
)]
pub trait NeedsSearch {}

/// What a recognizer without `#[dfa(search)]` dereferences to.
pub struct WithoutSearch;

macro_rules! stand_ins {
    ($need:ident: $($name:ident($($more:ident)*) -> $result:ty;)*) => {$(
        #[allow(non_camel_case_types, reason = "the types are named as their parameters")]
        pub fn $name<T: $need, $($more),*>(&self, _: T, $(_: $more),*) -> $result {
            unreachable!("no type implements the trait")
        }
    )*};
}

impl WithoutSearch {
    stand_ins! { NeedsSearch:
        is_match() -> bool;
        is_match_bytes() -> bool;
        find() -> Option<Match<'static>>;
        find_bytes() -> Option<Match<'static, [u8]>>;
        find_at(at) -> Option<Match<'static>>;
        find_iter() -> Empty<Match<'static>>;
        find_iter_bytes() -> Empty<Match<'static, [u8]>>;
        split() -> Empty<&'static str>;
        replace_all(replacement out) -> core::fmt::Result;
    }
}

#[cfg(not(feature = "alloc"))]
mod without_alloc {
    use core::ops::Deref;

    use crate::regexes::Captures;
    use crate::regexes::Regex;

    #[diagnostic::on_unimplemented(
        message = "this method makes a `String` or a `Vec`, and needs the feature `alloc` or `std` of automata-runtime",
        label = "it is not there without that feature",
        note = "add `features = [\"std\"]` to automata-runtime in Cargo.toml; without a heap, call `replace_all_into` or `expand_into`"
    )]
    pub trait NeedsAlloc {}

    pub struct WithoutAlloc;

    impl WithoutAlloc {
        stand_ins! { NeedsAlloc:
            replace(replacement) -> &'static str;
            replace_all(replacement) -> &'static str;
            replacen(limit replacement) -> &'static str;
            expand(out) -> ();
        }
    }

    #[doc(hidden)]
    impl<S: ?Sized, const N: usize> Deref for Regex<S, N> {
        type Target = WithoutAlloc;

        fn deref(&self) -> &WithoutAlloc {
            &WithoutAlloc
        }
    }

    #[doc(hidden)]
    impl<S: ?Sized, const N: usize> Deref for Captures<'_, S, N> {
        type Target = WithoutAlloc;

        fn deref(&self) -> &WithoutAlloc {
            &WithoutAlloc
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "there is no `new`: automata-runtime compiles its patterns at build time",
    label = "this pattern would be compiled at run time",
    note = "write `regex!(\"..\")` or `regex_set![\"..\"]`, without `unwrap`; a pattern that is only known at run time needs the regex crate"
)]
pub trait NeedsMacro {}

impl<S: Source + ?Sized, const N: usize> Regex<S, N> {
    #[doc(hidden)]
    pub fn new<T: NeedsMacro>(_: T) -> Result<Self, Error> {
        Err(Error)
    }
}

impl<S: Source + ?Sized, const N: usize> RegexSet<S, N> {
    #[doc(hidden)]
    pub fn new<T: NeedsMacro>(_: T) -> Result<Self, Error> {
        Err(Error)
    }
}
