//! The syntax and the methods of recognizers.

#![allow(
    mixed_script_confusables,
    reason = "rustc takes a lone `ε` for a mistake"
)]

mod support;

use automata_macros::{dfa, regex_dfa};
use automata_runtime::Recognizer;

fn check(recognizer: &dyn Recognizer, alphabet: &str, states: usize, counts: &[usize]) {
    assert_eq!(recognizer.states(), states);
    let letters: Vec<_> = alphabet.split_inclusive(|_| true).collect();
    let mut found = vec![0; counts.len()];
    for word in support::words(&letters, counts.len() - 1) {
        found[word.len()] += usize::from(recognizer.accepts(&word));
    }
    assert_eq!(found, counts);
}

include!(concat!(env!("OUT_DIR"), "/classroom.rs"));

regex_dfa! {
    /// Documented.
    #[derive(Debug, PartialEq)]
    pub(crate) Uuid = "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}";
    Png = br"\x89PNG\r\n\x1a\n(?s:.*)";
    #[cfg(any())]
    Chosen = "no";
    #[cfg(test)]
    Chosen = "yes"
}

const _: () = assert!(
    Uuid.accepts_const("123e4567-e89b-12d3-a456-426614174000") && !Uuid.accepts_const("123e")
);

#[test]
fn attributes_carry_over() {
    assert!(Chosen.accepts("yes") && !Chosen.accepts("no"));
    assert_eq!((Uuid, format!("{Png:?}")), (Uuid, "Png".into()));
}

#[test]
fn byte_strings_give_automata_over_bytes() {
    assert!(Png.accepts_bytes(b"\x89PNG\r\n\x1a\n\xff\x00") && !Png.accepts("\u{89}PNG\r\n\x1a\n"));
    assert_eq!(Png::STATES, 9);
    assert!(regex_dfa!(b"\xff+").accepts_bytes(b"\xff\xff"));
}

#[test]
fn the_expression_form_is_a_zero_sized_value() {
    let hex = regex_dfa!("[0-9a-f]+");
    assert_eq!(
        (
            size_of_val(&hex),
            hex.longest_prefix("c0ffee!"),
            hex.longest_prefix("!")
        ),
        (0, Some(6), None)
    );
    assert!(
        regex_dfa!(
            #[dfa(alphabet = "[ab]")]
            !"a*"
        )
        .accepts("ab")
    );
}

#[test]
fn states_are_counted_over_characters() {
    assert_eq!(regex_dfa!(r"\p{L}{1,10}").states(), 11);
    assert_eq!(regex_dfa!(r"\w{1,200}").states(), 201);
    assert_eq!(regex_dfa!("(?s).*").states(), 1);
    assert_eq!(regex_dfa!(nothing()).states(), 0);
}

#[test]
fn tables_take_every_kind_of_label() {
    dfa! {
        Mixed {
            start 0, spare;
            accept 2, start;
            0 { 'a'..='c' | "é" => 1 | 2, regex("[0-9]+x") => 2, "" => spare, _ => start }
            1 { "yz" => 2, ε => 1 }
            spare { regex(r"^q\b") => 1 }
        }
        Bytes { start s; accept t; s { b'\xff' | 'a' => t, _ => s } }
    }
    for word in ["b", "é", "byz", "12x", "7", "€", "qyz"] {
        assert!(Mixed.accepts(word), "{word}");
    }
    for word in ["", "12", "by", "€yz", "bb"] {
        assert!(!Mixed.accepts(word), "{word}");
    }
    assert!(Bytes.accepts_bytes(b"\x80\0\xff") && !Bytes.accepts_bytes(b"\xff\xff"));
}

#[test]
fn the_wildcard_leaves_out_named_symbols_and_stays_in_the_alphabet() {
    dfa! {
        #[dfa(alphabet = "[a-d]", deterministic)]
        EndsOther { start s; accept t; s { 'a' | regex("b") => s, _ => t } t { "a" | 'b' => s, _ => t } }
    }
    assert_eq!(
        ["a", "b", "c", "d", "e"].map(|word| EndsOther.accepts(word)),
        [false, false, true, true, false]
    );
}

#[test]
fn a_run_dies_at_the_first_byte_that_nothing_can_follow() {
    let after = |chunk: &[u8]| {
        let mut run = regex_dfa!("a[é😀]").start();
        run.feed(chunk);
        (run.is_dead(), run.is_accepting())
    };
    for alive in [&b""[..], b"a", b"a\xC3", b"a\xF0", b"a\xF0\x9F\x98"] {
        assert_eq!(after(alive), (false, false), "{alive:?}");
    }
    for dead in [
        &b"b"[..],
        b"\xC3",
        b"a\xC4",
        b"a\xE2",
        b"a\xF0\x9F\x99",
        b"a\xA9",
        b"a\xC3\xA9a",
        b"a\xC3\xA9\xC3",
    ] {
        assert_eq!(after(dead), (true, false), "{dead:?}");
    }
    assert_eq!(after("aé".as_bytes()), (false, true));
    assert!(size_of::<automata_runtime::Run>() <= 16);
}

