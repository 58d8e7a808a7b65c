//! The fields of a struct or a variant that groups fill, and what their types say as written.

use proc_macro2::Span;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Fields, GenericArgument, Member, PathArguments, Type};

use crate::collections::CollectVec;

/// Whether a field's group must be in every match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Required,
    /// The field is an `Option`.
    Optional,
}

#[derive(Clone)]
pub struct Field {
    pub member: Member,
    pub presence: Presence,
    /// Its type, or the one inside its `Option`.
    pub value: Type,
    /// That of its name, or of its type if it has none.
    pub span: Span,
}

/// A type without the parentheses or the fragment around it.
fn bare(mut written: &Type) -> &Type {
    while let Type::Group(syn::TypeGroup { elem, .. }) | Type::Paren(syn::TypeParen { elem, .. }) =
        written
    {
        written = elem;
    }
    written
}

fn inside_option(written: &Type) -> Option<&Type> {
    let Type::Path(path) = bare(written) else {
        return None;
    };
    let last = path
        .path
        .segments
        .last()
        .filter(|last| last.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else {
        return None;
    };
    if let Some(GenericArgument::Type(inner)) = arguments.args.first() {
        Some(inner)
    } else {
        None
    }
}

impl Field {
    pub fn all(fields: &Fields) -> Vec<Self> {
        let field = |(member, field): (Member, &syn::Field)| {
            let inner = inside_option(&field.ty);
            Self {
                member,
                presence: if inner.is_some() {
                    Presence::Optional
                } else {
                    Presence::Required
                },
                value: bare(inner.unwrap_or(&field.ty)).clone(),
                span: field
                    .ident
                    .as_ref()
                    .map_or(field.ty.span(), |name| name.span()),
            }
        };
        fields.members().zip(fields).map(field).collect_vec()
    }

    /// Its name without `r#`, or its number.
    pub fn name(&self) -> String {
        match &self.member {
            Member::Named(name) => name.unraw().to_string(),
            Member::Unnamed(index) => index.index.to_string(),
        }
    }

    /// The type of its value, for a message.
    pub fn type_name(&self) -> String {
        let mut name = self.value.to_token_stream().to_string();
        for (spaced, tight) in [
            (" <", "<"),
            ("< ", "<"),
            (" >", ">"),
            (" ::", "::"),
            (":: ", "::"),
            ("& ", "&"),
            (" ,", ","),
        ] {
            name = name.replace(spaced, tight);
        }
        name
    }

    /// The least and the greatest value, if the type is one of Rust's integers. `usize` and `isize`
    /// count as 64 bits wide.
    pub fn integers(&self) -> Option<(i128, u128)> {
        let Type::Path(path) = &self.value else {
            return None;
        };
        let name = path.path.segments.last()?.ident.to_string();
        let bits = match name.get(1..)? {
            "size" => 64,
            bits @ ("8" | "16" | "32" | "64" | "128") => bits.parse::<u32>().ok()?,
            _ => return None,
        };
        match name.as_bytes()[0] {
            b'u' => Some((0, u128::MAX >> (128 - bits))),
            b'i' => Some((i128::MIN >> (128 - bits), u128::MAX >> (129 - bits))),
            _ => None,
        }
    }
}
