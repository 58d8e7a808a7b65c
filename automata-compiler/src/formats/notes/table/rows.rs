//! What the cells of a transition table mean.

use super::cells::Cell;
use super::marks::{WRITE_MARKS, roles_in};
use crate::automata::{Domain, StateId, SymbolSet};
use crate::collections::{CollectVec, Map, Set, sort_by};
use crate::diagnostic::suggest;
use crate::drawing::{Arrow, Drawing, Reading};
use crate::formats::FileError;
use crate::formats::labels::{
    Lambda, LoadOptions, alternatives, class, is_class, is_epsilon_letter, spells_epsilon,
};
use crate::formats::notes::parts::Role;
use crate::pattern::signs::resembles_epsilon;

const START_MARKS: [&str; 9] = ["-->", "->", "=>", "→", "⟶", "⇒", "➔", "▶", ">"];
/// The marks in front of an accepting state, and of one that is also a start.
const LEAVING_MARKS: [&str; 4] = ["<--", "<-", "←", "⟵"];
const TWO_WAY_MARKS: [&str; 5] = ["<->", "↔", "⟷", "⇄", "⇆"];
const ACCEPT_MARKS: [&str; 3] = ["*", "∗", "⋆"];

/// What a cell may say if it has no state.
const NO_STATE: [&str; 12] = ["", "∅", "Ø", "ø", "⌀", "ϕ", "φ", "Φ", "-", "–", "—", "−"];

/// The titles of columns that hold no transitions. The first two are those of `automata explain`.
const REMARKS: [&str; 6] = ["subset", "block", "remarks", "notes", "comment", "comments"];

/// What one column of a table is for.
pub(super) enum Column {
    Reads(Reading),
    Remarks,
    /// It says which states have this mark.
    Role(Marks),
}

/// `title` without the words in front of its symbols, as in `Input a` and `next state for input = 0`.
fn without_input(title: &str) -> &str {
    let place = title
        .to_ascii_lowercase()
        .rfind("input")
        .filter(|_| !is_class(title));
    let Some(rest) = place
        .map(|at| &title[at + "input".len()..])
        .filter(|rest| rest.starts_with([' ', ':', '=']))
    else {
        return title;
    };
    let rest = rest.trim_start();
    rest.strip_prefix([':', '='])
        .map(str::trim_start)
        .filter(|symbols| !symbols.is_empty())
        .unwrap_or(rest)
}

impl Column {
    pub fn all(titles: &[Cell], options: &LoadOptions) -> Result<Vec<Self>, FileError> {
        let (mut columns, mut seen) = (Vec::new(), Set::default());
        for title in titles {
            columns.push(Self::new(title, options)?);
            if !seen.insert(without_input(&title.text)) {
                let cause = format!("there is a second column for `{}`", title.text);
                return FileError::at(
                    title.offset,
                    cause,
                    "join the two, with sets like `{p,q}` in the cells",
                );
            }
        }
        Ok(columns)
    }

    pub fn new(title: &Cell, options: &LoadOptions) -> Result<Self, FileError> {
        let text = without_input(&title.text);
        if REMARKS.iter().any(|title| text.eq_ignore_ascii_case(title)) {
            return Ok(Self::Remarks);
        }
        if (is_epsilon_letter(text) || spells_epsilon(text))
            && options.lambda != Some(Lambda::Literal)
        {
            return Ok(Self::Reads(Reading::Word(Vec::new())));
        }
        let roles = roles_in(text);
        if roles != Marks::default() && !is_class(text) {
            return match Role::of(text.trim_end_matches('?')) {
                Some(Role::Start | Role::Accepting) => Ok(Self::Role(roles)),
                _ => FileError::at(
                    title.offset,
                    format!("a column `{text}` is not understood"),
                    format!("call it `Start` or `Final`, or {WRITE_MARKS}"),
                ),
            };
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
            let after = |marks: &[&str]| marks.iter().find_map(|mark| text.strip_prefix(mark));
            if let Some(rest) = after(&TWO_WAY_MARKS) {
                (self.is_start, self.is_accepting, text) = (true, true, rest);
            } else if let Some(rest) = after(&LEAVING_MARKS) {
                (self.is_accepting, text) = (true, rest);
            } else if let Some(rest) = after(&START_MARKS) {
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

/// The members of a set like `{p, q}` or `[p, q]`, which may lack its brackets.
pub(super) fn members(cell: &str) -> Vec<&str> {
    let between = |open, close| cell.strip_prefix(open)?.strip_suffix(close);
    // `[p], [q]` is a list of two states.
    let in_square = between('[', ']').filter(|inside: &&str| !inside.contains(']'));
    let inside = between('{', '}').or(in_square).unwrap_or(cell);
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
pub(super) fn key(name: &str) -> String {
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
    let sorted = |name: &str| key(&format!("{{{}}}", members(name).join(",")));
    let bracketed = rows
        .iter()
        .map(|row| &row.name.text)
        .filter(|name| name.starts_with('['));
    let in_brackets: Map<_, _> = bracketed.map(|name| (sorted(name), name)).collect();
    for (from, row) in rows.iter().enumerate() {
        for (column, Cell { text, offset, .. }) in columns.iter().zip(&row.targets) {
            let Column::Reads(reads) = column else {
                continue;
            };
            let names = if states.get(&key(text)).is_some() {
                vec![text.as_str()]
            } else {
                let names = members(text);
                if let Some(row) = in_brackets
                    .get(&sorted(text))
                    .filter(|_| text.starts_with('['))
                {
                    let cause = format!("`{text}` may be the state `{row}`, or a set of states");
                    return FileError::at(
                        *offset,
                        cause,
                        format!("write `{row}` for that state, and a set in braces"),
                    );
                }
                names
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
