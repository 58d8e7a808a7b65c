//! `(?&name)` is replaced in a pattern's tree, and no other text changes its meaning.

mod support;

use automata_runtime::prelude::*;

/// The texts of the tokens in `$text`, for a lexer with these options and one rule.
macro_rules! matches {
    ([$($options:tt)*], $pattern:literal, $text:literal) => {{
        #[derive(Lex)]
        #[lex($($options)*)]
        enum Token {
            #[regex($pattern)]
            It,
        }
        Vec::from_iter(support::texts(Token::lexer($text)).into_iter().filter(|item| item.0.is_ok()).map(|item| item.1))
    }};
}

#[test]
fn no_text_or_group_name_is_special() {
    assert_eq!(
        matches!([], "__language[a-z]*", "__languagex __language"),
        ["__languagex", "__language"]
    );
    assert_eq!(
        matches!(
            [include = "../files/words.dfa"],
            "(?P<__language.keyword.>x)(?&keyword)",
            "xfn fnfn"
        ),
        ["xfn"]
    );
    assert_eq!(
        matches!([subpattern b = "b"], r"[aaa](?&b)\(?&b\)", "ab&b) bb&b)"),
        ["ab&b)"]
    );
}

#[test]
fn a_subpattern_with_a_named_group_can_be_used_twice() {
    assert_eq!(
        matches!([subpattern pair = "(?<x>a)|b"], "(?&pair)(?&pair)", "abba"),
        ["ab", "ba"]
    );
}

#[test]
fn flags_reach_into_a_subpattern_and_not_out_of_it() {
    assert_eq!(
        matches!([subpattern word = "a b"], "(?ix) (?&word) # not (?&other)", "AB a b"),
        ["AB"]
    );
    assert_eq!(
        matches!([subpattern word = "(?ix)a # ("], "(?&word) b", "A b,A B,ab"),
        ["A b"]
    );
}

#[test]
fn a_subpattern_between_brackets_adds_only_its_own_symbols() {
    assert_eq!(
        matches!([subpattern digit = "[0-9]", subpattern low = "a-c"], "[(?&digit)(?&low)_]+", "1b_(u:?)2"),
        ["1b_", "2"]
    );
    let definition = r#"#[lex(subpattern word = "a+")] enum T { #[regex("[(?&word)]")] It }"#;
    assert!(
        automata_compiler::expand_lexer(definition.parse().unwrap())
            .to_string()
            .contains("`word` is not a class")
    );
}

#[test]
fn a_language_with_the_empty_word_can_be_repeated() {
    assert_eq!(
        matches!([include = "../files/optional.dfa"], "x(?&maybe)*", "xaaa x"),
        ["xaaa", "x"]
    );
}

#[test]
fn subpatterns_that_grow_too_long_or_too_deep_are_refused() {
    for (count, body, limit) in [
        (
            40,
            "(?&p@)(?&p@)xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx",
            "bytes",
        ),
        (130, "((?&p@))", "levels of nesting"),
    ] {
        let level = |number: usize| {
            format!(
                "subpattern p{} = {:?},",
                number + 1,
                body.replace('@', &number.to_string())
            )
        };
        let options: String = (0..count).map(level).collect();
        let definition = format!(
            "#[lex(subpattern p0 = \"a\", {options})] enum T {{ #[regex(\"(?&p{count})\")] It }}"
        );
        let code = automata_compiler::expand_lexer(definition.parse().unwrap()).to_string();
        assert_eq!(
            (code.matches("compile_error").count(), code.contains(limit)),
            (1, true)
        );
    }
}
