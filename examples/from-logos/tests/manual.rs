//! The programs work, and the manual quotes them as they are.

use std::process::Command;

const MANUAL: &str = include_str!("../../../docs/from-logos.md");

fn output(program: &str, text: &str) -> Option<String> {
    let output = Command::new(program).arg(text).output().unwrap();
    output
        .status
        .success()
        .then(|| String::from_utf8(output.stdout).unwrap())
}

#[test]
fn the_parsers_compute_the_value_and_refuse_other_text() {
    for program in [env!("CARGO_BIN_EXE_lalrpop"), env!("CARGO_BIN_EXE_chumsky")] {
        assert_eq!(output(program, "1 + 2 * 3").as_deref(), Some("7\n"));
        assert_eq!(
            [output(program, "1 + ?"), output(program, "1 +")],
            [None, None]
        );
    }
}

#[test]
fn the_tree_is_the_one_in_the_manual() {
    let tree = output(env!("CARGO_BIN_EXE_rowan"), "1 +?").unwrap();
    assert!(MANUAL.contains(&format!("```text\n{tree}```")), "{tree}");
}

#[test]
fn each_excerpt_in_the_manual_is_in_a_program() {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let programs = [
        include_str!("../src/bin/lalrpop.rs"),
        include_str!("../src/bin/chumsky.rs"),
        include_str!("../src/bin/rowan.rs"),
        include_str!("../src/lib.rs"),
    ];
    let excerpts: Vec<_> = MANUAL
        .split("```rust,ignore\n")
        .skip(1)
        .filter_map(|rest| rest.split("```").next())
        .collect();
    assert_eq!(excerpts.len(), programs.len());
    for excerpt in excerpts {
        assert!(
            squeezed(&programs.concat()).contains(&squeezed(excerpt)),
            "{excerpt}"
        );
    }
}
