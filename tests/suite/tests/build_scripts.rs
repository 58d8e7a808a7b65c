//! `compile` and `compile_file`, and the warnings that they give.

use automata_compiler::{compile, compile_file};

#[test]
fn a_file_gives_the_same_source_on_every_run_and_lists_what_was_read() {
    let generated = compile_file("../files/words.dfa").unwrap();
    assert_eq!(
        generated.source(),
        compile("include \"../files/words.dfa\";").unwrap().source()
    );
    assert!(
        generated.source().contains("pub struct OddOnes")
            && !generated.source().contains(env!("CARGO_MANIFEST_DIR"))
    );
    let names: Vec<_> = generated
        .files()
        .iter()
        .map(|path| path.file_name().unwrap())
        .collect();
    assert_eq!(names, ["words.dfa", "digits.dfa", "parity.jff"]);
}

#[test]
fn every_mistake_comes_with_its_place() {
    let errors =
        compile("A = \"(\";\nG { S => T; }\nB = load(\"../files/version4.jff\");").unwrap_err();
    let mut places: Vec<_> = errors
        .messages()
        .iter()
        .map(|error| {
            (
                error.file().is_some(),
                error.line().unwrap(),
                error.column().unwrap(),
            )
        })
        .collect();
    places.sort_unstable();
    assert_eq!(places, [(false, 1, 5), (false, 2, 10), (true, 6, 38)]);
    assert_eq!(
        compile("A = \"a;").unwrap_err().messages()[0].column(),
        Some(5)
    );
    assert_eq!(
        compile_file("no/such.dfa").unwrap_err().messages()[0].line(),
        None
    );
}

#[test]
fn a_symbol_outside_the_alphabet_gets_a_warning_unless_a_class_is_only_narrowed() {
    let warnings = |body: &str| {
        let generated = compile(&format!("#[dfa(alphabet = \"[ab]\")] A = {body};")).unwrap();
        generated
            .warnings()
            .iter()
            .map(|warning| warning.text())
            .collect::<String>()
    };
    for body in [
        r#""a|b|c""#,
        r#""[abc]""#,
        r#""ac?""#,
        r#""a[c-z]*""#,
        r#""a" | "c""#,
    ] {
        assert!(
            warnings(body).starts_with("'c' is not in the alphabet [ab]"),
            "{body}"
        );
    }
    assert!(warnings(r#""a" | load("../files/number.dot")"#).contains("not in the alphabet"));
    for body in [
        r#""[a-z]""#,
        r#"".*""#,
        r#""[^c]""#,
        r#""(?i)A""#,
        r#""[a-z--c]""#,
    ] {
        assert_eq!(warnings(body), "", "{body}");
    }
}
