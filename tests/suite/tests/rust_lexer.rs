//! The example Rust lexer against `rustc_lexer`, on the sources of this project's dependencies.

#[path = "../../../examples/rust/token.rs"]
mod rust;

use std::path::{Path, PathBuf};
use std::process::Command;

use rust::Token;

fn output(program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

fn dependency_sources() -> Vec<PathBuf> {
    let host = output("rustc", &["--print", "host-tuple"]);
    let metadata = output(
        env!("CARGO"),
        &[
            "metadata",
            "--format-version=1",
            "--filter-platform",
            host.trim(),
        ],
    );
    let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
    let folder = |package: &serde_json::Value| {
        Path::new(package["manifest_path"].as_str().unwrap()).with_file_name("src")
    };
    let (mut files, mut pending) = (
        Vec::new(),
        metadata["packages"]
            .as_array()
            .unwrap()
            .iter()
            .map(folder)
            .collect::<Vec<_>>(),
    );
    while let Some(path) = pending.pop() {
        match path.read_dir() {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => files.extend(
                path.extension()
                    .is_some_and(|extension| extension == "rs")
                    .then_some(path),
            ),
        }
    }
    files
}

/// `rustc_lexer` 0.1 is older than C strings and raw lifetimes. It splits `c"a"` after the `c`, and
/// `'r#a` around the `#`.
fn is_newer_than_rustc_lexer(token: Token, text: &str) -> bool {
    token == Token::String && text.starts_with('c')
        || token == Token::Lifetime && text.starts_with("'r#")
}

fn assert_same_boundaries(source: &str, name: &Path) {
    for (item, span) in Token::lexer(source).spanned() {
        let (token, text) = (
            item.unwrap_or_else(|error| panic!("{name:?} at {span:?}: {error}")),
            &source[span.clone()],
        );
        let theirs = rustc_lexer::first_token(&source[span.start..]).len;
        assert_eq!(
            theirs != span.len(),
            is_newer_than_rustc_lexer(token, text),
            "{name:?} at {span:?}: {text:?}, not {theirs} bytes"
        );
    }
}

#[test]
fn agrees_on_the_sources_of_the_dependencies() {
    let files = dependency_sources();
    assert!(files.len() > 500);
    for file in files {
        assert_same_boundaries(&std::fs::read_to_string(&file).unwrap(), &file);
    }
}

#[test]
fn agrees_on_the_hard_cases() {
    let source = r####"1..2 1. 1.e 1.5e-3f32 0xfe-1 1e+_2 x.0.1 'a 'a' '\'' b'\\' 'static /* /* */ */ /*/*/**/*/*/ r#if r##"a"#b"## br"\" c"x" 'r#a"####;
    assert_same_boundaries(source, Path::new("hard cases"));
}
