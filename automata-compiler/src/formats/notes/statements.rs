//! The statements of a text, like `F = {q}`, `δ(p, a) = q` and `p → q: a, X → Y`.

use super::tokens::{Bracket, Cursor, Kind, Token, Value, add_tokens};
use super::{Line, is_comment};
use crate::collections::CollectVec;
use crate::formats::doubts::Doubts;
use crate::formats::{FileError, lines};

/// The words that join statements into a sentence.
const FILLERS: [&str; 19] = [
    "let",
    "consider",
    "the",
    "a",
    "an",
    "dfa",
    "nfa",
    "pda",
    "automaton",
    "be",
    "where",
    "with",
    "and",
    "is",
    "given",
    "defined",
    "by",
    "as",
    "follows",
];

/// The most words in the name of a part, as in `set of final states`.
const MAX_WORDS: usize = 5;

#[derive(Clone)]
pub(super) enum Statement<'a> {
    /// `name = value` or `name: value`. A tuple may lack the name.
    Definition(String, Value<'a>),
    /// `δ(p, a) = q`: the function's name, its arguments and its value.
    Equation(&'a str, Value<'a>, Value<'a>),
    Arrow(Arrow<'a>),
}

/// `from → to: label`
#[derive(Clone)]
pub(super) struct Arrow<'a> {
    pub from: Value<'a>,
    pub to: Value<'a>,
    /// The rest of the line, with its end.
    pub label: Vec<Token<'a>>,
}

impl Arrow<'_> {
    pub fn has_stack(&self) -> bool {
        self.label.iter().any(|token| token.kind == Kind::Arrow)
    }
}

/// The `label` of a move, with an arrow for the slash that some books have, as in `a, X/Y`.
fn with_slashes_as_arrows<'a>(label: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut tokens = Vec::new();
    for (place, &token) in label.iter().enumerate() {
        let Some(at) = token
            .text
            .find('/')
            .filter(|_| token.kind == Kind::Name && place > 1)
        else {
            tokens.push(token);
            continue;
        };
        for (kind, range) in [
            (Kind::Name, 0..at),
            (Kind::Arrow, at..at + 1),
            (Kind::Name, at + 1..token.text.len()),
        ] {
            tokens.extend((!range.is_empty()).then(|| Token {
                kind,
                offset: token.offset + range.start,
                text: &token.text[range],
            }));
        }
    }
    let is_symbol = |token: &Token<'_>| !matches!(token.kind, Kind::Comma | Kind::LineEnd);
    let has_move = tokens
        .windows(3)
        .any(|three| three[1].kind == Kind::Arrow && three.iter().all(is_symbol));
    if has_move && label.iter().all(|token| token.kind != Kind::Arrow) {
        tokens
    } else {
        label.to_vec()
    }
}

impl Statement<'_> {
    pub fn is_transition(&self) -> bool {
        let has_tuples =
            |value: &Value<'_>| value.members().first().is_some_and(Value::is_transition);
        match self {
            Self::Definition(_, value) => {
                has_tuples(value)
                    || value
                        .within(Bracket::Round)
                        .is_some_and(|parts| parts.iter().any(has_tuples))
            }
            _ => true,
        }
    }
}

impl Value<'_> {
    /// Whether it is `(p, a, q)` or `((p, a), q)`.
    pub fn is_transition(&self) -> bool {
        match self.within(Bracket::Round) {
            Some([_, _, _]) => true,
            Some([arguments, _]) => arguments.within(Bracket::Round).is_some(),
            _ => false,
        }
    }
}

/// All that a text says.
pub(super) struct Document<'a> {
    pub statements: Vec<Statement<'a>>,
    /// The lines that have only words, and whether each is a comment or a title.
    prose: Vec<(Line<'a>, bool)>,
    /// The first line that is neither.
    error: Option<FileError>,
    /// Whether a line starts like `δ(` or `Δ = {`, whatever follows.
    has_equation: bool,
}

impl<'a> Document<'a> {
    pub fn new(text: &'a str) -> Self {
        Self::of_lines(lines(text).filter(|line| !line.1.starts_with("```")))
    }

