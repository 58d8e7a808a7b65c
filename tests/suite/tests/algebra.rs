//! The operations against their definitions on sets, and the macros' files and assertions.

mod support;

use std::collections::BTreeSet;

use automata_compiler::automata::{Domain, Limits, SetOperation};
use automata_compiler::inspect::to_pattern;
use automata_macros::{Lex, dfa};
use fastrand::Rng;
use support::{evaluate, language};

const LENGTH: usize = 6;

type Set = BTreeSet<String>;

/// The words of up to `LENGTH` letters that satisfy `test`.
fn select(test: impl Fn(&str) -> bool) -> Set {
    support::words(&["a", "b"], LENGTH)
        .into_iter()
        .filter(|word| test(word))
        .collect()
}

fn concatenate(left: &Set, right: &Set) -> Set {
    select(|word| {
        (0..=word.len()).any(|cut| left.contains(&word[..cut]) && right.contains(&word[cut..]))
    })
}

fn star(set: &Set) -> Set {
    (0..LENGTH).fold(select(str::is_empty), |all, _| {
        &all | &concatenate(&all, set)
    })
}

/// A random expression and its short words. A short word's prefixes may belong to long words only,
/// so `prefixes` and `suffixes` are applied to patterns, whose words need three more letters at
/// most.
fn expression(rng: &mut Rng, depth: usize) -> (String, Set) {
    if depth == 0 {
        let pattern = [
            "a", "ab", "b*", "a?b", "(ab)*", "[ab]*aa", "", "a+b+", "aba|b", "[ab]{2}",
        ][rng.usize(..10)];
        let (regex, more) = (
            regex::Regex::new(&format!("^({pattern})$")).unwrap(),
            support::words(&["a", "b"], 3),
        );
        return match rng.u8(..12) {
            0 => ("nothing()".into(), Set::new()),
            1 => (
                format!("prefixes({pattern:?})"),
                select(|word| {
                    more.iter()
                        .any(|more| regex.is_match(&format!("{word}{more}")))
                }),
            ),
            2 => (
                format!("suffixes({pattern:?})"),
                select(|word| {
                    more.iter()
                        .any(|more| regex.is_match(&format!("{more}{word}")))
                }),
            ),
            _ => (format!("{pattern:?}"), select(|word| regex.is_match(word))),
        };
    }
    let shallower = rng.usize(..depth);
    let ((left, a), (right, b)) = (expression(rng, depth - 1), expression(rng, shallower));
    match rng.u8(..10) {
        0 => (format!("({left} | {right})"), &a | &b),
        1 => (format!("({left} & {right})"), &a & &b),
        2 => (format!("({left} - {right})"), &a - &b),
        3 => (format!("({left} ^ {right})"), &a ^ &b),
        4 => (format!("({left} + {right})"), concatenate(&a, &b)),
        5 => (format!("!{left}"), select(|word| !a.contains(word))),
        6 => (format!("star({left})"), star(&a)),
        7 => (format!("plus({left})"), concatenate(&a, &star(&a))),
        8 => (
            format!("reverse({left})"),
            a.iter().map(|word| word.chars().rev().collect()).collect(),
        ),
        _ => (
            format!("repeat({left}, {shallower})"),
            (0..shallower).fold(select(str::is_empty), |all, _| concatenate(&all, &a)),
        ),
    }
}

#[test]
fn every_operation_agrees_with_sets_of_short_words() {
    let mut rng = Rng::with_seed(15);
    for _ in 0..300 {
        let (text, expected) = expression(&mut rng, 3);
        let language = language(&format!("#[dfa(alphabet = \"[ab]\")] A = {text};"));
        assert_eq!(
            select(|word| language.dfa().accepts(&Domain::Chars.spell(word).symbols)),
            expected,
            "{text}"
        );
        let shortest = expected
            .iter()
            .min_by_key(|word| word.len())
            .map(|word| Domain::Chars.spell(word));
        assert!(
            shortest.is_none() || language.witness() == shortest,
            "{text}"
        );
    }
}

