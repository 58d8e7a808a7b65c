//! The options, callbacks and methods of lexers.

mod support;

use std::num::ParseIntError;

use automata_macros::Lex;
use automata_runtime::{Filter, FilterResult, LexError, Lexer, Locator, Position, Skip};
use support::texts;

include!(concat!(env!("OUT_DIR"), "/pitfalls.rs"));

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(skip r"[ \r\n]+", skip r"/\*(?s:.*?)\*/", extras = usize)]
enum Token<'a> {
    #[token("let")]
    #[token("var", ignore(case))]
    Let,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'a str),
    #[regex("[0-9]+", |lex| { lex.extras += 1; lex.slice().parse().ok() })]
    Int(u8),
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[token("..=")]
    Range,
}

const INVALID: LexError = LexError::Invalid;

#[test]
fn errors_span_what_could_have_begun_a_token() {
    let expected = [
        (Err(INVALID), ".."),
        (Ok(Token::Name("é")), "é"),
        (Err(INVALID), "€"),
        (Err(INVALID), "256"),
        (Ok(Token::Let), "vAr"),
        (Err(INVALID), "\"x y"),
    ];
    assert_eq!(texts(Token::lexer("..é€256 vAr \"x y")), expected);
    assert_eq!(
        Box::<dyn std::error::Error>::from(INVALID).to_string(),
        "invalid token"
    );
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "it needs a thread")]
fn long_inputs_take_constant_stack() {
    let work = || {
        assert_eq!(
            Token::lexer(&("/**/".repeat(1_000_000) + "let")).collect::<Vec<_>>(),
            [Ok(Token::Let)]
        );
        assert_eq!(
            Token::lexer(&format!("\"{}\"", r"\n".repeat(500_000))).collect::<Vec<_>>(),
            [Ok(Token::Text)]
        );
    };
    std::thread::Builder::new()
        .stack_size(64 << 10)
        .spawn(work)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn peeking_leaves_the_current_token_and_runs_the_callback_once() {
    let mut lexer = Token::lexer("let 1 22");
    lexer.next();
    assert_eq!(lexer.peek(), Some(&Ok(Token::Int(1))));
    assert_eq!(lexer.peek(), Some(&Ok(Token::Int(1))));
    assert_eq!(
        (lexer.slice(), lexer.remainder(), lexer.clone().count()),
        ("let", " 1 22", 2)
    );
    assert_eq!(
        (lexer.next(), lexer.span(), lexer.extras),
        (Some(Ok(Token::Int(1))), 4..5, 1)
    );
    lexer.peek();
    lexer.bump(2);
    assert_eq!(
        (lexer.slice(), lexer.next()),
        ("1 2", Some(Ok(Token::Int(2))))
    );
    assert!(lexer.peek().is_none() && lexer.next().is_none());
}

#[test]
#[should_panic = "inside a character"]
fn bumping_into_a_character_panics() {
    Token::lexer("é").bump(1);
}

#[test]
fn positions_count_characters_and_each_line_end_once() {
    let mut lexer = Token::lexer("é b\r\nc\n\n d\re");
    let positions: Vec<_> =
        std::iter::from_fn(|| lexer.next().map(|_| lexer.position().to_string())).collect();
    assert_eq!(positions, ["1:1", "1:3", "2:1", "4:2", "5:1"]);
}

#[test]
fn a_locator_agrees_with_counting_from_the_start_in_any_order() {
    let mut rng = fastrand::Rng::with_seed(9);
    // Long texts are passed a line at a time.
    let long = support::words(&["é", "ab\n", "\n"], 3)
        .into_iter()
        .map(|word| format!("\r{}", word.repeat(100)));
    for text in support::words(&["é", "\r", "\n"], 6)
        .into_iter()
        .chain(long)
    {
        let mut locator = Locator::new(text.as_str());
        for offset in (0..20).map(|_| support::floor_boundary(&text, rng.usize(..=text.len()))) {
            let marked = format!("{}|{}", &text[..offset], &text[offset..])
                .replace("\r|\n", "_|\n")
                .replace("\r\n", "\n")
                .replace('\r', "\n");
            let lines: Vec<_> = marked[..marked.find('|').unwrap()].split('\n').collect();
            let expected = Position {
                line: lines.len(),
                column: lines[lines.len() - 1].chars().count() + 1,
            };
            assert_eq!(locator.locate(offset), expected, "{text:?} at {offset}");
        }
    }
}

#[test]
fn a_catch_all_and_an_end_token_make_lexing_lossless() {
    #[derive(Lex, Debug, PartialEq)]
    enum Piece<'s> {
        #[token("abc")]
        Abc,
        #[lex(catch_all)]
        Other(&'s str),
        #[lex(eof)]
        End,
    }
    let expected = [
        (Ok(Piece::Other("ab")), "ab"),
        (Ok(Piece::Abc), "abc"),
        (Ok(Piece::Other("€")), "€"),
        (Ok(Piece::End), ""),
    ];
    assert_eq!(texts(Piece::lexer("ababc€")), expected);
    let mut empty = Piece::lexer("");
    assert_eq!(empty.peek(), Some(&Ok(Piece::End)));
    assert_eq!(
        [empty.next(), empty.next(), empty.next()],
        [Some(Ok(Piece::End)), None, None]
    );
}

#[derive(Clone, Debug, PartialEq)]
enum Fault {
    At(usize),
    Number,
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

fn sized<'s, const N: usize, const M: usize>(_: &Lexer<'s, Results>) -> usize {
    N + M
}

#[derive(Lex, Debug, PartialEq)]
#[lex(error(Fault, callback = |lex| Fault::At(lex.span().start)), extras = Vec<&'s str>)]
#[lex(skip("#+", |lex| lex.extras.push(lex.slice())), skip("!", |_| Err::<(), _>(Fault::Number), priority = 9))]
enum Results {
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().map(usize::from))]
    #[token("v", sized::<1, 2>, priority = 5)]
    #[regex("f+", |lex: &mut Lexer<'s, Self>| if lex.span().len() > 1 { Filter::Emit(2) } else { Filter::Skip })]
    #[token("q", callback = |lex| { let _ = lex.remainder().strip_prefix('q')?; Some(0) })]
    Value(usize),
    #[regex("b+", |lex| lex.slice().len() == 1)]
    #[token("s", automata_runtime::skip)]
    #[token("t", |_| Results::Value(7))]
    #[token("r", |_| FilterResult::<Results, Fault>::Error(Fault::Number))]
    #[token("o", |_| Ok::<_, Fault>(Skip))]
    #[regex("u", |_| (), allow_greedy = true)]
    Unit,
}

