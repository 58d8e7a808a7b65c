//! Writes plans out as Rust. The plan chooses the technique; only the shape of its code is chosen here.

mod data;
mod lexer;
mod recognizer;
mod scan;
mod search;

pub(crate) use data::byte_literal;
pub(crate) use lexer::lexer;
pub use recognizer::{Declaration, recognizer};
pub(crate) use scan::range_pattern;
pub use search::search;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::automata::SymbolSet;

/// The path of the runtime crate.
#[derive(Clone, Debug)]
pub struct Runtime(TokenStream);

impl Default for Runtime {
    fn default() -> Self {
        Self(quote!(::automata_runtime))
    }
}

impl From<syn::Path> for Runtime {
    fn from(path: syn::Path) -> Self {
        Self(quote!(#path))
    }
}

impl quote::ToTokens for Runtime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

/// Collects the constants and functions of one anonymous `const` block.
pub(crate) struct Emitter {
    items: TokenStream,
    byte_sets: Vec<SymbolSet>,
    /// The stem, the contents and the name of each array.
    statics: Vec<(&'static str, Vec<u8>, Ident)>,
    names: usize,
}

impl Emitter {
    /// Within the block, `__rt` is the private part of `runtime`.
    pub fn new(runtime: &Runtime) -> Self {
        let version = env!("CARGO_PKG_VERSION");
        let items = quote! {
            use #runtime::__private as __rt;
            #[allow(unused_imports)]
            use __rt::locals::{at, byte, candidates, class, entry, input, last, out, replacement, scratch, stack, state, width};
            __rt::require_version(#version);
        };
        Self { items, byte_sets: Vec::new(), statics: Vec::new(), names: 0 }
    }

    pub fn push(&mut self, items: TokenStream) {
        self.items.extend(items);
    }

    pub fn finish(self) -> TokenStream {
        let items = self.items;
        quote!(const _: () = { #items };)
    }
}

/// An integer literal without a suffix.
pub(crate) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
