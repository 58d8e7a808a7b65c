//! Transition tables in plain text, Markdown, CSV and TSV.
//!
//! A file's extension says little about its separator, and a title may stand above the header. So
//! each early line is tried as the header, with each separator. A reading counts only if its titles
//! are symbols, its rows have a cell for each, and every state in a cell has a row. If none does,
//! the error is that of the reading that looks most like a table. The states may also be the
//! columns, which `transposed` tries.

mod cells;
mod marks;
mod roles;
mod rows;
mod transposed;

use self::cells::{Cell, LineKind, Separator, is_decoration};
use self::rows::{Column, Marks, Row};
use super::{Line, is_comment};
use crate::automata::SymbolSet;
use crate::collections::CollectVec;
use crate::drawing::{Drawing, Reading};
use crate::formats::doubts::Doubts;
use crate::formats::{FileError, Finite, LoadOptions, raw_lines};

/// The header is looked for among so many lines.
const MAX_TITLE_LINES: usize = 30;

/// So many rows decide how many columns a table has.
const SAMPLE: usize = 50;

const EXAMPLE: &str =
    "write a header like `δ  a  b`, and under it rows like `→ q0  q1  q0` and `* q1  q1  ∅`";

/// The marks that `line` starts with.
fn marks_of(line: &str) -> Marks {
    let mut marks = Marks::default();
    let line =
        line.trim_start_matches(|first: char| first.is_whitespace() || "|,;\"".contains(first));
    // A star at the end of the line is no mark of its first cell.
    marks.take(line.trim_end_matches('*'));
    marks
}

/// A table that has been read.
struct Table {
    finite: Finite,
    doubts: Doubts,
    /// Whether a state has a mark in the table itself, which shows where the states stand.
    has_marks: bool,
}

impl Table {
    /// Reads the `rows`, with what the `notes` around them declare.
    fn new(
        columns: &[Column],
        mut rows: Vec<Row>,
        notes: &[Line<'_>],
        options: &LoadOptions,
    ) -> Result<Self, FileError> {
        let mut doubts = Doubts::default();
        roles::apply_columns(columns, &mut rows)?;
        let has_marks = rows.iter().any(|row| row.marks != Marks::default());
        let notes = roles::apply_notes(notes, &mut rows, &mut doubts)?;
        marks::check_rows(columns, &rows, &mut doubts)?;
        let mut drawing = rows::drawing(columns, &rows)?;
        let names = drawing.names.clone();
        let offset = rows.first().map_or(0, |row| row.name.offset);
        options.settle_starts(
            &mut drawing,
            &names.iter().map(String::as_str).collect_vec(),
            offset,
            "put `→` or `->` in front of one",
        )?;
        marks::check_notes(notes.into_iter(), &rows, &mut doubts)?;
        let symbols = columns.iter().filter_map(|column| match column {
            Column::Reads(Reading::OneOf(set)) => Some(set),
            _ => None,
        });
        let letters = Some(SymbolSet::union(symbols));
        Ok(Self {
            finite: Finite { drawing, letters },
            doubts,
            has_marks,
        })
    }
}

/// The names of the ends and the label of each arrow, in order.
fn arrows_of(drawing: &Drawing) -> Vec<String> {
    let name = |state: crate::automata::StateId| &drawing.names[state.index()];
    let mut arrows = drawing
        .arrows
        .iter()
        .map(|arrow| format!("{} {:?} {}", name(arrow.from), arrow.reads, name(arrow.to)))
        .collect_vec();
    crate::collections::sort_by(&mut arrows, String::clone);
    arrows
}

pub(super) fn load(text: &str, options: &LoadOptions) -> Result<(Finite, Doubts), FileError> {
    let all = raw_lines(text)
        .filter(|line| !is_decoration(line.1))
        .collect_vec();
    let (declarations, lines) = roles::split_off_statements(all.clone());
    let table = match load_rows(&lines, &declarations, options) {
        Ok(table) if table.has_marks => table,
        by_rows => match (by_rows, transposed::load(&lines, &declarations, options)) {
            (Ok(by_rows), Some(Ok(by_columns)))
                if !declarations.is_empty()
                    && arrows_of(&by_rows.finite.drawing)
                        != arrows_of(&by_columns.finite.drawing) =>
            {
                let cause = "the states of this table may be its rows or its columns";
                return FileError::at(
                    lines[0].0,
                    cause,
                    "put `→` in front of the start state, in the first column or in the header",
                );
            }
            (Err(_), Some(by_columns)) => by_columns?,
            // The header `Q = <` only looks like a declaration.
            (Err(error), None) if !declarations.is_empty() => load_rows(&all, &[], options)
                .ok()
                .filter(|table| table.has_marks)
                .ok_or(error)?,
            (by_rows, _) => by_rows?,
        },
    };
    Ok((table.finite, table.doubts))
}

/// Reads `lines` as a table whose rows are the states.
fn load_rows(
    lines: &[Line<'_>],
    declarations: &[Line<'_>],
    options: &LoadOptions,
) -> Result<Table, FileError> {
    let mut likeliest = None::<((bool, usize), FileError)>;
    for (place, &header) in lines.iter().enumerate().take(MAX_TITLE_LINES) {
        if likeliest.is_some() && marks_of(header.1).is_start {
            break;
        }
        for separator in Separator::ALL {
            let Some(attempt) =
                Attempt::new(separator, &lines[..place], header, &lines[place + 1..])
            else {
                continue;
            };
            let columns = attempt.columns(options);
            let likeness = (columns.is_ok(), attempt.agreeing);
            match columns.and_then(|columns| attempt.read(&columns, declarations, options)) {
                // Below a faulty table's header, a row of states with short names looks like one
                // too.
                Ok(table)
                    if likeliest.as_ref().is_some_and(|((has_symbols, _), _)| {
                        attempt.has_row_as_header(&table.finite.drawing.names, *has_symbols)
                    }) => {}
                Ok(table) => return Ok(table),
                Err(error) if likeliest.as_ref().is_none_or(|known| known.0 < likeness) => {
                    likeliest = Some((likeness, error))
                }
                Err(_) => {}
            }
        }
    }
    match likeliest {
        Some((_, error)) => Err(error),
        None => FileError::at(0, "the file has no transition table", EXAMPLE),
    }
}

/// One way to read the file.
struct Attempt<'a> {
    separator: Separator,
    /// The lines above the header.
    titles: &'a [Line<'a>],
    header: Vec<Cell>,
    lines: &'a [Line<'a>],
    /// The usual number of cells after a row's name.
    width: usize,
    /// The first rows that have so many.
    agreeing: usize,
}

