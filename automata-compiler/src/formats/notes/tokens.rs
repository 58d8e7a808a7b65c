//! Cuts a text into names and marks, and puts those together as values like `{(p, a, q)}`.

use crate::collections::{CollectVec, sort_by};
use crate::formats::FileError;
use crate::pattern::signs::is_blank;

pub(super) const ARROWS: [&str; 7] = ["-->", "->", "=>", "→", "⟶", "↦", "⇒"];

/// Values are read by recursion.
const MAX_DEPTH: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bracket {
    Brace,
    Round,
    Square,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// One character in quotes, which is never a mark.
    Quoted,
    Open(Bracket),
    Close(Bracket),
    Comma,
    /// A semicolon, or a full stop before a space.
    Stop,
    Equals,
    Colon,
    Arrow,
    LineEnd,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub offset: usize,
}

/// The mark that `text` starts with, and its length.
fn mark(text: &str) -> Option<(Kind, usize)> {
    if let Some(arrow) = ARROWS.iter().find(|arrow| text.starts_with(**arrow)) {
        return Some((Kind::Arrow, arrow.len()));
    }
    let first = text.chars().next()?;
    let kind = match first {
        '{' => Kind::Open(Bracket::Brace),
        '}' => Kind::Close(Bracket::Brace),
        '(' | '⟨' | '〈' => Kind::Open(Bracket::Round),
        ')' | '⟩' | '〉' => Kind::Close(Bracket::Round),
        '[' => Kind::Open(Bracket::Square),
        ']' => Kind::Close(Bracket::Square),
        ',' => Kind::Comma,
        ';' => Kind::Stop,
        '.' if text[1..].chars().next().is_none_or(is_blank) => Kind::Stop,
        '=' => Kind::Equals,
        ':' if text.starts_with(":=") => return Some((Kind::Equals, 2)),
        ':' => Kind::Colon,
        _ => return None,
    };
    Some((kind, first.len_utf8()))
}

/// Adds the tokens of `line`, which starts at `offset`, and one for its end.
pub(super) fn add_tokens<'a>((offset, line): super::Line<'a>, tokens: &mut Vec<Token<'a>>) {
    let mut rest = line.trim_start_matches(is_blank);
    while !rest.is_empty() {
        let offset = offset + line.len() - rest.len();
        let mut signs = rest.chars();
        let (kind, text, length) = match (signs.next(), signs.next(), signs.next(), mark(rest)) {
            (Some(quote @ ('"' | '\'')), Some(inner), Some(last), _) if last == quote => (
                Kind::Quoted,
                &rest[1..=inner.len_utf8()],
                inner.len_utf8() + 2,
            ),
            (.., Some((kind, length))) => (kind, &rest[..length], length),
            _ => {
                let mut places = rest.char_indices();
                let end = places.find(|&(at, next)| is_blank(next) || mark(&rest[at..]).is_some());
                let length = end.map_or(rest.len(), |end| end.0);
                (Kind::Name, &rest[..length], length)
            }
        };
        tokens.push(Token { kind, text, offset });
        rest = rest[length..].trim_start_matches(is_blank);
    }
    tokens.push(Token {
        kind: Kind::LineEnd,
        text: "",
        offset: offset + line.len(),
    });
}

/// A name, or some values in brackets.
#[derive(Clone)]
pub(super) struct Value<'a> {
    /// The name, or the opening bracket.
    pub token: Token<'a>,
    /// The bracket, if it has one, and the values inside.
    pub inner: Option<(Bracket, Vec<Value<'a>>)>,
}

impl<'a> Value<'a> {
    /// The set of `members`, which is written without braces at `token`.
    pub fn set(token: Token<'a>, members: Vec<Self>) -> Self {
        Self {
            token,
            inner: Some((Bracket::Brace, members)),
        }
    }

