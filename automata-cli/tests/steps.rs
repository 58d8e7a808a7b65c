//! The worked steps, against exercises with known solutions.

mod support;

use fastrand::Rng;
use support::*;

/// The automaton and the result are those of Sipser's example 1.68.
#[test]
fn state_elimination_in_a_given_order_has_the_book_s_steps() {
    let table = scratch("three.txt", "δ a b\n->1 2 3\n*2 1 2\n*3 2 1\n");
    let steps = [
        "After removing 1",
        "s 2 a s 3 b 2 2 aa+b 2 3 ab 2 f ε 3 2 ba+a 3 3 bb 3 f ε After removing 2",
        "3 3 (ba+a)(aa+b)*ab+bb",
    ];
    let text = expect(
        &[
            "regex",
            &table,
            "--steps",
            "--order",
            "1,2,3",
            "--notation",
            "textbook",
        ],
        0,
        &steps,
    );
    assert_eq!(
        text.lines().last(),
        Some("(a(aa+b)*ab+b)((ba+a)(aa+b)*ab+bb)*((ba+a)(aa+b)*+ε)+a(aa+b)*")
    );
    expect(
        &["regex", &table, "--order", "4"],
        2,
        &["there is no state `4`", "1, 2, 3"],
    );
    expect(&["regex", &table, "--order", "1,1"], 2, &["has `1` twice"]);
    expect(&["regex", "a{70}", "--steps"], 2, &["limit of 64"]);
    expect(
        &[
            "regex",
            &scratch("taken.txt", "δ a\n->s f\n*f -\n"),
            "--steps",
        ],
        0,
        &["s' is the new start, and f'"],
    );
}

#[test]
fn every_order_of_elimination_keeps_the_language() {
    let mut rng = Rng::with_seed(1);
    for count in (1..6).cycle().take(30) {
        let (file, mut order) = (
            scratch("eliminated.txt", &table(&mut rng, count)),
            Vec::from_iter((0..count).map(|state| format!("q{state}"))),
        );
        rng.shuffle(&mut order);
        for notation in ["pattern", "textbook"] {
            let expression = expect(
                &[
                    "regex",
                    &file,
                    "--order",
                    &order.join(","),
                    "--notation",
                    notation,
                ],
                0,
                &[],
            );
            expect(
                &[
                    "equiv",
                    &file,
                    expression.trim_end(),
                    "--notation",
                    notation,
                ],
                0,
                &[],
            );
        }
    }
}

/// The automaton is that of Hopcroft, Motwani and Ullman's figure 4.8. No word reaches D.
#[test]
fn pair_marking_leaves_the_book_s_equivalent_pairs() {
    let table = scratch(
        "eight.txt",
        "0 1\n->A B F\nB G C\n*C A C\nD C G\nE H F\nF C G\nG G E\nH G C\n",
    );
    let pieces = [
        "C 0 0 D 1 1 0 E = 1 0 1 F 1 1 0 = 1 G 2 1 0 1 2 1 H 1 = 0 1 1 1 1",
        "round 2: (A,G) goes on 0 to (B,G)",
    ];
    let text = expect(&["explain", &table, "--marking"], 0, &pieces);
    assert_eq!(
        Vec::from_iter(
            text.lines()
                .filter_map(|line| line.strip_prefix("  never marked: "))
        ),
        ["(A,E)", "(D,F)", "(B,H)"]
    );
}

