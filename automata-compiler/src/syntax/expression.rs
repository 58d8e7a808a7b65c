//! The syntax of the language algebra.

use proc_macro2::{Ident, Span};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{LitByteStr, LitInt, LitStr, Token, parenthesized, token};

use super::fragments::peek_fragment;
use super::load::Loading;
use crate::automata::{Domain, SetOperation};
use crate::collections::CollectVec;
use crate::diagnostic::{syntax_error, unknown_name};
use crate::pattern::textbook::Textbook;
use crate::pattern::{Pattern, starts_call};

/// Parsing and evaluation recurse over parentheses and `!`. Runs of binary operators are lists.
const MAX_NESTING: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Concatenation,
    Set(SetOperation),
}

/// The binary operators by precedence, loosest first, as in Rust.
const LEVELS: [&[(char, Operator)]; 4] = [
    &[('|', Operator::Set(SetOperation::Union))],
    &[('^', Operator::Set(SetOperation::SymmetricDifference))],
    &[('&', Operator::Set(SetOperation::Intersection))],
    &[
        ('+', Operator::Concatenation),
        ('-', Operator::Set(SetOperation::Difference)),
    ],
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Complement,
    Star,
    Plus,
    Repeat(usize),
    Reverse,
    Prefixes,
    Suffixes,
}

const FUNCTIONS: [&str; 9] = [
    "star", "plus", "repeat", "reverse", "prefixes", "suffixes", "nothing", "load", "textbook",
];

#[derive(Clone, Debug)]
pub enum Expression {
    Pattern(Pattern),
    Name(Ident),
    Nothing(Span),
    Load(Loading),
    Textbook(Textbook),
    Apply(Function, Span, Box<Expression>),
    /// Operators of one precedence, applied from the left.
    Chain(Box<Expression>, Vec<(Operator, Expression)>),
}

impl Parse for Expression {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        binary(input, 0, 0)
    }
}

impl Expression {
    /// The first token.
    pub fn span(&self) -> Span {
        match self {
            Self::Pattern(pattern) | Self::Textbook(Textbook(pattern)) => pattern.span,
            Self::Name(name) => name.span(),
            Self::Load(load) => load.released.span,
            Self::Nothing(span) | Self::Apply(_, span, _) => *span,
            Self::Chain(first, _) => first.span(),
        }
    }

    /// The operands that have no operands themselves, from the left.
    pub fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Apply(_, _, operand) => operand.leaves(),
            Self::Chain(first, rest) => [&**first]
                .into_iter()
                .chain(rest.iter().map(|link| &link.1))
                .flat_map(Self::leaves)
                .collect_vec(),
            leaf => vec![leaf],
        }
    }
}

fn binary(input: ParseStream<'_>, level: usize, depth: usize) -> syn::Result<Expression> {
    let Some(operators) = LEVELS.get(level) else {
        return unary(input, depth);
    };
    let (first, mut rest) = (binary(input, level + 1, depth)?, Vec::new());
    let next_operator = || {
        let (symbol, _) = input.cursor().punct()?;
        operators
            .iter()
            .find(|operator| operator.0 == symbol.as_char())
    };
    while let Some(&(_, operator)) = next_operator() {
        input.parse::<proc_macro2::Punct>()?;
        rest.push((operator, binary(input, level + 1, depth)?));
    }
    Ok(if rest.is_empty() {
        first
    } else {
        Expression::Chain(Box::new(first), rest)
    })
}

fn unary(input: ParseStream<'_>, depth: usize) -> syn::Result<Expression> {
    let span = input.span();
    if depth > MAX_NESTING {
        let cause = format!("the expression passes the limit of {MAX_NESTING} levels of nesting");
        return syntax_error(span, cause, "name a part of it with `let`");
    }
    if let Some(fragment) = peek_fragment(input) {
        input.parse::<proc_macro2::TokenTree>()?;
        return (|inner: ParseStream<'_>| binary(inner, 0, depth + 1)).parse2(fragment);
    }
    if input.parse::<Option<Token![!]>>()?.is_some() {
        return Ok(Expression::Apply(
            Function::Complement,
            span,
            Box::new(unary(input, depth + 1)?),
        ));
    }
    if input.peek(LitStr) || input.peek(LitByteStr) || starts_call(input) {
        return input.parse().map(Expression::Pattern);
    }
    if input.peek(token::Paren) {
        let inner;
        parenthesized!(inner in input);
        return binary(&inner, 0, depth + 1);
    }
    match input.parse::<Ident>() {
        Ok(name) if input.peek(token::Paren) => call(&name, input, depth),
        Ok(name) => Ok(Expression::Name(name)),
        Err(_) => syntax_error(
            span,
            "expected a language",
            r#"write a pattern like "[a-z]+", or an earlier item's name"#,
        ),
    }
}

fn textbook(arguments: ParseStream<'_>) -> syn::Result<Expression> {
    let text: Pattern = arguments.parse()?;
    arguments.parse::<Option<Token![,]>>()?;
    if text.written_as == Domain::Bytes {
        return syntax_error(
            text.span,
            "textbook notation is over characters",
            "write it as a string, without `b`",
        );
    }
    Ok(Expression::Textbook(Textbook(text)))
}

fn call(name: &Ident, input: ParseStream<'_>, depth: usize) -> syn::Result<Expression> {
    let arguments;
    parenthesized!(arguments in input);
    let function = match name.to_string().as_str() {
        "nothing" => return Ok(Expression::Nothing(name.span())),
        "load" => return arguments.parse().map(Expression::Load),
        "textbook" => return textbook(&arguments),
        "star" => Function::Star,
        "plus" => Function::Plus,
        "repeat" => Function::Repeat(0),
        "reverse" => Function::Reverse,
        "prefixes" => Function::Prefixes,
        "suffixes" => Function::Suffixes,
        _ => return unknown_name("function", name, &FUNCTIONS),
    };
    let operand = Box::new(binary(&arguments, 0, depth + 1)?);
    arguments.parse::<Option<Token![,]>>()?;
    let Function::Repeat(_) = function else {
        return Ok(Expression::Apply(function, name.span(), operand));
    };
    let span = arguments.span();
    let Ok(count) = arguments
        .parse::<LitInt>()
        .and_then(|count| count.base10_parse())
    else {
        return syntax_error(
            span,
            "`repeat` needs a count",
            "write it like `repeat(word, 3)`",
        );
    };
    arguments.parse::<Option<Token![,]>>()?;
    Ok(Expression::Apply(
        Function::Repeat(count),
        name.span(),
        operand,
    ))
}
