//! Each mark in an expression, a table or a grammar is understood, or the reader says that it is
//! not.

mod support;

use support::*;

#[test]
fn a_sign_that_expressions_lack_is_not_taken_for_a_letter() {
    for (text, sign) in [
        ("(a+b)* - a*", "-"),
        ("(a+b)*−a", "−"),
        ("~a", "~"),
        ("!(ab)", "!"),
        ("a* & b*", "&"),
        ("(ab)ᶜ", "ᶜ"),
        ("(ab)'", "'"),
        ("aUb", "U"),
        ("(0 U 1)*", "U"),
        ("(0 u 1)*", "u"),
        ("(a or b)*", "or"),
        ("(a/b)*", "/"),
        ("L = a*b", "="),
        ("$a^*b$", "$"),
        ("a(b+eps)", "eps"),
        ("a⊕b", "⊕"),
        ("a＊", "＊"),
        ("aᵐb", "ᵐ"),
        ("(𝑎+𝑏)*", "𝑎"),
        ("0+…+9", "…"),
    ] {
        let cause = format!("`{sign}` may be meant as a sign");
        expect(
            &["info", "--notation", "textbook", "-e", text],
            2,
            &[&cause],
        );
    }
    let arguments = ["info", "--notation", "textbook", "a+ℇ"];
    expect(&arguments, 2, &["write `ε` for the empty word"]);
}

