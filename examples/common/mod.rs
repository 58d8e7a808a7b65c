//! Input, output and exit codes for the examples.

use std::ffi::OsString;
use std::io::{self, BufWriter, Read, StdoutLock, Write};
use std::process::ExitCode;

/// Runs `work` on the text of the file at `path`, of standard input for `-`, or on `sample`.
/// The exit code is 1 if it finds fault with a user's text, and 2 if that cannot be read.
pub fn run(
    path: Option<OsString>,
    sample: &str,
    work: impl FnOnce(&str, &mut BufWriter<StdoutLock<'_>>) -> io::Result<bool>,
) -> ExitCode {
    let read = |path: &OsString| {
        read(path).map_err(|error| io::Error::other(format!("{}: {error}", path.display())))
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = path
        .as_ref()
        .map_or_else(|| Ok(sample.to_owned()), read)
        .and_then(|text| work(&text, &mut out));
    match outcome.and_then(|good| out.flush().map(|()| good)) {
        Ok(good) => ExitCode::from(u8::from(!good && path.is_some())),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn read(path: &OsString) -> io::Result<String> {
    let mut bytes = Vec::new();
    if path == "-" {
        io::stdin().read_to_end(&mut bytes)?;
    } else {
        bytes = std::fs::read(path)?;
    }
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        if rest.len() % 2 == 1 {
            return Err(io::Error::other("the file ends inside a UTF-16 character"));
        }
        let units: Vec<_> = rest
            .chunks(2)
            .map(|pair| unit([pair[0], pair[1]]))
            .collect();
        String::from_utf16(&units).map_err(io::Error::other)
    };
    let text = match &bytes[..] {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => {
            String::from_utf8(rest.to_vec()).map_err(|error| {
                let line = rest[..error.utf8_error().valid_up_to()]
                    .split(|&byte| byte == b'\n')
                    .count();
                io::Error::other(format!("line {line} is not UTF-8; save the file as UTF-8"))
            })?
        }
    };
    Ok(if text.contains('\n') {
        text
    } else {
        text.replace('\r', "\n")
    })
}
