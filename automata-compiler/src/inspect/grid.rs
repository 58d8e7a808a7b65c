//! Text in aligned columns.

use crate::automata::{Domain, SymbolSet};
use crate::picture::Caption;

/// The first cell of a state's row.
pub(super) fn marked(name: &str, is_start: bool, is_accepting: bool) -> String {
    format!(
        "{}{} {name}",
        if is_start { "→" } else { " " },
        if is_accepting { "*" } else { " " }
    )
}

/// The title of the column for `symbols`. It is never cut short, so that the table loads back.
pub(super) fn column_title(symbols: &SymbolSet, domain: Domain) -> String {
    let caption = Caption::of_set(symbols, domain);
    caption.whole.unwrap_or(caption.text)
}

/// The rows, indented, with a rule under the first.
pub(super) fn grid(rows: &[Vec<String>]) -> String {
    let width = |cell: &String| cell.chars().map(crate::pattern::columns).sum::<usize>();
    let widths: Vec<_> = (0..rows[0].len())
        .map(|column| {
            rows.iter()
                .map(|row| width(&row[column]))
                .max()
                .unwrap_or(0)
        })
        .collect();
    let line = |row: &Vec<String>| {
        let cells: Vec<_> = row
            .iter()
            .zip(&widths)
            .map(|(cell, full)| format!("{cell}{}", " ".repeat(full - width(cell))))
            .collect();
        format!("  {}\n", cells.join("  ").trim_end())
    };
    let rule = widths.iter().map(|&full| "-".repeat(full)).collect();
    [&rows[0], &rule]
        .into_iter()
        .chain(&rows[1..])
        .map(line)
        .collect()
}
