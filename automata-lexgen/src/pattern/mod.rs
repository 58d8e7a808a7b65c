//! Patterns: a string literal → regex-syntax's tree, or an error with a caret under its place.

pub mod extensions;
mod literals;
mod preference;

use std::fmt::{Display, Write};
use std::ops::Range;

use proc_macro2::Span;
use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{Ast, ErrorKind as Syntax};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{ErrorKind as Meaning, Hir};
use syn::parse::{Parse, ParseStream};

pub use self::literals::{starts_call, take_reads};
pub use crate::automata::one_symbol;
use crate::automata::{Domain, SymbolSet, Word};
use crate::collections::CollectVec;
use crate::diagnostic::{Checked, Diagnostic, Lint, syntax_error};
use crate::hir::repeated_name;
use crate::look_around::lower;

/// The regex crate's own limit. It bounds the recursion over a pattern.
pub const MAX_NESTING: u32 = 250;

/// Each large Unicode class takes kilobytes while the pattern is parsed, before any other limit
/// can act.
const MAX_UNICODE_CLASSES: usize = 5000;

/// Characters shown on each side of the caret.
const EXCERPT: usize = 40;

/// The value of a string or byte string literal, or of `concat!` or `include_str!`.
#[derive(Clone, Debug)]
pub struct Text {
    /// The contents.
    pub word: Word,
    /// The literal.
    pub span: Span,
}

impl Parse for Text {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if starts_call(input) {
            let (text, span) = literals::call(input, 0)?;
            return Ok(Self {
                word: Domain::Chars.spell(&text),
                span,
            });
        }
        let span = input.span();
        match input.parse() {
            Ok(syn::Lit::Str(text)) => Ok(Self {
                word: Domain::Chars.spell(&text.value()),
                span: text.span(),
            }),
            Ok(syn::Lit::ByteStr(bytes)) => {
                let symbols = bytes.value().into_iter().map(Into::into).collect_vec();
                Ok(Self {
                    word: Word {
                        domain: Domain::Bytes,
                        symbols,
                    },
                    span: bytes.span(),
                })
            }
            _ => syntax_error(
                span,
                "expected a string literal",
                r#"write it in double quotes, like "[a-z]+""#,
            ),
        }
    }
}

/// Whether letters match their other case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Case {
    /// They do not.
    #[default]
    Sensitive,
    /// They do.
    Ignored,
}

/// Whether white space in a pattern matches itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spacing {
    Significant,
    /// As after the flag `x`, which also allows comments.
    Ignored,
}

/// A pattern's text.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// In the regex crate's syntax.
    pub source: String,
    /// Bytes if it was written as a byte string, which turns Unicode mode off.
    pub written_as: Domain,
    /// The literal.
    pub span: Span,
}

impl Parse for Pattern {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        input.parse().map(|text| Self::new(&text))
    }
}

impl Pattern {
    /// The pattern that `text` spells.
    pub fn new(text: &Text) -> Self {
        Self::from_text(text, |character, source| source.push(character))
    }

    /// The pattern as a part of another one, with its own Unicode mode.
    pub fn as_group(&self) -> String {
        // In verbose mode, a comment at the end would swallow the parenthesis.
        let ends_in_comment = self.source.contains('#')
            && self
                .parse_like(&format!("({})", self.source), Spacing::Significant)
                .is_err();
        let flag = if self.written_as == Domain::Chars {
            "u"
        } else {
            "-u"
        };
        format!(
            "(?{flag}:{}{})",
            self.source,
            if ends_in_comment { "\n" } else { "" }
        )
    }

    /// The pattern that matches exactly `text`.
    pub fn literal(text: &Text) -> Self {
        Self::from_text(text, |character, source| {
            regex_syntax::escape_into(character.encode_utf8(&mut [0; 4]), source)
        })
    }

    fn from_text(text: &Text, push: impl Fn(char, &mut String)) -> Self {
        let mut source = String::new();
        for &symbol in &text.word.symbols {
            match char::from_u32(symbol)
                .filter(|_| text.word.domain == Domain::Chars || symbol < 0x80)
            {
                Some(character) => push(character, &mut source),
                None => _ = write!(source, "\\x{symbol:02X}"),
            }
        }
        Self {
            source,
            written_as: text.word.domain,
            span: text.span,
        }
    }

