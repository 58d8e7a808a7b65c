//! Finds the marks in and around a table that the reader does not understand.
//!
//! A state's name and a note may be any text, so such a mark would be lost, and the table would
//! load as another language.

use super::cells::Cell;
use super::rows::{Column, Marks, Row};
use crate::collections::CollectVec;
use crate::formats::FileError;
use crate::formats::doubts::Doubts;
use crate::formats::notes::Line;

pub(super) const WRITE_MARKS: &str =
    "write `→` in front of a start state and `*` in front of an accepting state, like `→ *q0`";

/// What the words for a start and for an accepting state begin with.
const START_WORDS: [&str; 2] = ["start", "initial"];
const ACCEPT_WORDS: [&str; 3] = ["final", "accept", "terminal"];

/// Signs beside a name that are marks in some book, and never a part of the name.
const FOREIGN_MARKS: [&str; 22] = [
    "←", "⟵", "⇐", "<-", "↔", "⟷", "⇔", "⇄", "⇆", "↦", "➜", "➡", "►", "▷", "✓", "✔", "◎", "⊙", "●",
    "★", "→", "->",
];

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|next: char| !next.is_alphanumeric() && !"_'′".contains(next))
        .filter(|word| !word.is_empty())
}

/// The roles that `text` speaks of.
pub(super) fn roles_in(text: &str) -> Marks {
    let lowercase = text.to_lowercase();
    let has = |stems: &[&str]| {
        words(&lowercase).any(|word| stems.iter().any(|stem| word.starts_with(stem)))
    };
    let squeezed = text.replace(' ', "");
    Marks {
        is_start: has(&START_WORDS),
        is_accepting: has(&ACCEPT_WORDS) || squeezed.contains("F=") || squeezed.starts_with("F:"),
    }
}

/// Whether `line` is one like `F = {q}` or `final: p q`, though it has the cells of a row. The
/// `rows` above it would name a state of such a name.
pub(super) fn is_declaration(line: &str, rows: &[Row]) -> bool {
    let Some(end) = line
        .find([':', '='])
        .filter(|_| !line.contains(['*', '→', '>']))
    else {
        return false;
    };
    let is_named = |cell: &Cell| words(&cell.text).any(|word| word == line[..end].trim());
    roles_in(&line[..=end]) != Marks::default()
        && !rows.is_empty()
        && !rows.iter().flat_map(|row| &row.targets).any(is_named)
        && !line.starts_with("F:")
}

/// Why `name` may have a mark in it. Where no state has a `*`, far more is suspect.
fn mark_in(name: &str, has_accepting: bool) -> Option<String> {
    let is_edge = |mark: &&&str| name.starts_with(**mark) || name.ends_with(**mark);
    if let Some(mark) = FOREIGN_MARKS.iter().find(is_edge) {
        return Some(format!("the mark `{mark}`"));
    }
    if name.starts_with('*') && name.ends_with('*') {
        return Some("a star on both sides, which may be Markdown's italics".into());
    }
    let aside = name
        .split_once(['(', '['])
        .filter(|(own, _)| !own.is_empty());
    let aside = aside.or(name.split_once(' ').filter(|_| !has_accepting));
    if aside.is_some_and(|_| roles_in(name) != Marks::default()) {
        return Some("a word for its role".into());
    }
    let is_plain = |edge: char| edge.is_alphanumeric() || "{}∅'′".contains(edge);
    let is_tuple = name.contains(',') && name.starts_with(['(', '[']) && !name.starts_with("((");
    let edge = [name.chars().next(), name.chars().next_back()]
        .into_iter()
        .flatten()
        .find(|&edge| !is_plain(edge));
    edge.filter(|_| !has_accepting && !is_tuple)
        .map(|edge| format!("the sign `{edge}`"))
}

/// Checks the names of `rows`, and what their columns of remarks say.
pub(super) fn check_rows(
    columns: &[Column],
    rows: &[Row],
    doubts: &mut Doubts,
) -> Result<(), FileError> {
    let has_accepting = rows.iter().any(|row| row.marks.is_accepting);
    for row in rows {
        let (name, offset) = (&row.name.text, row.name.offset);
        if let Some(mark) = mark_in(name, has_accepting) {
            return FileError::at(
                offset,
                format!("the state `{name}` has {mark}, and that is not understood"),
                WRITE_MARKS,
            );
        }
        if row.name.is_bold && !has_accepting {
            return FileError::at(
                offset,
                format!("`{name}` is in bold type, and no state is marked as accepting"),
                WRITE_MARKS,
            );
        }
        for (column, cell) in columns.iter().zip(&row.targets) {
            if matches!(column, Column::Remarks)
                && !row.marks.covers(roles_in(&cell.text))
                && !cell.text.starts_with('{')
            {
                let cause = format!("this remark gives `{name}` a role that its marks do not");
                doubt_or_refuse(cell.offset, cause, has_accepting, doubts)?;
            }
        }
    }
    Ok(())
}

/// Checks the titles and notes around `rows`. One that repeats what the marks say is fine.
pub(super) fn check_notes<'a>(
    notes: impl Iterator<Item = Line<'a>>,
    rows: &[Row],
    doubts: &mut Doubts,
) -> Result<(), FileError> {
    let has_accepting = rows.iter().any(|row| row.marks.is_accepting);
    let marks: crate::collections::Map<_, _> = rows
        .iter()
        .map(|row| (row.name.text.as_str(), row.marks))
        .collect();
    for (offset, note) in notes {
        let roles = roles_in(note);
        // In a tuple, the set of all states stands in front of the accepting ones.
        let about = note.rsplit_once('{').map_or(note, |parts| parts.1);
        let named = words(about)
            .filter_map(|word| marks.get(word))
            .collect_vec();
        let is_tuple = note.contains('{') && note.trim_end_matches([' ', '.']).ends_with("})");
        let is_formula = ["=", "->", "→"].iter().any(|sign| note.contains(sign));
        if roles == Marks::default() && !is_tuple {
            if is_formula && named.len() > 1 && !note.contains('{') {
                doubts.add(
                    offset,
                    "this line is passed over, and it looks like a transition",
                    "write it into the table",
                );
            }
            continue;
        }
        let has_role = |marks: &&Marks| {
            marks.is_start && roles.is_start
                || marks.is_accepting && (roles.is_accepting || is_tuple)
        };
        // The titles that `automata explain` and `product` print say what the marks mean.
        let explains_marks =
            named.is_empty() && (note.contains(['*', '→']) || note.starts_with("Product:"));
        if !named.iter().all(has_role) || roles.is_accepting && !has_accepting && !explains_marks {
            let cause =
                "this line says which states start or accept, and the table's marks do not agree"
                    .into();
            let is_prose = !note.contains([':', '=']);
            doubt_or_refuse(offset, cause, has_accepting && is_prose, doubts)?;
        }
    }
    Ok(())
}

fn doubt_or_refuse(
    offset: usize,
    cause: String,
    may_be_harmless: bool,
    doubts: &mut Doubts,
) -> Result<(), FileError> {
    if !may_be_harmless {
        return FileError::at(offset, cause, WRITE_MARKS);
    }
    doubts.add(offset, cause, WRITE_MARKS);
    Ok(())
}
