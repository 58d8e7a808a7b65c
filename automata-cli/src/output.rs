//! Where a command's text goes.

use std::io::Write;
use std::path::Path;

use crate::failure::Failure;

/// The extension of the file, in lower case.
pub fn extension(file: Option<&Path>) -> Option<String> {
    Some(file?.extension()?.to_string_lossy().to_lowercase())
}

/// Writes `text` to the `file`, or else to `out`.
pub fn deliver(text: &str, file: Option<&Path>, out: &mut dyn Write) -> Result<(), Failure> {
    match file {
        Some(path) => {
            Ok(std::fs::write(path, text)
                .map_err(|error| format!("{}: {error}", path.display()))?)
        }
        None => Ok(write!(out, "{text}")?),
    }
}
