//! The syntax of the bodies of `grammar!` and `pda!` items.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Token, bracketed, parenthesized, token};

use super::fragments::{first_token, peek_fragment};
use super::table::parse_arrow;
use super::{Label, StateName};
use crate::collections::CollectVec;
use crate::diagnostic::syntax_error;
use crate::pattern::starts_call;

/// Whether a body has a row or a `start` or `accept` line first.
pub(crate) fn is_table(body: &TokenStream) -> bool {
    !matches!(body.clone().into_iter().nth(1), Some(TokenTree::Punct(punct)) if punct.as_char() != ';')
        && !body.is_empty()
}

/// For each row with an arm, whether that starts with a parenthesis.
fn arm_shapes(body: &TokenStream) -> impl Iterator<Item = bool> {
    body.clone().into_iter().filter_map(|token| match token {
        TokenTree::Group(row) if row.delimiter() == Delimiter::Brace => first_token(row.stream())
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
    /// A fragment with alternatives, which stands for the rule of this name.
    Choice(String),
}

impl Parse for Atom {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let is_epsilon = input
            .cursor()
            .ident()
            .is_some_and(|(name, _)| matches!(name.to_string().as_str(), "ε" | "ϵ" | "λ"));
        if input.peek(syn::Ident)
            && !is_epsilon
            && !input.peek2(token::Paren)
            && !starts_call(input)
        {
            input.parse().map(Self::Name)
        } else {
            input.parse().map(Self::Label)
        }
    }
}

/// `S => 'a' S | "";`
pub struct Rule {
    pub head: String,
    pub span: Span,
    pub bodies: Vec<Vec<Atom>>,
}

/// The rules of a grammar. Those that its fragments stand for come last.
pub(crate) fn parse_rules(input: ParseStream<'_>) -> syn::Result<Vec<Rule>> {
    let (mut rules, mut choices) = (Vec::new(), Vec::new());
    while !input.is_empty() {
        let head: Ident = input.parse()?;
        parse_arrow(
            input,
            "the rule's name",
            r#"a rule like `S => 'a' S | "";`"#,
        )?;
        rules.push(Rule {
            head: head.to_string(),
            span: head.span(),
            bodies: bodies(input, &head, &mut choices)?,
        });
        input.parse::<Option<Token![;]>>()?;
    }
    rules.append(&mut choices);
    Ok(rules)
}

/// The alternatives of the rule for `head`. A fragment with alternatives of its own is one part of
/// a body, so it gets a rule in `choices`.
fn bodies(
    input: ParseStream<'_>,
    head: &Ident,
    choices: &mut Vec<Rule>,
) -> syn::Result<Vec<Vec<Atom>>> {
    let (mut all, mut body) = (Vec::new(), Vec::new());
    while !input.is_empty() && !input.peek(Token![;]) {
        if let Some(fragment) = peek_fragment(input) {
            let (span, name) = (input.parse::<TokenTree>()?.span(), format!("({fragment})"));
            let mut inner =
                (|inner: ParseStream<'_>| bodies(inner, head, choices)).parse2(fragment)?;
            let is_whole_body = body.is_empty()
                && (input.is_empty() || input.peek(Token![;]) || input.peek(Token![|]));
            if inner.len() == 1 || is_whole_body {
                body.extend(inner.pop().unwrap_or_default());
                all.append(&mut inner);
                continue;
            }
            if choices.iter().all(|rule| rule.head != name) {
                choices.push(Rule {
                    head: name.clone(),
                    span,
                    bodies: inner,
                });
            }
            body.push(Atom::Choice(name));
        } else if input.peek2(Token![=>]) || input.peek2(Token![->]) {
            return syntax_error(
                input.span(),
                format!("the rule for `{head}` does not end before this"),
                "put `;` after it",
            );
        } else if input.parse::<Option<Token![|]>>()?.is_some() {
            all.push(std::mem::take(&mut body));
        } else {
            body.push(input.parse()?);
        }
    }
    all.push(body);
    Ok(all)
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
        pairs.push((
            first,
            symbols
                .parse_terminated(StateName::parse, Token![,])?
                .into_iter()
                .collect_vec(),
        ));
    }
    Ok(pairs)
}

impl Parse for Arm {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        let conditions = pairs(input, |input| {
            Ok(
                Punctuated::<Atom, Token![|]>::parse_separated_nonempty(input)?
                    .into_iter()
                    .collect_vec(),
            )
        })?;
        parse_arrow(input, "the pair", "a move like `('a', [A]) => (q, [B, A])`")?;
        Ok(Self {
            span,
            conditions,
            results: pairs(input, StateName::parse)?,
        })
    }
}
