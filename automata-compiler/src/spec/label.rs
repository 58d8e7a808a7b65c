//! The labels of a table's edges: their syntax, and what they read.

use proc_macro2::{Ident, Span};
use regex_syntax::hir::{Hir, HirKind};
use syn::parse::{Parse, ParseStream};
use syn::{Lit, LitByte, LitChar, Token, parenthesized};

use crate::automata::{Domain, Symbol, SymbolSet};
use crate::diagnostic::{Checked, Diagnostic, syntax_error};
use crate::drawing::Reading;
use crate::pattern::{Case, Pattern, Text, one_symbol};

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
        } else if input.peek(syn::LitStr) || input.peek(syn::LitByteStr) {
            LabelKind::Word(input.parse()?)
        } else {
            match input.parse::<Ident>().map(|name| name.to_string()).as_deref() {
                Ok("ε" | "ϵ" | "λ") => LabelKind::Word(Text { word: Domain::Chars.spell(""), span }),
                Ok("regex") => {
                    let argument;
                    parenthesized!(argument in input);
                    let pattern: Pattern = argument.parse()?;
                    span = pattern.span;
                    LabelKind::Pattern(pattern)
                }
                _ => {
                    let fix = r#"write 'a', 'a'..='z', b'\xff', "word", "" or ε, regex("[0-9]+"), or _"#;
                    return syntax_error(span, "expected a label", fix);
                }
            }
        };
        Ok(Self { kind, span })
    }
}

fn parse_range(input: ParseStream<'_>) -> syn::Result<LabelKind> {
    let symbol = || match input.parse()? {
        Lit::Char(character) => Ok((Domain::Chars, Symbol::from(character.value()))),
        Lit::Byte(byte) => Ok((Domain::Bytes, byte.value().into())),
        other => syntax_error(other.span(), "expected the end of the range", "write it like 'a'..='z'"),
    };
    let span = input.span();
    let (domain, low) = symbol()?;
    if input.parse::<Option<Token![..=]>>()?.is_none() {
        if input.peek(Token![..]) || input.peek(Token![-]) {
            return syntax_error(input.span(), "a range is written with `..=`", "write it like 'a'..='z'");
        }
        return Ok(LabelKind::Range(domain, low, low));
    }
    match symbol()? {
        (other, _) if other != domain => {
            syntax_error(span, "the range mixes a character and a byte", "write both ends alike")
        }
        (_, high) if high < low => syntax_error(span, "the range is empty", "put the lower end first"),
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

    /// What the label reads, or `None` for `_`. Whatever reads one symbol is a [`Reading::OneOf`].
    pub fn reading(&self, domain: Domain, alphabet: &SymbolSet) -> Checked<Option<Reading>> {
        let check = |written_as: Domain, symbols: SymbolSet| {
            if written_as != domain && symbols.ranges().last().is_some_and(|range| range.1 >= 0x80) {
                let cause = "this automaton reads bytes, and the label has a character beyond ASCII";
                return Err(Diagnostic::error(self.span, cause, r#"write its bytes, like b"\xc3\xa9""#));
            }
            self.check_none_of(&symbols.difference(alphabet), domain, alphabet).map(|()| symbols)
        };
        Ok(Some(match &self.kind {
            LabelKind::Others => return Ok(None),
            &LabelKind::Range(written_as, low, high) => {
                Reading::OneOf(check(written_as, SymbolSet::new([(low, high)]))?)
            }
            LabelKind::Word(Text { word, .. }) => {
                let symbols = check(word.domain, SymbolSet::new(word.symbols.iter().map(|&symbol| (symbol, symbol))))?;
                if word.symbols.len() == 1 { Reading::OneOf(symbols) } else { Reading::Word(word.symbols.clone()) }
            }
            LabelKind::Pattern(pattern) => {
                let hir = pattern.to_hir(domain, Case::Sensitive)?;
                self.check_none_of(&foreign_symbols(&hir, domain, alphabet), domain, alphabet)?;
                one_symbol(&hir, domain).map_or(Reading::Pattern(hir), |set| Reading::OneOf(set.intersection(alphabet)))
            }
        }))
    }

    fn check_none_of(&self, outside: &SymbolSet, domain: Domain, alphabet: &SymbolSet) -> Checked<()> {
        let Some(symbol) = outside.example(domain) else { return Ok(()) };
        let cause = format!("{} is not in the alphabet {}", domain.literal(symbol), alphabet.to_pattern(domain));
        Err(Diagnostic::error(self.span, cause, "change the label, or add the symbol to `alphabet`"))
    }
}

/// The symbols of the literals and classes in `pattern` that the alphabet leaves nothing of. A class
/// that it only narrows, such as `.`, is no mistake.
fn foreign_symbols(pattern: &Hir, domain: Domain, alphabet: &SymbolSet) -> SymbolSet {
    match pattern.kind() {
        HirKind::Literal(literal) => {
            let symbols = domain.decode(&literal.0);
            SymbolSet::new(symbols.into_iter().map(|symbol| (symbol, symbol))).difference(alphabet)
        }
        HirKind::Class(_) => {
            one_symbol(pattern, domain).filter(|set| set.intersection(alphabet).is_empty()).unwrap_or_default()
        }
        kind => SymbolSet::union(
            &kind.subs().iter().map(|part| foreign_symbols(part, domain, alphabet)).collect::<Vec<_>>(),
        ),
    }
}
