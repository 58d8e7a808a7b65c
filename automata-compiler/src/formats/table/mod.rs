//! Transition tables in plain text, Markdown, CSV and TSV.
//!
//! A file's extension says little about its separator, and a title may stand above the header. So
//! each early line is tried as the header, with each separator. A reading counts only if its titles
//! are symbols, its rows have a cell for each, and every state in a cell has a row. If none does,
//! the error is that of the reading that looks most like a table.

mod cells;
mod marks;
mod rows;

use self::cells::{Cell, Line, Separator, is_decoration};
use self::rows::{Column, Marks, Row};
use super::doubts::Doubts;
use super::{FileError, Finite, LoadOptions, raw_lines};
use crate::automata::SymbolSet;
use crate::collections::CollectVec;
use crate::drawing::Reading;

/// The header is looked for among so many lines.
const MAX_TITLE_LINES: usize = 30;

/// So many rows decide how many columns a table has.
const SAMPLE: usize = 50;

const EXAMPLE: &str =
    "write a header like `δ  a  b`, and under it rows like `→ q0  q1  q0` and `* q1  q1  ∅`";

/// A line and its offset.
type Text<'a> = (usize, &'a str);

/// The marks that `line` starts with.
fn marks_of(line: &str) -> Marks {
    let mut marks = Marks::default();
    let line =
        line.trim_start_matches(|first: char| first.is_whitespace() || "|,;\"".contains(first));
    // A star at the end of the line is no mark of its first cell.
    marks.take(line.trim_end_matches('*'));
    marks
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("# ") || line.starts_with("//")
}

pub(super) fn load(text: &str, options: &LoadOptions) -> Result<(Finite, Doubts), FileError> {
    let lines = raw_lines(text)
        .filter(|line| !is_decoration(line.1))
        .collect_vec();
    marks::check_latex(&lines)?;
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
            match columns.and_then(|columns| attempt.read(&columns, options)) {
                // Below a faulty table's header, a row of states with short names looks like one
                // too.
                Ok((table, _))
                    if likeliest.as_ref().is_some_and(|((has_symbols, _), _)| {
                        attempt.has_row_as_header(&table.drawing.names, *has_symbols)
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
        _ if super::rules::has_rule(text) => FileError::at(
            0,
            "this looks like a grammar, and not like a transition table",
            "give the file the extension `.cfg`",
        ),
        Some((_, error)) => Err(error),
        None => FileError::at(0, "the file has no transition table", EXAMPLE),
    }
}

/// One way to read the file.
struct Attempt<'a> {
    separator: Separator,
    /// The lines above the header.
    titles: &'a [Text<'a>],
    header: Vec<Cell>,
    lines: &'a [Text<'a>],
    /// The usual number of cells after a row's name.
    width: usize,
    /// The first rows that have so many.
    agreeing: usize,
}

impl<'a> Attempt<'a> {
    fn new(
        separator: Separator,
        titles: &'a [Text<'a>],
        (offset, header): Text<'_>,
        lines: &'a [Text<'a>],
    ) -> Option<Self> {
        let mut header = separator.split(header, offset, Line::Header);
        header.truncate(header.iter().rposition(|cell| !cell.text.is_empty())? + 1);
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
    fn rows(&self) -> impl Iterator<Item = (Text<'a>, Option<Row>)> {
        self.lines
            .iter()
            .filter(|line| !is_comment(line.1))
            .map(|&(offset, line)| {
                let mut cells = self.separator.split(line, offset, Line::Row);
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
        // With spaces between the cells, `Input a  Input b` has too many of them.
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
        let mut columns = Vec::new();
        for (place, title) in titles.iter().enumerate() {
            columns.push(Column::new(title, options)?);
            if titles[..place]
                .iter()
                .any(|earlier| earlier.text == title.text)
            {
                return FileError::at(
                    title.offset,
                    format!("there is a second column for `{}`", title.text),
                    "join the two, with sets like `{p,q}` in the cells",
                );
            }
        }
        Ok(columns)
    }

    fn read(
        &self,
        columns: &[Column],
        options: &LoadOptions,
    ) -> Result<(Finite, Doubts), FileError> {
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
        let (mut doubts, first_note) = (Doubts::default(), misfit.as_ref().map(|note| note.0));
        marks::check_rows(columns, &rows, &mut doubts)?;
        let complete = || {
            let mut drawing = rows::drawing(columns, &rows)?;
            let names = drawing.names.clone();
            options.settle_starts(
                &mut drawing,
                &Vec::from_iter(names.iter().map(String::as_str)),
                rows.first().map_or(0, |row| row.name.offset),
                "put `→` or `->` in front of one",
            )?;
            Ok(drawing)
        };
        // A line of another shape is a note, if the table is complete without it.
        let drawing = match (complete(), misfit) {
            (Ok(drawing), Some(((_, line), _)))
                if !marks_of(line).is_start || line.contains("start") =>
            {
                drawing
            }
            (_, Some(((offset, _), row))) => {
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
            (drawing, None) => drawing?,
        };
        let below = lines.map(|line| line.0).collect_vec();
        let comments = self.lines.iter().filter(|line| is_comment(line.1));
        let notes = self
            .titles
            .iter()
            .chain(&first_note)
            .chain(&below)
            .chain(comments);
        marks::check_notes(notes.copied(), &rows, &mut doubts)?;
        if let Some(&(offset, _)) = below.iter().find(|line| marks_of(line.1).is_start) {
            doubts.add(
                offset,
                "only the first table is read, and this looks like a row of another",
                "keep one table in a file",
            );
        }
        let symbols = columns.iter().filter_map(|column| {
            if let Column::Reads(Reading::OneOf(set)) = column {
                Some(set)
            } else {
                None
            }
        });
        Ok((
            Finite {
                drawing,
                letters: Some(SymbolSet::union(symbols)),
            },
            doubts,
        ))
    }
}
