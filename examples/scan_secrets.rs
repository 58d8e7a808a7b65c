//! Looks for keys and tokens in all files below a folder: `cargo run --example scan_secrets
//! [FOLDER]`. The exit code is 1 if it finds one, and 2 if something cannot be read.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use automata_runtime::prelude::*;
use automata_runtime::regexes::bytes;

const KINDS: [&str; 5] = [
    "AWS access key",
    "GitHub token",
    "private key",
    "password in a URL",
    "assigned secret",
];

static RULES: bytes::RegexSet = regex_set![
    bytes r"(?-u)\bA[KS]IA[A-Z0-9]{16}\b",
    r"(?-u)\bgh[pousr]_[A-Za-z0-9]{36}\b",
    "-----BEGIN (?:[A-Z]+ )?PRIVATE KEY-----",
    r"(?-u)\b(?:https?|postgres|mysql|redis)://[^\s:/@]{1,64}:[^\s/@]{3,64}@",
    r#"(?i-u)(?:password|secret|api_?key)["']?\s{0,8}[:=]\s{0,8}["'][^\s"']{8,100}["']"#,
];

/// Reports the secrets in a file by their lines, without showing them, and gives their number.
fn scan(path: &Path, contents: &[u8], out: &mut impl Write) -> io::Result<usize> {
    let (mut line, mut counted, mut secrets) = (1, 0, 0);
    for found in RULES.find_iter(contents) {
        line += contents[counted..found.start()]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        writeln!(out, "{}:{line}: {}", path.display(), KINDS[found.pattern()])?;
        (counted, secrets) = (found.start(), secrets + 1);
    }
    Ok(secrets)
}

/// The contents of a file, or nothing for a folder, whose entries are added to `pending`. Links and
/// devices below the first folder are passed over.
fn open(path: &Path, pending: &mut Vec<PathBuf>) -> io::Result<Option<Vec<u8>>> {
    if !path.is_dir() {
        return std::fs::read(path).map(Some);
    }
    let mut entries = path.read_dir()?.collect::<Result<Vec<_>, _>>()?;
    entries.retain(|entry| {
        entry
            .file_type()
            .is_ok_and(|kind| kind.is_dir() || kind.is_file())
    });
    entries.sort_by_key(|entry| std::cmp::Reverse(entry.file_name()));
    pending.extend(entries.iter().map(|entry| entry.path()));
    Ok(None)
}

fn main() -> ExitCode {
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/samples");
    let mut pending = vec![std::env::args_os().nth(1).map_or(samples, PathBuf::from)];
    let (mut out, mut files, mut secrets, mut is_complete) = (io::stdout().lock(), 0, 0, true);
    while let Some(path) = pending.pop() {
        match open(&path, &mut pending) {
            Ok(None) => {}
            Ok(Some(contents)) => {
                let Ok(found) = scan(&path, &contents, &mut out) else {
                    return ExitCode::from(1);
                };
                (files, secrets) = (files + 1, secrets + found);
            }
            Err(error) => {
                eprintln!("error: {}: {error}", path.display());
                is_complete = false;
            }
        }
    }
    _ = writeln!(out, "{secrets} found in {files} files");
    ExitCode::from(if is_complete {
        u8::from(secrets > 0)
    } else {
        2
    })
}
