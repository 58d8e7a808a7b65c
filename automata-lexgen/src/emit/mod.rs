//! The last stage: plans → Rust. The plan has chosen the technique and computed the tables; only
//! the shape of the code is chosen here.

pub mod data;
pub mod lexer;
pub mod scan;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::automata::SymbolSet;
use crate::syntax::Runtime;

/// Collects the constants and functions of one anonymous `const` block.
#[derive(Default)]
pub struct Emitter {
    pub items: TokenStream,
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
            use __rt::locals::{at, byte, class, entry, input, last, out, replacement, scratch, stack, state, width};
            __rt::require_version(#version);
        };
        Self {
            items,
            ..Self::default()
        }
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
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or(
        quote!(::core::option::Option::None),
        |value| quote!(::core::option::Option::Some(#value)),
    )
}

/// A slice of the arrays that `bytes` are made of.
pub fn chunks(bytes: &[u8]) -> TokenStream {
    let bytes = Literal::byte_string(bytes);
    quote!(__rt::chunks(#bytes))
}
