//! Look-around as people write it, groups of one name, the groups of a set, and fragments.

#[path = "support/steps.rs"]
mod steps;

use automata_runtime::prelude::*;

fn texts<'h>(regex: &Regex, haystack: &'h str) -> Vec<&'h str> {
    regex
        .find_iter(haystack)
        .map(|found| found.as_str())
        .collect()
}

#[test]
fn nested_atomic_groups_whose_next_symbol_decides_stay_small() {
    let quoted = regex!(
        r#"(?>(?<!\\)(?>"(?>\\.|[^\\"]+)+"|""|(?>'(?>\\.|[^\\']+)+')|''|(?>`(?>\\.|[^\\`]+)+`)|``))"#
    );
    let found = quoted
        .find_iter(r#"a "b \" c" \'d `` `e"#)
        .map(|found| found.as_str());
    assert!(found.eq([r#""b \" c""#, "``"]));
}

#[test]
fn the_usual_patterns_match_what_they_are_meant_to() {
    let tokenizer = regex!(r"'(?i:[sdmt]|ll|ve|re)| ?\p{L}++| ?\p{N}{1,3}+|\s+(?!\S)|\s");
    assert_eq!(
        texts(&tokenizer, "I'LL pay   12345 рублей"),
        ["I", "'LL", " pay", "  ", " 123", "45", " рублей"]
    );
    let password = regex!(r"^(?=.*[a-z])(?=.*\d)(?!.*\s).{8,}$");
    assert_eq!(
        ["hunter22", "hunter2", "hunter 22", "12345678"].map(|text| password.is_match(text)),
        [true, false, false, false]
    );
    assert_eq!(
        texts(
            &regex!(r"(?<![\w.])\d+(?:\.\d+)?(?![\w.])"),
            "x1 1.5 1.2.3 7"
        ),
        ["1.5", "7"]
    );
    assert_eq!(
        texts(&regex!(r"(?<=\bclass\s+)\w+"), "subclass A class \n B"),
        ["B"]
    );
    let fields = regex!(r";(?=(?:[^']*'[^']*')*[^']*$)");
    assert!(fields.split("a;'b;c';d").eq(["a", "'b;c'", "d"]));
    assert_eq!(
        texts(&regex!(r"(?<=\$)\d+(?=\.\d\d\b)"), "$12.50 $3.141 4.00"),
        ["12"]
    );
    assert_eq!(texts(&regex!(r"(?>a|ab)c"), "abc ac"), ["ac"]);
}

#[test]
fn an_opening_in_a_class_in_a_comment_or_after_a_backslash_is_text() {
    assert_eq!(texts(&regex!(r"[(?=]+(?!x)"), "(?=:"), ["(?="]);
    assert_eq!(texts(&regex!(r"a\(?=b"), "a=b a(=b a:b"), ["a=b", "a(=b"]);
    assert_eq!(texts(&regex!("(?x) a (?= b ) # (?<!\n"), "ab ac"), ["a"]);
    assert_eq!(texts(&regex!("(?<=a)b"), "Ab aB"), [""; 0]);
}

#[test]
#[allow(deprecated)]
fn without_look_around_two_marks_repeat_a_repetition() {
    assert!(regex!("^a++a$").is_match("aa"));
    assert!(!regex!("^a++a$(?!b)").is_match("aa"));
}

#[test]
fn a_look_around_sees_bytes_and_the_text_before_the_start() {
    assert!(regex!(br"(?<=\xFF\xFE)a(?!\x80+b)").is_match(b"\xFF\xFEa\x80"));
    assert!(!regex!(br"(?<=\xFF\xFE)a(?!\x80+b)").is_match(b"\xFF\xFEa\x80\x80b"));
    assert!(regex!(bytes r"(?<=\bé+ )a").is_match(b"\xFF \xC3\xA9 a"));
    assert_eq!(
        regex!("(?<=ab+)c")
            .find_at("abbbc", 4)
            .map(|found| found.start()),
        Some(4)
    );
}

#[test]
fn look_arounds_without_a_bound_take_linear_time() {
    macro_rules! check {
        ($($pattern:literal on $piece:literal $end:literal;)*) => {$(
            let (direct, set) = (regex!($pattern, backend = "match"), regex_set![$pattern, "zz"]);
            steps::assert_linear($pattern, [$piece, $end], 4000, |text| {
                let text = std::str::from_utf8(text).unwrap();
                assert_eq!(direct.captures_iter(text).count(), set.find_iter(text).count());
                assert_eq!(direct.is_match(text), set.is_match(text));
            });
        )*};
    }
    check! {
        r";(?=(?:[^']*'[^']*')*[^']*$)" on b"a;'b;c';" b"";
        r"(a)(?=.*x)" on b"a" b"x";
        r"a(?!.*x)" on b"a" b"";
        r"(?<=^x.*)(a)" on b"a" b"";
        r"a(?:b(?=b?a(?:ab|ba)*y)c)?" on b"ab" b"";
        r"(?:.(?=(?:a|bc)*x)){3}z|." on b"a" b"x";
        r"(?=(?<=^a*)a*$)a" on b"a" b"";
        r"(?>(?:a|ab)*c|a)" on b"ab" b"";
    }
}

regex_dfa! {
    Password = r"(?=.*[0-9])(?=.*[a-z]).{8,64}";
    assert_equivalent!(Password, ".{8,64}" & ".*[0-9].*" & ".*[a-z].*");
    assert_equivalent!("(?>a|ab)c", "ac");
    assert_equivalent!("[a-z]+(?<!ing)", "[a-z]+" - ".*ing");
    #[dfa(search)]
    Price = r"(?<=\$)[0-9]+";
}

#[test]
fn a_recognizer_matches_a_whole_text_and_its_search_sees_around_a_match() {
    const { assert!(Password.accepts_const("hunter22")) };
    assert!(!Price.accepts("12"));
    assert_eq!(
        Price.find("3 for $12").map(|found| found.range()),
        Some(7..9)
    );
}

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(skip r"\s+")]
enum Token<'s> {
    #[regex(r"(?m)^#+", priority = 3)]
    Heading,
    #[regex("#")]
    #[token("(")]
    Sign,
    #[regex(r"[a-z]+(?=\()", priority = 9)]
    Call,
    #[regex(r"(?<=\bclass\s+)[a-z]+")]
    Class,
    #[regex("[a-z]+")]
    Word,
    #[regex(r"(?<value>[0-9]+)(?=\s*(?<unit>%|‰))")]
    Share { value: u8, unit: &'s str },
    #[regex("[%‰]")]
    Unit,
}

#[test]
fn a_rule_sees_the_text_on_both_sides_of_its_token() {
    use Token::*;
    let tokens: Vec<_> = Token::lexer("## f( #\n## class  a b 5 %")
        .flatten()
        .collect();
    assert_eq!(
        tokens,
        [
            Heading,
            Call,
            Sign,
            Sign,
            Heading,
            Word,
            Class,
            Word,
            Share {
                value: 5,
                unit: "%"
            },
            Unit
        ]
    );
    steps::assert_linear("a lexer", [b"class a ", b""], 2000, |text| {
        let mut lexer = Token::lexer(std::str::from_utf8(text).unwrap());
        while lexer.peek().is_some() {
            lexer.bump(0);
            lexer.next();
        }
    });
}

#[derive(Extract, Debug, PartialEq)]
#[extract(r"(?<year>(?&year))-(?<month>\d\d)|(?<month>\d\d)/(?<year>(?&year))(?<!0000)", subpattern year = r"\d{4}")]
struct Month {
    year: u16,
    month: u8,
}

#[test]
fn a_name_in_several_branches_gives_the_group_that_took_part() {
    let regex = regex!(r#""(?<n>[^"]*)"|'(?<n>[^']*)'|(?P<n>\w+)"#);
    let names: Vec<_> = regex
        .captures_iter(r#""a" 'b' c"#)
        .map(|caps| caps["n"].to_owned())
        .collect();
    assert_eq!(names, ["a", "b", "c"]);
    assert_eq!(
        regex.replace_all(r#""a" 'b' c"#, "<$n|$1>"),
        "<a|a> <b|> <c|>"
    );
    for text in ["2026-12", "12/2026"] {
        assert_eq!(
            Month::extract(text),
            Ok(Month {
                year: 2026,
                month: 12
            })
        );
    }
    assert!(Month::extract("12/0000").is_err());
}

#[test]
fn the_groups_of_a_fragment_count_from_the_left() {
    let range = regex!(r"(<)(?&pair)-(?&pair)(?<end>>)", subpattern digit = "[0-9]", subpattern pair = "((?&digit)),((?&digit))");
    assert_eq!(
        range.captures("<1,2-3,4>").map(|caps| caps.extract().1),
        Some(["<", "1", "2", "3", "4", ">"])
    );
    let set = regex_set![subpattern word = "(?<word>[a-z]+)", "#(?&word)", r"(\d)(?&word)", "!"];
    let (pattern, caps) = set.captures("? 7up #x").unwrap();
    assert_eq!(
        (pattern, &caps[1], &caps[2], &caps["word"], caps.len()),
        (1, "7", "up", "up", 3)
    );
    assert_eq!(
        set.captures("!#x")
            .map(|(pattern, caps)| (pattern, caps.len())),
        Some((2, 1))
    );
    assert!(set.captures("?").is_none());
}

#[test]
fn an_included_spec_file_gives_fragments() {
    let regex = regex!(r"v(?&Version)\b", include = "cases/fragments.dfa");
    assert_eq!(
        regex.captures("v1.20").map(|caps| caps["minor"].to_owned()),
        Some("20".into())
    );
}

#[test]
#[should_panic = "call `captures_with_room::<17>`"]
fn a_set_says_when_a_pattern_has_too_many_groups() {
    let set = regex_set!["(a)()()()()()()()()()()()()()()()(b)"];
    assert_eq!(&set.captures_with_room::<17>("ab").unwrap().1[17], "b");
    set.captures("ab");
}
