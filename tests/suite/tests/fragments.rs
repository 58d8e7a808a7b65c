//! A fragment of a `macro_rules!` macro is one operand, as it is in Rust.

mod support;

use automata_runtime::prelude::*;

fn accepted(accepts: impl Fn(&str) -> bool) -> Vec<String> {
    support::words(&["a", "b", "c"], 3)
        .into_iter()
        .filter(|word| accepts(word))
        .collect()
}

#[test]
fn a_fragment_in_an_expression_is_one_operand() {
    macro_rules! items {
        ($e:expr) => {
            regex_dfa! {
                Before = $e + "c";
                After = "c" + $e;
                Without = "[abc]" - $e;
                Not = !$e & "[abc]";
                assert_equivalent!($e + "c", "[ab]c");
            }
        };
    }
    items!("a" | "b");
    assert_eq!(accepted(|word| Before.accepts(word)), ["ac", "bc"]);
    assert_eq!(accepted(|word| After.accepts(word)), ["ca", "cb"]);
    assert_eq!(accepted(|word| Without.accepts(word)), ["c"]);
    assert_eq!(accepted(|word| Not.accepts(word)), ["c"]);
}

#[test]
fn a_fragment_stays_whole_through_several_macros() {
    macro_rules! inner {
        ($e:expr) => {
            regex_dfa!($e + "c")
        };
    }
    macro_rules! outer {
        ($e:expr) => {
            inner!($e + "a" | "c")
        };
    }
    assert_eq!(
        accepted(|word| outer!("a" | "b").accepts(word)),
        ["cc", "aac", "bac"]
    );
}

#[test]
fn a_fragment_in_a_rule_is_one_part_of_its_body() {
    macro_rules! items {
        ($e:expr, $p:pat, $pair:expr) => {
            grammar! {
                #[dfa(deterministic)]
                Between { S => 'c' $e 'c' | $p $p; }
                Alone { S => $e | 'c' 'c'; }
            }
            pda! { Moves { start p; accept q; p { $pair => (q, []) } q { ($p, []) => (q, []) } } }
        };
    }
    items!('a' | 'b', 'a' | 'b', ('c', []));
    assert_eq!(
        accepted(|word| Between.accepts(word).unwrap()),
        ["aa", "ab", "ba", "bb", "cac", "cbc"]
    );
    assert_eq!(
        accepted(|word| Alone.accepts(word).unwrap()),
        ["a", "b", "cc"]
    );
    assert_eq!(
        accepted(|word| Moves.accepts(word).unwrap()),
        ["c", "ca", "cb", "caa", "cab", "cba", "cbb"]
    );
}

#[test]
fn a_fragment_in_a_callback_keeps_its_grouping() {
    fn constant(value: i32) -> impl Fn(&mut Lexer<'_, Token>) -> i32 {
        move |_| value
    }
    macro_rules! lexer {
        ($sum:expr, $negative:expr, $low:literal, $range:expr, $function:expr, $type:ty) => {
            #[derive(Lex, Debug, PartialEq)]
            enum Token {
                #[token("a", |_| $sum * 2)]
                #[token("b", |_| 10 - $sum)]
                #[token("c", |_| $negative.abs())]
                #[token("d", |_| if let $low..=0 = -1 { 1 } else { 0 })]
                #[token("e", |_| $range.sum::<i32>())]
                #[token("f", $function)]
                #[token("g", |_| <$type>::new().len() as i32 + i32::pow($sum, 2))]
                Value(i32),
            }
        };
    }
    lexer!(1 + 2, -4_i32, -3, 1..4, constant(8), Vec<u8>);
    let values: Vec<_> = Token::lexer("abcdefg").collect();
    assert_eq!(
        values,
        [6, 7, 4, 1, 6, 8, 9].map(|value| Ok(Token::Value(value)))
    );
}
