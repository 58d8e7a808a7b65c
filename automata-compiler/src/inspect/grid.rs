//! Text in aligned columns.

use crate::automata::{Domain, Symbol, SymbolSet};
use crate::pattern::signs::is_epsilon;
use crate::picture::Caption;

/// The first cell of a state's row.
pub(super) fn marked(name: &str, is_start: bool, is_accepting: bool) -> String {
    format!(
        "{}{} {name}",
        if is_start { "→" } else { " " },
        if is_accepting { "*" } else { " " }
    )
}

/// `symbol` as it is printed, or as a literal where it cannot be seen or looks like the empty word.
pub(super) fn bare(domain: Domain, symbol: Symbol) -> String {
    let is_clear = |letter: &char| {
        domain.is_printable(symbol) && !letter.is_whitespace() && !is_epsilon(*letter)
    };
    char::from_u32(symbol)
        .filter(is_clear)
        .map_or_else(|| domain.literal(symbol), String::from)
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
