//! The start and the accepting states of a table, where a column or a line beside it gives them.

use super::marks::WRITE_MARKS;
use super::rows::{Column, Marks, Row, key};
use crate::collections::{CollectVec, Map};
use crate::diagnostic::suggest;
use crate::formats::FileError;
use crate::formats::doubts::Doubts;
use crate::formats::notes::parts::{Parts, Role};
use crate::formats::notes::statements::{Document, Statement};
use crate::formats::notes::tokens::{Bracket, Value, plain_name};
use crate::formats::notes::{Line, is_comment};

const YES: [&str; 9] = ["yes", "y", "true", "1", "✓", "✔", "*", "+", "→"];
const NO: [&str; 10] = ["no", "n", "false", "0", "✗", "✘", "", "-", "–", "—"];

/// The statements of `line`, if it only declares parts of an automaton.
fn declarations(line: Line<'_>) -> Option<Vec<Statement<'_>>> {
    let is_part = |statement: &Statement<'_>| match statement {
        Statement::Definition(name, value) => {
            let is_tuple = value
                .within(Bracket::Round)
                .is_some_and(|parts| parts.len() >= 5);
            !statement.is_transition() && (is_tuple || Role::of(name).is_some())
        }
        _ => false,
    };
    // A spreadsheet fills the line with separators, and puts a cell with a comma in quotes.
    let text = line.1.trim_end_matches([',', ';', '|', '"', ' ', '\t']);
    let inner = text.trim_start_matches(['|', '"', ' ', '\t']);
    (line.1.contains([':', '=']) && !is_comment(inner) && !inner.starts_with('*')).then_some(())?;
    Document::statements_of((line.0 + text.len() - inner.len(), inner))
        .filter(|statements| statements.iter().all(is_part))
}

/// The lines that surely declare parts or transitions, and the others. `F: p q` may be the row of a state `F`.
pub(super) fn split_off_statements(lines: Vec<Line<'_>>) -> (Vec<Line<'_>>, Vec<Line<'_>>) {
    let first_cell_has_colon = |line: &str| {
        let name = Marks::default().take(line).split_whitespace().next();
        name.is_some_and(|name| name.ends_with(':'))
    };
    let rows_have_colons = lines
        .iter()
        .any(|&line| first_cell_has_colon(line.1) && declarations(line).is_none());
    lines.into_iter().partition(|&line| {
        (line.1.contains('=') || !rows_have_colons) && declarations(line).is_some()
            || has_transition(line)
    })
}

fn has_transition(line: Line<'_>) -> bool {
    let may_have = line.1.contains(['=', ':']) || line.1.trim_start().starts_with('(');
    may_have
        && Document::statements_of(line)
            .is_some_and(|statements| statements.iter().any(Statement::is_transition))
}

/// Marks the `rows` as their cells in a column like `Final` say.
pub(super) fn apply_columns(columns: &[Column], rows: &mut [Row]) -> Result<(), FileError> {
    for Row {
        marks,
        name,
        targets,
    } in rows
    {
        for (column, cell) in columns.iter().zip(targets) {
            let Column::Role(role) = column else { continue };
            match cell.text.to_lowercase().as_str() {
                yes if YES.contains(&yes) => {
                    marks.is_start |= role.is_start;
                    marks.is_accepting |= role.is_accepting;
                }
                no if NO.contains(&no) && !marks.covers(*role) => {}
                no if NO.contains(&no) => {
                    let cause = format!("this cell and the mark of `{}` do not agree", name.text);
                    return FileError::at(cell.offset, cause, "correct one of them");
                }
                other => {
                    return FileError::at(
                        cell.offset,
                        format!("`{other}` is neither yes nor no"),
                        "write `yes` or `no`",
                    );
                }
            }
        }
    }
    Ok(())
}

/// Marks the `rows` as the `notes` declare, for each role that no row has. It gives the notes that
/// are left to be checked against the marks.
pub(super) fn apply_notes<'a>(
    notes: &[Line<'a>],
    rows: &mut [Row],
    doubts: &mut Doubts,
) -> Result<Vec<Line<'a>>, FileError> {
    let (mut statements, mut others) = (Vec::new(), Vec::new());
    for &note in notes {
        match declarations(note) {
            Some(own) => statements.extend(own),
            None if has_transition(note) => {
                doubts.add(
                    note.0,
                    "this line is passed over, and it looks like a transition",
                    "write it into the table",
                );
            }
            _ => others.push(note),
        }
    }
    let lacks_start = !rows.iter().any(|row| row.marks.is_start);
    let lacks_accepting = !rows.iter().any(|row| row.marks.is_accepting);
    let parts = match Parts::new(&statements) {
        Ok(parts) if lacks_start || lacks_accepting => parts,
        Err(error) if lacks_start || lacks_accepting => return Err(error),
        _ => return Ok(notes.to_vec()),
    };
    let mut places: Map<_, _> = rows
        .iter()
        .enumerate()
        .map(|(place, row)| (plain_name(&key(&row.name.text)), place))
        .collect();
    for (place, row) in rows.iter().enumerate() {
        places.insert(key(&row.name.text), place);
    }
    let names = rows.iter().map(|row| row.name.text.clone()).collect_vec();
    let exact = |state: &Value<'_>| {
        places
            .get(&state.name().map_or_else(|| state.key(), String::from))
            .or(places.get(&state.key()))
            .copied()
    };
    let find = |state: &Value<'_>| match exact(state) {
        Some(place) => Ok(place),
        None => state.error(
            format!("the table has no state `{}`", state.key()),
            suggest(&state.key(), &names, "use a state's name"),
        ),
    };
    for (role, is_lacking) in [
        (Role::Start, lacks_start),
        (Role::Accepting, lacks_accepting),
    ] {
        let Some(value) = parts.get(role) else {
            continue;
        };
        // The start may be one state that is named by a set.
        let is_one = exact(value).is_some()
            && (role == Role::Start || value.members().iter().any(|state| exact(state).is_none()));
        for state in if is_one {
            std::slice::from_ref(value)
        } else {
            value.members()
        } {
            // In `(Q, Σ, δ, q0, F)`, `q0` may only stand for the start that is marked.
            if !is_lacking && role == Role::Start && exact(state).is_none() {
                continue;
            }
            let marks = &mut rows[find(state)?].marks;
            let mark = if role == Role::Start {
                &mut marks.is_start
            } else {
                &mut marks.is_accepting
            };
            if !std::mem::replace(mark, true) && !is_lacking {
                return state.error("this line says which states start or accept, and the table's marks do not agree", WRITE_MARKS);
            }
        }
    }
    if let Some(state) = parts
        .get(Role::States)
        .and_then(|states| states.members().iter().find(|state| exact(state).is_none()))
    {
        doubts.add(
            state.token.offset,
            format!("the table has no state `{}`", state.key()),
            "remove it here, or give it its transitions",
        );
    }
    Ok(others)
}