#[test]
fn patterns_of_automata_have_the_same_language() {
    let mut rng = Rng::with_seed(16);
    let special = [
        r#"r"[\^\-\]\\&~]+\.\$ #""#,
        r#"r"\w+[^\w\s]\d?\PL""#,
        r#"br"\xFF[^\x00]*.(?s:.)""#,
        "nothing()",
        r#""""#,
        r#"r"\x{D7FF}|[\x{E000}\t]{2,9}""#,
    ];
    let random = (0..300).map(|_| expression(&mut rng, 3).0);
    for text in special.map(String::from).into_iter().chain(random) {
        let original = language(&format!("A = {text};"));
        let pattern = to_pattern(&original).unwrap();
        let again = language(&format!(
            "A = {}{pattern:?};",
            if original.domain() == Domain::Bytes {
                "b"
            } else {
                ""
            }
        ));
        let difference = original
            .combine(SetOperation::SymmetricDifference, &again, Limits::default())
            .unwrap();
        assert_eq!(difference.witness(), None, "{text} became {pattern}");
    }
}

#[test]
fn patterns_come_out_simplified() {
    for pattern in [
        "[ab]*a[ab]{2}",
        r"\w+@\w+",
        r"\w{1,200}",
        "a{2,5}(bc)+",
        r#""([^"\\]|\\.)*""#,
        "one|t(wo|hree)",
    ] {
        assert_eq!(
            to_pattern(&language(&format!("A = {pattern:?};"))).unwrap(),
            pattern
        );
    }
}

#[test]
fn counterexamples_are_short_printable_and_least() {
    for (pattern, word) in [
        ("(?s:.)", "\" \""),
        (r"\x00|\x01a", r#""\0""#),
        (r"\x00a|zb|zc", "\"zb\""),
        (r"[\x00é]", "\"é\""),
        (r"\n[ab]|\t[bc]", r#""\tb""#),
    ] {
        let errors = evaluate(&format!("assert_empty!({pattern:?});")).errors;
        assert!(
            errors[0].message.contains(&format!("accepts {word}\n")),
            "{pattern}: {}",
            errors[0].message
        );
    }
}

dfa! {
    include "../files/words.dfa";
    include "../files/digits.dfa";

    pub Password = ".{8,}" & ".*[0-9].*" & !".*password.*";
    EndsInOne = OddOnes & "[01]*1";
    Number = load("../files/number.dot");
    Choice = load("../files/version4.jff", commas = "or", lambda = "epsilon");

    assert_subset!(Name, word);
    assert_disjoint!(Name, keyword);
    assert_empty!(Name & digits);
    assert_equivalent!(Drawn, "([0-9]|é<=)*");
    assert_equivalent!(Number, r#"[+-]?[0-9]+["½]?"#);
    assert_equivalent!(Choice, "[ab]+");
    assert_equivalent!(load("../files/version4.jff", commas = "literal", lambda = "literal", start = "q1"), "(λa, b)*");
    // Rust's precedence.
    assert_equivalent!("a" | "b" ^ "b|c" & "b" + "c?" - "bc", "a");
    assert_equivalent!(!"a" + "b", (!"a") + "b");
}

#[test]
fn included_and_combined_items_are_recognizers() {
    assert!(Name.accepts("letter") && !Name.accepts("let") && Name.is_match("1 é"));
    assert!(Password.accepts("passw0rd") && !Password.accepts("password1"));
    assert!(
        EndsInOne.accepts("001")
            && !EndsInOne.accepts("011")
            && Drawn.accepts("1é<=")
            && Number.accepts("-1½")
            && Choice.accepts("ba")
    );
}

#[test]
fn a_lexer_uses_a_spec_files_languages() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(include = "../files/words.dfa", skip " |(?&comment)")]
    enum Token {
        #[regex("(?&Name)")]
        Name,
        #[regex("(?&keyword)")]
        Keyword,
        #[regex("#(?&OddOnes)(,(?&OddOnes))*")]
        Odd,
    }
    let expected = [
        (Token::Keyword, "let"),
        (Token::Name, "letter"),
        (Token::Odd, "#010,111"),
        (Token::Keyword, "fn"),
    ];
    assert_eq!(
        support::texts(Token::lexer("let /**/letter/**/#010,111fn")),
        expected.map(|(token, text)| (Ok(token), text))
    );
}

#[test]
fn the_diagram_is_html_in_which_labels_stay_text() {
    let code = automata_compiler::expand_spec(
        r#"#[dfa(diagram, backend = "table")] A = "<b>`x`";"#
            .parse()
            .unwrap(),
    )
    .to_string();
    assert!(
        code.contains("<svg")
            && code.contains("currentColor")
            && code.contains("<th><code>&#60;</code></th>")
            && !code.contains("<b>")
    );
}
