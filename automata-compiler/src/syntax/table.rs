//! The syntax of a transition table.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{LitInt, Token, braced, token};

use super::label::Label;
use crate::collections::CollectVec;
use crate::diagnostic::syntax_error;

/// One mention of a state.
#[derive(Clone, Debug)]
pub struct StateName {
    pub text: String,
    pub span: Span,
}

impl Parse for StateName {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        if input.peek(LitInt) {
            let number: LitInt = input.parse()?;
            return Ok(Self {
                text: format!("{}{}", number.base10_digits(), number.suffix()),
                span: number.span(),
            });
        }
        match input.call(Ident::parse_any) {
            Ok(name) => Ok(Self {
                text: name.unraw().to_string(),
                span: name.span(),
            }),
            Err(_) => syntax_error(
                span,
                "expected a state",
                "name it with an identifier or an integer",
            ),
        }
    }
}

/// `'a' | 'b' => q0 | q1`
#[derive(Clone, Debug)]
pub struct Arm {
    pub labels: Vec<Label>,
    pub targets: Vec<StateName>,
}

impl Parse for Arm {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let labels = Punctuated::<Label, Token![|]>::parse_separated_nonempty(input)?
            .into_iter()
            .collect_vec();
        parse_arrow(input, "the label", "an edge like `'a' | 'b' => q1`")?;
        let targets = Punctuated::<StateName, Token![|]>::parse_separated_nonempty(input)?
            .into_iter()
            .collect_vec();
        Ok(Self { labels, targets })
    }
}

/// Reads the `=>` that comes after `what`. `example` shows the whole form.
pub(super) fn parse_arrow(input: ParseStream<'_>, what: &str, example: &str) -> syn::Result<()> {
    if input.parse::<Option<Token![=>]>>()?.is_some() {
        return Ok(());
    }
    let fix = if input.peek(Token![->]) {
        format!("write `=>` in place of `->`, in {example}")
    } else {
        format!("write {example}")
    };
    syntax_error(input.span(), format!("expected `=>` after {what}"), fix)
}

/// The keyword that `word` is another name for, in textbooks and other tools.
fn keyword_for(word: &str) -> Option<&'static str> {
    match word.to_lowercase().as_str() {
        "accept" | "accepts" | "accepting" | "final" | "finals" | "end" => Some("accept"),
        "start" | "starts" | "initial" | "init" | "begin" => Some("start"),
        _ => None,
    }
}

/// A state with its edges.
#[derive(Clone, Debug)]
pub struct Row<A> {
    pub state: StateName,
    pub arms: Vec<A>,
}

/// The body of a table whose edges are written as `A`.
#[derive(Clone, Debug)]
pub struct Table<A = Arm> {
    pub starts: Vec<StateName>,
    pub accepting: Vec<StateName>,
    pub rows: Vec<Row<A>>,
}

impl<A: Parse> Parse for Table<A> {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut table = Self {
            starts: Vec::new(),
            accepting: Vec::new(),
            rows: Vec::new(),
        };
        while !input.is_empty() {
            let state: StateName = input.parse()?;
            if input.peek(token::Brace) {
                let arms;
                braced!(arms in input);
                table.rows.push(Row {
                    state,
                    arms: arms
                        .parse_terminated(A::parse, Token![,])?
                        .into_iter()
                        .collect_vec(),
                });
                input.parse::<Option<Token![,]>>()?;
                input.parse::<Option<Token![;]>>()?;
                continue;
            }
            let states = match state.text.as_str() {
                "start" => &mut table.starts,
                "accept" => &mut table.accepting,
                other => {
                    let fix = match keyword_for(other) {
                        Some(keyword) => format!("write `{keyword}` in place of `{other}`"),
                        None => format!(
                            "write `start q0;`, `accept q1;`, or a row like `{other} {{ 'a' => q1 }}`"
                        ),
                    };
                    return syntax_error(state.span, "expected `start`, `accept` or a row", fix);
                }
            };
            while !input.is_empty() && input.parse::<Option<Token![;]>>()?.is_none() {
                states.push(input.parse()?);
                if !input.is_empty()
                    && !input.peek(Token![;])
                    && input.parse::<Option<Token![,]>>()?.is_none()
                {
                    let fix = format!("write the list like `{} p, q;`", state.text);
                    return syntax_error(input.span(), "expected `,` or `;`", fix);
                }
            }
        }
        Ok(table)
    }
}
