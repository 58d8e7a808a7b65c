//! LaTeX → the text that it prints. A command that is not listed here is an error.

use crate::formats::FileError;

/// The commands that print a sign, or nothing that has a meaning.
const SIGNS: [(&str, &str); 14] = [
    ("→", "rightarrow to longrightarrow Rightarrow"),
    ("←", "leftarrow gets longleftarrow"),
    ("↔", "leftrightarrow"),
    ("*", "ast star"),
    ("δ", "delta"),
    ("Δ", "Delta"),
    ("Σ", "Sigma"),
    ("Γ", "Gamma"),
    ("ε", "epsilon varepsilon lambda Lambda"),
    ("∅", "emptyset varnothing"),
    ("✓", "checkmark"),
    ("'", "prime"),
    (
        " ",
        "quad qquad hline toprule midrule bottomrule centering noindent small large item maketitle",
    ),
    (
        "",
        "left right big Big text textrm texttt textit textsf emph mathrm mathtt mathit mathsf mathcal mbox ensuremath",
    ),
];

/// The same for signs that are read like their plain twins.
const TWINS: [(&str, &str); 7] = [
    ("|", "mid"),
    ("{", "lbrace"),
    ("}", "rbrace"),
    ("⟨", "langle"),
    ("⟩", "rangle"),
    (":", "colon"),
    ("φ", "phi varphi"),
];

/// The commands that are passed over with so many arguments in braces.
const LAYOUT: [(&str, usize); 10] = [
    ("documentclass", 1),
    ("usepackage", 1),
    ("label", 1),
    ("cline", 1),
    ("cmidrule", 1),
    ("vspace", 1),
    ("phantom", 1),
    ("multicolumn", 2),
    ("multirow", 2),
    ("renewcommand", 2),
];

fn sign_of(command: &str) -> Option<&'static str> {
    let has_it = |entry: &&(&str, &str)| entry.1.split(' ').any(|name| name == command);
    SIGNS.iter().chain(&TWINS).find(has_it).map(|entry| entry.0)
}

/// Whether `text` has the frame or the rows of a table in LaTeX.
pub(super) fn has_layout(text: &str) -> bool {
    text.lines().any(|line| {
        ["\\begin{", "\\hline"]
            .iter()
            .any(|command| line.contains(command))
            || line.contains('&') && line.trim_end().ends_with("\\\\")
    })
}

/// Whether `text` has a command that prints a sign.
pub(super) fn has_commands(text: &str) -> bool {
    let mut after_backslashes = text.split('\\').skip(1);
    after_backslashes.any(|rest| rest.starts_with('{') || sign_of(name_of(rest)).is_some())
}

fn name_of(text: &str) -> &str {
    &text[..text
        .find(|next: char| !next.is_ascii_alphabetic())
        .unwrap_or(text.len())]
}

/// The text that some LaTeX prints.
pub(super) struct Printed {
    pub text: String,
    /// For each of its bytes, the offset in the LaTeX.
    origins: Vec<usize>,
}

struct Printer<'a> {
    printed: Printed,
    rest: &'a str,
    /// The offset of the sign or the command in hand.
    offset: usize,
    /// What each open brace prints when it is closed.
    closers: Vec<&'static str>,
    /// Whether the current line has had a `&`.
    is_in_row: bool,
    /// The remarks, which get lines of their own at the end.
    remarks: Vec<(usize, &'a str)>,
}

impl Printed {
    pub fn new(source: &str) -> Result<Self, FileError> {
        let printed = Self {
            text: String::new(),
            origins: Vec::new(),
        };
        let mut printer = Printer {
            printed,
            rest: source,
            offset: 0,
            closers: Vec::new(),
            is_in_row: false,
            remarks: Vec::new(),
        };
        let has_row_ends = source.contains("\\\\");
        while let Some(sign) = printer.next_sign(source) {
            match sign {
                "\\" => printer.command()?,
                "%" => {
                    let (remark, rest) = printer
                        .rest
                        .split_at(printer.rest.find('\n').unwrap_or(printer.rest.len()));
                    printer.remarks.push((printer.offset, remark));
                    printer.rest = rest;
                }
                // It aligns equations.
                "&" if printer.rest.trim_start().starts_with('=')
                    || printer.printed.text.trim_end().ends_with('=') => {}
                "&" => printer.end_cell(),
                "\n" if printer.is_in_row && has_row_ends => printer.print(" "),
                "\n" => printer.end_line(),
                "{" => printer.closers.push(""),
                "}" => {
                    let closer = printer.closers.pop().unwrap_or_default();
                    printer.print(closer);
                }
                "^" if !["*", "\\ast", "\\star", "\\prime"]
                    .iter()
                    .any(|mark| printer.rest.trim_start_matches('{').starts_with(mark)) =>
                {
                    return FileError::at(
                        printer.offset,
                        "this superscript is not understood",
                        "write a name with a subscript or a prime",
                    );
                }
                "$" | "_" | "^" => {}
                "~" => printer.print(" "),
                other => printer.print(other),
            }
        }
        for (offset, remark) in std::mem::take(&mut printer.remarks) {
            printer.end_line();
            printer.offset = offset;
            printer.print(&format!("// {remark}"));
        }
        printer.end_line();
        Ok(printer.printed)
    }

