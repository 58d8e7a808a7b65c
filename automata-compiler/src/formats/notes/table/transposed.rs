//! A table whose header has the states, and whose rows start with the symbols.

use super::cells::{Cell, LineKind, Separator};
use super::rows::{Column, Marks, Row, key, members};
use super::{MAX_TITLE_LINES, Table, marks_of};
use crate::collections::{CollectVec, Set};
use crate::formats::notes::{Line, is_comment};
use crate::formats::{FileError, LoadOptions};

/// The table, or the mistake in it, if the lines look like one of this shape.
pub(super) fn load(
    lines: &[Line<'_>],
    declarations: &[Line<'_>],
    options: &LoadOptions,
) -> Option<Result<Table, FileError>> {
    let (comments, lines): (Vec<_>, Vec<_>) = lines.iter().partition(|line| is_comment(line.1));
    for header in 0..lines.len().min(MAX_TITLE_LINES) {
        let (notes, lines) = (
            || [&lines[..header], &comments, declarations].concat(),
            &lines[header..],
        );
        let readings = Separator::ALL
            .iter()
            .filter_map(|&separator| read(separator, lines, &notes, options));
        // The first that has no mistake, or else the first.
        if let Some(table) = readings.min_by_key(Result::is_err) {
            return Some(table);
        }
        if Separator::ALL
            .iter()
            .any(|&separator| has_symbols(separator, lines[0], options))
        {
            break;
        }
    }
    None
}

/// Whether `line` may be the header of a table whose rows are the states. Those rows are no headers.
fn has_symbols(separator: Separator, (offset, line): Line<'_>, options: &LoadOptions) -> bool {
    let cells = separator.split(line, offset, LineKind::Header);
    cells.len() > 1
        && cells[cells.len().saturating_sub(2)..]
            .iter()
            .all(|title| Column::new(title, options).is_ok())
}

/// The states in the cells of a header, without cells of their own. A mark may have a cell too.
fn states_in(cells: Vec<Cell>) -> Vec<Row> {
    let (mut states, mut marks) = (Vec::new(), Marks::default());
    for cell in cells {
        let text = marks.take(&cell.text).to_owned();
        if !text.is_empty() {
            states.push(Row {
                marks: std::mem::take(&mut marks),
                name: Cell { text, ..cell },
                targets: Vec::new(),
            });
        }
    }
    states
}

/// Reads the table whose header is the first of `lines`.
fn read<'a>(
    separator: Separator,
    lines: &[Line<'a>],
    notes: &dyn Fn() -> Vec<Line<'a>>,
    options: &LoadOptions,
) -> Option<Result<Table, FileError>> {
    let split = |&(offset, line): &Line<'_>| separator.split(line, offset, LineKind::Row);
    let mut states = states_in(split(&lines[0]));
    let first = split(lines.get(1).filter(|line| !marks_of(line.1).is_start)?);
    Column::new(first.first()?, options).ok()?;
    // The first cells may be the corner. A spreadsheet may add empty cells to each line.
    let filled = first.iter().rposition(|cell| !cell.text.is_empty())?;
    let names: Set<_> = states.iter().map(|state| key(&state.name.text)).collect();
    let names_state = |cell: &Cell| {
        names.contains(&key(&cell.text))
            || members(&cell.text)
                .iter()
                .all(|name| names.contains(&key(name)))
    };
    // Digits are often both states and symbols, and letters hardly ever.
    let is_row_of_state =
        first[0].text.starts_with(char::is_alphabetic) && names.contains(&first[0].text);
    (names.len() == states.len() && !is_row_of_state && first[1..].iter().any(names_state))
        .then_some(())?;
    let has_corner = states.len() >= first.len()
        || split(&lines[0])
            .first()
            .is_some_and(|corner| !corner.text.is_empty())
            && first.len() - 1 > filled
            && states.len() > filled;
    let corner = if has_corner {
        (states.len() + 1).saturating_sub(first.len()).max(1)
    } else {
        0
    };
    let is_state = |state: &Row| {
        state.marks != Marks::default()
            || state.name.text.len() == 1
                && state
                    .name
                    .text
                    .starts_with(|name: char| name.is_ascii_digit())
    };
    let is_too_short = states[..corner].iter().any(is_state);
    states.drain(..if is_too_short { 0 } else { corner });

    let (mut titles, mut notes, mut has_ended) = (Vec::new(), notes(), false);
    for line in &lines[1..] {
        let mut cells = split(line);
        let filled = cells
            .iter()
            .rposition(|cell| !cell.text.is_empty())
            .unwrap_or(0);
        cells.truncate(filled.max(states.len()) + 1);
        let is_title = cells
            .first()
            .is_some_and(|title| Column::new(title, options).is_ok());
        if is_title && cells.len() == states.len() + 1 && !has_ended {
            let mut cells = cells.into_iter();
            titles.extend(cells.next());
            states
                .iter_mut()
                .zip(cells)
                .for_each(|(state, cell)| state.targets.push(cell));
        } else if cells
            .iter()
            .skip(1)
            .filter(|cell| names_state(cell))
            .count()
            * 2
            >= cells.len().max(2) - 1
        {
            let cause = format!(
                "this line is not a symbol and {} cells, one for each state in the header",
                states.len()
            );
            return Some(FileError::at(
                line.0,
                cause,
                "give it those, and write `∅` or `-` for no state",
            ));
        } else {
            has_ended = true;
            notes.push(*line);
        }
    }
    let cells = states
        .iter()
        .flat_map(|state| &state.targets)
        .filter(|cell| cell.text.contains(char::is_alphanumeric))
        .collect_vec();
    (!titles.is_empty()
        && 2 * cells.iter().filter(|cell| names_state(cell)).count() >= cells.len())
    .then_some(())?;
    let table = Column::all(&titles, options)
        .and_then(|columns| Table::new(&columns, states, &notes, options));
    Some(table.map_err(in_other_words))
}

/// `error` with the words for rows and columns exchanged.
fn in_other_words(error: FileError) -> FileError {
    let exchange = |text: &str| {
        let word = |word| match word {
            "row" => "column",
            "row," => "column,",
            "column" => "row",
            other => other,
        };
        text.split(' ').map(word).collect_vec().join(" ")
    };
    FileError {
        offset: error.offset,
        cause: exchange(&error.cause),
        fix: exchange(&error.fix),
    }
}
