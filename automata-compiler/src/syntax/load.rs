//! The arguments of `load`.

use proc_macro2::{Ident, Span};
use syn::parse::{Parse, ParseStream};
use syn::{LitStr, Token};

use super::options::set_once;
use crate::diagnostic::{syntax_error, unknown_option};
use crate::formats::{Commas, Lambda, LoadOptions};

/// The arguments of `load`.
#[derive(Clone, Debug)]
pub struct Load {
    /// As written.
    pub path: String,
    /// The path's literal.
    pub span: Span,
    /// The other arguments.
    pub options: LoadOptions,
}

impl Parse for Load {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (path, mut options) = (input.parse::<LitStr>()?, LoadOptions::default());
        while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
            let (name, _, value) = (
                input.parse::<Ident>()?,
                input.parse::<Token![=]>()?,
                input.parse::<LitStr>()?,
            );
            match (name.to_string().as_str(), value.value().as_str()) {
                ("start", state) => options.starts.push(state.into()),
                ("commas", "or") => set_once(&mut options.commas, &name, Commas::Or)?,
                ("commas", "literal") => set_once(&mut options.commas, &name, Commas::Literal)?,
                ("lambda", "epsilon") => set_once(&mut options.lambda, &name, Lambda::Epsilon)?,
                ("lambda", "literal") => set_once(&mut options.lambda, &name, Lambda::Literal)?,
                ("commas", _) => {
                    return syntax_error(
                        value.span(),
                        "there is no such reading",
                        r#"write "or" or "literal""#,
                    );
                }
                ("lambda", _) => {
                    return syntax_error(
                        value.span(),
                        "there is no such reading",
                        r#"write "epsilon" or "literal""#,
                    );
                }
                _ => return unknown_option(&name, &["start", "commas", "lambda"]),
            }
        }
        Ok(Self {
            path: path.value(),
            span: path.span(),
            options,
        })
    }
}