    /// `error`, which is about the printed text, with its place in the LaTeX.
    pub fn in_source(&self, error: FileError) -> FileError {
        let offset = self.origins.get(error.offset).or(self.origins.last());
        FileError {
            offset: offset.copied().unwrap_or(0),
            ..error
        }
    }
}

impl<'a> Printer<'a> {
    fn next_sign(&mut self, source: &str) -> Option<&'a str> {
        self.offset = source.len() - self.rest.len();
        self.take_character()
    }

    fn take_character(&mut self) -> Option<&'a str> {
        let (first, rest) = self.rest.split_at(self.rest.chars().next()?.len_utf8());
        self.rest = rest;
        Some(first)
    }

    fn print(&mut self, text: &str) {
        self.printed.text += text;
        self.printed
            .origins
            .resize(self.printed.text.len(), self.offset);
    }

    /// A row gets a first bar, since its first cell may be empty.
    fn end_cell(&mut self) {
        if !std::mem::replace(&mut self.is_in_row, true) {
            let Printed { text, origins } = &mut self.printed;
            let start = text.rfind('\n').map_or(0, |end| end + 1);
            text.insert(start, '|');
            origins.insert(start, origins.get(start).copied().unwrap_or(self.offset));
        }
        self.print(" | ");
    }

    /// A row gets a last bar, since its last cell may be empty.
    fn end_line(&mut self) {
        let end = if std::mem::take(&mut self.is_in_row) {
            " |\n"
        } else {
            "\n"
        };
        self.print(end);
    }

    /// Takes the argument between the `brackets`, if one follows.
    fn argument(&mut self, [open, close]: [char; 2]) -> Option<&'a str> {
        let (inside, mut depth) = (self.rest.strip_prefix(open)?, 1);
        let end = inside.find(|next| {
            depth += i32::from(next == open) - i32::from(next == close);
            depth == 0
        });
        // One that is not closed takes all, which keeps the time linear.
        self.rest = end.map_or("", |end| &inside[end + 1..]);
        Some(&inside[..end?])
    }

    fn skip_arguments(&mut self, count: usize) -> Result<(), FileError> {
        self.argument(['[', ']']);
        if (0..count).all(|_| self.argument(['{', '}']).is_some()) {
            return Ok(());
        }
        FileError::at(
            self.offset,
            "this command lacks an argument",
            "put it in braces, right after the command",
        )
    }

    /// Reads what follows a backslash.
    fn command(&mut self) -> Result<(), FileError> {
        let name = name_of(self.rest);
        self.rest = &self.rest[name.len()..];
        match name {
            "" => match self.take_character().unwrap_or_default() {
                "\\" => {
                    // `\\[2pt]` has a length, and `\\[p,q]` a state.
                    if self.rest.starts_with('[')
                        && self.rest[1..].starts_with(|first: char| {
                            first.is_ascii_digit() || "-.".contains(first)
                        })
                    {
                        self.argument(['[', ']']);
                    }
                    self.end_line();
                }
                "(" | ")" | "[" | "]" | "!" => {}
                "," | ";" | ":" | " " | "\n" => self.print(" "),
                escaped => self.print(escaped),
            },
            "begin" | "end" => {
                let is_table = matches!(
                    self.argument(['{', '}']),
                    Some("tabular" | "array" | "longtable")
                );
                if name == "begin" {
                    self.skip_arguments(usize::from(is_table))?;
                }
                self.end_line();
            }
            // Bold type may be a mark, so it stays one.
            "textbf" | "mathbf" | "bm" | "caption" | "section" | "subsection" | "title" => {
                let (opener, closer) = if name.ends_with("bf") || name == "bm" {
                    ("**", "**")
                } else {
                    ("\n// ", "\n")
                };
                if let Some(rest) = self.rest.trim_start_matches('*').strip_prefix('{') {
                    self.rest = rest;
                    self.closers.push(closer);
                    self.print(opener);
                }
            }
            _ => match (sign_of(name), LAYOUT.iter().find(|entry| entry.0 == name)) {
                (Some(sign), _) => self.print(sign),
                (_, Some(&(_, count))) => self.skip_arguments(count)?,
                _ => {
                    let cause = format!("the LaTeX command `\\{name}` is not understood");
                    return FileError::at(
                        self.offset,
                        cause,
                        "remove it, or write the sign that it prints",
                    );
                }
            },
        }
        Ok(())
    }
}
