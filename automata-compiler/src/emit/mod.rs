//! The last stage: plans → Rust. The plan has chosen the technique and computed the tables; only
//! the shape of the code is chosen here.

mod context_free;
mod data;
mod declaration;
mod lexer;
mod prefilter;
mod recognizer;
mod regex;
mod scan;
mod search;

pub(crate) use context_free::context_free;
pub use declaration::Declaration;
pub(crate) use lexer::{Purpose, lexer};
pub use recognizer::recognizer;
pub use regex::GroupNames;
pub(crate) use regex::{extract, regex, set};
pub use search::search;
pub(crate) use search::{search_by_regex, without_search};

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::automata::SymbolSet;
pub use crate::syntax::Runtime;

/// Collects the constants and functions of one anonymous `const` block.
#[derive(Default)]
struct Emitter {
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

    /// The block, as the code of a declared item.
    pub fn finish_for(self, declaration: Declaration<'_>) -> TokenStream {
        let (attributes, block) = (declaration.block_attributes(), self.finish());
        quote!(#attributes #block)
    }

    pub fn finish(self) -> TokenStream {
        let items = self.items;
        quote!(const _: () = { #items };)
    }
}

/// An integer literal without a suffix.
fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or(
        quote!(::core::option::Option::None),
        |value| quote!(::core::option::Option::Some(#value)),
    )
}

/// A slice of the arrays that `bytes` are made of.
fn chunks(bytes: &[u8]) -> TokenStream {
    let bytes = Literal::byte_string(bytes);
    quote!(__rt::chunks(#bytes))
}
