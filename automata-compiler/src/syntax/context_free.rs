//! The syntax of the bodies of `grammar!` and `pda!` items.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Token, bracketed, parenthesized, token};

use super::{Label, StateName};
use crate::diagnostic::syntax_error;

/// Whether a body has a row or a `start` or `accept` line first.
pub(crate) fn is_table(body: &TokenStream) -> bool {
    !matches!(body.clone().into_iter().nth(1), Some(TokenTree::Punct(punct)) if punct.as_char() != ';')
        && !body.is_empty()
}

/// For each row with an arm, whether that starts with a parenthesis.
fn arm_shapes(body: &TokenStream) -> impl Iterator<Item = bool> {
    body.clone().into_iter().filter_map(|token| match token {
        TokenTree::Group(row) if row.delimiter() == Delimiter::Brace => row
            .stream()
            .into_iter()
            .next()
            .map(|first| matches!(first, TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis)),
        _ => None,
    })
}

pub(crate) fn has_finite_arm(body: &TokenStream) -> bool {
    arm_shapes(body).next() == Some(false)
}

/// Whether a body in braces is a grammar or a pushdown automaton by its looks.
pub fn claims_any(body: &TokenStream) -> bool {
    !body.is_empty() && !is_table(body) || arm_shapes(body).next() == Some(true)
}

/// A label, or the name of a rule or of an earlier item.
#[derive(Clone)]
pub enum Atom {
    Label(Label),
    Name(Ident),
}

impl Parse for Atom {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let is_epsilon =
            input.cursor().ident().is_some_and(|(name, _)| matches!(name.to_string().as_str(), "ε" | "ϵ" | "λ"));
        if input.peek(syn::Ident) && !is_epsilon && !input.peek2(token::Paren) {
            input.parse().map(Self::Name)
        } else {
            input.parse().map(Self::Label)
        }
    }
}

/// `S => 'a' S | "";`
pub struct Rule {
    pub head: Ident,
    pub bodies: Vec<Vec<Atom>>,
}

impl Parse for Rule {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (head, mut bodies, mut body) = (input.parse()?, Vec::new(), Vec::new());
        if input.parse::<Option<Token![=>]>>()?.is_none() {
            return syntax_error(
                input.span(),
                "expected `=>` after the rule's name",
                r#"write a rule like `S => 'a' S | "";`"#,
            );
        }
        while !input.is_empty() && !input.peek(Token![;]) {
            if input.peek2(Token![=>]) {
                return syntax_error(
                    input.span(),
                    format!("the rule for `{head}` does not end before this"),
                    "put `;` after it",
                );
            }
            match input.parse::<Option<Token![|]>>()? {
                Some(_) => bodies.push(std::mem::take(&mut body)),
                None => body.push(input.parse()?),
            }
        }
        bodies.push(body);
        Ok(Self { head, bodies })
    }
}

/// `('a' | 'b', [A]) => (q, [B, A])`, perhaps with more pairs after `|` on either side.
pub struct Arm {
    pub span: Span,
    pub conditions: Vec<(Vec<Atom>, Vec<StateName>)>,
    pub results: Vec<(StateName, Vec<StateName>)>,
}

fn pairs<T>(
    input: ParseStream<'_>,
    first: fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<Vec<(T, Vec<StateName>)>> {
    let mut pairs = Vec::new();
    while pairs.is_empty() || input.parse::<Option<Token![|]>>()?.is_some() {
        if !input.peek(token::Paren) {
            return syntax_error(
                input.span(),
                "expected a pair in parentheses",
                "write a move like `('a', [A]) => (q, [B, A])`",
            );
        }
        let (pair, symbols);
        parenthesized!(pair in input);
        let (first, _) = (first(&pair)?, pair.parse::<Token![,]>()?);
        bracketed!(symbols in pair);
        pairs.push((first, symbols.parse_terminated(StateName::parse, Token![,])?.into_iter().collect()));
    }
    Ok(pairs)
}

impl Parse for Arm {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        let conditions = pairs(input, |input| {
            Ok(Punctuated::<Atom, Token![|]>::parse_separated_nonempty(input)?.into_iter().collect())
        })?;
        input.parse::<Token![=>]>()?;
        Ok(Self { span, conditions, results: pairs(input, StateName::parse)? })
    }
}
