//! The entry point for build scripts and tools: spec text in, Rust source or diagnostics out.

use std::fmt;
use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;

use crate::check::Evaluation;
use crate::check::positions::position;
use crate::diagnostic::Diagnostic;
use crate::driver::{Report, generate};
use crate::syntax::context_free::claims_any;
use crate::syntax::{Condition, Spec, parse_text};

/// Compiles the text of a spec: all that can stand in `dfa!`, `regex_dfa!`, `grammar!` or `pda!`.
///
/// Paths in it are relative to the current directory, which in a build script is the package's
/// folder.
///
/// ```
/// let generated = automata_compiler::compile(r#"pub Hex = "[0-9a-f]+";"#).unwrap();
/// assert!(generated.source().contains("struct Hex"));
/// ```
///
/// # Errors
/// If the spec has a mistake. One that only some `cfg`s have becomes a `compile_error!` in the
/// source.
///
/// ```
/// let errors = automata_compiler::compile("A = \"a\";\nB = A + C;").unwrap_err();
/// assert!(errors.to_string().starts_with("2:9: no earlier item is called `C`"));
/// assert_eq!(errors.messages()[0].line(), Some(2));
/// ```
pub fn compile(spec: &str) -> Result<Generated, Errors> {
    let tokens =
        parse_text(spec).map_err(|error| Errors(vec![Message::new(&error, Spans::Meaningful)]))?;
    compile_tokens(tokens, Spans::Meaningful)
}

/// Compiles a spec file, in any encoding that `include` reads.
///
/// ```
/// let errors = automata_compiler::compile_file("no/such.dfa").unwrap_err();
/// assert!(errors.to_string().contains("cannot read the file"));
/// ```
///
/// # Errors
/// If the file cannot be read, and as for [`compile`].
pub fn compile_file(path: impl AsRef<Path>) -> Result<Generated, Errors> {
    let path = path.as_ref().to_string_lossy();
    compile_tokens(quote::quote!(include #path;), Spans::Meaningless)
}

/// Whether the outermost tokens come from a text that the caller knows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spans {
    Meaningful,
    Meaningless,
}

fn compile_tokens(tokens: TokenStream, spans: Spans) -> Result<Generated, Errors> {
    let (mut errors, mut warnings) = (Vec::new(), Vec::new());
    let mut sink = |diagnostic: &Diagnostic, case: &Condition| {
        if !case.is_always() {
            return Some(diagnostic.to_tokens());
        }
        let list = if diagnostic.lint.is_some() {
            &mut warnings
        } else {
            &mut errors
        };
        list.push(Message::new(diagnostic, spans));
        None
    };
    let (evaluation, mut report) = (
        Evaluation::new(Spec::parse(tokens, Some(claims_any))),
        Report::new(&mut sink),
    );
    generate(&evaluation, Some(claims_any), &mut report);
    let source = format!("{}\n", report.output);
    if errors.is_empty() {
        Ok(Generated {
            source,
            warnings,
            files: evaluation.watched_paths(),
        })
    } else {
        Err(Errors(errors))
    }
}

/// The result of compiling a spec.
#[derive(Clone, Debug)]
pub struct Generated {
    source: String,
    warnings: Vec<Message>,
    files: Vec<PathBuf>,
}

impl Generated {
    /// The Rust code, not formatted. It needs `automata-runtime` of this version, and none of its
    /// features.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// The warnings that the spec does not allow.
    ///
    /// ```
    /// let generated = automata_compiler::compile(r#"A = "a" & "b";"#).unwrap();
    /// assert!(generated.warnings()[0].text().contains("accepts nothing"));
    /// ```
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// The paths for `cargo::rerun-if-changed`: each file that was read, and the folder of each
    /// symbolic link on the way to one.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }
}

/// All the mistakes in a spec. Both `Display` and `Debug` show them as a compiler would.
#[derive(Clone)]
pub struct Errors(Vec<Message>);

impl Errors {
    /// One for each mistake.
    pub fn messages(&self) -> &[Message] {
        &self.0
    }
}

impl fmt::Display for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, message) in self.0.iter().enumerate() {
            write!(f, "{}{message}", if number == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

impl fmt::Debug for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Errors {}

/// An error or a warning. It displays as `file:line:column: text`, without the parts that it lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    file: Option<PathBuf>,
    position: Option<(usize, usize)>,
    text: String,
}

impl Message {
    fn new(diagnostic: &Diagnostic, spans: Spans) -> Self {
        let (file, position) = match &diagnostic.place {
            Some(place) => (Some(place.file.clone()), place.position),
            None => (
                None,
                position(diagnostic.span).filter(|_| spans == Spans::Meaningful),
            ),
        };
        Self {
            file,
            position,
            text: diagnostic.message.clone(),
        }
    }

    /// The file that it is about, or `None` for the text that was given to [`compile`].
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The line, from 1. A message about a whole file has none.
    pub fn line(&self) -> Option<usize> {
        self.position.map(|(line, _)| line)
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> Option<usize> {
        self.position.map(|(_, column)| column)
    }

    /// The cause, and then a line that starts with `help:`.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.position) {
            (Some(file), Some((line, column))) => {
                write!(f, "{}:{line}:{column}: ", file.display())?
            }
            (Some(file), None) => write!(f, "{}: ", file.display())?,
            (None, Some((line, column))) => write!(f, "{line}:{column}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.text)
    }
}