impl<'a> Attempt<'a> {
    fn new(
        separator: Separator,
        titles: &'a [Line<'a>],
        (offset, header): Line<'_>,
        lines: &'a [Line<'a>],
    ) -> Option<Self> {
        let mut header = separator.split(header, offset, LineKind::Header);
        header.truncate(header.iter().rposition(|cell| !cell.text.is_empty())? + 1);
        // With spaces between the cells, `Input a  Input b` has too many of them.
        let is_input = |cell: &Cell| cell.text.eq_ignore_ascii_case("input");
        if header.iter().filter(|cell| is_input(cell)).count() > 1 {
            header.retain(|cell| !is_input(cell));
        }
        let mut this = Self {
            separator,
            titles,
            header,
            lines,
            width: 0,
            agreeing: 0,
        };
        let widths = this
            .rows()
            .take(SAMPLE)
            .flat_map(|row| row.1)
            .map(|row| row.targets.len())
            .collect_vec();
        let count = |width| widths.iter().filter(|&&other| other == width).count();
        let possible = widths
            .iter()
            .rev()
            .filter(|width| (1..=this.header.len()).contains(width));
        // Prose below a short table may have more lines than the table.
        let first_rows = widths
            .get(..2)
            .filter(|pair| pair[0] == pair[1])
            .and(widths.first());
        this.width = *first_rows
            .filter(|width| (1..=this.header.len()).contains(width))
            .or(possible.max_by_key(|&&width| (width + 1 == this.header.len(), count(width))))?;
        this.agreeing = count(this.width);
        Some(this)
    }

    /// Each line below the header, and its row if it has a name.
    fn rows(&self) -> impl Iterator<Item = (Line<'a>, Option<Row>)> {
        self.lines
            .iter()
            .filter(|line| !is_comment(line.1))
            .map(|&(offset, line)| {
                let mut cells = self.separator.split(line, offset, LineKind::Row);
                let filled = cells
                    .iter()
                    .rposition(|cell| !cell.text.is_empty())
                    .map_or(0, |last| last + 1);
                cells.truncate(filled.max(self.header.len()));
                ((offset, line), Row::new(cells))
            })
    }

    /// Whether the header may be a row. `is_below_symbols` says that an earlier line would do as a
    /// header.
    fn has_row_as_header(&self, states: &[String], is_below_symbols: bool) -> bool {
        let (corner, titles) = self.header.split_at(self.header.len() - self.width);
        let mut named = titles.iter().filter(|title| states.contains(&title.text));
        // Those states have names of one character. So has the state of such a row, of that kind.
        let is_a_name_like = |title: &Cell, cell: &Cell| {
            let mut own = cell.text.matches(|next: char| next.is_ascii_alphanumeric());
            let is_digit = |text: &str| text.starts_with(|first: char| first.is_ascii_digit());
            matches!((own.next(), own.next()), (Some(name), None) if is_digit(name) == is_digit(&title.text))
        };
        named.any(|title| is_below_symbols || corner.iter().any(|cell| is_a_name_like(title, cell)))
    }

    fn columns(&self, options: &LoadOptions) -> Result<Vec<Column>, FileError> {
        let (corner, titles) = self.header.split_at(self.header.len() - self.width);
        let words = corner
            .iter()
            .filter(|cell| !cell.text.is_empty())
            .collect_vec();
        // With spaces between the cells, `On a  On b` has too many of them.
        let is_repeated = |word: &&&Cell| {
            word.text.chars().count() > 1 && titles.iter().any(|title| title.text == word.text)
        };
        if let Some(word) = words.iter().find(is_repeated) {
            let cause = format!("`{}` stands twice in the header", word.text);
            return FileError::at(
                word.offset,
                cause,
                "write only its symbol above each column",
            );
        }
        if let [_, .., last] = words[..] {
            if last.text.chars().count() == 1
                && last.text.chars().all(|title| title.is_ascii_alphanumeric())
            {
                return FileError::at(
                    last.offset,
                    "the header has more columns than the rows",
                    "give each row a cell for each symbol, and write `∅` or `-` for no state",
                );
            }
        }
        Column::all(titles, options)
    }

    fn read(
        &self,
        columns: &[Column],
        declarations: &[Line<'_>],
        options: &LoadOptions,
    ) -> Result<Table, FileError> {
        let (mut lines, mut rows, mut misfit) = (self.rows(), Vec::new(), None);
        for (line, row) in lines.by_ref() {
            match row {
                Some(row)
                    if row.targets.len() == self.width && !marks::is_declaration(line.1, &rows) =>
                {
                    rows.push(row)
                }
                _ => {
                    misfit = Some((line, row));
                    break;
                }
            }
        }
        let below = lines.map(|line| line.0).collect_vec();
        let comments = self.lines.iter().filter(|line| is_comment(line.1));
        let first_note = misfit.as_ref().map(|note| note.0);
        let notes = self
            .titles
            .iter()
            .chain(&first_note)
            .chain(&below)
            .chain(comments)
            .chain(declarations);
        let lacks_rows =
            misfit.is_some() && (rows.is_empty() || rows::drawing(columns, &rows).is_err());
        let lacks_start = !rows.iter().any(|row| row.marks.is_start)
            && below.iter().any(|line| marks_of(line.1).is_start);
        let table = Table::new(columns, rows, &notes.copied().collect_vec(), options);
        // A line of another shape is a note, if the table is complete without it.
        if let Some(((offset, line), row)) = misfit {
            let is_row = marks_of(line).is_start && !line.contains("start");
            if is_row || table.is_err() && (lacks_rows || lacks_start) {
                let cause = match row {
                    Some(row) => format!(
                        "the number of cells after `{}` is {}, but the header asks for {}",
                        row.name.text,
                        row.targets.len(),
                        self.width
                    ),
                    None => "the row names no state".into(),
                };
                return FileError::at(
                    offset,
                    cause,
                    "give each row a state and a cell for each symbol, and write `∅` or `-` for no state",
                );
            }
        }
        let mut table = table?;
        if let Some(&(offset, _)) = below.iter().find(|line| marks_of(line.1).is_start) {
            table.doubts.add(
                offset,
                "only the first table is read, and this looks like a row of another",
                "keep one table in a file",
            );
        }
        Ok(table)
    }
}