#[test]
fn callbacks_return_values_verdicts_and_tokens() {
    use Results::{Unit, Value};
    let mut lexer = Results::lexer("1v999f#ffbsbbtrou!##?qq");
    let expected = [
        Ok(Value(1)),
        Ok(Value(3)),
        Err(Fault::Number),
        Ok(Value(2)),
        Ok(Unit),
        Err(Fault::At(11)),
        Ok(Value(7)),
        Err(Fault::Number),
        Ok(Unit),
        Err(Fault::Number),
        Err(Fault::At(20)),
        Ok(Value(0)),
        Err(Fault::At(22)),
    ];
    assert_eq!(lexer.by_ref().collect::<Vec<_>>(), expected);
    assert_eq!(lexer.extras, ["#", "##"]);
}

#[test]
fn bytes_mix_with_unicode_patterns_and_subpatterns() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(utf8 = false, subpattern high = br"[\xF8-\xFF]", subpattern word = r"(?x) \p{Greek}+ # letters", subpattern both = "(?&high)(?&word)")]
    enum Packet<'s> {
        #[token(b"\xCA\xFE")]
        Magic,
        #[regex(r"(?&both)|\(?&")]
        Word(&'s [u8]),
    }
    let items: Vec<_> = Packet::lexer(b"\xCA\xFE\xFF\xCE\xB1\xCE(&").collect();
    assert_eq!(
        items,
        [
            Ok(Packet::Magic),
            Ok(Packet::Word(b"\xFF\xCE\xB1")),
            Err(INVALID),
            Ok(Packet::Word(b"(&"))
        ]
    );
}