    pub fn name(&self) -> Option<&'a str> {
        self.inner.is_none().then_some(self.token.text)
    }

    pub fn within(&self, wanted: Bracket) -> Option<&[Self]> {
        self.inner
            .as_ref()
            .filter(|inner| inner.0 == wanted)
            .map(|inner| &inner.1[..])
    }

    /// What it has as a set. A name stands for the set of only that.
    pub fn members(&self) -> &[Self] {
        match &self.inner {
            Some((Bracket::Brace | Bracket::Square, members)) => members,
            None if self.token.kind == Kind::Name
                && ["∅", "Ø", "ø", "⌀", "ϕ", "φ", "Φ"].contains(&self.token.text) =>
            {
                &[]
            }
            _ => std::slice::from_ref(self),
        }
    }

    /// What all its spellings have in common. A state may be named by a set or by a pair.
    pub fn key(&self) -> String {
        let Some((bracket, members)) = &self.inner else {
            return plain_name(self.token.text);
        };
        let mut keys = members.iter().map(Self::key).collect_vec();
        if *bracket == Bracket::Brace {
            sort_by(&mut keys, String::clone);
        }
        let keys = keys.join(",");
        match bracket {
            Bracket::Brace => format!("{{{keys}}}"),
            Bracket::Round => format!("({keys})"),
            Bracket::Square => format!("[{keys}]"),
        }
    }

    pub fn error<T>(
        &self,
        cause: impl Into<String>,
        fix: impl Into<String>,
    ) -> Result<T, FileError> {
        FileError::at(self.token.offset, cause, fix)
    }
}

/// `name` with a plain index, since `q0`, `q_0` and `q₀` are one state.
pub(crate) fn plain_name(name: &str) -> String {
    let mut plain = String::new();
    for (at, sign) in name.char_indices() {
        match sign {
            '₀'..='₉' if at > 0 => {
                plain.extend(char::from_digit(u32::from(sign) - u32::from('₀'), 10))
            }
            '_' if at > 0
                && name[at + 1..].starts_with(|next: char| next.is_ascii_digit())
                && !plain.ends_with(|last: char| last.is_ascii_digit()) => {}
            '′' | '’' if at > 0 => plain.push('\''),
            _ => plain.push(sign),
        }
    }
    plain
}

/// The tokens that are still to be read. The last one is the end of a line.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'t, 'a>(pub &'t [Token<'a>]);

impl<'a> Cursor<'_, 'a> {
    pub fn kind_at(self, distance: usize) -> Kind {
        self.0
            .get(distance)
            .map_or(Kind::LineEnd, |token| token.kind)
    }

    pub fn peek(self) -> Token<'a> {
        self.0[0]
    }

    /// Takes a token, but never the last.
    pub fn take(&mut self) -> Token<'a> {
        let first = self.peek();
        self.0 = &self.0[usize::from(self.0.len() > 1)..];
        first
    }

    pub fn take_if(&mut self, kind: Kind) -> bool {
        let is_next = self.0.len() > 1 && self.peek().kind == kind;
        self.0 = &self.0[usize::from(is_next)..];
        is_next
    }

    pub fn value(&mut self) -> Result<Value<'a>, FileError> {
        self.value_within(0)
    }

    /// Inside brackets, a mark that stands alone is a symbol, as in `{(, )}`.
    fn value_within(&mut self, depth: usize) -> Result<Value<'a>, FileError> {
        let token = self.take();
        let is_alone = depth > 0 && matches!(self.peek().kind, Kind::Comma | Kind::Close(_));
        let bracket = match token.kind {
            Kind::Name | Kind::Quoted => return Ok(Value { token, inner: None }),
            Kind::Open(bracket)
                if !is_alone
                    || bracket != Bracket::Round && self.peek().kind == Kind::Close(bracket) =>
            {
                bracket
            }
            _ if is_alone && token.kind != Kind::LineEnd && token.kind != Kind::Comma => {
                return Ok(Value { token, inner: None });
            }
            _ => {
                return FileError::at(
                    token.offset,
                    "a name or a set is missing here",
                    "add it; write a comma that is a symbol in quotes, like \",\"",
                );
            }
        };
        if depth == MAX_DEPTH {
            return FileError::at(
                token.offset,
                format!("the brackets pass the limit of {MAX_DEPTH} levels of nesting"),
                "give the states plain names",
            );
        }
        let mut members = Vec::new();
        loop {
            while self.take_if(Kind::LineEnd) {}
            let is_symbol = bracket == Bracket::Round
                && self.kind_at(1) == Kind::Close(bracket)
                && !members.is_empty();
            if !is_symbol && self.take_if(Kind::Close(bracket)) {
                break;
            }
            members.push(self.value_within(depth + 1)?);
            // The end of a line separates members too.
            let is_separated = self.take_if(Kind::Comma)
                || self.take_if(Kind::Stop)
                || self.take_if(Kind::LineEnd);
            if !is_separated && self.take_if(Kind::Close(bracket)) {
                break;
            } else if !is_separated || self.0.len() == 1 {
                let fix = format!(
                    "put commas between the members, and close the `{}`",
                    token.text
                );
                return FileError::at(
                    self.peek().offset,
                    "a comma or a closing bracket is missing here",
                    fix,
                );
            }
        }
        Ok(Value {
            token,
            inner: Some((bracket, members)),
        })
    }
}
