//! Why a command could not answer.

use std::fmt::Display;
use std::io::{self, Write};

use automata_compiler::automata::LimitExceeded;
use automata_compiler::context_free::TooBig;
use automata_compiler::diagnostic::Diagnostic;

/// Prints a warning. A failure to print it is not worth stopping for.
pub fn warn(message: impl Display) {
    _ = writeln!(io::stderr(), "warning: {message}");
}

/// Yes or no.
pub type Answer = Result<bool, Failure>;

pub enum Failure {
    Messages(Vec<String>),
    /// Nobody reads the output any more.
    ClosedPipe,
}

impl Failure {
    pub fn new(cause: impl Display, fix: impl Display) -> Self {
        format!("{cause}\nhelp: {fix}").into()
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Messages(vec![message])
    }
}

impl From<Vec<Diagnostic>> for Failure {
    fn from(errors: Vec<Diagnostic>) -> Self {
        Self::Messages(errors.iter().map(Diagnostic::to_string).collect())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Self::ClosedPipe
        } else {
            error.to_string().into()
        }
    }
}

impl From<LimitExceeded> for Failure {
    fn from(limit: LimitExceeded) -> Self {
        Self::new(limit, "raise it with `--max-states`")
    }
}

impl From<TooBig> for Failure {
    fn from(limit: TooBig) -> Self {
        limit.to_string().into()
    }
}
