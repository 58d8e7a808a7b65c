//! Expressions, tables and grammars as textbooks print them.

mod support;

use fastrand::Rng;
use support::*;

#[test]
fn seeded_expressions_accept_what_the_regex_crate_does() {
    let (mut rng, mut words) = (Rng::with_seed(1), vec![String::new()]);
    for place in 0..40 {
        words.extend(["a", "b", "c"].map(|letter| words[place].clone() + letter));
    }
    let file = scratch("words.txt", &(words.join("\n") + "\n"));
    for _ in 0..80 {
        let (text, pattern) = expression(&mut rng, 3);
        let oracle = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let verdict = |word: &String| {
            format!(
                "{} {word:?}\n",
                if oracle.is_match(word) {
                    "accept"
                } else {
                    "reject"
                }
            )
        };
        let (_, found) = with_input(
            &[
                "run",
                &text,
                "-f",
                &file,
                "--notation",
                "textbook",
                "--alphabet",
                "[abc]",
            ],
            b"",
        );
        assert_eq!(
            found,
            words.iter().map(verdict).collect::<String>(),
            "{text}"
        );
        let written = textbook(&["regex", &text, "--alphabet", "[abc]"]);
        textbook(&["equiv", written.trim_end(), &text, "--alphabet", "[abc]"]);
    }
}

#[test]
fn sigma_has_the_letters_of_the_input() {
    assert_eq!(textbook(&["equiv", "Σ*ab", "(a+b)*ab"]), "equal\n");
    assert_eq!(textbook(&["equiv", "Σ*", "(0*1*)*"]), "equal\n");
    expect(
        &["run", "--notation", "textbook", "Σ*ab", "cab"],
        1,
        &["reject"],
    );
    textbook(&["run", "--alphabet", "[abc]", "Σ*ab", "cab"]);
    expect(
        &["info", "([ab]{3})*"],
        0,
        &[
            "alphabet: {a, b}, the symbols that the source uses",
            "classes: 3.",
        ],
    );
    expect(
        &["info", "([ab]{3})*", "--alphabet", "[abc]"],
        0,
        &["alphabet: {a, b, c}, as declared", "classes: 4."],
    );
    assert!(textbook(&["info", "∅"]).contains("language: empty"));
}

