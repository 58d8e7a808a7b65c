//! What the cells of a transition table mean.

use super::cells::Cell;
use super::marks::{WRITE_MARKS, roles_in};
use crate::automata::{Domain, StateId, SymbolSet};
use crate::collections::{CollectVec, Map, sort_by};
use crate::diagnostic::suggest;
use crate::drawing::{Arrow, Drawing, Reading};
use crate::formats::FileError;
use crate::formats::labels::{
    Lambda, LoadOptions, alternatives, class, is_class, is_epsilon_letter, spells_epsilon,
};
use crate::pattern::signs::resembles_epsilon;

const START_MARKS: [&str; 9] = ["-->", "->", "=>", "→", "⟶", "⇒", "➔", "▶", ">"];
const ACCEPT_MARKS: [&str; 3] = ["*", "∗", "⋆"];

/// What a cell may say if it has no state.
const NO_STATE: [&str; 12] = ["", "∅", "Ø", "ø", "⌀", "ϕ", "φ", "Φ", "-", "–", "—", "−"];

/// The titles of columns that hold no transitions. The first two are those of `automata explain`.
const REMARKS: [&str; 6] = ["subset", "block", "remarks", "notes", "comment", "comments"];

/// What one column of a table is for.
pub(super) enum Column {
    Reads(Reading),
    Remarks,
    /// It says which states start or accept, and has its title.
    Role(Cell),
}

impl Column {
    pub fn new(title: &Cell, options: &LoadOptions) -> Result<Self, FileError> {
        let text = title.text.as_str();
        if REMARKS.iter().any(|title| text.eq_ignore_ascii_case(title)) {
            return Ok(Self::Remarks);
        }
        if (is_epsilon_letter(text) || spells_epsilon(text))
            && options.lambda != Some(Lambda::Literal)
        {
            return Ok(Self::Reads(Reading::Word(Vec::new())));
        }
        if roles_in(text) != Marks::default() && !is_class(text) {
            return Ok(Self::Role(title.clone()));
        }
        let symbols = |part: &str| match part.chars().collect_vec()[..] {
            _ if is_class(part) => class(part, Domain::Chars, title.offset),
            ['Σ'] => FileError::at(
                title.offset,
                "`Σ` may be a letter, or stand for all of them",
                "list the letters, like `a, b`; for the Greek letter, write `[Σ]`",
            ),
            [symbol] if resembles_epsilon(symbol) => FileError::at(
                title.offset,
                format!("`{symbol}` may be a letter, or stand for the empty word"),
                format!("write `ε`; for the letter, write `[{symbol}]`"),
            ),
            [symbol] | ['\'', symbol, '\''] | ['"', symbol, '"'] => {
                Ok(SymbolSet::single(symbol.into()))
            }
            _ => FileError::at(
                title.offset,
                format!("the column's title {part:?} is not one symbol"),
                "write only the symbol, or `ε`, a list like `a, b` or a class like `[0-9]`",
            ),
        };
        let parts = if is_class(text) || text.is_empty() {
            vec![text]
        } else {
            alternatives(text, title.offset)?
        };
        let sets = parts
            .into_iter()
            .map(symbols)
            .collect::<Result<Vec<_>, _>>()?;
        Ok(Self::Reads(Reading::OneOf(SymbolSet::union(&sets))))
    }
}

/// The marks beside a state's name.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Marks {
    pub is_start: bool,
    pub is_accepting: bool,
}

impl Marks {
    /// Whether it has all the marks that `other` has.
    pub fn covers(self, other: Self) -> bool {
        self.is_start >= other.is_start && self.is_accepting >= other.is_accepting
    }

