//! What `convert` and `explain` print loads back as the same language.

mod support;

use fastrand::Rng;
use support::*;

const REGULAR_FORMS: [&str; 4] = ["dfa", "minimal", "nfa", "regex"];
const CONTEXT_FREE_FORMS: [&str; 3] = ["cfg", "cnf", "pda"];

/// Converts `source` into a file, and checks that against it.
#[track_caller]
fn converted(source: &str, form: &str) -> String {
    let file = scratch(
        &format!(
            "{form}-{:?}-{}.txt",
            std::thread::current().id(),
            source.len()
        ),
        "",
    );
    expect(&["convert", source, "--to", form, "-o", &file], 0, &[]);
    assert_loads_as(&file, source);
    file
}

#[track_caller]
fn assert_loads_as(file: &str, source: &str) {
    let (code, output) = with_input(&["equiv", source, file, "--max-length", "5"], b"");
    let text = std::fs::read_to_string(file).unwrap();
    assert!(
        code == 0 && !output.contains(file),
        "{source}\n{text}\n{output}"
    );
}

/// A grammar in which each variable derives a word, and the start leads to all.
fn grammar(rng: &mut Rng) -> String {
    let variables = ["S", "A", "<long name>", "S'", "X_1"];
    let terminals = ["a", "b", "\"(\"", "\"A\"", "'\"'", "\"ε\"", "\",\""];
    let count = rng.usize(1..=variables.len());
    let line = |number: usize| {
        let mut part = |is_last: bool| match rng.bool() && !is_last {
            true => variables[rng.usize(..count)],
            false => {
                terminals[rng
                    .usize(..terminals.len())
                    .min(rng.usize(..terminals.len()))]
            }
        };
        let next = variables[..count].get(number + 1).unwrap_or(&"");
        let [long, short, last] =
            [[false; 3], [false, true, false], [true; 3]].map(|kinds| kinds.map(&mut part));
        let end = if rng.bool() { "ε" } else { last[0] };
        format!(
            "{} -> {} {next} | {} | {end}\n",
            variables[number],
            long.join(" "),
            short[..rng.usize(2..=3)].join(" ")
        )
    };
    (0..count).map(line).collect()
}

#[test]
fn seeded_automata_come_back_from_every_form() {
    let mut rng = Rng::with_seed(1);
    for round in 0..12 {
        let source = match round % 2 {
            0 => scratch("seeded-table.txt", &table(&mut rng, 2 + round / 2)),
            _ => expression(&mut rng, 3).1,
        };
        _ = REGULAR_FORMS.map(|form| converted(&source, form));
        let [grammar, ..] = &CONTEXT_FREE_FORMS.map(|form| converted(&source, form));
        // A right-linear grammar is compared exactly.
        assert_loads_as(&converted(grammar, "nfa"), &source);
    }
}

#[test]
fn seeded_grammars_come_back_from_every_form() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..12 {
        let source = scratch("seeded.cfg", &grammar(&mut rng));
        let [.., pda] = CONTEXT_FREE_FORMS.map(|form| converted(&source, form));
        assert_loads_as(&converted(&pda, "cfg"), &source);
        let steps = expect(&["explain", &source], 0, &[]);
        let normal = steps
            .split("\nChomsky normal form\n")
            .nth(1)
            .unwrap()
            .split("warning")
            .next()
            .unwrap();
        assert_loads_as(&scratch("explained.cfg", normal), &source);
    }
}

#[test]
fn every_sign_comes_back_as_a_symbol() {
    let signs = (' '..='~')
        .filter(|sign| !sign.is_alphanumeric())
        .chain("εΣ∅→←é".chars());
    for group in Vec::from_iter(signs).chunks(2) {
        let [first, last] =
            [group[0], group[group.len() - 1]].map(|sign| format!("\\x{{{:x}}}", u32::from(sign)));
        for form in ["dfa", "nfa", "regex", "cnf", "pda"] {
            converted(&format!("{first}{last}+|a[{first}{last}]"), form);
        }
    }
}

#[test]
fn odd_languages_and_names_come_back() {
    let names = scratch(
        "names.txt",
        "δ|a|b\n→ε|q 0|q_0\nq 0|q0|ε\n*q_0|(p,q)|start\nq0|q0|start\nstart|ε|ε\n*(p,q)|ε|-",
    );
    for source in ["()", "[a-z]+", r"\ba+\b|(?=b).c", &names] {
        for form in [
            &REGULAR_FORMS[..],
            &CONTEXT_FREE_FORMS[..if source.contains('z') || source.contains('.') {
                0
            } else {
                3
            }],
        ]
        .concat()
        {
            converted(source, form);
        }
    }
    for name in ["AnBn", "Sum"] {
        _ = CONTEXT_FREE_FORMS.map(|form| converted(&item(name), form));
    }
    converted(
        &scratch("left.cfg", "S -> Sab | Ac\nA -> Aa | ε"),
        "minimal",
    );
    let spec = scratch(
        "converted.dfa",
        &textbook(&["convert", "(a+b)*a", "--to", "regex"]),
    );
    assert_loads_as(&spec, "[ab]*a");
}

#[test]
fn a_form_that_a_language_lacks_is_refused() {
    expect(
        &["convert", &item("AnBn"), "--to", "dfa"],
        2,
        &["only a right-linear"],
    );
    expect(
        &["convert", ".+", "--to", "cfg"],
        2,
        &["up to 256 printable symbols", "--alphabet"],
    );
    expect(
        &["convert", "--bytes", r"(?-u:\xFF)", "--to", "dfa"],
        2,
        &["bytes beyond ASCII"],
    );
}
