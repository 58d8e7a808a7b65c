//! Text in aligned columns.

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
