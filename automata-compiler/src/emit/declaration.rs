//! The unit struct of an item, with the user's attributes.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Token, Visibility};

use crate::collections::CollectVec;
use crate::syntax::attributes::opened;
use crate::syntax::{Definition, Role, Runtime};

/// How the user declared an item.
#[derive(Clone, Copy)]
pub struct Declaration<'a> {
    /// Doc comments, `cfg` and all else but `#[dfa(..)]`.
    pub attributes: &'a [Attribute],
    /// Carried over to the struct.
    pub visibility: Option<&'a Visibility>,
    /// The struct's name.
    pub name: &'a Ident,
    /// Where the runtime is.
    pub runtime: &'a Runtime,
}

impl<'a> Declaration<'a> {
    /// How the struct of `definition` is declared. A `let` has none.
    pub(crate) fn of(definition: &'a Definition, runtime: &'a Runtime) -> Option<Self> {
        let visibility = match &definition.role {
            Role::Let => return None,
            Role::Recognizer(visibility) => Some(visibility),
            Role::Value => None,
        };
        Some(Self {
            attributes: &definition.attributes,
            visibility,
            name: &definition.name,
            runtime,
        })
    }

    /// The attributes that all the item's code must carry.
    pub fn conditions(&self) -> TokenStream {
        let conditions = self
            .attributes
            .iter()
            .filter(|attribute| attribute.path().is_ident("cfg"));
        quote!(#(#conditions)*)
    }

    /// The block of `emitter` as this item's code. It has the item's conditions, and leave to name the
    /// struct though that is deprecated.
    pub(super) fn block(&self, emitter: super::Emitter) -> TokenStream {
        let is_deprecated = opened(self.attributes)
            .iter()
            .any(|(_, attribute)| attribute.path().is_ident("deprecated"));
        let (conditions, allowance) = (
            self.conditions(),
            is_deprecated.then(|| quote!(#[allow(deprecated)])),
        );
        let block = emitter.finish();
        quote!(#conditions #allowance #block)
    }

    /// The unit struct, with the usual derives that the user did not write.
    pub fn unit_struct(&self, more_docs: &TokenStream) -> TokenStream {
        let Self {
            attributes,
            visibility,
            name,
            ..
        } = self;
        let mut written = Vec::new();
        for (condition, derive) in opened(attributes)
            .iter()
            .filter(|(_, attribute)| attribute.path().is_ident("derive"))
        {
            let paths = derive
                .parse_args_with(Punctuated::<syn::Path, Token![,]>::parse_terminated)
                .unwrap_or_default();
            written.extend(paths.iter().filter_map(|path| {
                Some((path.segments.last()?.ident.to_string(), condition.clone()))
            }));
        }
        let (mut always, mut sometimes) = (Vec::new(), Vec::new());
        for (module, usual) in [
            ("clone", "Clone"),
            ("marker", "Copy"),
            ("fmt", "Debug"),
            ("default", "Default"),
        ] {
            let conditions = written
                .iter()
                .filter(|(name, _)| name == usual)
                .map(|(_, condition)| condition)
                .collect_vec();
            let (module, usual) = (format_ident!("{module}"), format_ident!("{usual}"));
            if conditions.is_empty() {
                always.push(quote!(::core::#module::#usual));
            } else if !conditions.iter().any(|condition| condition.is_always()) {
                let predicates = conditions.iter().map(|condition| condition.predicate());
                sometimes.push(quote!(#[cfg_attr(not(any(#(#predicates),*)), derive(::core::#module::#usual))]));
            }
        }
        quote! {
            #(#attributes)*
            #more_docs
            #[derive(#(#always),*)]
            #(#sometimes)*
            #visibility struct #name;
        }
    }
}