#[test]
fn enums_may_be_generic() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(type S = &str)]
    enum Fixed<S, N: std::str::FromStr, const LEAST: usize> {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok().filter(|_| lex.span().len() >= LEAST))]
        Number(N),
    }
    assert_eq!(
        Fixed::<_, u8, 2>::lexer("a12b3").collect::<Vec<_>>(),
        [
            Ok(Fixed::Word("a")),
            Ok(Fixed::Number(12)),
            Ok(Fixed::Word("b")),
            Err(INVALID)
        ]
    );

    #[derive(Lex, Debug, PartialEq)]
    #[lex(lifetime = 'b, extras = &'a mut Vec<&'b str>, crate = automata_runtime)]
    enum Two<'a, 'b: 'a> {
        #[regex("[a-z]", |lex| { lex.extras.push(lex.slice()); ("letter", lex.slice()) })]
        Pair((&'a str, &'b str)),
    }
    let mut seen = Vec::new();
    assert_eq!(
        Two::lexer_with_extras("x", &mut seen).next(),
        Some(Ok(Two::Pair(("letter", "x"))))
    );
    assert_eq!(seen, ["x"]);
}

#[test]
fn extras_need_no_default_and_go_along_with_morph() {
    struct Seed(usize);
    impl From<Seed> for usize {
        fn from(seed: Seed) -> Self {
            seed.0
        }
    }
    #[derive(Lex)]
    #[lex(extras = Seed)]
    enum Header {
        #[token("#!")]
        Start,
    }
    let mut header = Header::lexer_with_extras("#!7", Seed(40));
    assert!(header.next().is_some() && header.peek().is_some());
    let mut body = header.morph::<Token>();
    assert_eq!(
        (body.slice(), body.next(), body.extras),
        ("#!", Some(Ok(Token::Int(7))), 41)
    );
}

#[test]
fn assertions_at_the_end_see_the_next_character() {
    #[derive(Lex, Debug, PartialEq)]
    enum Ends {
        #[regex(r"a+\b")]
        Whole,
        #[regex("b$", priority = 3)]
        Last,
        #[regex("(?s:.)", priority = 0)]
        Other,
    }
    let kinds: Vec<_> = Ends::lexer("aaéaa bb").flatten().collect();
    assert_eq!(
        kinds,
        [
            Ends::Other,
            Ends::Other,
            Ends::Other,
            Ends::Whole,
            Ends::Other,
            Ends::Other,
            Ends::Last
        ]
    );
}

#[test]
fn rules_with_the_same_action_may_overlap() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(strict, exhaustive, skip "[ x]", skip "[xy]")]
    enum Same {
        #[regex("[ab]")]
        #[regex("[bc]")]
        #[token("a", priority = 1)]
        Letter,
        #[regex("(?s:.)", priority = 0)]
        Other,
    }
    assert_eq!(
        texts(Same::lexer("bxd")),
        [(Ok(Same::Letter), "b"), (Ok(Same::Other), "d")]
    );
}

#[test]
fn keywords_in_any_case_agree_with_the_regex_crate() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(max_states = 2)]
    enum Word {
        #[token("ask", ignore(case))]
        #[token("z_@", ignore(case))]
        #[token("sa", ignore(case))]
        #[token("kkkkkkkkkkkkkkk", ignore(case))]
        Keyword,
        #[regex(".+")]
        Other,
    }
    let oracle = regex::Regex::new("(?i)^(ask|z_@|sa|k{15})$").unwrap();
    let long = (14..17).flat_map(|count| ["k", "K", "\u{212A}"].map(|letter| letter.repeat(count)));
    for word in support::words(
        &[
            "a", "A", "s", "S", "ſ", "k", "\u{212A}", "Z", "z", "_", "\x7F", "@", "`", "é", "\0",
        ],
        3,
    )
    .into_iter()
    .skip(1)
    .chain(long)
    {
        let expected = if oracle.is_match(&word) {
            Word::Keyword
        } else {
            Word::Other
        };
        assert_eq!(
            Word::lexer(&word).collect::<Vec<_>>(),
            [Ok(expected)],
            "{word:?}"
        );
    }
}