    pub fn of_lines(lines: impl Iterator<Item = Line<'a>>) -> Self {
        let mut this = Self {
            statements: Vec::new(),
            prose: Vec::new(),
            error: None,
            has_equation: false,
        };
        let (mut tokens, mut texts) = (Vec::new(), Vec::new());
        for (offset, line) in lines {
            if is_comment(line) {
                this.prose.push(((offset, line), true));
            } else {
                // It may be an item of a list in Markdown.
                let item = ["- ", "* ", "• "]
                    .iter()
                    .find_map(|bullet| line.strip_prefix(bullet))
                    .unwrap_or(line);
                add_tokens((offset + line.len() - item.len(), item), &mut tokens);
                texts.push((offset, line));
            }
        }
        tokens.extend(tokens.last().copied());
        let mut cursor = Cursor(&tokens);
        while cursor.0.len() > 1 {
            let (start, known) = (cursor, this.statements.len());
            let Err(error) = this.line(&mut cursor) else {
                continue;
            };
            this.statements.truncate(known);
            let length = start
                .0
                .iter()
                .take_while(|token| token.kind != Kind::LineEnd)
                .count();
            let is_formula = |token: &Token<'_>| {
                matches!(
                    token.kind,
                    Kind::Equals | Kind::Arrow | Kind::Open(Bracket::Brace)
                )
            };
            if start.0[..length].iter().any(is_formula)
                || start.kind_at(0) == Kind::Open(Bracket::Round) && known > 0
            {
                this.error.get_or_insert(error);
            } else {
                let line = texts[texts.partition_point(|line| line.0 <= start.peek().offset) - 1];
                this.prose.push((line, known == 0));
            }
            // What a bracket has taken is not read again, which keeps the time linear.
            cursor.0 = &start.0[length
                .max(start.0.len() - cursor.0.len())
                .min(start.0.len() - 1)..];
            if start.0.len() - cursor.0.len() > length + 1 {
                this.error.get_or_insert_with(|| FileError {
                    offset: start.peek().offset,
                    cause: "a bracket in this line is not closed".into(),
                    fix: "close it".into(),
                });
            }
            cursor.take_if(Kind::LineEnd);
        }
        this
    }

    /// The statements of `line`, if it has some and nothing else.
    pub fn statements_of(line: Line<'a>) -> Option<Vec<Statement<'a>>> {
        let this = Self::of_lines([line].into_iter());
        Some(this.statements).filter(|statements| !statements.is_empty())
    }

    pub fn has_transitions(&self) -> bool {
        self.has_equation || self.statements.iter().any(Statement::is_transition)
    }

    /// Warns of the prose that may matter. `names_state` says
    /// whether a word is a state's name.
    pub fn check_prose(&self, names_state: &dyn Fn(&str) -> bool, doubts: &mut Doubts) {
        for &((offset, line), is_aside) in &self.prose {
            let mut words = line.split(|next: char| !next.is_alphanumeric() && next != '_');
            let gives_role = super::parts::Role::named_in(line).next().is_some()
                && words.clone().any(names_state);
            let is_heading = line.ends_with(':') && !words.any(names_state);
            if gives_role || !is_aside && !is_heading {
                doubts.add(
                    offset,
                    "this line is passed over",
                    "say it with a line like `F = {q}` or `δ(p, a) = q`, or remove it",
                );
            }
        }
    }

    /// The first mistake in its statements.
    pub fn first_error(&self) -> Result<(), FileError> {
        self.error.clone().map_or(Ok(()), Err)
    }

    /// Reads up to the end of a line. A bracket may go on over several.
    fn line(&mut self, cursor: &mut Cursor<'_, 'a>) -> Result<(), FileError> {
        let mut has_begun = false;
        loop {
            let token = cursor.peek();
            let is_filler = token.kind == Kind::Name
                && FILLERS
                    .iter()
                    .any(|word| token.text.eq_ignore_ascii_case(word));
            match (token.kind, cursor.kind_at(1)) {
                (Kind::LineEnd, _) => {
                    cursor.take();
                    return Ok(());
                }
                (Kind::Comma | Kind::Stop | Kind::Colon, _) if has_begun => {}
                (_, Kind::Name | Kind::LineEnd | Kind::Colon | Kind::Stop | Kind::Comma)
                    if is_filler => {}
                // `δ is given by:`
                (Kind::Name, Kind::Name) if ["δ", "Δ"].contains(&token.text) => {}
                _ => {
                    let statement = self.statement(cursor)?;
                    self.statements.push(statement);
                    has_begun = true;
                    continue;
                }
            }
            cursor.take();
            has_begun = true;
        }
    }

    fn statement(&mut self, cursor: &mut Cursor<'_, 'a>) -> Result<Statement<'a>, FileError> {
        let first = cursor.peek();
        let words = cursor
            .0
            .iter()
            .take(MAX_WORDS)
            .take_while(|token| token.kind == Kind::Name)
            .map(|token| token.text)
            .collect_vec();
        let opens = |distance| matches!(cursor.kind_at(distance), Kind::Open(_));
        self.has_equation |= ["δ", "Δ"].contains(&first.text)
            && (opens(1) || cursor.kind_at(1) == Kind::Equals && opens(2));
        match (words.len(), cursor.kind_at(words.len())) {
            (1.., Kind::Equals | Kind::Colon) => {
                cursor.0 = &cursor.0[words.len()..];
                return definition(words.join(" "), cursor);
            }
            (1, Kind::Open(Bracket::Round)) => {
                cursor.take();
                let arguments = cursor.value()?;
                if cursor.take_if(Kind::Equals) || cursor.take_if(Kind::Arrow) {
                    return Ok(Statement::Equation(first.text, arguments, cursor.value()?));
                }
            }
            _ => {
                let from = cursor.value()?;
                if cursor.take_if(Kind::Arrow) {
                    let to = cursor.value()?;
                    if cursor.take_if(Kind::Colon) {
                        let length = cursor
                            .0
                            .iter()
                            .take_while(|token| token.kind != Kind::LineEnd)
                            .count();
                        let label = with_slashes_as_arrows(&cursor.0[..=length]);
                        cursor.0 = &cursor.0[length..];
                        return Ok(Statement::Arrow(Arrow { from, to, label }));
                    }
                } else if from.is_transition() {
                    return Ok(Statement::Definition(
                        "Δ".into(),
                        Value::set(first, vec![from]),
                    ));
                } else if from
                    .within(Bracket::Round)
                    .is_some_and(|parts| parts.len() >= 5)
                {
                    return Ok(Statement::Definition(String::new(), from));
                }
            }
        }
        FileError::at(
            first.offset,
            "this is not understood",
            "write a part like `F = {q}`, or a transition like `δ(p, a) = q` or `p → q: a, X → Y`",
        )
    }
}

