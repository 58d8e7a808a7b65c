//! The methods of `regex!` beside the regex crate's, and the ways to write a call.

use std::borrow::Cow;

use automata_runtime::prelude::*;
use automata_runtime::regexes::bytes;
use automata_runtime::{CaptureLocations, Replacer};

static PAIR: Regex = regex!(r"(?<key>\w+)(=(?<value>\w*))?");

fn oracle() -> regex::Regex {
    regex::Regex::new(PAIR.as_str()).unwrap()
}

const HAYSTACKS: [&str; 5] = ["", "?", "a=1", " é=ü, b, c= ", "x=y=z"];

const TEMPLATES: [&str; 22] = [
    "",
    "plain é",
    "$0",
    "$1$2$3$4",
    "$key:$value",
    "${key}s",
    "$keys",
    "$1a",
    "${1}a",
    "$$",
    "$$1",
    "$$$1",
    "$",
    "a$",
    "$é",
    "${",
    "${key",
    "${}",
    "${é}",
    "${+1}$01",
    "$99999999999999999999",
    "$1-$1-$1-$$-$1-$1-$1-$1-$3-${key}-$$1.",
];

#[test]
fn templates_expand_as_in_the_regex_crate() {
    let theirs = oracle();
    for (haystack, template) in HAYSTACKS
        .iter()
        .flat_map(|haystack| TEMPLATES.map(|template| (haystack, template)))
    {
        for limit in 0..3 {
            let (ours, expected) = (
                PAIR.replacen(haystack, limit, template),
                theirs.replacen(haystack, limit, template),
            );
            assert_eq!(ours, expected, "{template} on {haystack}");
            assert_eq!(
                matches!(ours, Cow::Borrowed(_)),
                matches!(expected, Cow::Borrowed(_))
            );
        }
        let mut written = String::new();
        PAIR.replace_all_into(haystack, template, &mut written)
            .unwrap();
        assert_eq!(written, theirs.replace_all(haystack, template));
        if let Some((ours, expected)) = PAIR.captures(haystack).zip(theirs.captures(haystack)) {
            let mut texts = [(); 3].map(|()| String::from(">"));
            ours.expand(template, &mut texts[0]);
            ours.expand_into(template, &mut texts[1]).unwrap();
            expected.expand(template, &mut texts[2]);
            assert_eq!([&texts[0], &texts[1]], [&texts[2]; 2]);
        }
    }
}

#[test]
fn templates_of_bytes_expand_as_in_the_regex_crate() {
    static OURS: bytes::Regex = regex!(bytes r"(?-u)(?<high>[\x80-\xFF])(.)?");
    let (theirs, haystack) = (
        regex::bytes::Regex::new(OURS.as_str()).unwrap(),
        b"a\xFF\xFEb\x80",
    );
    for template in [
        &b"$2$high"[..],
        b"\xFF$1\xFF",
        b"${\xFF}",
        b"$\xFF",
        b"${\xFF$1}",
    ] {
        assert_eq!(
            OURS.replace_all(haystack, template),
            theirs.replace_all(haystack, template)
        );
    }
    assert_eq!(OURS.replace(haystack, NoExpand(b"$1")), &b"a$1b\x80"[..]);
    assert_eq!(
        OURS.replace_all(haystack, |caps: &bytes::Captures| [caps[0].len() as u8]),
        &b"a\x02b\x01"[..]
    );
    assert_eq!(
        OURS.replace(haystack, b"-".to_vec()),
        OURS.replace(haystack, b"-")
    );
}

#[test]
fn every_kind_of_replacer_works() {
    struct Numbering(usize);

    impl Replacer for Numbering {
        fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut String) {
            self.0 += 1;
            *dst += &format!("{}{}", &caps["key"], self.0);
        }
    }

    let (owned, mut numbering) = (String::from("<$1>"), Numbering(0));
    let cow = Cow::Borrowed(&owned[..]);
    for replaced in [
        PAIR.replace("a b", &owned),
        PAIR.replace("a b", owned.clone()),
        PAIR.replace("a b", &cow),
        PAIR.replace("a b", cow.clone()),
        PAIR.replace("a b", |caps: &Captures| format!("<{}>", &caps[1])),
        PAIR.replace("a b", NoExpand("<a>")),
    ] {
        assert_eq!(replaced, "<a> b");
    }
    assert_eq!(PAIR.replace("a", NoExpand(&owned)), "<$1>");
    assert_eq!(PAIR.replace_all("a b", numbering.by_ref()), "a1 b2");
    assert_eq!(PAIR.replace_all("c", numbering), "c3");
}