    /// Parses the pattern for an automaton over `domain`.
    pub fn to_hir(&self, domain: Domain, case: Case) -> Checked<Hir> {
        self.check_unicode_classes(self.unicode_classes())?;
        self.translate(&self.to_ast(Spacing::Significant)?, domain, case)
    }

    /// The number of large Unicode classes in the text.
    #[doc(hidden)]
    pub fn unicode_classes(&self) -> usize {
        self.source
            .split('\\')
            .skip(1)
            .filter(|rest| rest.starts_with(['p', 'P', 'w', 'W']))
            .count()
    }

    /// Refuses the pattern if `count` large Unicode classes are too many.
    #[doc(hidden)]
    pub fn check_unicode_classes(&self, count: usize) -> Checked<()> {
        if count > MAX_UNICODE_CLASSES {
            let cause =
                format!("the pattern passes the limit of {MAX_UNICODE_CLASSES} Unicode classes");
            return Err(Diagnostic::error(
                self.span,
                cause,
                r"write a repeated class with a count, like `\w{20}`",
            ));
        }
        Ok(())
    }

    /// The pattern's syntax tree, which still has the form in which it was written.
    #[doc(hidden)]
    pub fn to_ast(&self, spacing: Spacing) -> Checked<Ast> {
        self.parse_like(&self.source, spacing)
    }

    /// The syntax tree of `text`, which has the length of the source. An error shows the source.
    #[doc(hidden)]
    pub fn parse_like(&self, text: &str, spacing: Spacing) -> Checked<Ast> {
        let mut ast = extensions::parse(text, &|text| {
            let mut parser = ParserBuilder::new()
                .nest_limit(MAX_NESTING)
                .ignore_whitespace(spacing == Spacing::Ignored)
                .build();
            parser.parse(text).map_err(|error| {
                let rest = text.get(error.span().start.offset..).unwrap_or_default();
                let is_named_reference = rest.starts_with(r"\k") || rest.starts_with("P=");
                let kind = if is_named_reference {
                    &Syntax::UnsupportedBackreference
                } else {
                    error.kind()
                };
                let foreign = FOREIGN_SIGNS.iter().find(|sign| {
                    let from = error
                        .span()
                        .start
                        .offset
                        .saturating_sub(if sign.0.starts_with('(') { 2 } else { 0 });
                    text.get(from..)
                        .is_some_and(|rest| rest.starts_with(sign.0))
                });
                self.explain(
                    error.span(),
                    kind,
                    foreign.map_or(syntax_fix(kind), |sign| sign.1),
                )
            })
        })?;
        if extensions::has_special_group(&ast) {
            extensions::make_possessive(&mut ast);
        }
        Ok(ast)
    }

    /// Parses the pattern for `regex!` or `#[derive(Extract)]`, which take all that the regex crate
    /// does.
    #[doc(hidden)]
    pub fn to_hir_with_groups(&self, domain: Domain) -> Checked<Hir> {
        self.check_unicode_classes(self.unicode_classes())?;
        self.translate_with_groups(&self.to_ast(Spacing::Significant)?, domain)
    }

    /// The same from its syntax tree.
    #[doc(hidden)]
    pub fn translate_with_groups(&self, ast: &Ast, domain: Domain) -> Checked<Hir> {
        let fix_for_bytes =
            r#"match bytes instead, with `regex!(bytes "..")` or `regex_set![bytes ".."]`"#;
        let hir = self.meaning(ast, domain, Case::Sensitive, fix_for_bytes)?;
        self.check_names(&hir)?;
        Ok(hir)
    }

    /// Refuses the pattern if one match of its tree `hir` can have two groups of one name.
    #[doc(hidden)]
    pub fn check_names(&self, hir: &Hir) -> Checked<()> {
        repeated_name(hir).map_or(Ok(()), |name| {
            Err(Diagnostic::error(
                self.span,
                format!("one match can have two groups with the name `{name}`"),
                "rename one of them; only groups in different branches of a `|` may share a name",
            ))
        })
    }

