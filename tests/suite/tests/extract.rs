//! `#[derive(Extract)]`, and the named fields of a lexer's variants.

use std::net::Ipv4Addr;
use std::str::FromStr;

use automata_runtime::prelude::*;
use fastrand::Rng;

#[derive(Extract, Debug, PartialEq)]
#[extract(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})(?: (?<note>.+))?")]
struct Month<'s> {
    note: Option<&'s str>,
    year: u16,
    month: u8,
}

#[derive(Extract, Debug, PartialEq)]
enum Command<'s> {
    #[extract("(quit|exit)")]
    Quit,
    #[extract("move (-?[0-9]+),(-?[0-9]+)")]
    Move(i32, i32),
    #[extract("say (?<text>.*)")]
    #[extract(r#""(?<text>[^"]*)""#)]
    Say { text: &'s str },
    #[extract(r"(?<verb>\w+)(?: (?<type>.+))?")]
    Other {
        verb: Match<'s>,
        r#type: Option<String>,
    },
}

#[test]
fn fields_take_the_groups_of_their_names_or_places() {
    assert_eq!(
        Month::extract("2026-03"),
        Ok(Month {
            year: 2026,
            month: 3,
            note: None
        })
    );
    assert_eq!(Month::extract("2026-12 é").unwrap().note, Some("é"));
    assert_eq!(Command::extract("move -3,40"), Ok(Command::Move(-3, 40)));
    assert_eq!(Command::extract("say a b"), Command::extract(r#""a b""#));
}

#[test]
fn the_first_variant_that_matches_the_whole_input_wins() {
    assert_eq!(Command::extract("exit"), Ok(Command::Quit));
    for (input, expected) in [
        ("quitter", (0..7, None)),
        ("move 1,2,3", (0..4, Some("1,2,3".into()))),
    ] {
        let Ok(Command::Other { verb, r#type }) = Command::extract(input) else {
            panic!("{input}")
        };
        assert_eq!((verb.range(), r#type), expected);
    }
}

#[test]
fn the_whole_input_must_match_even_where_the_pattern_prefers_less() {
    #[derive(Extract, Debug, PartialEq)]
    #[extract("(a|ab)(c*?)")]
    struct Short(String, String);
    assert_eq!("abcc".parse(), Ok(Short("ab".into(), "cc".into())));
}

#[test]
fn an_error_says_where_the_input_stopped_matching() {
    #[derive(Extract, Debug)]
    #[extract(r"([0-9]{4})-[0-9]{2}(?: .+)?|é", max_states = 1, backend = "match")]
    struct Simulated;

    for (input, position) in [
        ("", 0),
        ("x", 0),
        ("20x6-03", 2),
        ("2026-0", 6),
        ("2026-03x", 7),
        ("2026-03 ", 8),
        ("2026-03 é\n", 10),
        ("ü", 0),
    ] {
        let error = Month::extract(input).unwrap_err();
        assert_eq!(
            (error.field(), error.position(), error.span()),
            (None, position, position..position),
            "{input}"
        );
        assert_eq!(Simulated::extract(input).unwrap_err(), error);
        assert_eq!(
            error.to_string(),
            format!("the input stops matching at byte {position}")
        );
    }
}

#[test]
fn an_error_names_the_field_that_does_not_parse() {
    let error = Command::extract("move 1,2147483648").unwrap_err();
    assert_eq!((error.field(), error.span()), (Some("Move.1"), 7..17));
    assert_eq!(
        error.to_string(),
        "the field `Move.1` at bytes 7..17 does not parse as `i32`"
    );

    #[derive(Extract, Debug)]
    #[extract(r"(?<port>\d+)(?:@(?<host>\S+))?")]
    #[allow(dead_code, reason = "only errors are looked at")]
    struct Server {
        port: u16,
        host: Option<Ipv4Addr>,
    }
    let field = |input| {
        Server::from_str(input)
            .err()
            .and_then(|error| error.field())
    };
    assert_eq!(
        ["65535@10.0.0.1", "65536", "٣", "1@10.0"].map(field),
        [None, Some("port"), Some("port"), Some("host")]
    );
}

#[test]
fn integers_are_those_of_from_str() {
    macro_rules! check {
        ($($integer:ty)*) => {$({
            #[derive(Extract)]
            #[extract("[a-z]*;([^;]*)(?:;(.*))?")]
            struct Number($integer, Option<$integer>);
            let mut rng = Rng::with_seed(7);
            for _ in 0..1500 {
                let mut number = || {
                    let sign = ["", "", "", "-", "-", "+"][rng.usize(..6)];
                    let length = [rng.usize(..4), rng.usize(..11), rng.usize(..42)][rng.usize(..3)];
                    let digit = |_| if rng.u8(..40) == 0 { ['/', ':', '-', 'é', '\0'][rng.usize(..5)] } else { rng.digit(10) };
                    sign.chars().chain((0..length).map(digit)).collect::<String>()
                };
                let (first, second) = (number(), number());
                let prefix = "abcdefgh".get(..rng.usize(..9)).unwrap();
                let value = |input: String| Number::extract(&input).ok().map(|number| (number.0, number.1));
                assert_eq!(value(format!("{prefix};{first}")), first.parse().ok().map(|first| (first, None)), "{first}");
                assert_eq!(value(format!("{prefix};0;{second}")), second.parse().ok().map(|second| (0, Some(second))), "{second}");
            }
        })*};
    }
    check!(u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize);
}

#[test]
fn types_may_be_generic_and_nest() {
    type Text<'a> = &'a str;

    #[derive(Extract, Debug, PartialEq)]
    #[extract(r"(\S+)\.\.(\S+)?")]
    struct Range<T: PartialOrd>(T, Option<T>);

    #[derive(Extract, Debug, PartialEq)]
    #[extract(r"(?<name>\w+) in (?<range>\S+) (?<unit>.+)")]
    struct Limit<'a, 'b> {
        name: Text<'a>,
        range: Range<f32>,
        unit: &'b str,
    }

    assert_eq!(Range::extract("a.."), Ok(Range('a', None)));
    assert_eq!(
        Limit::extract("x in 0.5..2 m"),
        Ok(Limit {
            name: "x",
            range: Range(0.5, Some(2.0)),
            unit: "m"
        })
    );
}

#[test]
fn groups_are_those_of_the_regex_crate_on_every_backend() {
    macro_rules! check {
        ($($pattern:literal)*) => {$(check!($pattern, "match"); check!($pattern, "table");)*};
        ($pattern:literal, $backend:literal) => {{
            #[derive(Extract)]
            #[extract($pattern, backend = $backend)]
            struct Three<'s>(Option<Match<'s>>, Option<Match<'s>>, Option<Match<'s>>);
            let (theirs, mut rng) = (regex::Regex::new(concat!("^(?:", $pattern, ")$")).unwrap(), Rng::with_seed(8));
            for _ in 0..1000 {
                let input: String = (0..rng.usize(..9)).map(|_| ['a', 'a', 'b', 'é', ' '][rng.usize(..5)]).collect();
                let ours = Three::extract(&input).ok().map(|three| [three.0, three.1, three.2].map(|group| group.map(|group| group.range())));
                let expected = theirs.captures(&input).map(|caps| [1, 2, 3].map(|group| caps.get(group).map(|group| group.range())));
                assert_eq!(ours, expected, "{} on {input:?}", $pattern);
            }
        }};
    }
    check!(r"(.*?)(a|ab)?(\w*)" r"(?:(a+)|(b)|\W)*(é?)" r"(\w+ ?)+?(a*)*(\b.)?" r"(?:(a)(.)){1,3}(.*) ?");
}

#[derive(Lex, Debug, PartialEq)]
#[lex(skip " +", subpattern unit = "(?<unit>px|em)")]
enum Token<'s> {
    #[regex("(?<size>[0-9]+)(?&unit)?")]
    Length { size: u8, unit: Option<&'s str> },
    #[regex("#(?<red>[0-9a-f]{2})(..)(?<blue>..)")]
    #[regex(r"rgb\((?<blue>\w+),(?<red>\w+)\)", ignore(case))]
    Colour { red: String, blue: Match<'s> },
    #[regex(r"<(?<first>.*?)(?<second>!*)>")]
    Tag { first: &'s str, second: &'s str },
    #[regex(r"@(?<word>[a-z]+\b)?(?<rest>[a-z]*)")]
    Name {
        word: Option<&'s str>,
        rest: &'s str,
    },
}

#[test]
fn a_lexer_fills_named_fields_from_the_groups_of_a_token() {
    let tokens: Vec<_> = Token::lexer("7 12px 300em <a!!> @ab @cd_").collect();
    let expected = [
        Ok(Token::Length {
            size: 7,
            unit: None,
        }),
        Ok(Token::Length {
            size: 12,
            unit: Some("px"),
        }),
        Err(LexError::Invalid),
        Ok(Token::Tag {
            first: "a",
            second: "!!",
        }),
        Ok(Token::Name {
            word: Some("ab"),
            rest: "",
        }),
        Ok(Token::Name {
            word: None,
            rest: "cd",
        }),
        Err(LexError::Invalid),
    ];
    assert_eq!(tokens, expected);
    let colour = |token| match token {
        Ok(Token::Colour { red, blue }) => (red, blue.range()),
        other => panic!("{other:?}"),
    };
    assert!(
        Token::lexer(" #ff00aa RGB(1,23)")
            .map(colour)
            .eq([("ff".into(), 6..8), ("23".into(), 13..14)])
    );
}

#[test]
fn named_fields_work_in_bytes_and_in_streams() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(utf8 = false, backend = "match")]
    enum Frame<'s> {
        #[regex(br"\xFF(?<id>[0-9]+):(?<body>[^\x00]*)\x00")]
        Data { id: u16, body: &'s [u8] },
    }
    let input = b"\xFF12:\x80a\x00\xFF7:\x00";
    let expected = [(12, vec![0x80, b'a']), (7, vec![])];
    assert!(
        Frame::lexer(input)
            .flatten()
            .map(|Frame::Data { id, body }| (id, body.to_vec()))
            .eq(expected.clone())
    );

    let (mut stream, mut frames) = (Stream::<Frame, _>::new([0; 16]), Vec::new());
    for byte in input.chunks(1).map(Some).chain([None]) {
        match byte {
            Some(byte) => assert_eq!(stream.feed(byte), 1),
            None => stream.finish(),
        }
        while let Step::Item(Ok(Frame::Data { id, body }), _) = stream.next_token() {
            frames.push((id, body.to_vec()));
        }
    }
    assert_eq!(frames, expected);
}
