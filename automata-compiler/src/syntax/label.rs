//! The syntax of the labels of a table's edges.

use proc_macro2::{Ident, Span};
use syn::parse::{Parse, ParseStream};
use syn::{Lit, LitByte, LitChar, Token, parenthesized};

use crate::automata::{Domain, Symbol};
use crate::diagnostic::syntax_error;
use crate::pattern::{Pattern, Text, starts_call};

/// One label, as written.
#[derive(Clone, Debug)]
pub struct Label {
    pub kind: LabelKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum LabelKind {
    /// `'a'`, `'a'..='z'` or `b'\xff'`
    Range(Domain, Symbol, Symbol),
    /// `"aba"`, or ε
    Word(Text),
    /// `regex("[0-9]+")`
    Pattern(Pattern),
    /// `_`
    Others,
}

impl Parse for Label {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut span = input.span();
        let kind = if input.parse::<Option<Token![_]>>()?.is_some() {
            LabelKind::Others
        } else if input.peek(LitChar) || input.peek(LitByte) {
            parse_range(input)?
        } else if input.peek(syn::LitStr) || input.peek(syn::LitByteStr) || starts_call(input) {
            LabelKind::Word(input.parse()?)
        } else if let Ok(number) = input.fork().parse::<syn::LitInt>() {
            return syntax_error(span, "expected a label", with_quotes(&number.to_string()));
        } else {
            match input
                .parse::<Ident>()
                .map(|name| name.to_string())
                .as_deref()
            {
                Ok("ε" | "ϵ" | "λ") => LabelKind::Word(Text {
                    word: Domain::Chars.spell(""),
                    span,
                }),
                Ok("regex") => {
                    let argument;
                    parenthesized!(argument in input);
                    let pattern: Pattern = argument.parse()?;
                    span = pattern.span;
                    LabelKind::Pattern(pattern)
                }
                Ok(word) => return syntax_error(span, "expected a label", with_quotes(word)),
                Err(_) => {
                    let fix =
                        r#"write 'a', 'a'..='z', b'\xff', "word", "" or ε, regex("[0-9]+"), or _"#;
                    return syntax_error(span, "expected a label", fix);
                }
            }
        };
        Ok(Self { kind, span })
    }
}

fn with_quotes(text: &str) -> String {
    let quote = if text.chars().count() == 1 { '\'' } else { '"' };
    format!("a label needs quotes: write `{quote}{text}{quote}`")
}

fn parse_range(input: ParseStream<'_>) -> syn::Result<LabelKind> {
    let symbol = || match input.parse()? {
        Lit::Char(character) => Ok((Domain::Chars, Symbol::from(character.value()))),
        Lit::Byte(byte) => Ok((Domain::Bytes, byte.value().into())),
        other => syntax_error(
            other.span(),
            "expected the end of the range",
            "write it like 'a'..='z'",
        ),
    };
    let span = input.span();
    let (domain, low) = symbol()?;
    if input.parse::<Option<Token![..=]>>()?.is_none() {
        if input.peek(Token![..]) || input.peek(Token![-]) && !input.peek(Token![->]) {
            return syntax_error(
                input.span(),
                "a range is written with `..=`",
                "write it like 'a'..='z'",
            );
        }
        return Ok(LabelKind::Range(domain, low, low));
    }
    match symbol()? {
        (other, _) if other != domain => syntax_error(
            span,
            "the range mixes a character and a byte",
            "write both ends alike",
        ),
        (_, high) if high < low => {
            syntax_error(span, "the range is empty", "put the lower end first")
        }
        (_, high) => Ok(LabelKind::Range(domain, low, high)),
    }
}

impl Label {
    /// Whether the label makes its automaton one over bytes.
    pub fn is_bytes(&self) -> bool {
        match &self.kind {
            LabelKind::Range(domain, ..) => *domain == Domain::Bytes,
            LabelKind::Word(text) => text.word.domain == Domain::Bytes,
            LabelKind::Pattern(pattern) => pattern.written_as == Domain::Bytes,
            LabelKind::Others => false,
        }
    }
}
