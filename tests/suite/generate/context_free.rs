//! Seeded random grammars and pushdown automata over `a` and `b`.

use fastrand::Rng;

use crate::patterns::pick;

fn grammar(rng: &mut Rng) -> String {
    let parts = [
        "'a'",
        "'b'",
        "'a'",
        "'b'",
        "S",
        "A",
        "B",
        "A",
        "\"ab\"",
        "'a'..='b'",
        "regex(\"a+\")",
        "regex(\"(ba)*\")",
    ];
    let mut rule = |head: &str| {
        let bodies = (0..rng.usize(1..4)).map(|_| {
            (0..rng.usize(..4))
                .map(|_| pick(rng, &parts))
                .collect::<Vec<_>>()
                .join(" ")
        });
        format!("{head} => {};", bodies.collect::<Vec<_>>().join(" | "))
    };
    ["S", "A", "B"].map(&mut rule).join(" ")
}

fn pda(rng: &mut Rng) -> String {
    let mut row = |state: &str| {
        let arms = (0..rng.usize(1..4)).map(|_| {
            let reads = pick(
                rng,
                &[
                    "'a'",
                    "'b'",
                    "'a'",
                    "'b'",
                    "\"\"",
                    "\"\"",
                    "\"ab\"",
                    "regex(\"b+a\")",
                ],
            );
            let [pops, pushes] =
                [(); 2].map(|()| pick(rng, &["", "", "X", "X", "Y", "X, Y", "Y, Y"]));
            format!(
                "({reads}, [{pops}]) => ({}, [{pushes}])",
                pick(rng, &["p", "q", "r"])
            )
        });
        format!("{state} {{ {} }}", arms.collect::<Vec<_>>().join(", "))
    };
    format!(
        "{} start p; accept {};",
        ["p", "q", "r"].map(&mut row).join(" "),
        pick(rng, &["p", "q", "r", "q, r"])
    )
}

/// An array with a `case!` for each one that accepts something. Half of them take the linear path.
pub fn seeded() -> String {
    let mut rng = Rng::with_seed(17);
    let case = |index: usize| {
        let (make, option) = (
            [grammar, pda][index % 2],
            ["", "deterministic"][index / 2 % 2],
        );
        let is_sound = |body: &String| {
            let tokens = format!("#[dfa({option})] It {{ {body} }}")
                .parse()
                .expect("valid tokens");
            !automata_compiler::context_free::expand_grammar(tokens)
                .to_string()
                .contains("compile_error")
        };
        std::iter::repeat_with(|| make(&mut rng))
            .find(is_sound)
            .map(|body| format!("case!({body})"))
    };
    crate::array((0..160).filter_map(case))
}
