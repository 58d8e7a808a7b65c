//! Lexers for real languages, written as users of logos write them. Three packages compile this
//! folder: with logos, with `automata-logos` in its place, and with `#[derive(Lex)]`.

#[cfg(feature = "lex")]
use automata_runtime::{Lexer, Skip};
use callers::Runs;
#[cfg(not(feature = "lex"))]
use logos::{Lexer, Skip};

/// Declares an enum with this package's derive. The options stand between brackets.
#[cfg(feature = "lex")]
macro_rules! tokens {
    ([$($option:tt)*] $($enum:tt)*) => {
        #[derive(automata_runtime::prelude::Lex, Debug)]
        #[lex($($option)*)]
        #[allow(dead_code)]
        pub $($enum)*
    };
}

#[cfg(not(feature = "lex"))]
macro_rules! tokens {
    ([$($option:tt)*] $($enum:tt)*) => {
        #[derive(logos::Logos, Debug)]
        #[logos($($option)*)]
        #[allow(dead_code)]
        pub $($enum)*
    };
}

/// Declares the language of a module, which calls `next` on a lexer of its `Token` until the end.
macro_rules! plain_loop {
    ($($convert:ident)?) => {
        pub struct Language;

        impl callers::Language for Language {
            #[inline(always)]
            fn lex(text: &str, caller: &mut impl callers::Caller) {
                let mut lexer = crate::Lexer::<Token>::new(text$(.$convert())?);
                while let Some(item) = lexer.next() {
                    caller.take(&item, lexer.span());
                }
            }

            fn collect(text: &str) -> usize {
                let items: Vec<_> = crate::Lexer::<Token>::new(text$(.$convert())?).spanned().collect();
                std::hint::black_box(&items).len()
            }

            fn fill(text: &str, arrays: &mut callers::Arrays) -> usize {
                arrays.fill(crate::Lexer::<Token>::new(text$(.$convert())?).spanned())
            }

            #[cfg(feature = "lex")]
            #[inline(always)]
            fn stream(text: &str, buffer: &mut [u8], caller: &mut impl callers::Caller) {
                let mut stream = automata_runtime::Stream::<Token, _>::new(buffer);
                assert_eq!(stream.feed(text.as_bytes()), text.len());
                stream.finish();
                while let automata_runtime::Step::Item(item, span) = stream.next_token() {
                    caller.take(&item, span);
                }
            }
        }
    };
}

macro_rules! languages {
    ($($module:ident)*) => {
        $(mod $module;)*

        /// The lexer in the module `name`.
        pub fn language(name: &str) -> Option<Runs> {
            match name {
                $(stringify!($module) => Some(Runs::of::<$module::Language>()),)*
                _ => None,
            }
        }
    };
}

languages!(c csharp java javascript json lua nickel objective_c php protobuf python rust shell sql starlark toml wgsl);