#[test]
fn splits_are_those_of_the_regex_crate() {
    for ours in [
        regex!(""),
        regex!(" *"),
        regex!("[ ,=]"),
        regex!(r"\b"),
        regex!("$"),
    ] {
        let theirs = regex::Regex::new(ours.as_str()).unwrap();
        for haystack in HAYSTACKS {
            assert!(
                ours.split(haystack).eq(theirs.split(haystack)),
                "{ours} on {haystack}"
            );
            assert_eq!(
                ours.replace_all(haystack, "[$0]"),
                theirs.replace_all(haystack, "[$0]")
            );
            for limit in 0..12 {
                assert!(
                    ours.splitn(haystack, limit)
                        .eq(theirs.splitn(haystack, limit)),
                    "{ours} on {haystack}, {limit}"
                );
            }
        }
    }
}

#[test]
fn searches_from_a_position_are_those_of_the_regex_crate() {
    for ours in [
        PAIR.clone(),
        regex!(r"\B"),
        regex!("^.*"),
        regex!(r"(?:\w=)+\w*|c"),
    ] {
        let theirs = regex::Regex::new(ours.as_str()).unwrap();
        for (haystack, start) in HAYSTACKS
            .iter()
            .flat_map(|haystack| (0..=haystack.len()).map(move |start| (haystack, start)))
        {
            let expected = theirs.find_at(haystack, start).map(|found| found.range());
            assert_eq!(ours.find_at(haystack, start).map(Into::into), expected);
            assert_eq!(ours.is_match_at(haystack, start), expected.is_some());
            assert_eq!(
                ours.shortest_match_at(haystack, start),
                theirs.shortest_match_at(haystack, start),
                "{ours} {haystack} {start}"
            );
        }
        for start in [2, usize::MAX] {
            assert!(
                !ours.is_match_at("a", start)
                    && ours.find_at("a", start).is_none()
                    && ours.captures_at("a", start).is_none()
            );
        }
    }
}

#[test]
fn a_regex_and_its_groups_print_as_in_the_regex_crate() {
    let theirs = oracle();
    assert_eq!(
        format!("{PAIR} {PAIR:?} {:?}", PAIR.captures(" é")),
        format!("{theirs} {theirs:?} {:?}", theirs.captures(" é"))
    );
}

#[test]
fn locations_forget_the_last_match() {
    let mut locations: CaptureLocations = PAIR.capture_locations();
    assert_eq!((locations.len(), locations.get(0)), (4, None));
    PAIR.captures_read(&mut locations, "a=b");
    PAIR.captures_read(&mut locations, "c");
    assert_eq!(
        [0, 1, 2, 3, 4].map(|group| locations.get(group)),
        [Some((0, 1)), Some((0, 1)), None, None, None]
    );
    PAIR.captures_read(&mut locations, "?");
    assert_eq!(
        (locations.len(), locations.get(0), locations.get(1)),
        (4, None, None)
    );
}

#[test]
fn extract_gives_the_groups_that_are_in_the_match() {
    let caps = regex!(r#"id:(?:"([^"]+)"|'([^']+)')"#)
        .captures("id:'x'")
        .unwrap();
    assert_eq!(caps.extract(), ("id:'x'", ["x"]));
}

#[test]
fn only_the_documented_mistakes_panic() {
    let panics = |work: fn(Captures)| {
        std::panic::catch_unwind(|| work(PAIR.captures("a").unwrap())).is_err()
    };
    assert!(
        panics(|caps| _ = &caps[2])
            && panics(|caps| _ = &caps[99])
            && panics(|caps| _ = &caps["value"])
    );
    assert!(panics(|caps| _ = caps.extract::<1>()));
    assert!(!panics(|caps| assert!(
        caps.get(usize::MAX).is_none() && caps.name("none").is_none()
    )));
}

#[test]
fn a_call_is_a_constant_expression() {
    struct Route {
        path: Regex,
    }
    const ROUTES: [Route; 2] = [
        Route {
            path: regex!("^/$"),
        },
        Route {
            path: regex!("^/users/([0-9]+)$"),
        },
    ];
    fn promoted() -> &'static Regex {
        &regex!("a+")
    }
    assert_eq!(
        ROUTES
            .iter()
            .position(|route| route.path.is_match("/users/7")),
        Some(1)
    );
    assert!(
        std::thread::spawn(|| promoted().is_match("baa"))
            .join()
            .unwrap()
    );
}

