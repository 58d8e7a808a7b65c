//! The command from the outside.

mod support;

use std::path::{Path, PathBuf};
use std::process::Command;

use support::*;

#[test]
fn explain_gives_the_textbook_partitions_and_subsets() {
    expect(
        &["explain", &item("EightToSix")],
        0,
        &[
            "round 0: {1,2,3,5,8} {4,6,7}",
            "{1,5} {2} {3,8} {4} {6} {7} (no change)",
            "{1,5} is dead",
            "5 states",
        ],
    );
    expect(
        &["explain", &item("EndsInAb"), "--code"],
        0,
        &[
            "3 reachable subsets",
            "→ A {q0} B A B {q0,q1} B C * C {q0,q2} B A",
            "Generated code",
        ],
    );
    let two = scratch(
        "two.dfa",
        "A { start q0; accept q1; q0 { '0' => q0 | q1, '1' => q1 } q1 { '1' => q0 | q1 } }",
    );
    expect(&["explain", &two], 0, &["4 reachable subsets", "∅ ∅ ∅ ∅"]);
    expect(
        &["explain", "tests/files/parity.jff"],
        0,
        &["E(même#7) = {même#7,wait}"],
    );
}

#[test]
fn run_has_the_exit_codes_of_grep() {
    expect(
        &["run", "a+", "b", "aa"],
        0,
        &["reject \"b\" accept \"aa\""],
    );
    expect(&["run", "a+", "b"], 1, &["reject"]);
    expect(&["run", "a+(", "b"], 2, &["unclosed group"]);
    expect(&["run", "a+", "--file", "no/such"], 2, &["no/such"]);
    expect(
        &["run", "missing.jff", "a"],
        2,
        &["missing.jff: cannot read"],
    );
    expect(
        &["run", &item("EndsInAb"), "ab", "--path"],
        0,
        &["q0 -'a'-> {q0,q1} -'b'-> {q0,q2}"],
    );
    expect(
        &["run", &item("AnBn"), "ab", "--path"],
        0,
        &["(q, \"b\", [A, Z])"],
    );
}

