//! The examples, run as the README says.

use std::io::Write;
use std::process::{Command, Stdio};

/// The exit code, and standard output followed by standard error.
fn run(example: &str, arguments: &[&str], input: &[u8]) -> (i32, String) {
    // `cargo test` builds the examples beside the tests.
    let path = std::env::current_exe()
        .unwrap()
        .parent()
        .unwrap()
        .with_file_name("examples")
        .join(example);
    let child = Command::new(path)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn();
    let mut child = child.expect(
        "the examples are built: run `cargo test` without `--test`, or `cargo build --examples`",
    );
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[track_caller]
fn expect(example: &str, arguments: &[&str], input: &[u8], code: i32, piece: &str) {
    let (found, text) = run(example, arguments, input);
    assert!(
        found == code && text.contains(piece),
        "exit code {found}:\n{text}"
    );
}

#[test]
fn validate_names_formats() {
    expect("validate", &[], b"", 0, "5 valid, 2 invalid");
    expect(
        "validate",
        &["-"],
        b"\xEF\xBB\xBF10.0.0.1\r\n\r\nx\r\n",
        1,
        "   1  IPv4       10.0.0.1\n   3  INVALID    x\n",
    );
    expect("validate", &["-"], b"1.2.3\n\xE9", 2, "line 2 is not UTF-8");
    expect("validate", &["no/such"], b"", 2, "no/such");
}

#[test]
fn the_json_examples_find_faults() {
    expect(
        "json_tokens",
        &["-"],
        b"[1,\n nul]",
        1,
        "2:2      INVALID  nul",
    );
    expect("json_validator", &["-"], b"[1,]", 1, "not JSON");
    expect(
        "json_validator",
        &["-"],
        ("[".repeat(20_000) + &"]".repeat(20_000)).as_bytes(),
        0,
        "valid JSON",
    );
}

#[test]
fn the_calculator_points_into_the_source() {
    expect("calculator", &["-2^2 + 2^3^2 / (5 - 1)"], b"", 0, "= 124\n");
    expect(
        "calculator",
        &["1 + é"],
        b"",
        1,
        "error at 1:5: this is not part of arithmetic\n  1 + é\n      ^\n",
    );
}

#[test]
fn indentation_opens_and_closes_blocks() {
    let tokens = "Word(a) Newline\nIndent Word(b) Newline\nIndent Quote(\") Brace({) Word(c) Brace(}) Quote(\") Dedent Dedent End\n";
    expect("indentation", &["-"], b"a\n b\n\n  \"{c}\"", 0, tokens);
}

#[test]
fn the_other_examples_count_and_find() {
    expect(
        "count_words",
        &[],
        b"one 2\n\xFFthree\n",
        0,
        "2 words, 1 numbers, 2 lines, 1 invalid",
    );
    expect(
        "grep",
        &[],
        b"",
        0,
        "1:10: zoë@example.org\n2:9: https://example.org/help\n",
    );
    expect(
        "split_words",
        &["-"],
        "I'm  é1234".as_bytes(),
        0,
        "\"I\"\n\"'m\"\n\" \"\n\" é\"\n\"123\"\n\"4\"\n",
    );
    expect("rust", &["-"], b"fn /* a", 1, "1:4: invalid token");
}

#[test]
fn access_log_gives_records_and_the_places_of_bad_lines() {
    let first = "3 Mar 2026 10:15:00 +0100  192.0.2.7  -  200  5120 B  GET /index.html HTTP/1.1  (curl/8.5.0)\n";
    let bad = "line 4, column 1: the field `client` at bytes 0..11 does not parse as `Client`\n\
               line 5, column 61: the input stops matching at byte 60\n3 good, 2 bad\n";
    expect("access_log", &[], b"", 0, first);
    expect("access_log", &[], b"", 0, bad);
    let line = "\u{FEFF}::1 - é [31/Dec/2026:23:59:59 +0000] \"-\" 400 99999999999999999999\r\n";
    expect(
        "access_log",
        &["-"],
        line.as_bytes(),
        1,
        "line 1, column 46: the field `bytes`",
    );
}

#[test]
fn scan_secrets_reports_the_lines_of_files_below_a_folder() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("secrets");
    std::fs::create_dir_all(folder.join("inner")).unwrap();
    let contents = [
        &b"\xFF\n\nid = AKIA"[..],
        b"IOSFODNN7EXAMPLE\nPassword: 'not-a-real-one'\n",
    ]
    .concat();
    std::fs::write(folder.join("inner/settings"), contents).unwrap();
    let folder = folder.to_str().unwrap();
    expect(
        "scan_secrets",
        &[folder],
        b"",
        1,
        "settings:3: AWS access key\n",
    );
    expect(
        "scan_secrets",
        &[folder],
        b"",
        1,
        "settings:4: assigned secret\n2 found in 1 files\n",
    );
    expect("scan_secrets", &[], b"", 0, "0 found");
    expect(
        "scan_secrets",
        &["no such folder"],
        b"",
        2,
        "error: no such folder",
    );
}

#[test]
fn sums_prints_what_the_tutorial_says() {
    expect("sums", &["2 * (3 + 4)"], b"", 0, "14\n");
    expect("sums", &["2 * 3 + 4"], b"", 0, "10\n");
    expect("sums", &["2 - 1"], b"", 1, "cannot read \"-\"");
    expect("sums", &["(2 + 3"], b"", 1, "expected `)`");
}
