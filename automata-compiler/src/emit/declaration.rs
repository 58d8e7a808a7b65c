//! The unit struct of an item, with the user's attributes.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::punctuated::Punctuated;
use syn::{Attribute, Token, Visibility};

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
        Some(Self { attributes: &definition.attributes, visibility, name: &definition.name, runtime })
    }

    /// The attributes that all the item's code must carry.
    pub fn conditions(&self) -> TokenStream {
        let conditions = self.attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        quote!(#(#conditions)*)
    }

    /// The unit struct, with the usual derives that the user did not write.
    pub fn unit_struct(&self, more_docs: &TokenStream) -> TokenStream {
        let Self { attributes, visibility, name, .. } = self;
        let derives = attributes.iter().filter(|attribute| attribute.path().is_ident("derive"));
        let written: Vec<_> = derives
            .filter_map(|derive| derive.parse_args_with(Punctuated::<syn::Path, Token![,]>::parse_terminated).ok())
            .flatten()
            .filter_map(|path| path.segments.last().map(|segment| segment.ident.to_string()))
            .collect();
        let usual = [("clone", "Clone"), ("marker", "Copy"), ("fmt", "Debug"), ("default", "Default")];
        let derives =
            usual.into_iter().filter(|usual| !written.iter().any(|name| name == usual.1)).map(|(module, name)| {
                let (module, name) = (format_ident!("{module}"), format_ident!("{name}"));
                quote!(::core::#module::#name)
            });
        quote! {
            #(#attributes)*
            #more_docs
            #[derive(#(#derives),*)]
            #visibility struct #name;
        }
    }
}
