//! The syntax and the capacities of `grammar!` and `pda!`.

#[path = "../../../examples/json_validator/grammar.rs"]
mod json;

use automata_macros::{grammar, pda};
use automata_runtime::CapacityError;

grammar! {
    #[dfa(deterministic)]
    pub Balanced { S => '(' S ')' S | ""; }
        pub Ambiguous { S => S S | '(' S ')' | T | ""; T => S; }
    #[dfa(max_stack = 1000)]
    ShortSum { E => E '+' E | 'x'; }
    #[dfa(max_stack = 100)]
    Shallow { S => '(' S ')' S | ""; }


    let name = r"\p{L}+";
    Digit { start s; accept t; s { '0'..='9' => t } }
    #[dfa(deterministic)]
    Call {
        Call => name Arguments | Digit | '«' Text;
        Arguments => '(' Call ')' | "";
        Text => '»' | _ Text;
    }
    Packet { P => b'\xFF' P b'\x00' | ""; }
    Palindromes = load("../files/palindromes.jff");
}

pda! {
    pub AnBn {
        start p; accept f;
        p { ("", []) => (q, [Z]) }
        q { ('a', []) => (q, [A]), ("", []) => (r, []) }
        r { ('b', [A]) => (r, []), ("", [Z]) => (f, []) }
    }
    #[dfa(deterministic)]
    Drawn = load("../files/anbn.jff");
    #[dfa(deterministic)]
    PushesForEver {
        start p; accept g;
        p { ('a', []) => (q, [A]), ('b', []) => (r, []) }
        q { ("", [A]) => (q, [A, A]) }
        r { ("", []) => (g, [B]) }
        g { ("", [B]) => (r, [B, A]) }
    }
}

fn nested(open: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + &close.repeat(depth)
}

#[test]
fn the_linear_path_has_room_for_1024_levels_and_any_length() {
    assert_eq!(Balanced.accepts(&nested("(", ")", 1024)), Ok(true));
    assert_eq!(Balanced.accepts(&"()".repeat(100_000)), Ok(true));
    assert_eq!(Drawn.accepts(&nested("a", "b", 1024)), Ok(true));
    assert_eq!(
        json::Json.accepts(&format!(
            "{}1{}",
            "[0,{\"k\":0,\"l\":".repeat(512),
            "}]".repeat(512)
        )),
        Ok(true)
    );
}

#[test]
fn running_out_of_room_is_an_error_that_more_room_cures() {
    let deep = nested("(", ")", 50_000);
    assert_eq!(Balanced.accepts(&deep), Err(CapacityError));
    assert_eq!(
        Balanced.accepts_with(&deep, &mut vec![0; Balanced.scratch_size(deep.len())]),
        Ok(true)
    );
    assert_eq!(Ambiguous.accepts(&nested("(", ")", 32)), Ok(true));
    let long = nested("a", "b", 50);
    assert_eq!(AnBn.accepts(&long), Err(CapacityError));
    assert_eq!(
        AnBn.accepts_with(&long, &mut vec![0; AnBn.scratch_size(long.len())]),
        Ok(true)
    );
    for size in 0..200 {
        assert_ne!(
            Ambiguous.accepts_with("(())", &mut vec![0; size]),
            Ok(false)
        );
        assert_ne!(Drawn.accepts_with("aabb", &mut vec![0; size]), Ok(false));
    }
    assert_eq!(AnBn.scratch_size(usize::MAX), usize::MAX);
}

#[test]
fn max_stack_gives_the_answers_of_so_much_scratch_space() {
    assert_eq!((ShortSum::SCRATCH, Shallow::SCRATCH), (1000, 100));
    for count in 0..80 {
        let (sum, brackets) = ("x+".repeat(count) + "x", nested("(", ")", count));
        assert_eq!(
            ShortSum.accepts(&sum),
            ShortSum.accepts_with(&sum, &mut [0; 1000])
        );
        assert_eq!(
            Shallow.accepts(&brackets),
            Shallow.accepts_with(&brackets, &mut [0; 100])
        );
    }
    assert_eq!(ShortSum.accepts("x+x+x"), Ok(true));
    assert_eq!(ShortSum.accepts(&"x".repeat(20)), Err(CapacityError));
    assert_eq!(Shallow.accepts(&nested("(", ")", 80)), Err(CapacityError));
}

#[test]
fn endless_epsilon_moves_end_with_the_right_answer() {
    assert_eq!(
        ["a", "b", "ba", ""].map(|word| PushesForEver.accepts(word)),
        [false, true, false, false].map(Ok)
    );
}

#[test]
fn terminals_are_labels_and_earlier_items() {
    assert_eq!(
        ["größe(f(7))", "f(«(é»)", "f(77)", "f("].map(|word| Call.accepts(word)),
        [true, true, false, false].map(Ok)
    );
    assert!(Digit.accepts("7"));
    assert_eq!(
        [
            Packet.accepts_bytes(b"\xFF\xFF\0\0"),
            Call.accepts_bytes(b"\xC2\xAB\xFF\xC2\xBB")
        ],
        [Ok(true), Ok(false)]
    );
}

#[test]
fn jflap_files_start_with_z_on_the_stack() {
    assert_eq!(
        ["ab", "aabb", "", "aab"].map(|word| Drawn.accepts(word)),
        [true, true, false, false].map(Ok)
    );
    assert_eq!(
        ["abba", "", "aba"].map(|word| Palindromes.accepts(word)),
        [true, true, false].map(Ok)
    );
}

#[test]
fn the_docs_name_the_algorithm() {
    let docs = |body: &str| {
        automata_compiler::context_free::expand_grammar(format!("A {{ {body} }}").parse().unwrap())
            .to_string()
    };
    assert!(
        docs("S => 'a' S | \"\";").contains("is LL(1)")
            && docs("S => S 'a' | \"\";").contains("CYK")
    );
}

#[test]
fn the_json_validator_agrees_with_serde_json_on_damaged_documents() {
    let documents = [
        include_str!("../../../examples/samples/order.json"),
        r#" [[],{ },-0.5E+3,"\u00e9\n\\",{"a":[false,{"":0}]}] "#,
        "10",
    ];
    let (mut rng, pieces, mut valid) = (
        fastrand::Rng::with_seed(18),
        r#"{}[],:"\ 0-1.eEtn/é"#.chars().chain(['\n', '\u{1}']).collect::<Vec<_>>(),
        0,
    );
    for round in 0..30_000 {
        let mut characters: Vec<_> = documents[round % 3].chars().collect();
        for _ in 0..round % 4 {
            let start = rng.usize(..=characters.len());
            characters.splice(
                start..(start + rng.usize(..3)).min(characters.len()),
                rng.bool().then(|| pieces[rng.usize(..pieces.len())]),
            );
        }
        let text: String = characters.into_iter().collect();
        let expected = serde_json::from_str::<serde::de::IgnoredAny>(&text).is_ok();
        assert_eq!(json::Json.accepts(&text), Ok(expected), "{text}");
        valid += usize::from(expected);
    }
    assert!((8000..25_000).contains(&valid));
}

#[test]
fn a_pattern_and_the_same_byte_string_are_different_terminals() {
    automata_macros::grammar! { Both { S => regex(r"\w+") ',' regex(br"\w+"); } }
    assert_eq!(
        (Both.accepts("é,e"), Both.accepts("é,é")),
        (Ok(true), Ok(false))
    );
}