#[test]
fn more_than_sixteen_groups_work_by_inference_or_by_number() {
    static SIXTEEN: Regex = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)");
    static SEVENTEEN: Regex<str, 17> =
        regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(?<last>q)");
    let letters = "abcdefghijklmnopq";
    assert_eq!(SIXTEEN.replace(letters, "$16"), "pq");
    assert_eq!(SEVENTEEN.replace(letters, "$17$last"), "qq");
    assert_eq!(
        SEVENTEEN.replace(letters, |caps: &Captures<str, 17>| caps[17].to_uppercase()),
        "Q"
    );
}

#[test]
fn a_pattern_may_be_joined_or_included_in_every_macro() {
    macro_rules! quoted {
        ($inner:expr) => {
            regex!(concat!('"', "(", $inner, "){", 2, "}\""))
        };
    }
    assert_eq!(quoted!(concat!("a", "|b")).as_str(), r#""(a|b){2}""#);
    assert_eq!(
        regex!(include_str!("../../files/digits.txt")).as_str(),
        include_str!("../../files/digits.txt")
    );
    assert!(regex!(bytes core::include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/../files/digits.txt"))).is_match(b"\xFF7"));

    regex_dfa! {
        Number = concat!("-?", include_str!("../../files/digits.txt")) - concat!("-", "0");
        Table { start a; accept b; a { concat!("x", "y") | regex(concat!("z", "+")) => b } }
    }
    grammar! { Pairs { S => concat!("(", ")") S | ""; } }
    #[derive(Lex, Debug, PartialEq)]
    #[lex(skip concat!(" ", "+"))]
    enum Token {
        #[regex(include_str!("../../files/digits.txt"), not_followed_by = concat!("%", "%"))]
        Number,
    }
    #[derive(Extract)]
    #[extract(concat!("#(", include_str!("../../files/digits.txt"), ")"))]
    struct Id(u8);

    assert!(
        Number.accepts("-7")
            && !Number.accepts("-0")
            && regex_dfa!(concat!("a", "+")).accepts("aa")
    );
    assert!(Table.accepts("xy") && Table.accepts("zz") && Pairs.accepts("()()") == Ok(true));
    assert_eq!(Token::lexer("1 23").flatten().count(), 2);
    assert_eq!(Id::extract("#12").unwrap().0, 12);
}

/// A search that is quadratic on one of these takes hours, and one that is exponential never ends.
#[test]
fn long_and_deep_paths_need_little_stack() {
    let work = || {
        let haystack = "ab,".repeat(50_000) + "ab;";
        let caps = regex!("^(?:(a|ab|c)(,|b,))*(.*?);")
            .captures(&haystack)
            .unwrap();
        assert_eq!((caps.get(1).unwrap().start(), &caps[3]), (149_997, "ab"));
    };
    std::thread::Builder::new()
        .stack_size(128 << 10)
        .spawn(work)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn patterns_whose_dfa_explodes_have_their_groups() {
    let ours = [
        regex!("a(.{0,15})b(.{0,15})c"),
        regex!("([ab]*)a([ab]{40})"),
        regex!("([a-c]{1,300})(c{1,900})"),
        regex!("(a{1000}){20}|(b{30000})c"),
    ];
    let mut rng = fastrand::Rng::with_seed(4);
    for ours in ours {
        let theirs = regex::Regex::new(ours.as_str()).unwrap();
        let haystack: String = (0..2000)
            .map(|_| {
                if rng.u8(..50) == 0 {
                    'c'
                } else {
                    rng.char('a'..='b')
                }
            })
            .collect();
        let spans = |caps: Captures| {
            caps.iter()
                .map(|group| group.map(|group| group.range()))
                .collect::<Vec<_>>()
        };
        let expected = theirs.captures_iter(&haystack).map(|caps| {
            caps.iter()
                .map(|group| group.map(|group| group.range()))
                .collect::<Vec<_>>()
        });
        assert!(
            ours.captures_iter(&haystack).map(spans).eq(expected),
            "{ours}"
        );
    }
}

#[test]
fn real_patterns_whose_search_automaton_explodes_are_found() {
    let text = "KEY = x 123e4567-e89b-12d3-a456-426614174000, a1b2c\n[7] warn: a b \"c\" took 12ms (db) key";
    macro_rules! spans {
        ($regex:expr) => {
            Vec::from_iter($regex.find_iter(text).map(|found| found.range()))
        };
    }
    let ours = [
        regex!(r"(?i)key.{0,50}\b[a-f0-9-]{36}\b"),
        regex!(r#"\[(.*?)\] (.*?): (.{0,40}?) "(.{0,40}?)" took (.{1,20}?)ms \((.*?)\)"#),
    ];
    for ours in ours {
        assert_eq!(
            spans!(ours),
            spans!(regex::Regex::new(ours.as_str()).unwrap())
        );
        assert_eq!(spans!(ours).len(), 1);
    }
    automata_macros::regex_dfa! { #[dfa(search)] Gaps = "a.{0,8}b.{0,8}c"; }
    assert_eq!(
        spans!(Gaps),
        spans!(regex::Regex::new("a.{0,8}b.{0,8}c").unwrap())
    );
}

#[test]
fn concat_writes_literals_as_rustc_does() {
    macro_rules! same {
        ($($literal:tt)*) => { assert_eq!(regex!(concat!($($literal)*)).as_str(), concat!($($literal)*)) };
    }
    same!(1E3, 1e3, 2.50, 1_0.0_1E+3_f32, 1E-2, -1.5E3, 2f32, 3.);
    same!(0x1F, 0b11, 0o17_u8, 1_000, -7, 007, 'c', true);
}

#[test]
fn branches_that_start_with_the_same_repetition_keep_their_order() {
    #[derive(Extract, Debug, PartialEq)]
    #[extract(r"(.+\.tar|.+\.gz)(.*)")]
    struct File<'s>(&'s str, &'s str);
    regex_dfa! { #[dfa(search)] Archive = r"(.+)\.tar|(.+)\.gz"; }

    let text = "a.tar.gz";
    let set = regex_set![r"(.+)\.tar|(.+)\.gz"];
    assert!(
        set.find_iter(text)
            .map(|found| found.range())
            .eq(std::iter::once(0..5))
    );
    assert_eq!(
        regex!(r"a.*\.tar|a.*\.gz").find(text).unwrap().range(),
        0..5
    );
    assert_eq!(
        regex!(r"(?:a|a\.tar)\.t|(?:a|a\.tar)\.g")
            .find(text)
            .unwrap()
            .range(),
        0..3
    );
    assert_eq!(Archive.find(text).unwrap().range(), 0..5);
    assert_eq!(File::extract(text), Ok(File("a.tar", ".gz")));
}

#[test]
fn a_dfa_reads_the_whole_character_in_which_a_pause_ends() {
    static OURS: Regex = regex!(r"(?:\w\w?)+\s=");
    let theirs = regex::Regex::new(OURS.as_str()).unwrap();
    for (letter, shift) in ["я", "語", "𝒂"]
        .iter()
        .flat_map(|letter| (0..4).map(move |shift| (letter, shift)))
    {
        let text = format!(
            "={}{} =",
            "a".repeat(shift),
            format!("{} .", letter.repeat(300)).repeat(3) + &letter.repeat(3000)
        );
        assert_eq!(
            OURS.find(&text).map(|found| found.range()),
            theirs.find(&text).map(|found| found.range())
        );
    }
}

#[test]
fn a_lazy_dfa_goes_on_in_a_bigger_cache() {
    static OURS: Regex = regex!(r"(?:[ab]+?)*a[ab]{11}c", backend = "table");
    let (theirs, mut rng) = (
        regex::Regex::new(OURS.as_str()).unwrap(),
        fastrand::Rng::with_seed(4),
    );
    for _ in 0..3 {
        let letter = |_| {
            if rng.u16(..9000) == 0 {
                'c'
            } else {
                ['a', 'b'][rng.usize(..2)]
            }
        };
        let text: String = (0..40_000).map(letter).collect();
        let expected = theirs.find_iter(&text).map(|found| found.range());
        assert!(
            OURS.find_iter(&text)
                .map(|found| found.range())
                .eq(expected)
        );
    }
}
