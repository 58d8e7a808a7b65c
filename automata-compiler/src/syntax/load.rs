//! The arguments of `load`.

use proc_macro2::{Ident, Span};
use syn::parse::{Parse, ParseStream};
use syn::{LitStr, Token};

use super::options::set_once;
use crate::diagnostic::{syntax_error, unknown_option};
use crate::formats::{Acceptance, Commas, Lambda, LoadOptions};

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
        Ok(input.parse::<Loading>()?.released)
    }
}

/// All the arguments of `load`. The released [`Load`] has only public fields, and so cannot gain
/// one.
#[derive(Clone, Debug)]
pub(crate) struct Loading {
    pub released: Load,
    pub encoding: Option<String>,
    pub acceptance: Option<Acceptance>,
}

impl Parse for Loading {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (mut encoding, mut acceptance) = (None, None);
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
                ("encoding", label) => set_once(&mut encoding, &name, label.into())?,
                ("accept", "final-state") => {
                    set_once(&mut acceptance, &name, Acceptance::FinalState)?
                }
                ("accept", "empty-stack") => {
                    set_once(&mut acceptance, &name, Acceptance::EmptyStack)?
                }
                ("accept", _) => {
                    return syntax_error(
                        value.span(),
                        "there is no such way to accept",
                        r#"write "final-state" or "empty-stack""#,
                    );
                }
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
                _ => {
                    return unknown_option(
                        &name,
                        &["start", "commas", "lambda", "encoding", "accept"],
                    );
                }
            }
        }
        let released = Load {
            path: path.value(),
            span: path.span(),
            options,
        };
        Ok(Self {
            released,
            encoding,
            acceptance,
        })
    }
}
