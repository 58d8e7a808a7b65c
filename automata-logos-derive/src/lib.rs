//! The derive of `automata-logos`. It is not in `automata-macros`, so that a program for logos builds
//! only what a lexer needs.

use proc_macro::TokenStream;

/// Derives the trait of this name from an enum's `#[token]` and `#[regex]` rules.
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, end))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    automata_lexgen::expand_logos(input.into()).into()
}
