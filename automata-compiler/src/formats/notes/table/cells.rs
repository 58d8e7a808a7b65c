//! Cuts a line of a table into its cells.

const BARS: [char; 4] = ['|', '│', '║', '‖'];

/// What stands between two cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    Bar,
    Tab,
    Semicolon,
    Comma,
    /// At least two spaces, so that a cell may have single ones.
    Gap,
    /// Any white space, and bars between some of the columns.
    Space,
}

/// The kind of a line. In a header, a brace or a parenthesis is a symbol like any other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LineKind {
    Header,
    Row,
}

#[derive(Clone)]
pub(super) struct Cell {
    pub text: String,
    /// The place in the file.
    pub offset: usize,
    pub is_bold: bool,
}

impl Separator {
    /// The more telling ones come first.
    pub const ALL: [Self; 6] = [
        Self::Bar,
        Self::Tab,
        Self::Semicolon,
        Self::Comma,
        Self::Gap,
        Self::Space,
    ];

    /// Whether two separators in a row have an empty cell between them.
    pub fn has_empty_cells(self) -> bool {
        !matches!(self, Self::Gap | Self::Space)
    }

    /// Whether `rest` starts with a separator, after the text `cell`.
    fn ends(self, cell: &str, rest: &str) -> bool {
        match self {
            Self::Bar => rest.starts_with(BARS) && !cell.ends_with('\\'),
            Self::Tab => rest.starts_with('\t'),
            Self::Semicolon => rest.starts_with(';'),
            Self::Comma => rest.starts_with(','),
            Self::Gap => rest.starts_with("  ") || rest.starts_with('\t'),
            Self::Space => {
                rest.starts_with(BARS)
                    || rest.starts_with(char::is_whitespace)
                        && !(cell.len() > 1 && cell.ends_with(','))
            }
        }
    }

    /// The text of the cell in a spreadsheet's quotes that `text` starts with, and its length.
    fn quoted(self, text: &str) -> Option<(String, usize)> {
        let inside = text
            .trim_start_matches(' ')
            .strip_prefix('"')
            .filter(|_| self.has_empty_cells())?;
        let mut end = inside.find('"')?;
        while inside[end + 1..].starts_with('"') {
            end += 2 + inside[end + 2..].find('"')?;
        }
        let after = inside[end + 1..].trim_start_matches(' ');
        (after.is_empty() || self.ends("", after)).then(|| {
            (
                inside[..end].replace("\"\"", "\""),
                text.len() - after.len(),
            )
        })
    }

    /// The length of the cell that `text` starts with. No cell ends between brackets.
    fn length(self, text: &str, kind: LineKind) -> usize {
        let mut depth = 0_usize;
        for (at, character) in text.char_indices() {
            let (cell, rest) = text.split_at(at);
            match character {
                _ if depth == 0 && self.ends(cell, rest) => return at,
                '{' | '(' | '[' if kind == LineKind::Row => depth += 1,
                '}' | ')' if kind == LineKind::Row => depth = depth.saturating_sub(1),
                '[' if !cell.ends_with('\\')
                    && !self.ends(
                        "",
                        rest[1..]
                            .strip_prefix(' ')
                            .filter(|_| self == Self::Bar)
                            .unwrap_or(&rest[1..]),
                    ) =>
                {
                    depth = 1
                }
                ']' if !cell.ends_with('\\') => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        text.len()
    }

    /// The cells of `line`, which starts at `offset`.
    pub fn split(self, line: &str, offset: usize, kind: LineKind) -> Vec<Cell> {
        let (mut rest, mut cells) = (line, Vec::new());
        if self == Self::Bar {
            rest = rest.trim_start().strip_prefix(BARS).unwrap_or(rest);
        }
        loop {
            let (text, length) = self.quoted(rest).unwrap_or_else(|| {
                let length = self.length(rest, kind);
                (rest[..length].into(), length)
            });
            let start = line.len() - rest.len() + length - rest[..length].trim_start().len();
            let is_bold = text.contains("**");
            let (text, separator) = (without_markup(&text), rest[length..].chars().next());
            if !text.is_empty()
                || self.has_empty_cells() && (separator.is_some() || self != Self::Bar)
            {
                cells.push(Cell {
                    text,
                    offset: offset + start,
                    is_bold,
                });
            }
            let Some(separator) = separator else {
                return cells;
            };
            rest = &rest[length + separator.len_utf8()..];
        }
    }
}

/// `cell` without Markdown's bold type, code, mathematics and escapes.
fn without_markup(cell: &str) -> String {
    let mut cell = cell.trim().to_owned();
    if !cell.contains(['*', '`', '$', '\\']) || cell.starts_with('[') {
        return cell;
    }
    for mark in ["**", "`", "$"] {
        if cell.matches(mark).count() == 2 && cell.len() > 2 * mark.len() {
            cell = cell.replace(mark, "");
        }
    }
    ["*", "|", "{", "}", "_"]
        .iter()
        .fold(cell, |cell, sign| cell.replace(&format!("\\{sign}"), sign))
}

/// Whether `line` only draws a rule, fences code, or is an empty row of a spreadsheet.
pub(super) fn is_decoration(line: &str) -> bool {
    let is_gap = |character: char| {
        character.is_whitespace() || BARS.contains(&character) || ",;\"".contains(character)
    };
    let is_stroke =
        |character: char| "-=_+:".contains(character) || ('─'..='╿').contains(&character);
    let has_dashes = ["--", "==", "__", "─", "━", "═", ":-", "-|", "- |"]
        .iter()
        .any(|dashes| line.contains(dashes));
    line.trim_start().starts_with("```")
        || line
            .chars()
            .all(|character| is_gap(character) || has_dashes && is_stroke(character))
}