    /// The warning for a repetition like `a*+` in a pattern that has no look-around, where it is not
    /// possessive. `text` is what the parser gets for it.
    #[doc(hidden)]
    pub fn possessive_warning(&self, text: &str) -> Option<Diagnostic> {
        ["++", "*+", "?+", "}+"]
            .iter()
            .find(|&marks| text.contains(marks))?;
        let mut found = None;
        extensions::for_each_node(
            &mut self.parse_like(text, Spacing::Significant).ok()?,
            &mut |node| {
                let text = |span: &regex_syntax::ast::Span| {
                    self.source.get(span.start.offset..span.end.offset)
                };
                found = found.or(extensions::possessed(node)
                    .and_then(|inner| text(node.span()).zip(text(&inner.span))));
            },
        );
        let (whole, inner) = found?;
        let cause = format!(
            "`{whole}` repeats a repetition, as in the regex crate; it is possessive only in a pattern with look-around"
        );
        let fix = format!(
            "write `(?>{inner})` for a possessive repetition, or `(?:{inner})+` for this reading"
        );
        Some(Diagnostic {
            lint: Some(Lint::Words),
            ..Diagnostic::error(self.span, cause, fix)
        })
    }

    fn meaning(&self, ast: &Ast, domain: Domain, case: Case, fix_for_bytes: &str) -> Checked<Hir> {
        let translator = TranslatorBuilder::new()
            .unicode(self.written_as == Domain::Chars)
            .utf8(domain == Domain::Chars)
            .case_insensitive(case == Case::Ignored)
            .build();
        let hir = preference::translate(translator, &self.source, ast).map_err(|error| {
            self.explain(
                error.span(),
                error.kind(),
                meaning_fix(error.kind(), fix_for_bytes),
            )
        })?;
        if !extensions::has_special_group(ast) {
            return Ok(hir);
        }
        lower(&hir).map_err(|refusal| {
            let (cause, fix) = refusal.explain();
            Diagnostic::error(self.span, cause, fix)
        })
    }

    /// The meaning of the pattern's syntax tree in an automaton over `domain`.
    #[doc(hidden)]
    pub fn translate(&self, ast: &Ast, domain: Domain, case: Case) -> Checked<Hir> {
        let fix_for_bytes = "match bytes instead: write a recognizer's pattern as a byte string, or give a lexer `utf8 = false`";
        let hir = self.meaning(ast, domain, case, fix_for_bytes)?;
        if domain == Domain::Bytes && hir.properties().look_set().contains_word_unicode() {
            let cause = "an automaton over bytes cannot test a Unicode word boundary";
            return Err(Diagnostic::error(
                self.span,
                cause,
                r"write `(?-u:\b)` for an ASCII one, or match characters",
            ));
        }
        Ok(hir)
    }

    /// The symbols of a pattern that must be one class. `role` says what it is for.
    pub fn to_class(&self, domain: Domain, role: &str) -> Checked<SymbolSet> {
        one_symbol(&self.to_hir(domain, Case::Sensitive)?, domain).ok_or_else(|| {
            let unit = if domain == Domain::Chars {
                "characters"
            } else {
                "bytes"
            };
            Diagnostic::error(
                self.span,
                format!("{role} must be one class of {unit}"),
                r#"write it like "[ab]""#,
            )
        })
    }

    fn explain(
        &self,
        place: &regex_syntax::ast::Span,
        cause: &dyn Display,
        fix: &str,
    ) -> Diagnostic {
        let place = place.start.offset..place.end.offset;
        // A place in a subpattern may lie outside this text.
        let place = if self.source.get(place.clone()).is_some() {
            place
        } else {
            0..0
        };
        self.error_at(place, &cause.to_string(), fix)
    }

    /// An error that underlines `place` in the pattern.
    pub fn error_at(&self, place: Range<usize>, cause: &str, fix: &str) -> Diagnostic {
        let show = |characters: &mut dyn Iterator<Item = char>| -> String {
            let mut shown = characters
                .take_while(|&character| character != '\n')
                .take(EXCERPT + 1)
                .collect_vec();
            if let Some(cut) = shown.get_mut(EXCERPT) {
                *cut = '…';
            }
            shown
                .into_iter()
                .map(|character| {
                    if character.is_control() {
                        ' '
                    } else {
                        character
                    }
                })
                .collect()
        };
        let before: String = show(&mut self.source[..place.start].chars().rev())
            .chars()
            .rev()
            .collect();
        let after = show(&mut self.source[place.start..].chars());
        let carets = "^".repeat(show(&mut self.source[place].chars()).chars().count().max(1));
        let indent = " ".repeat(before.chars().map(columns).sum());
        Diagnostic::error(
            self.span,
            format!("invalid pattern: {cause}\n    {before}{after}\n    {indent}{carets}"),
            fix,
        )
    }
}

