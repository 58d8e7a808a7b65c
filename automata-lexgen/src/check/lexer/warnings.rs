//! Warns of what was probably not meant: a pattern in `#[token]`, and the attributes of logos.

use syn::Meta;
use syn::spanned::Spanned;

use super::subpatterns::possessive_warning;
use crate::diagnostic::{Diagnostic, Lint};
use crate::pattern::Pattern;
use crate::syntax::lexer::{Dialect, LexerDefinition, Notation, STRAY_ERROR};

/// The warnings that the lexer does not allow. A program for logos gets none, as it gets none
/// there.
pub fn warnings(definition: &LexerDefinition) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    if definition.dialect == Dialect::Logos {
        return warnings;
    }
    let mut warn = |lint, span, cause: &str, fix: &str| {
        warnings.push(Diagnostic {
            lint: Some(lint),
            ..Diagnostic::error(span, cause, fix)
        })
    };
    // Unless another derive takes the attribute, rustc refuses it, and this says why.
    if let Some(span) = definition.logos_attribute {
        let fix = "write `#[lex(..)]`, or keep logos's names with the crate `automata-logos`";
        warn(
            Lint::Words,
            span,
            "`#[derive(Lex)]` does not read `#[logos(..)]`",
            fix,
        );
    }
    for attribute in definition
        .variants
        .iter()
        .flat_map(|variant| &variant.attrs)
    {
        if matches!(&attribute.meta, Meta::Path(path) if path.is_ident("error")) {
            warn(
                Lint::Unreachable,
                attribute.path().span(),
                STRAY_ERROR,
                "remove the attribute, or write `#[lex(catch_all)]` to get this variant for such text",
            );
        }
    }
    for rule in definition
        .rules
        .iter()
        .filter(|_| !definition.options.allowed.contains(&Lint::Words))
    {
        if rule.notation == Notation::Token && looks_like_a_pattern(&rule.text.word.to_bytes()) {
            let cause = format!(
                "{} looks like a pattern, but `#[token]` matches its text letter for letter",
                rule.text.word
            );
            let fix =
                "write `#[regex(..)]`, or give the enum `#[lex(allow(words))]` if this is meant";
            warn(Lint::Words, rule.text.span, &cause, fix);
        }
    }
    let subpatterns = definition
        .options
        .subpatterns
        .iter()
        .map(|named| named.1.clone());
    let regexes = definition
        .rules
        .iter()
        .filter(|rule| rule.notation == Notation::Regex);
    for pattern in subpatterns.chain(regexes.map(|rule| Pattern::new(&rule.text))) {
        warnings.extend(
            possessive_warning(&pattern)
                .filter(|_| !definition.options.allowed.contains(&Lint::Words)),
        );
    }
    warnings
}

/// Whether `text` has a part that hardly any language has as a token: a class with a range, or a
/// repeated class. `[]`, `.*` and `\d` are tokens of real languages.
fn looks_like_a_pattern(mut text: &[u8]) -> bool {
    loop {
        let is_pattern = match text {
            [] => return false,
            [
                b'\\',
                b'd' | b'w' | b's' | b'D' | b'W' | b'S',
                b'+' | b'*',
                ..,
            ]
            | [b'\\', b'p' | b'P', b'{', b'A'..=b'Z', ..] => true,
            [b'[', rest @ ..] => rest
                .iter()
                .position(|&byte| byte == b']')
                .is_some_and(|length| {
                    let is_range = |three: &[u8]| {
                        three[1] == b'-' && three[0].is_ascii_alphanumeric() && three[0] < three[2]
                    };
                    rest[..length].windows(3).any(is_range)
                        || length > 1 && matches!(rest.get(length + 1), Some(b'+' | b'*'))
                }),
            _ => false,
        };
        if is_pattern {
            return true;
        }
        text = &text[1..];
    }
}
