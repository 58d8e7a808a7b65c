//! Ten times the text takes ten times the transitions. Only debug builds count them.
#![cfg(debug_assertions)]

mod support;

use automata_macros::Lex;
use automata_runtime::Stream;

#[derive(Lex, Debug, PartialEq)]
#[lex(skip " ")]
enum Token {
    #[regex("[ac/*]")]
    One,
    #[regex("a+b")]
    Run,
    #[regex("(c{7})+d")]
    Sevens,
    #[regex(r"/\*(?s:.*?)\*/")]
    Comment,
    #[regex("x+")]
    Long,
}

fn assert_linear(piece: &str, steps: impl Fn(&str) -> usize) {
    let [small, large] = [2000, 20_000].map(|count| steps(&piece.repeat(count)));
    // Every byte is read at least once, so a counter that has stopped counting cannot pass.
    assert!(small >= 2000 * piece.len(), "{piece:?}: only {small} steps");
    assert!(
        large <= small * 102 / 10,
        "{piece:?}: {small} steps, then {large}"
    );
    // Seven doomed states at most are alive here, which is far from the manual's worst case.
    assert!(
        large <= 20_000 * piece.len() * 9 * 10,
        "{piece:?}: {large} steps"
    );
}

#[test]
fn overruns_do_not_make_a_lexer_quadratic() {
    for piece in ["a", "c", "/* ", "/* aaaa"] {
        assert_linear(piece, |text| {
            let mut lexer = Token::lexer(text);
            assert!(lexer.by_ref().all(|item| item == Ok(Token::One)));
            lexer.__steps()
        });
    }
}

#[test]
fn a_stream_stays_linear_a_byte_at_a_time() {
    for piece in ["a", "/* ", "x"] {
        assert_linear(piece, |text| {
            let mut stream = Stream::<Token, _>::new(Vec::new());
            let items = support::streamed(&mut stream, text.as_bytes(), || 1, |item| item);
            assert_eq!(items, Token::lexer(text).spanned().collect::<Vec<_>>());
            stream.__steps()
        });
    }
}

#[derive(Lex, Debug, PartialEq)]
enum Guarded {
    #[regex("[a-f]", priority = 0)]
    One,
    #[token("a", followed_by = "a*!")]
    Far,
    #[regex("b+", followed_by = "b*!")]
    Run,
    #[regex("c{2,3}", followed_by = "(cc)*!")]
    Even,
    #[token("d", not_followed_by = "d*$")]
    Inner,
    #[regex("e+", followed_by = "(eee)*!")]
    #[regex("[ef]", followed_by = "[ef]*[?]")]
    Both,
}

#[test]
fn contexts_that_read_to_the_end_do_not_make_a_lexer_quadratic() {
    for piece in ["a", "b", "c", "d", "e", "eef"] {
        assert_linear(piece, |text| {
            let mut lexer = Guarded::lexer(text);
            assert!(lexer.by_ref().all(|item| item == Ok(Guarded::One)));
            lexer.__steps()
        });
        assert_linear(piece, |text| {
            let mut stream = Stream::<Guarded, _>::new(Vec::new());
            assert_eq!(
                support::streamed(&mut stream, text.as_bytes(), || 1, |item| item).len(),
                text.len()
            );
            stream.__steps()
        });
    }
}

#[test]
fn a_token_of_ten_megabytes_is_read_once() {
    let (text, mut stream) = (vec![b'x'; 10_000_000], Stream::<Token, _>::new(Vec::new()));
    assert_eq!(
        support::streamed(&mut stream, &text, || 1, |item| item),
        [(Ok(Token::Long), 0..text.len())]
    );
    // The direct code, which a small build lacks, reads the first byte before the table takes over.
    assert_eq!(
        stream.__steps(),
        text.len() + usize::from(!cfg!(feature = "small"))
    );
}

#[test]
fn searches_are_linear_over_the_whole_text() {
    macro_rules! check {
        ($($pattern:literal on $piece:literal finds $each:literal;)*) => {$({
            automata_macros::regex_dfa! { #[dfa(search, backend = "table")] Table = $pattern; #[dfa(search, backend = "match")] Plain = $pattern; }
            assert_linear($piece, |text| {
                let expected = $each * text.len() / $piece.len();
                automata_runtime::__private::steps_of(|| {
                    assert_eq!([Table.find_iter(text).count(), Plain.find_iter_bytes(text.as_bytes()).count()], [expected; 2]);
                    assert_eq!(automata_macros::regex_dfa!(#[dfa(search)] $pattern).find_iter(text).count(), expected);
                })
            });
        })*};
    }
    check! {
        "[a-z]+@[a-z]+" on "a" finds 0;
        "[a-z]+@[a-z]+" on "abc@ " finds 0;
        ".*[^A-Z]|[A-Z]" on "A" finds 1;
        "(é{3})+[bc]|xy" on "é" finds 0;
        r"a[^!]*[!?]\b" on "a? " finds 0;
    }
}