#[test]
fn such_a_sign_is_a_letter_where_nothing_else_can_be_meant() {
    for (text, word) in [
        ("(-+ε)0*", "-00"),
        ("AUG(A+C+G+U)*", "AUGU"),
        (r"a\-b\!S\UM", "a-b!SUM"),
        ("steps+(e)ps", "eps"),
        ("a#b$⊔", "a#b$⊔"),
    ] {
        textbook(&["run", text, "-f", &scratch("letters.txt", word)]);
    }
    textbook(&["run", "a-b!", "a-b!", "--alphabet", "[ab!-]"]);
    let awkward = scratch("awkward.dfa", r#"A = "eps|lambda|a-U!|\\$a\\$";"#);
    textbook(&["equiv", textbook(&["regex", &awkward]).trim_end(), &awkward]);
}

#[test]
fn the_empty_word_is_read_in_every_type_face() {
    for empty in ["𝜀", "𝜖", "𝛆", "𝜆", "ε\u{200B}"] {
        assert_eq!(
            textbook(&["equiv", &format!("a(b+{empty})"), "a+ab"]),
            "equal\n"
        );
        let grammar = scratch("faces.cfg", &format!("S -> aS | {empty}"));
        textbook(&["equiv", &grammar, "a*"]);
    }
}

#[test]
fn run_names_a_letter_outside_the_alphabet_and_takes_epsilon_for_the_empty_word() {
    expect(
        &["run", "--notation", "textbook", "Σ*aaΣ*", "baab"],
        1,
        &[
            "reject",
            "'b' is not in the alphabet {a}",
            "--alphabet '[ab]'",
        ],
    );
    assert_eq!(textbook(&["run", "a*", "ε"]), "accept \"\"\n");
    assert_eq!(textbook(&["run", "S -> aSb | ε", "λ"]), "accept \"\"\n");
    assert_eq!(textbook(&["run", r"\ε", "ε"]), "accept \"ε\"\n");
}

#[test]
fn what_stands_beside_a_rule_does_not_become_terminals() {
    for (text, cause) in [
        ("S -> aSb | ε # balanced", ":1:14: this looks like a remark"),
        (
            "S -> aSb # the step\nS -> ε",
            ":1:10: this looks like a remark",
        ),
        ("S -> aSb // step\nS -> ε", "a remark"),
        ("S -> aSb    % step\nS -> ε", "a remark"),
        ("S -> ab (base case)", "a remark"),
        ("S -> aSb # a^n b^n\nS -> ε", "a remark"),
        ("S -> aA,\nA -> b", ":1:8: this looks like punctuation"),
        ("S -> aSb / ε", "punctuation"),
        ("S -> aSb | ε.\nS -> c", "punctuation"),
        (
            "S -> aSb (1)\nS -> c (2)",
            ":1:10: this looks like a rule's number",
        ),
        ("S -> aSb [1] | c [2]", "a rule's number"),
        ("(1) S -> aSb", "remove the rule's number"),
        ("D -> 0 | 1 | ... | 9", "an ellipsis"),
        ("S -> “a S", "has no partner"),
        ("Start symbol: S\nA -> a\nS -> AA", "names `S` as the start"),
        (
            "G = ({A, S}, {a}, P, S)\nA -> a\nS -> AA",
            "names `S` as the start",
        ),
    ] {
        expect(&["info", &scratch("beside.cfg", text)], 2, &[cause]);
    }
    for (text, doubt) in [
        ("S -> aA;\nA -> b", "may be meant as punctuation"),
        ("S -> aA\nA -> b.", "may be meant as punctuation"),
        ("S -> aa / b", "may be meant to separate alternatives"),
        ("S -> [a-z]", "looks like a range"),
    ] {
        expect(
            &["info", &scratch("beside.cfg", text)],
            0,
            &["warning", doubt],
        );
    }
    for (text, word) in [
        ("S -> “if” S ‘x’ | “”", "ifx"),
        ("S -> T # T\nT -> a | #", "a##"),
        ("E -> E % id | (E) | (1) | id", "(1)%id"),
        ("L -> , | x , L", "x,,"),
        ("G = ({S, A}, {a}, P, S)\nS -> AA\nA -> a", "aa"),
    ] {
        textbook(&["run", &scratch("beside.cfg", text), word]);
    }
}

#[test]
fn a_table_with_a_mark_that_is_not_understood_is_refused() {
    for (text, cause) in [
        ("δ a b\n→p q← p\nq← p p", "the mark `←`"),
        ("δ a b\n→p (q) p\n(q) p p", "the sign `(`"),
        ("δ a b\n→p q p\n(q) p p", "the sign `(`"),
        (
            "δ | a | b\n→p | q | p\nq (final) | p | p",
            "a word for its role",
        ),
        ("δ a b\n→p q p\nq (final) p p", "the number of cells"),
        ("δ a b\n-p q r\nq q r\n+r r r", "the sign `-`"),
        ("δ a b\n→p +q p\n+q p p", "the sign `+`"),
        (
            "|δ|a|b|\n|-|-|-|\n|→ *p*|*q*|*p*|\n|*q*|*p*|*p*|",
            "Markdown's italics",
        ),
        ("|δ|a|b|\n|-|-|-|\n|→ p|q|p|\n|**q**|p|p|", "bold type"),
        (
            "δ a b\n→p *q p\nq p p",
            "accepting here, and not in its row",
        ),
        ("δ,a,b,notes\n→p,q,p,\nq,p,p,final", "gives `q` a role"),
        ("State On a On b\n→p q p\n*q p p", "`On` stands twice"),
        (
            "δ a b c\n→p q p p\n*q p p p\nF = {p, q}",
            "marks do not agree",
        ),
        (
            "δ a b\n→p q p\nq p p\n# q is the accepting one",
            "marks do not agree",
        ),
        ("δ a b\n→p q p\n*q p p\nstart: q", "marks do not agree"),
        (
            "δ a ∈\n→p q p\n*q p p",
            "may be a letter, or stand for the empty word",
        ),
    ] {
        expect(&["info", &scratch("marked.txt", text)], 2, &[cause]);
    }
}

#[test]
fn a_note_that_agrees_with_a_table_and_a_name_with_signs_are_fine() {
    for text in [
        "δ a b\n→p q p\n*q q p\n\nF = {q}\nstart: p",
        "δ a b\n→p q p\n*q q p\nF = {q}",
        "M = ({p, q}, {a, b}, δ, p, {q})\nδ a b\n→p q p\n*q q p\np is the start, and q accepts.",
        "δ a b\n→-1 +1 -1\n*+1 +1 -1",
        "δ a b\n→start accept start\n*accept accept start",
        "δ a b\n→start: final start\n*final: final start",
    ] {
        textbook(&["equiv", &scratch("agreeing.txt", text), "(a+b)*a"]);
    }
    let digits = scratch("agreeing.txt", "Aufgabe 1\nZustand 0 1\n→0 0 1\n*1 0 1");
    textbook(&["equiv", &digits, "(0+1)*1"]);
}