#[test]
fn every_character_gets_the_class_that_the_standard_library_gives_it() {
    let spaces = regex_dfa!(r"\s|\P{Cc}\s");
    for character in ('\0'..=char::MAX).filter(|&c| c < '\u{3100}' || u32::from(c) % 61 == 0) {
        assert_eq!(
            spaces.accepts(&character.to_string()),
            character.is_whitespace(),
            "{character:?}"
        );
        assert_eq!(
            spaces.accepts(&format!("{character} ")),
            !character.is_control(),
            "{character:?}"
        );
    }
}

mod reexport {
    pub use automata_runtime as runtime;
}

#[test]
fn the_runtime_can_be_a_reexport() {
    assert!(
        regex_dfa!(
            #[dfa(crate = self::reexport::runtime)]
            "a+"
        )
        .accepts("aa")
    );
}

#[test]
#[deny(warnings)]
fn warnings_can_be_allowed() {
    dfa! {
        #[dfa(allow(empty))] Never = r"a\bb";
        #[dfa(allow(unreachable))] Island { start a; accept a; b { 'x' => a } }
        #[allow(deprecated)] Neither = "a" & "b";
    }
    assert_eq!([Never::STATES, Island::STATES, Neither::STATES], [0, 1, 0]);
}

#[test]
fn long_text_beyond_ascii_is_right_wherever_the_fault_is() {
    let words = regex_dfa!(r"(\p{L}+ )*");
    for padding in 0..8 {
        let text = format!(
            "{}{}{} ",
            "a".repeat(padding),
            "日本é ".repeat(300),
            "x".repeat(3000)
        );
        assert!(
            words.accepts(&text)
                && words.accepts(&format!("{text}𐐀 "))
                && !words.accepts(&format!("{text}😀 "))
        );
        for place in (1000..1050)
            .chain([4000])
            .filter(|&place| text.is_char_boundary(place))
        {
            assert!(
                !words.accepts(&format!("{}€{}", &text[..place], &text[place..])),
                "{padding} {place}"
            );
        }
    }
}

#[test]
fn states_whose_numbers_are_no_characters_accept_like_any_other() {
    let (counter, text) = (regex_dfa!("[ab]{1,57400}"), "ab".repeat(28_701));
    for length in [0, 1, 0xD7FD, 0xD800, 0xDC00, 0xDFFD, 0xE000, 57_400, 57_401] {
        assert_eq!(
            counter.accepts(&text[..length]),
            (1..=57_400).contains(&length),
            "{length}"
        );
    }
}

/// Memory of this size is mapped by itself, so one of these strings ends where its mapping does. An
/// emulator faults on a masked load that reaches past there.
#[test]
fn the_end_of_a_mapping_is_read_safely() {
    regex_dfa!(Email = r"[a-z0-9._]+@[a-z0-9]+(\.[a-z]+)+");
    let (letters, mut kept) = ("a".repeat(1 << 20), Vec::new());
    for length in (1 << 20) - 64..1 << 20 {
        let mut text = String::with_capacity(length);
        text.push_str(&letters[..length - 5]);
        text.push_str("@b.cd");
        assert!(Email.accepts(&text[length - 6..]));
        // Memory that is freed would be used again, with no new mapping.
        kept.push(text);
    }
    assert!(!Email.accepts(String::new().as_str()));
}

#[test]
fn a_recognizer_that_is_a_search_agrees_at_every_length() {
    regex_dfa! {
        Text = "(?s).*(nädle|x[0-9]+y).*";
        Bytes = br"(?s).*\xFFab.*";
    }
    for length in (0..700).step_by(7) {
        let padding = "nädl x1 ".chars().cycle().take(length).collect::<String>();
        for (middle, expected) in [(" nädle", true), (" x12y", true), (" x12", false)] {
            for text in [format!("{padding}{middle}"), format!("{middle} {padding}")] {
                assert_eq!(Text.accepts(&text), expected);
                assert_eq!(Text.accepts_bytes(text.as_bytes()), expected);
                let invalid = [text.as_bytes(), b"\xFFab"].concat();
                assert!(!Text.accepts_bytes(&invalid) && Bytes.accepts_bytes(&invalid));
                assert!(!Bytes.accepts(&text));
            }
        }
    }
}