#[test]
fn signs_that_are_letters_are_written_so_that_they_read_back() {
    let pattern = r"(->|\+\*|[,.ε] )\(?→";
    let written = textbook(&[
        "regex",
        &scratch(
            "signs.dfa",
            &format!("#[dfa(allow(words))] A = {pattern:?};"),
        ),
    ]);
    textbook(&[
        "equiv",
        written.trim_end(),
        &scratch(
            "signs.dfa",
            &format!("#[dfa(allow(words))] A = {pattern:?};"),
        ),
    ]);
    expect(
        &[
            "regex",
            &scratch("wide.dfa", r#"A = "\\w";"#),
            "--notation",
            "textbook",
        ],
        2,
        &["has no form for"],
    );
}

#[test]
fn an_unclear_expression_is_refused_with_its_cause() {
    let deep = "(".repeat(100);
    let mistakes = [
        ("(a+b)+", "write `^+` for one or more"),
        ("a^n b^n", "needs a grammar"),
        ("0^21", "end of this exponent is unclear"),
        ("a.b", "`.` has no agreed meaning"),
        ("[ab]", "write a choice like"),
        ("a{3}", "may be a count"),
        (r"\epsilon", "as they are printed"),
        ("(ab", "not closed"),
        ("ab)", "closes nothing"),
        ("*a", "an expression is missing"),
        (" ", "is empty"),
        ("Σ*", "has no letters"),
        (&deep, "limit of 60 levels"),
    ];
    for (text, cause) in mistakes {
        expect(&["info", "--notation", "textbook", text], 2, &[cause]);
    }
}

#[test]
fn a_pattern_that_looks_like_a_textbook_s_keeps_its_meaning_and_gets_a_warning() {
    for (pattern, word) in [
        ("b∪a", "b∪a"),
        ("a(ε|b)", "aε"),
        ("∅", "∅"),
        ("Σ*a", "ΣΣa"),
        ("a^*", "a"),
        ("S -> aSb | x", " x"),
    ] {
        expect(
            &["run", pattern, word],
            0,
            &["warning: in a pattern", "`textbook(\"..\")`"],
        );
        assert_eq!(
            expect(&["run", pattern, word, "--notation", "pattern"], 0, &[])
                .lines()
                .count(),
            1
        );
    }
    for pattern in ["[ε∪]", r"\x{3B5}", "Σοφία|ελιά", "[^*]", r"\^*", "a->b"] {
        assert_eq!(expect(&["run", pattern, "zzz"], 1, &[]), "reject \"zzz\"\n");
    }
}

#[test]
fn every_usual_layout_of_a_table_gives_the_same_automaton() {
    let tables = [
        ("txt", "δ a b\n→q0 {q0,q1} q0\nq1 ∅ q2\n*q2 - -\n"),
        (
            "txt",
            "Exercise 2\r\n\r\n      |  a         b\r\n------+-------------\r\n-> q0 | {q0, q1}  {q0}\r\n   q1 | {}        {q2}\r\n*  q2 | ∅ ∅\r\n\r\n→ marks the start state.\r\n",
        ),
        (
            "txt",
            "Q\t\ta\tb\rq1\t\t-\tq2\r->q0\t\tq0, q1\tq0\rq2*\t\t-\t-",
        ),
        (
            "txt",
            "┌─────┬───┬───┬───┐\n│     │ a │ b │ ε │\n├─────┼───┼───┼───┤\n│ → 0 │ 0 │ 0 │ 1 │\n│   1 │ 2 │ - │ - │\n│   2 │ - │ 3 │ - │\n│ * 3 │ - │ - │ - │\n└─────┴───┴───┴───┘\n",
        ),
        (
            "md",
            "# Ends in ab\n\n| **State** | `a` | `b` |\n|:--|:-:|--|\n| → **q0** | \\{q0, q1\\} | q0 |\n| q1 | | q2 |\n| \\*q2 | | |\n\nFrom the second lecture.\n",
        ),
        (
            "md",
            "State | a | b\n- | - | -\n->{p} | {q,p} | {p}\n{p,q} | {p,q} | {p,r}\n*{p,r} | {p, q} | {p}\n",
        ),
        (
            "csv",
            "\u{FEFF},a,b\n->q0,\"{q0,q1}\",q0\nq1,,q2\n*q2,,\n,,\n",
        ),
        (
            "csv",
            "sep=;\nEnds in ab;;;;\n;;a;b;\n→;q0;{q0,q1};q0;\n;q1;;q2;\n*;q2;;;\n",
        ),
        (
            "CSV",
            "state, a, b, Notes\n->q0, {q0,q1}, q0, guesses\nq1, -, q2,\n*q2, -, -, done\n",
        ),
        ("tsv", "a\tb\n→q0\t{q0,q1}\tq0\nq1\t\tq2\n*q2\t–\t–\n"),
    ];
    for (number, (extension, text)) in tables.into_iter().enumerate() {
        assert_eq!(
            textbook(&[
                "equiv",
                &scratch(&format!("layout{number}.{extension}"), text),
                "(a+b)*ab"
            ]),
            "equal\n"
        );
    }
    for (number, unit) in [u16::to_le_bytes, u16::to_be_bytes].into_iter().enumerate() {
        let bytes: Vec<_> = tables[0].1.encode_utf16().flat_map(unit).collect();
        textbook(&[
            "equiv",
            &scratch(&format!("wide{number}.txt"), &bytes),
            "(a+b)*ab",
        ]);
    }
    let greek = scratch("greek.csv", b"\xE4,a,\xE5\n->p,p,q\n*q,,\n");
    expect(
        &["info", &greek],
        2,
        &["greek.csv:1:1: the byte 0xE4 is not UTF-8", "--encoding"],
    );
    textbook(&["equiv", &greek, "a*", "--encoding", "windows-1253"]);
    expect(
        &[
            "equiv",
            &scratch(
                "drawn.txt",
                "digraph { p [root=true, shape=doublecircle] p -> p [label=a] }",
            ),
            "a*",
        ],
        0,
        &[],
    );
}

#[test]
fn a_faulty_table_is_refused_with_its_line_and_cause() {
    let tables = [
        (
            "δ a b\n->p p q\n*q q\n",
            ":3:1: the number of cells after `q` is 1, but the header asks for 2",
        ),
        (
            "δ a b\n->p p\n*q q p\nr p p\n",
            ":2:1: the number of cells after `p` is 1",
        ),
        (
            "δ a b\n->p q\n*q q\n",
            ":1:3: the header has more columns than the rows",
        ),
        (
            "Title\nδ a b\n->p p qq\n*q q q\n",
            ":3:7: state `qq` has no row help: did you mean `q`?",
        ),
        (
            "δ,a,b\np,p,q\n*q,q,q\n",
            ":2:1: no state is marked as the start state",
        ),
        (
            "δ a b\n->p p q\n*q q q\nq p p\n",
            ":4:1: state `q` has a second row",
        ),
        (
            "δ a a\n->p p q\n*q q q\n",
            ":1:5: there is a second column for `a`",
        ),
        (
            "δ a digit\n->p p q\n*q q q\n",
            ":1:5: the column's title \"digit\" is not one symbol",
        ),
        (
            "δ a b\nA B\n->B B C\n*C C C\n",
            ":2:1: the number of cells after `A` is 1",
        ),
        (
            "δ a b\nA B X\n->B B C\n*C C C\n",
            ":2:5: state `X` has no row",
        ),
        (
            "δ a b\n->p *q\nq q p\n",
            "the number of cells after `p` is 1",
        ),
        ("\n", "has no transition table"),
    ];
    for (text, message) in tables {
        expect(&["info", &scratch("faulty.txt", text)], 2, &[message]);
    }
    expect(
        &[
            "info",
            &scratch("faulty.txt", "δ a\n->*p p\n\nAnd another one\n->q q\n"),
        ],
        0,
        &["warning", ":5:1: only the first table is read"],
    );
}

#[test]
fn the_tables_that_the_command_prints_load_back() {
    let mut rng = Rng::with_seed(2);
    let awkward = [
        r#"[-|"*]+[ ,;]\{\}\[x\]"#,
        r"\w+@(?i:[k-s])\s#?",
        r"\(|\)a|\$|`b|\\",
        r"[εΣ]x?",
        "",
        r"[a&&b]",
    ]
    .map(String::from);
    let mut sources: Vec<_> = awkward
        .into_iter()
        .chain((0..12).map(|_| expression(&mut rng, 3).1))
        .collect();
    sources.extend([item("EightToSix"), "tests/files/parity.jff".into()]);
    let check = |section: &str, source: &str| {
        let text = expect(
            &["equiv", "--", &scratch("printed.txt", section), source],
            0,
            &[],
        );
        assert!(!text.contains("printed.txt"), "{text}");
    };
    let printed = |arguments: &[&str]| {
        String::from_utf8(start(arguments).wait_with_output().unwrap().stdout).unwrap()
    };
    for source in &sources {
        for text in [
            printed(&["explain", "--", source]),
            printed(&["explain", "--complete", "--", source]),
        ] {
            let tables: Vec<_> = text
                .split("\n\n")
                .filter(|section| section.contains("-----"))
                .collect();
            assert_eq!(tables.len(), 3, "{text}");
            tables.iter().for_each(|section| check(section, source));
        }
        check(
            printed(&["product", "--", source, "(?s).*"])
                .rsplit("\n\n")
                .next()
                .unwrap(),
            source,
        );
    }
}

#[test]
fn every_usual_spelling_of_a_grammar_gives_the_same_language() {
    let reference = scratch("reference.dfa", "A { S => 'a' S 'b' | \"\"; }");
    let grammars = [
        "S -> aSb | ε",
        "Grammar G:\r\n\r\nS → a S b\r\nS → λ\r\n",
        "# balanced\nS_0 ::= S'\nS' ::= aS₁\n   | ϵ\nS_{1} ::= S'b\n",
        "<both sides> ::= \"a\" <both sides> 'b' |\n  \"\"",
        "S->aT|ε, T->Sb",
    ];
    for text in grammars {
        expect(
            &["equiv", &scratch("spelled.cfg", text), &reference],
            0,
            &["equal on all words of up to 8 symbols"],
        );
    }
    expect(
        &[
            "run",
            &scratch("digits.cfg", "S -> 0S1 | <T | #\nT -> >"),
            "0#1",
            "00<>11",
            "01",
        ],
        0,
        &["accept \"0#1\" accept \"00<>11\" reject"],
    );
    expect(
        &["run", &scratch("useless.cfg", "S -> AB | a\nA -> b"), "a"],
        0,
        &["`B` derives no word"],
    );
    textbook(&["run", "S -> aSb | ε", "aabb"]);
}

#[test]
fn a_faulty_grammar_is_refused_with_its_line_and_cause() {
    let grammars = [
        (
            "S -> a\nExpr -> b",
            ":2:1: the left side \"Expr\" is not one variable",
        ),
        (
            "S -> aS |\nS -> b",
            ":1:9: the alternative after this is empty",
        ),
        ("S = aT\nT -> Sb | b", ":1:1: this line has no arrow"),
        ("S -> aS\nb", ":2:1: this line has no arrow"),
        (
            "S -> aS | eps",
            ":1:11: this may be a word or the empty word",
        ),
        ("S -> aT;\nT -> b;", ":1:8: every rule ends with `;`"),
        ("S -> a T -> b", ":1:10: the rule has a second arrow"),
        ("A title", "has no rule"),
    ];
    for (text, message) in grammars {
        expect(&["info", &scratch("faulty.cfg", text)], 2, &[message]);
    }
}

#[test]
fn jflap_s_expressions_and_empty_stacks_load() {
    let file = |expression: &str| {
        scratch(
            "expression.jff",
            &format!("<structure><type>re</type><expression>{expression}</expression></structure>"),
        )
    };
    expect(&["equiv", &file("(a+b)*(.+!)"), r"[ab]*\.?"], 0, &[]);
    expect(
        &["equiv", &file("a|b"), r"a\|b"],
        0,
        &["'|' is read as a letter"],
    );
    expect(
        &["info", &file("a+")],
        2,
        &["expression.jff:1:27:", "has no right side"],
    );

    let moves = [
        ("a", "", "A", 0, 0),
        ("", "", "", 0, 1),
        ("b", "A", "", 1, 1),
        ("", "Z", "", 1, 1),
    ];
    let moves = moves.map(|(read, pop, push, from, to)| format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read><pop>{pop}</pop><push>{push}</push></transition>")).concat();
    let pda = |mark: &str| {
        scratch(
            "stack.jff",
            &format!(
                "<structure><type>pda</type><state id='0'><initial/>{mark}</state><state id='1'/>{moves}</structure>"
            ),
        )
    };
    textbook(&["equiv", &pda(""), "S -> aSb | ε"]);
    textbook(&["equiv", &pda("<final/>"), "a*"]);
    textbook(&[
        "equiv",
        &pda("<final/>"),
        "S -> aSb | ε",
        "--accept",
        "empty-stack",
    ]);
}