#[test]
fn lines_are_read_as_people_save_them() {
    let utf16: Vec<_> = "\u{FEFF}é\r\n\r\nb"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for input in [
        "é\n\nb\n".as_bytes(),
        "\u{FEFF}é\r\n\r\nb".as_bytes(),
        &utf16,
    ] {
        assert_eq!(
            with_input(&["run", "é"], input),
            (0, "accept \"é\"\nreject \"\"\nreject \"b\"\n".into())
        );
    }
    assert!(
        matches!(with_input(&["run", "é"], b"a\nb\xE9\n"), (2, text) if text.contains("standard input:2:2"))
    );
    assert_eq!(
        with_input(&["run", "--bytes", r"\xE9"], b"\xE9\n"),
        (0, "accept b\"\\xe9\"\n".into())
    );
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = start(&[
        "run",
        "a",
        "--file",
        &scratch("many.txt", &"a\n".repeat(200_000)),
    ]);
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn errors_have_file_line_and_column() {
    let inner = scratch(
        "inner.dfa",
        "let a = \"a\";\nB {\n  start q;\n  q { 'é' => r }\n}\n",
    );
    expect(
        &["info", &scratch("outer.dfa", "include \"inner.dfa\";")],
        2,
        &[&format!(
            "{}:4:14: state `r`",
            Path::new(&inner).file_name().unwrap().display()
        )],
    );
    expect(
        &["info", &scratch("open.dfa", "A = \"a\";\nB = \"b;\n")],
        2,
        &["open.dfa:2:5:"],
    );
    expect(
        &["info", &scratch("cycle.dfa", "include \"cycle.dfa\";")],
        2,
        &["cycle.dfa:1:9:", "includes itself"],
    );
    expect(
        &[
            "info",
            &scratch(
                "deep.dfa",
                &format!("A = {}{};", "(".repeat(50_000), ")".repeat(50_000)),
            ),
        ],
        2,
        &["nesting"],
    );
    expect(
        &["info", &scratch("rule.dfa", "A { S => T; }")],
        2,
        &["rule.dfa:1:10: `T` is not defined"],
    );
    expect(
        &["info", "tests/files/version4.jff"],
        2,
        &["version4.jff:6:38:", "--commas or"],
    );
    expect(
        &["info", CLASSROOM],
        2,
        &["several items: EndsInAb, EightToSix"],
    );
}

#[test]
fn equiv_and_regex_answer_for_any_source() {
    expect(&["equiv", &item("EndsInAb"), "[ab]*ab"], 0, &["equal"]);
    expect(
        &["equiv", "a*", "a+|b"],
        1,
        &["only the first (a*) accepts \"\""],
    );
    expect(
        &[
            "equiv",
            "tests/files/version4.jff",
            "[ab]+",
            "--commas",
            "or",
            "--lambda",
            "epsilon",
        ],
        0,
        &[],
    );
    expect(
        &[
            "equiv",
            expect(&["regex", &item("EightToSix")], 0, &[]).trim_end(),
            &item("EightToSix"),
        ],
        0,
        &[],
    );
    expect(&["regex", &item("Sum")], 2, &["needs a regular language"]);
}

#[test]
fn info_describes_the_language() {
    expect(
        &["info", "[ab]{1,2}"],
        0,
        &[
            "finite, 6 words",
            r#""a", "b", "aa", "ab", "ba", "bb""#,
            "dead \"aaa\"",
        ],
    );
    expect(&["info", r"a\bb"], 0, &["language: empty"]);
    expect(
        &["info", &item("EndsInAb"), "--word", "abab"],
        0,
        &[
            "infinite",
            "classes: 3",
            r#"q1 "a" no yes"#,
            r#"x = "a", y = "ba", z = "b""#,
        ],
    );
    expect(
        &["info", "ab", "--word", "ab"],
        1,
        &["visits no state twice"],
    );
    expect(
        &["info", &item("Sum")],
        0,
        &["\"x+x+x\" has two leftmost derivations"],
    );
    expect(
        &["info", &item("Sum"), "--max-length", "4"],
        0,
        &["none among the words of up to 4 symbols"],
    );
    expect(
        &["info", &scratch("unit.dfa", "A { S => T | 'a'; T => S; }")],
        0,
        &["context-free, finite", "\"a\" has two"],
    );
}

#[test]
fn explain_takes_a_grammar_to_normal_form() {
    expect(
        &["explain", "tests/files/palindromes.jff", "-w", "abba"],
        0,
        &[
            "6. Remove ε rules",
            r#"⇒ "ab" P "ba" ⇒ "abba""#,
            "pumping split: u =",
        ],
    );
    expect(
        &["explain", "tests/files/anbn.jff", "--code"],
        0,
        &["Its grammar", "is deterministic"],
    );
}

#[test]
fn pictures_keep_labels_as_text() {
    let spec = scratch(
        "hostile.dfa",
        r#"A { start s; accept t; s { '<' => t, '"' => u, '\0' => s } u { "]]>&" => t, "" => s } }"#,
    );
    for (source, stage) in [
        (&spec, "nfa"),
        (&spec, "subsets"),
        (&spec, "minimal"),
        (&item("Sum"), "minimal"),
        (&scratch("empty.dfa", "A = nothing();"), "minimal"),
    ] {
        let svg = expect(
            &["draw", source, "--format", "svg", "--stage", stage],
            0,
            &["<circle"],
        );
        roxmltree::Document::parse(&svg).unwrap();
    }
    for stage in ["nfa", "subsets", "minimal"] {
        let dot = scratch("drawn.dot", "");
        expect(&["draw", &spec, "--stage", stage, "-o", &dot], 0, &[]);
        expect(&["equiv", &spec, &dot], 0, &[]);
    }
    expect(
        &["draw", &spec, "--format", "mermaid"],
        0,
        &["flowchart LR", "|\"#60;\"|", "|\"#34;\"|"],
    );
    expect(
        &["draw", "a{100}", "--format", "svg"],
        2,
        &["limit of 64 states"],
    );
}

#[test]
fn expanded_code_compiles_without_warnings() {
    let patterns = [
        "a",
        "",
        "(?s).*",
        r"\w+@\w+",
        "[0-9a-f]{8}-x",
        "[ab]*a[ab]{2}",
        r"\bé\B.",
        "(ab|ba)*c?",
        r#""([^"\\]|\\.)*""#,
        r"\pL{1,200}",
        "^a",
        "[a-z]+ing",
    ];
    let items = patterns
        .iter()
        .flat_map(|pattern| ["auto", "match", "table"].map(|backend| (pattern, backend)))
        .enumerate();
    let items: String = items
        .map(|(number, (pattern, backend))| {
            format!("#[dfa(search, backend = {backend:?})] pub P{number} = {pattern:?};\n")
        })
        .collect();
    let more = r#"pub Plain = "ab"; pub None = nothing(); pub G { S => '[' L | 'é'; L => ']' | S L; } pub H { S => "a"; }"#;
    let spec = scratch(
        "all.dfa",
        &format!(
            "{items}{more} include {:?};",
            Path::new(ROOT).join(CLASSROOM)
        ),
    );
    let code = expect(&["expand", &spec], 0, &["pub struct P0;"]);
    assert_eq!(code, expect(&["expand", &spec], 0, &[]));

    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR"));
    let rustc = |name: &str, source: &str, more: &[&str]| {
        let mut rustc = Command::new("rustc");
        rustc
            .args([
                "--edition=2024",
                "--crate-type=lib",
                "--emit=metadata",
                "-Dwarnings",
                "--crate-name",
                name,
                source,
            ])
            .args(more);
        let output = rustc
            .env("CARGO_PKG_VERSION", env!("CARGO_PKG_VERSION"))
            .current_dir(&folder)
            .output()
            .unwrap();
        String::from_utf8(output.stderr).unwrap()
    };
    assert_eq!(
        rustc(
            "automata_layout",
            &format!("{ROOT}/automata-layout/src/lib.rs"),
            &[]
        ),
        ""
    );
    let layout = ["--extern", "automata_layout=libautomata_layout.rmeta"];
    let source = |name: &str| format!("{ROOT}/automata-{name}/src/lib.rs");
    assert_eq!(rustc("automata_engines", &source("engines"), &layout), "");
    let engines = [
        "--extern",
        "automata_engines=libautomata_engines.rmeta",
        "-L.",
    ];
    assert_eq!(
        rustc(
            "automata_runtime",
            &source("runtime"),
            &[&layout[..], &engines].concat()
        ),
        ""
    );
    let runtime = [
        "--extern",
        "automata_runtime=libautomata_runtime.rmeta",
        "-L.",
    ];
    let errors = rustc("expanded", &scratch("expanded.rs", &code), &runtime);
    assert!(errors.is_empty(), "{errors}");
    let other_version = code.replace(
        &format!("require_version({:?})", env!("CARGO_PKG_VERSION")),
        "require_version(\"9.9.9\")",
    );
    assert!(
        rustc(
            "mismatched",
            &scratch("mismatched.rs", &other_version),
            &runtime
        )
        .contains("have different versions")
    );
}

#[test]
fn what_is_likely_a_slip_gets_a_warning() {
    expect(
        &["run", "--alphabet", "[ab]", "a|b|c", "c"],
        1,
        &["warning: 'c' is not in the alphabet [ab]"],
    );
    expect(
        &["run", "nosuch.txt", "ab"],
        1,
        &["reject", "warning: no such file exists: nosuch.txt"],
    );
    expect(
        &["run", "examples/automata", "ab"],
        1,
        &["examples/automata is a folder"],
    );
    expect(
        &["run", "a", "a", "--commas", "or"],
        0,
        &["`--commas` has no effect"],
    );
    for arguments in [
        &["run", "-e", "nosuch.txt", "ab"][..],
        &["run", "a.b", "ab"],
        &["run", r"[a-z]+\.txt", "ab"],
    ] {
        assert_eq!(expect(arguments, 1, &[]), "reject \"ab\"\n");
    }
}

#[test]
fn cfg_options_choose_among_the_meanings_of_an_item() {
    let spec =
        r#"#[cfg(unix)] let sep = "/"; #[cfg(feature = "dos")] let sep = ":"; Path = "a" + sep;"#;
    let spec = scratch("cfg.dfa", spec);
    expect(
        &["run", &spec, "a/"],
        2,
        &["`Path` has one meaning with", "--cfg"],
    );
    expect(
        &["run", &spec, "a/", "a:", "--cfg", "unix"],
        0,
        &["accept \"a/\" reject"],
    );
    expect(
        &["run", &spec, "a/", "a:", "--cfg", "feature=dos"],
        0,
        &["reject \"a/\" accept"],
    );
    expect(
        &["run", &spec, "a/", "--cfg", "windows"],
        2,
        &["`sep` is not defined in this configuration"],
    );
    expect(
        &[
            "run",
            &scratch("one.dfa", r#"#[cfg(unix)] let a = "a"; B = a + "b";"#),
            "ab",
        ],
        0,
        &[],
    );
    expect(
        &["run", &scratch("bad.dfa", r#"#[cfg(unix)] A = "(";"#), "ab"],
        2,
        &["unclosed group"],
    );
}

#[test]
fn a_pushdown_automaton_that_accepts_nothing_can_be_drawn() {
    let states = "<state id='0'><initial/></state><state id='1'><final/></state>";
    let step = "<transition><from>0</from><to>1</to><read>a</read><pop>z</pop></transition>";
    let file = scratch(
        "lower.jff",
        &format!("<structure><type>pda</type>{states}{step}</structure>"),
    );
    expect(
        &["run", &file, "a"],
        2,
        &[
            "a move pops `z`, which is never on the stack",
            "did you mean `Z`?",
        ],
    );
    expect(
        &["draw", &file],
        0,
        &[
            "digraph",
            "[z] → []",
            "warning: `Automaton` accepts nothing",
        ],
    );
}

#[test]
fn a_name_that_is_a_mermaid_statement_stays_a_name() {
    let file = scratch(
        "direction.dot",
        r#"digraph { "direction TB" [root=true, shape=doublecircle] }"#,
    );
    expect(
        &["draw", &file, "--format", "mermaid", "--stage", "nfa"],
        0,
        &["\"direction#32;TB\""],
    );
}

#[test]
fn a_sign_of_another_engine_gets_its_own_advice() {
    for (pattern, advice) in [
        (r"a\Z", r"(?=\n*\z)"),
        (r"a\Kb", "look-behind"),
        ("a(?#x)", "(?x)"),
        ("(a)(?(1)b)", "two cases"),
    ] {
        expect(&["info", "-e", pattern], 2, &[advice]);
    }
}
