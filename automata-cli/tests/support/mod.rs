//! Runs the command, and makes inputs for it.
#![allow(dead_code, reason = "each test uses its own part")]

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use fastrand::Rng;

pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
pub const CLASSROOM: &str = "examples/automata/classroom.dfa";

pub fn start(arguments: &[&str]) -> std::process::Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_automata"));
    command
        .args(arguments)
        .current_dir(ROOT)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// The exit code, and standard output followed by standard error.
pub fn with_input(arguments: &[&str], input: &[u8]) -> (i32, String) {
    let mut child = start(arguments);
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[track_caller]
pub fn expect(arguments: &[&str], code: i32, pieces: &[&str]) -> String {
    let (found, text) = with_input(arguments, b"");
    let squeezed = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        found == code && pieces.iter().all(|piece| squeezed.contains(piece)),
        "exit code {found}:\n{text}"
    );
    text
}

pub fn item(name: &str) -> String {
    format!("{CLASSROOM}:{name}")
}

pub fn scratch(name: &str, contents: &(impl AsRef<[u8]> + ?Sized)) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).unwrap();
    path.to_str().unwrap().into()
}

/// The output of a run that must succeed without a warning, where expressions are a textbook's.
#[track_caller]
pub fn textbook(arguments: &[&str]) -> String {
    let text = expect(&[arguments, &["--notation", "textbook"]].concat(), 0, &[]);
    assert!(!text.contains("warning"), "{text}");
    text
}

/// One expression over a, b and c: in a textbook's notation, and in the regex crate's.
pub fn expression(rng: &mut Rng, depth: u32) -> (String, String) {
    let mut pick = |spellings: &[&'static str]| spellings[rng.usize(..spellings.len())];
    if depth == 0 {
        let atoms = [
            ("a", "a"),
            ("b", "b"),
            ("a", "a"),
            ("b", "b"),
            ("c", "c"),
            (pick(&["ε", "ϵ", "λ"]), "()"),
            ("{a, c}", "[ac]"),
            ("Σ", "[abc]"),
            ("(a+∅)", "a"),
            ("(b∅*)", "b"),
        ];
        let (text, pattern) = atoms[rng.usize(..atoms.len())];
        return (text.into(), pattern.into());
    }
    let (union, dot, star, power) = (
        pick(&["+", " ∪ ", "|"]),
        pick(&["", " ", "·"]),
        pick(&["*", "^*", "^{*}"]),
        pick(&["^2", "²", "^{2}"]),
    );
    let [(a, x), (b, y), (c, z)] =
        [depth - 1, rng.u32(..depth), 0].map(|depth| expression(rng, depth));
    match rng.u8(..8) {
        0 | 1 => (format!("({a}{dot}{c}{union}{b})"), format!("({x}{z}|{y})")),
        2..5 => (format!("{a}{dot}{b}"), format!("{x}{y}")),
        5 => (format!("({a}){star}{c}{star}"), format!("({x})*{z}*")),
        6 => (format!("({a})^+"), format!("({x})+")),
        _ => (format!("({a}){power}"), format!("({x}){{2}}")),
    }
}

/// The table of an automaton with `count` states over a and b, in which `q0` reaches all.
pub fn table(rng: &mut Rng, count: usize) -> String {
    let mut cells = vec![[Vec::new(), Vec::new(), Vec::new()]; count];
    for state in 1..count {
        cells[rng.usize(state.saturating_sub(4)..state)][rng.usize(..2)].push(state);
    }
    for _ in 0..count {
        cells[rng.usize(..count)][rng.usize(..5) / 2].push(rng.usize(..count));
    }
    let mut text = String::from("δ a b ε\n");
    for (state, cells) in cells.iter().enumerate() {
        let sets = cells.each_ref().map(|set| {
            format!(
                "{{{}}}",
                Vec::from_iter(set.iter().map(|state| format!("q{state}"))).join(",")
            )
        });
        let marks = [
            if state == 0 { "->" } else { "" },
            if state + 1 == count || rng.u8(..4) == 0 {
                "*"
            } else {
                ""
            },
        ];
        text += &format!("{}q{state} {}\n", marks.concat(), sets.join(" "));
    }
    text
}