/// Reads the sign and the value after `name`. A list needs no braces, as in `final: p, q`.
fn definition<'a>(name: String, cursor: &mut Cursor<'_, 'a>) -> Result<Statement<'a>, FileError> {
    let sign = cursor.take();
    if sign.kind == Kind::Equals {
        cursor.take_if(Kind::LineEnd);
    }
    // `start state: q0 = s`
    if sign.kind == Kind::Colon
        && (cursor.kind_at(0), cursor.kind_at(1)) == (Kind::Name, Kind::Equals)
    {
        cursor.0 = &cursor.0[2..];
    }
    let mut members = vec![cursor.value()?];
    while members[0].name().is_some() {
        let mut ahead = *cursor;
        let has_comma = ahead.take_if(Kind::Comma);
        let is_member = matches!(ahead.kind_at(0), Kind::Name | Kind::Quoted)
            && match ahead.kind_at(1) {
                Kind::Comma | Kind::Stop | Kind::LineEnd => true,
                Kind::Name => !has_comma && sign.kind == Kind::Colon,
                _ => false,
            };
        if !is_member || ahead.peek().text == "and" || ahead.peek().text == "where" {
            break;
        }
        members.push(ahead.value()?);
        *cursor = ahead;
    }
    let value = if members.len() == 1 {
        members.remove(0)
    } else {
        Value::set(members[0].token, members)
    };
    Ok(Statement::Definition(name, value))
}