#[test]
fn a_product_has_the_pairs_of_the_user_s_states() {
    let even = scratch("even.txt", "δ a b\n->*e o e\no e o\n");
    let ends = scratch("ends.txt", "δ a b\n->n n y\n*y n y\n");
    expect(
        &["product", &even, &ends],
        0,
        &[
            "4 reachable pairs",
            "→ (e,n) (o,n) (e,y) (o,n) (e,n) (o,y) * (e,y) (o,n) (e,y) (o,y) (e,n) (o,y)",
        ],
    );
    for (operation, sign) in [
        ("union", '|'),
        ("intersection", '&'),
        ("difference", '-'),
        ("symmetric-difference", '^'),
    ] {
        let text = expect(
            &["product", &even, "c|ab*", "--operation", operation],
            0,
            &[],
        );
        let spec = scratch(
            "product.dfa",
            &format!(r#"A = "b*(ab*ab*)*" {sign} "c|ab*";"#),
        );
        expect(
            &[
                "equiv",
                &scratch("product.txt", text.rsplit("\n\n").next().unwrap()),
                &spec,
            ],
            0,
            &[],
        );
    }
}

#[test]
fn a_complete_dfa_has_a_trap_only_where_one_is_needed() {
    expect(
        &["explain", "ab", "--complete"],
        0,
        &[
            "4 states, with the trap state",
            "→ q0 {0} q1 trap",
            "trap {∅} trap trap",
        ],
    );
    expect(
        &["explain", "[ab]*a", "--complete"],
        0,
        &["2 states, and no trap state is needed"],
    );
    expect(
        &["draw", "a*", "--complete", "--alphabet", "[ab]"],
        0,
        &[
            "s1 [label=\"trap\"",
            "s0 -> s1 [label=\"b\"]",
            "s1 -> s1 [label=\"a, b\"]",
        ],
    );
    assert!(!expect(&["draw", "a*", "--complete"], 0, &[]).contains("trap"));
}

#[test]
fn an_nfa_shows_one_accepting_run() {
    let table = scratch(
        "guess.txt",
        "δ a b ε\n->p {p,q} p -\nq - r -\nr - - s\n*s - - -\n",
    );
    let text = expect(
        &["run", &table, "aab", "ba", "--path"],
        0,
        &["NFA: p -'a'-> p -'a'-> q -'b'-> r -ε-> s"],
    );
    assert_eq!(text.matches("accepting run").count(), 1);
}

#[test]
fn two_grammars_are_compared_up_to_a_length() {
    let compare = |first, second, length, code, piece| {
        expect(
            &[
                "equiv",
                first,
                second,
                "--max-length",
                length,
                "--notation",
                "textbook",
            ],
            code,
            &[piece],
        )
    };
    compare(
        "S -> SS | (S) | ε",
        "S -> (S)S | ε",
        "10",
        0,
        "up to 10 symbols",
    );
    compare(
        "S -> aSb | ε",
        "S -> aSb | SS | ε",
        "8",
        1,
        "second (S -> aSb | SS | ε) accepts \"abab\"",
    );
    compare("S -> aSb | ε", "ε+ab+aabb", "5", 0, "up to 5 symbols");
    compare("S -> aSb | ε", "ε+ab+aabb", "6", 1, "accepts \"aaabbb\"");
    compare("S -> aS | bS | ε", "Σ*", "40", 2, "too many to try");
    let class = scratch("class.dfa", "A { S => 'a'..='c'; }");
    compare(&class, "S -> a | b", "1", 1, "accepts \"c\"");
}

#[test]
fn code_is_described_only_on_request() {
    assert!(!expect(&["explain", "[a-z]+ing"], 0, &[]).contains("Generated code"));
    expect(
        &["explain", "[a-z]+ing$", "--code"],
        0,
        &[
            "accepts:",
            "for `#[dfa(search)]`",
            "for `regex!` reverse anchored: the reverse DFA reads from the end",
        ],
    );
}

const PROGRAM: &str = r##"
#![allow(dead_code)]
mod tokens {
    /// Has a `derive(Lex)` in its documentation only.
    enum Other { A }
    #[derive(Debug, automata_runtime::prelude::Lex)]
    #[lex(skip " ", modes(Code, Text))]
    pub(crate) enum Token {
        #[token("if")] If,
        #[regex("[a-z]+")] Name,
        #[regex("[a-z]+", followed_by = r" *\(", priority = 3)] Call,
        #[token("(")] Open,
        #[token("\"", push = Text)] Quote,
        #[regex(r#"[^"]+"#, mode = Text)] Words,
        #[token("\"", mode = Text, pop)] Unquote,
    }
}
static YEAR: Regex = regex!("([0-9]{4})");
regex_dfa! { let digit = "[01]"; pub Bits = plus(digit); }
fn main() {
    let word = regex_dfa!("a+");
    assert!(regex_dfa!("b+").accepts("b"));
    let word = dfa!("c(");
}
"##;

#[test]
fn the_items_of_a_rust_file_are_sources() {
    let file = scratch("program.rs", PROGRAM);
    let named = |name: &str| format!("{file}:{name}");
    let tokens = r#"If "if" (skip) " " Call "iff" (skip) " " Open "(" Quote "\"" Words "if (" Unquote "\"" Name "x""#;
    expect(
        &["run", &named("Token"), r#"if iff ("if ("x"#],
        0,
        &[tokens],
    );
    expect(
        &["run", &named("Token"), "x 7"],
        1,
        &["no rule matches at \"7\""],
    );
    expect(
        &["draw", &named("Token")],
        0,
        &[
            r#"\nIf", shape=doublecircle"#,
            r"\nCall? / Name",
            r"\nmode Text",
        ],
    );
    expect(
        &["explain", &named("Token"), "--code"],
        0,
        &["Open \"(\"", "Unquote", "trailing contexts are tested"],
    );
    for (name, pattern) in [
        ("YEAR", "[0-9]{4}"),
        ("Bits", "[01]+"),
        ("digit", "0|1"),
        ("21", "a+"),
        ("line22", "b+"),
    ] {
        expect(&["equiv", &named(name), pattern], 0, &[]);
    }
    expect(
        &["info", &named("23")],
        2,
        &["program.rs:23:21: invalid pattern"],
    );
    expect(&["info", &named("word")], 2, &["in the lines 21 and 23"]);
    expect(&["info", &named("Tokn")], 2, &["did you mean `Token`?"]);
    expect(&["info", &named("Token")], 2, &["is a lexer"]);
    expect(&["draw", &file], 2, &["several items: Token, YEAR"]);
    expect(
        &["draw", "missing.rs:Token"],
        2,
        &["missing.rs: cannot read"],
    );
    expect(
        &[
            "draw",
            &scratch(
                "clash.rs",
                "#[derive(Logos)]\nenum T { #[token(\"a\")] A,\n#[token(\"a\")] B }",
            ),
        ],
        2,
        &["clash.rs:3:", "both match"],
    );
}

#[test]
fn the_strategy_of_a_regex_or_a_set_needs_no_automaton() {
    let exploding = "[ab]*a[ab]{40}x";
    expect(
        &["explain", exploding, "--strategy"],
        0,
        &["forward DFA: lazy", "required literal"],
    );
    let code = format!(
        r#"static ONE: Regex = regex!("{exploding}"); static ALL: RegexSet = regex_set!["disk", r"\d+"];"#
    );
    let file = scratch("searches.rs", &code);
    expect(
        &["explain", &file, "--strategy"],
        0,
        &["The strategy of `regex!`"],
    );
    let set = format!("{file}:ALL");
    expect(
        &["explain", &set],
        0,
        &["1 of 2 patterns", "prefilter of pattern 1: prefix"],
    );
    expect(&["info", &set], 2, &["is a set of patterns"]);
    expect(&["explain", CLASSROOM, "--strategy"], 2, &["give `--code`"]);
}
