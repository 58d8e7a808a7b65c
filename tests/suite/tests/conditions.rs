//! `cfg`, `cfg_attr` and `deprecated` on the items of a spec. Here `test` holds, and `any()` never
//! does.
#![deny(warnings)]

use automata_runtime::prelude::*;

#[test]
fn a_name_means_its_active_definition() {
    regex_dfa! {
        #[cfg(test)] First = "/";
        #[cfg(any())] First = ":";
        #[cfg(any())] let second = "-";
        #[cfg(all(test, not(any())))] let second = "_";
        Pair = "a" + First + second;
        Twice = Pair + Pair;
    }
    assert!(First.accepts("/") && Pair.accepts("a/_") && Twice.accepts("a/_a/_"));
    assert!(["a:_", "a/-", "a:-"].iter().all(|word| !Pair.accepts(word)));
}

#[test]
fn a_grammar_reads_the_active_definition() {
    grammar! {
        #[cfg(test)] let item = "a";
        #[cfg(not(test))] let item = "b";
        List { S => item S | ""; }
    }
    assert_eq!(
        (List.accepts("aa"), List.accepts("b")),
        (Ok(true), Ok(false))
    );
}

#[test]
fn what_is_inactive_has_no_errors() {
    regex_dfa! {
        #[cfg(any())] include "no/such.dfa";
        #[cfg(any())] assert_subset!("a", "b");
        #[cfg(any())] Broken = "(";
        #[cfg_attr(test, cfg(any()))] Letter = "b";
        #[cfg_attr(any(), cfg(any()))] Letter = "a";
        assert_equivalent!(Letter, "a");
    }
    assert!(Letter.accepts("a"));
}

#[test]
fn a_file_that_was_included_only_elsewhere_is_included_again() {
    regex_dfa! {
        #[cfg(any())] include "../files/separators.dfa";
        include "../files/separators.dfa";
        Path = "a" + separator;
    }
    assert!(Path.accepts("a/") && !Path.accepts("a:"));
}

#[test]
fn a_lexer_uses_the_active_item_of_a_file() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(include = "../files/separators.dfa", modes(Only))]
    enum Token {
        #[regex("(?&separator)")]
        Separator,
    }
    assert_eq!(
        Token::lexer("/:").collect::<Vec<_>>(),
        [Ok(Token::Separator), Err(LexError::Invalid)]
    );
}

#[test]
fn cfg_attr_gives_options_and_derives() {
    regex_dfa! {
        #[cfg_attr(test, dfa(search), derive(Clone, PartialEq))]
        #[cfg_attr(any(), dfa(alphabet = "[b]"), derive(Debug))]
        #[cfg_attr(test, cfg_attr(test, dfa(alphabet = "[a]")))]
        Any = ".+";
        #[cfg_attr(test, allow(deprecated))]
        Empty = "a" & "b";
    }
    assert_eq!(Any.find("baab").map(|found| found.range()), Some(1..3));
    assert_eq!(Any, Any);
    assert!(!Empty.accepts("a"));
    assert!(
        regex_dfa!(
            #[cfg_attr(test, dfa(search))]
            "a"
        )
        .is_match("bab")
    );
}

#[test]
fn an_assertion_takes_an_alphabet() {
    regex_dfa! {
        Letter = "a";
        #[dfa(alphabet = "[ab]")]
        assert_equivalent!(!Letter & ".", "b");
    }
    assert!(Letter.accepts("a"));
}

#[test]
fn many_unrelated_conditions_stay_cheap_and_too_many_related_ones_are_refused() {
    let both = |number| {
        format!(
            "#[cfg(c{number})] let n{number} = \"a\"; #[cfg(not(c{number}))] let n{number} = \"b\";"
        )
    };
    let items: String = (0..40).map(both).collect();
    assert!(automata_compiler::compile(&format!("{items} A = n0 + n39;")).is_ok());
    let all: Vec<_> = (0..40).map(|number| format!("n{number}")).collect();
    let errors =
        automata_compiler::compile(&format!("{items} A = {};", all.join(" + "))).unwrap_err();
    assert!(
        errors.to_string().contains("the limit of 64 combinations"),
        "{errors}"
    );
}

mod old {
    use super::*;

    grammar! {
        #[deprecated]
        #[dfa(search)]
        pub Word = "a";
        #[cfg_attr(test, deprecated = "use another")]
        pub List { S => 'a' S | ""; }
    }

    #[derive(Lex)]
    pub enum Token {
        #[deprecated]
        #[token("a")]
        Letter,
    }
}

#[test]
#[expect(deprecated)]
fn only_the_uses_of_a_deprecated_item_warn() {
    assert!(old::Word.is_match("ba") && old::List.accepts("aa") == Ok(true));
    assert_eq!(old::Token::lexer("aa").flatten().count(), 2);
}