/// The width on a terminal, right for the common combining marks and wide scripts.
pub fn columns(character: char) -> usize {
    match u32::from(character) {
        0x300..0x370 => 0,
        0x2E80..0xA4D0
        | 0xAC00..0xD7A4
        | 0xF900..0xFB00
        | 0xFF01..0xFF61
        | 0x1_F300..0x1_FB00
        | 0x2_0000..0x4_0000 => 2,
        _ => 1,
    }
}

const GENERAL_FIX: &str =
    "patterns have the regex crate's syntax; put `\\` before a symbol to match it as it is";

/// Signs of PCRE2 and fancy-regex that patterns here lack, and what to write.
const FOREIGN_SIGNS: [(&str, &str); 6] = [
    (
        r"\Z",
        r"write `\z` for the end of the text, or `(?=\n*\z)` to allow line feeds before it",
    ),
    (
        r"\h",
        r"write `[[:xdigit:]]` for a hexadecimal digit, or `[ \t]` for a blank",
    ),
    (
        r"\K",
        "put what stands before it in a look-behind, like `(?<=..)`",
    ),
    (
        r"\G",
        "start the pattern with `^`, and search the rest of the text",
    ),
    (
        "(?#",
        "start the pattern with `(?x)`, and the comment with `#`",
    ),
    (
        "(?(",
        "write the two cases as alternatives, each with a look-around for its condition",
    ),
];

fn syntax_fix(kind: &Syntax) -> &'static str {
    match kind {
        Syntax::UnsupportedBackreference => {
            "a finite automaton cannot remember what a group matched; write out the alternatives, or compare the \
             parts in Rust"
        }
        Syntax::UnsupportedLookAround => {
            "write the opening of a look-around without spaces, like `(?=`"
        }
        Syntax::GroupNameDuplicate { .. } => "give the groups a longer name",
        Syntax::GroupNameInvalid | Syntax::GroupNameEmpty | Syntax::GroupNameUnexpectedEof => {
            "write a named group like `(?<year>[0-9]+)`"
        }
        Syntax::GroupUnclosed => r"close the group with `)`, or write `\(` to match a parenthesis",
        Syntax::GroupUnopened => r"remove it, or write `\)` to match a parenthesis",
        Syntax::ClassUnclosed => r"close the class with `]`, or write `\[` to match a bracket",
        Syntax::ClassRangeInvalid => "put the lower end first, or write `\\-` to match a hyphen",
        Syntax::RepetitionMissing => {
            "put what repeats in front of it, or put `\\` before it to match it as it is"
        }
        Syntax::RepetitionCountInvalid => "put the smaller count first",
        Syntax::RepetitionCountUnclosed
        | Syntax::RepetitionCountDecimalEmpty
        | Syntax::DecimalInvalid => {
            r"write a count as `{3}`, `{3,}` or `{3,5}`, or write `\{` to match a brace"
        }
        Syntax::EscapeUnrecognized | Syntax::EscapeUnexpectedEof => {
            r"write `\\` to match a backslash"
        }
        Syntax::NestLimitExceeded(_) => {
            "remove needless groups; in `regex_dfa!`, name parts with `let` and join them with `+`"
        }
        _ => GENERAL_FIX,
    }
}

fn meaning_fix<'a>(kind: &Meaning, fix_for_bytes: &'a str) -> &'a str {
    match kind {
        Meaning::InvalidUtf8 => fix_for_bytes,
        Meaning::UnicodeNotAllowed => {
            "Unicode mode is off in a byte string; turn it on for a part with `(?u:..)`"
        }
        Meaning::UnicodePropertyNotFound | Meaning::UnicodePropertyValueNotFound => {
            r"name a general category, a script or a property, like `\p{Lu}`, `\p{Greek}` or `\p{XID_Start}`"
        }
        _ => GENERAL_FIX,
    }
}