    /// Adds the marks of `text`, and gives the rest of it.
    pub fn take<'t>(&mut self, mut text: &'t str) -> &'t str {
        loop {
            text = text.trim();
            if let Some(rest) = START_MARKS.iter().find_map(|mark| text.strip_prefix(mark)) {
                (self.is_start, text) = (true, rest);
            } else if text.len() > 2 && text.starts_with('*') && text.ends_with('*') {
                // It may be Markdown's italics, so it stays in the name, which is then refused.
                return text;
            } else if let Some(rest) = ACCEPT_MARKS
                .iter()
                .find_map(|mark| text.strip_prefix(mark).or(text.strip_suffix(mark)))
            {
                (self.is_accepting, text) = (true, rest);
            } else {
                return text.strip_suffix(':').unwrap_or(text);
            }
        }
    }
}

/// A state and its cells.
pub(super) struct Row {
    pub marks: Marks,
    pub name: Cell,
    pub targets: Vec<Cell>,
}

impl Row {
    /// The row that has these `cells`, unless they have no name. Its marks may have cells of their
    /// own.
    pub fn new(cells: Vec<Cell>) -> Option<Self> {
        let (mut marks, mut cells) = (Marks::default(), cells.into_iter());
        let name = cells.find_map(|cell| {
            Some(Cell {
                text: marks.take(&cell.text).into(),
                ..cell
            })
            .filter(|name| !name.text.is_empty())
        })?;
        Some(Self {
            marks,
            name,
            targets: cells.collect_vec(),
        })
    }
}

/// The members of a set like `{p, q}`, which may lack its braces.
fn members(cell: &str) -> Vec<&str> {
    let inside = cell
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'))
        .unwrap_or(cell);
    let mut depth = 0_usize;
    let separates = |character| {
        depth = match character {
            '{' | '(' | '[' => depth + 1,
            '}' | ')' | ']' => depth.saturating_sub(1),
            _ => depth,
        };
        depth == 0 && matches!(character, ',' | ';')
    };
    inside.split(separates).map(str::trim).collect_vec()
}

/// What all spellings of one name have in common. A state may be named by a set.
fn key(name: &str) -> String {
    if !name.starts_with('{') {
        return name.replace(", ", ",");
    }
    let mut members = members(name);
    sort_by(&mut members, |member| *member);
    format!("{{{}}}", members.join(","))
}

/// The automaton that has these `rows`. It may lack a start.
pub(super) fn drawing(columns: &[Column], rows: &[Row]) -> Result<Drawing, FileError> {
    let (mut drawing, mut states) = (
        Drawing::new(Domain::Chars),
        Map::<String, StateId>::default(),
    );
    for Row { marks, name, .. } in rows {
        let state = drawing.add_state(name.text.clone());
        if states.insert(key(&name.text), state).is_some() {
            return FileError::at(
                name.offset,
                format!("state `{}` has a second row", name.text),
                "join the two, with sets like `{p,q}` in the cells",
            );
        }
        drawing.starts.extend(marks.is_start.then_some(state));
        drawing
            .accepting
            .extend(marks.is_accepting.then_some(state));
    }
    for (from, row) in rows.iter().enumerate() {
        for (column, Cell { text, offset, .. }) in columns.iter().zip(&row.targets) {
            let Column::Reads(reads) = column else {
                continue;
            };
            let names = if states.get(&key(text)).is_some() {
                vec![text.as_str()]
            } else {
                members(text)
            };
            for name in names {
                let mut marks = Marks::default();
                match states.get(&key(marks.take(name))) {
                    Some(to) if marks.is_accepting && !rows[to.index()].marks.is_accepting => {
                        let cause =
                            format!("`{name}` is marked as accepting here, and not in its row");
                        return FileError::at(*offset, cause, WRITE_MARKS);
                    }
                    Some(&to) => drawing.arrows.push(Arrow {
                        from: StateId::new(from),
                        reads: reads.clone(),
                        to,
                    }),
                    None if NO_STATE.contains(&name) => {}
                    None => {
                        return FileError::at(
                            *offset,
                            format!("state `{name}` has no row"),
                            suggest(
                                name,
                                &drawing.names,
                                "add its row, or write `∅` for no state",
                            ),
                        );
                    }
                }
            }
        }
    }
    Ok(drawing)
}
