//! Parse trees, the runs of an NFA, the picture of a product, and the table of all subsets.

mod support;

use support::*;

/// The trees in `dot`, like `S(a S(ε) b)`. An accepting end has a star, and a stuck one a dagger.
fn trees(dot: &str) -> String {
    let nodes = Vec::from_iter(dot.lines().filter(|line| line.contains("shape=")));
    let edges = dot.lines().filter_map(|line| {
        let (parent, rest) = line.trim().strip_prefix('n')?.split_once(" -> n")?;
        Some(
            [parent, rest.split([' ', ';']).next()?].map(|number| number.parse::<usize>().unwrap()),
        )
    });
    let edges = Vec::from_iter(edges);
    let mut texts = vec![String::new(); nodes.len()];
    for (number, node) in nodes.iter().enumerate().rev() {
        let mark = if node.contains("peripheries") {
            "*"
        } else if node.contains("dashed") {
            "†"
        } else {
            ""
        };
        let children = Vec::from_iter(
            edges
                .iter()
                .filter(|edge| edge[0] == number)
                .map(|edge| std::mem::take(&mut texts[edge[1]])),
        );
        let children = if children.is_empty() {
            String::new()
        } else {
            format!("({})", children.join(" "))
        };
        texts[number] = format!("{}{mark}{children}", node.split('"').nth(1).unwrap());
    }
    texts.retain(|text| !text.is_empty());
    texts.join(" and ")
}

#[test]
fn a_word_has_its_parse_tree_or_two() {
    let drawn = |grammar, word| trees(&textbook(&["draw", grammar, "--word", word]));
    assert_eq!(drawn("S -> aSb | ε", "aabb"), "S(a S(a S(ε) b) b)");
    assert_eq!(drawn("S -> aSb | ε", "ε"), "S(ε)");
    assert_eq!(drawn("E -> E+E | a", "a+a"), "E(E(a) + E(a))");
    let both = drawn("E -> E+E | a", "a+a+a");
    let mut both = Vec::from_iter(both.split(" and "));
    both.sort_unstable();
    assert_eq!(
        both,
        ["E(E(E(a) + E(a)) + E(a))", "E(E(a) + E(E(a) + E(a)))"]
    );
    expect(
        &["draw", "examples/tutorial/balanced.cfg", "--word", "aab"],
        1,
        &["no parse tree"],
    );
}

#[test]
fn the_runs_of_an_nfa_branch_and_end() {
    let drawn = textbook(&["draw", "examples/tutorial/guess.md", "--word", "aab"]);
    assert_eq!(trees(&drawn), "p(p(p(p) q(r*)) q†)");
    let looping = scratch("looping.txt", "δ a ε\n→p q q\n*q - p");
    assert_eq!(
        trees(&textbook(&["draw", &looping, "-w", "a"])),
        "p(q* p) and q†"
    );
    let doubling = scratch("doubling.txt", "δ a\n→p {p,q}\n*q {p,q}");
    expect(
        &["draw", &doubling, "-w", &"a".repeat(60)],
        2,
        &["limit of 1000 nodes"],
    );
}

#[test]
fn a_word_stays_text_in_every_format() {
    let grammar = scratch("markup.cfg", "S -> \"<&%\\\" S | ε");
    for (format, escaped) in [
        ("svg", "&#60;"),
        ("mermaid", "#60;"),
        ("tikz", "{\\char37}"),
        ("dot", "\"\\\\\""),
    ] {
        expect(
            &["draw", &grammar, "-w", "<&%\\", "-f", format],
            0,
            &[escaped],
        );
    }
}

#[test]
fn the_picture_of_a_product_has_its_pairs_and_its_language() {
    let file = scratch("product.dot", "");
    textbook(&["product", "(b*ab*a)*b*", "Σ*b", "-o", &file]);
    assert!(std::fs::read_to_string(&file).unwrap().contains("(q1,q1)"));
    textbook(&["equiv", &file, "(b*ab*a)*b* ∩ Σ*b"]);
}

#[test]
fn all_subsets_are_shown_on_request_and_load_back() {
    let rows = [
        "All 8 subsets, of which 5 are unreachable",
        "→ {p} {p,q} {p} -",
        "* {q,r} ∅ {r} unreachable",
    ];
    let text = expect(
        &["explain", "examples/tutorial/guess.md", "--all-subsets"],
        0,
        &rows,
    );
    textbook(&[
        "equiv",
        &scratch("all.txt", &text[text.find("All 8").unwrap()..]),
        "Σ*ab",
    ]);
    expect(
        &["explain", "a{9}", "--all-subsets"],
        2,
        &["at most 8 states"],
    );
}

#[test]
fn the_first_table_is_titled_by_what_it_is() {
    for (table, title) in [
        ("δ a\n→*p p", "DFA ("),
        ("δ a\n→p {p,q}\n*q -", "NFA ("),
        ("δ a ε\n→p p q\n*q - -", "ε-NFA ("),
    ] {
        assert!(textbook(&["explain", &scratch("titled.txt", table)]).starts_with(title));
    }
}
