//! A name means what its expression would mean in its place, whatever the alphabet.

mod support;

use automata_compiler::automata::{Language, Limits, SetOperation};
use automata_macros::regex_dfa;
use fastrand::Rng;
use support::{evaluate, language};

const TWO_ALPHABETS: &str = "the answer depends on which is meant";

fn errors(spec: &str) -> String {
    let errors = evaluate(spec).errors;
    errors.iter().map(ToString::to_string).collect()
}

/// A random expression, written out and with `keyword` naming some of its parts. Their definitions
/// are added to `names`.
fn expression(rng: &mut Rng, depth: u32, keyword: &str, names: &mut Vec<String>) -> [String; 2] {
    const OPERANDS: [&str; 12] = [
        r#"textbook("Σ*aaΣ*")"#,
        r#"textbook("Σ*")"#,
        r#"textbook("Σb")"#,
        r#"textbook("a*b")"#,
        r#"textbook("baa+c")"#,
        r#"textbook("ε")"#,
        r#"load("../../examples/tutorial/answer.txt")"#,
        r#""a*""#,
        r#""abc""#,
        r#""[cd]+""#,
        r#"".""#,
        "nothing()",
    ];
    let choice = rng.usize(..10);
    let [inline, named] = if depth == 0 {
        [OPERANDS[rng.usize(..OPERANDS.len())]; 2].map(String::from)
    } else if let Some(function) = ["!", "star", "prefixes", "suffixes", "!"].get(choice) {
        expression(rng, depth - 1, keyword, names).map(|inner| format!("{function}({inner})"))
    } else {
        let depths = [depth - 1, rng.u32(..depth)];
        let [left, right] = depths.map(|depth| expression(rng, depth, keyword, names));
        let operator = ["|", "&", "-", "^", "+"][choice - 5];
        [0, 1].map(|side| format!("({} {operator} {})", left[side], right[side]))
    };
    if rng.bool() {
        return [inline, named];
    }
    let name = format!("N{}", names.len());
    names.push(format!("{keyword} {name} = {named};"));
    [inline, name]
}

/// The language of a spec's last item, or else its first error.
fn outcome(spec: &str) -> Result<Option<Language>, String> {
    let evaluation = evaluate(spec);
    if let Some(error) = evaluation.errors.first() {
        return Err(error.to_string());
    }
    let last = evaluation
        .definitions
        .last()
        .filter(|item| item.0.name == "X");
    Ok(last.map(|item| Language::clone(&item.1.regular().unwrap().language)))
}

/// Checks seeded items and assertions, and gives the number that `may_refuse` has excused.
fn check_naming(keyword: &str, options: &[&str], may_refuse: impl Fn(&str) -> bool) -> usize {
    let (mut rng, mut refusals) = (Rng::with_seed(23), 0);
    for case in 0..600 {
        let mut names = Vec::new();
        let [left, right] = [2, 1].map(|depth| expression(&mut rng, depth, keyword, &mut names));
        let option = options[rng.usize(..options.len())];
        let [inline, named] = [0, 1].map(|side| {
            let (left, right) = (&left[side], &right[side]);
            match case % 4 {
                0 => format!("{option} assert_disjoint!({left}, {right});"),
                1 => format!("{option} assert_subset!({left}, {right});"),
                _ => format!("{option} pub X = {left} ^ {right};"),
            }
        });
        let named = names.concat() + &named;
        match (outcome(&inline), outcome(&named)) {
            (_, Err(error)) if may_refuse(&error) => refusals += 1,
            (Ok(Some(expected)), Ok(Some(found))) => {
                let operation = SetOperation::SymmetricDifference;
                let difference = expected.combine(operation, &found, Limits::default());
                assert!(difference.unwrap().is_empty(), "{named}");
            }
            (Ok(None), Ok(None)) => {}
            (Err(expected), Err(found)) => {
                assert_eq!(
                    expected.contains("failed"),
                    found.contains("failed"),
                    "{named}"
                )
            }
            (expected, found) => panic!("{named}: {:?}, not {:?}", found.err(), expected.err()),
        }
    }
    refusals
}

#[test]
fn naming_a_part_with_let_changes_no_language_and_no_verdict() {
    let options = [
        "",
        "",
        r#"#[dfa(alphabet = "[ab]")]"#,
        r#"#[dfa(alphabet = "[a-e]")]"#,
    ];
    check_naming("let", &options, |_| false);
}

#[test]
fn naming_a_part_as_a_recognizer_changes_none_or_is_refused() {
    let is_excuse = |error: &str| error.contains(TWO_ALPHABETS) || error.contains("has no letters");
    let refusals = check_naming("pub", &[""], is_excuse);
    assert!((50..300).contains(&refusals), "{refusals}");
}

#[test]
fn a_false_claim_about_a_name_is_not_proved() {
    let spec =
        r#"pub X = textbook("baa"); let bad = textbook("Σ*aaΣ*"); assert_disjoint!(X, bad);"#;
    assert!(errors(spec).contains(r#"both accept "baa""#));
    let error = errors(&spec.replace("let", "pub"));
    assert!(error.contains(TWO_ALPHABETS) && error.contains(r#"#[dfa(alphabet = "[ab]")]"#));
    assert_eq!(
        errors(&spec.replace("let", r#"#[dfa(alphabet = "a")] pub"#)),
        ""
    );
    // The recognizer accepts "z".
    assert!(
        errors(r#"pub N = !"a"; assert_subset!(N, textbook("(a+b)*"));"#).contains(TWO_ALPHABETS)
    );
}

regex_dfa! {
    let l = textbook("a*b");
    let anything = textbook("Σ*");
    Complement = !l;
    Around = anything + l + anything;
    OfRecognizer = !Around;
}

#[test]
fn a_name_brings_its_letters() {
    let verdicts = |word| {
        [
            Complement.accepts(word),
            Around.accepts(word),
            OfRecognizer.accepts(word),
        ]
    };
    assert_eq!(verdicts("z"), [false; 3]);
    assert_eq!(verdicts("ba"), [true, true, false]);
    assert_eq!(verdicts("aa"), [true, false, true]);
}

#[test]
fn a_name_from_an_included_file_means_the_same() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(folder.join("only_a.txt"), "δ a\n→*p p").unwrap();
    let file = folder.join("names.dfa");
    std::fs::write(&file, r#"let other = !load("only_a.txt");"#).unwrap();
    assert_eq!(
        errors(&format!("include {file:?}; assert_empty!(other);")),
        ""
    );
    let error = errors(&format!(
        r#"include {file:?}; assert_disjoint!(other, "b");"#
    ));
    assert!(error.contains(r#"both accept "b""#), "{error}");
}

#[test]
fn a_long_chain_of_names_needs_no_deep_stack() {
    let links = (0..2000).map(|link| format!("let n{} = !n{link};", link + 1));
    let links: String = links.collect();
    let spec = format!(r#"let n0 = textbook("Σa"); {links} pub X = n2000 - "b";"#);
    assert!(language(&spec).dfa().accepts(&['b'.into(), 'a'.into()]));
}