#[test]
fn keywords_in_any_case_keep_their_spellings_beyond_ascii() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip " ")]
    enum Token {
        #[token("select", ignore(case))]
        Select,
        #[token("as", ignore(case))]
        As,
        #[token("key", ignore(case))]
        Key,
        #[token("from", ignore(case))]
        From,
        #[regex("[a-zA-Z]+")]
        Name,
    }
    let error = || Err(LexError::default());
    let expected = [
        (Ok(Token::Select), "ſELECT"),
        (Ok(Token::Name), "s"),
        (Ok(Token::As), "aſ"),
        (Ok(Token::Key), "\u{212A}ey"),
        (Ok(Token::From), "From"),
        (Ok(Token::Name), "b"),
        (error(), "ſe"),
        (Ok(Token::Name), "asks"),
    ];
    assert_eq!(
        texts(Token::lexer("ſELECTs aſ \u{212A}ey From bſe asks")),
        expected
    );
}

#[test]
fn tokens_of_one_byte_may_share_an_enum_with_owned_and_generic_values() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(type T = u8)]
    enum Token<T> {
        #[token("+")]
        Plus,
        #[regex("[-~]")]
        Minus,
        #[regex("[a-z]+", |lex| lex.slice().to_owned())]
        Name(String),
        #[regex("[0-9]", |lex| lex.slice().parse().ok())]
        Digit(T),
    }
    let tokens: Result<Vec<_>, _> = Token::lexer("+ab~7-").collect();
    assert_eq!(
        tokens,
        Ok(vec![
            Token::Plus,
            Token::Name("ab".into()),
            Token::Minus,
            Token::Digit(7),
            Token::Minus
        ])
    );
}

#[test]
fn each_of_very_many_rules_runs_its_own_callback() {
    mod many {
        use automata_macros::Lex;
        include!(concat!(env!("OUT_DIR"), "/many_actions.rs"));
    }
    use many::Token;
    let text: String = (0..=1100).map(|number| format!("{number};")).collect();
    let mut lexer = Token::lexer(&text);
    for number in 0..1100 {
        assert_eq!(
            format!("{:?}", lexer.next()),
            format!("Some(Ok(R{number}({number})))")
        );
    }
    assert!(matches!(lexer.next(), Some(Err(LexError::Invalid))));
}

#[test]
fn a_rule_that_cannot_win_can_be_allowed() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(allow(unreachable))]
    enum Token {
        #[regex("[a-z]")]
        Letter,
        #[regex("[a-c]", priority = 0)]
        FallBack,
    }
    assert_eq!(Token::lexer("a").next(), Some(Ok(Token::Letter)));
}

#[test]
fn a_closure_may_end_in_a_semicolon_and_the_error_converts_into_the_unit() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(extras = u8)]
    enum Token {
        #[token("a", |lexer| lexer.extras = 7;)]
        Letter,
    }

    fn extras(text: &str) -> Result<u8, ()> {
        let mut lexer = Token::lexer(text);
        lexer.next().transpose()?;
        Ok(lexer.extras)
    }
    assert_eq!([extras("a"), extras("?")], [Ok(7), Err(())]);
}

#[test]
fn a_lexer_is_small_enough_to_clone_freely() {
    #[derive(Lex)]
    #[allow(dead_code)]
    enum Token<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
    }
    assert!(size_of::<Lexer<'_, Token<'_>>>() <= 256);
}
