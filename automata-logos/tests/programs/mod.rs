//! What programs for logos 0.16 rely on.

use std::rc::Rc;

use logos::{Filter, FilterResult, Lexer, Logos, Skip, Source, Span, SpannedIter};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " +")]
enum Word {
    #[regex("[a-zé]+")]
    Letters,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Byte(u8),
    #[token("=>")]
    Arrow,
}

type Items<T> = Vec<(Result<T, ()>, Span)>;

fn items<'s, T: Logos<'s, Extras: Default, Error = ()>>(source: &'s T::Source) -> Items<T> {
    T::lexer(source).spanned().collect()
}

#[test]
fn the_default_error_is_the_unit() {
    assert_eq!(
        items::<Word>("a 300 ?"),
        [(Ok(Word::Letters), 0..1), (Err(()), 2..5), (Err(()), 6..7)]
    );
}

#[test]
fn generic_code_can_use_any_source() {
    fn describe<'s, T: Logos<'s, Extras: Default>>(source: &'s T::Source) -> String {
        let mut lexer = T::lexer(source);
        let error = lexer.nth(1).and_then(Result::err);
        let (length, byte) = (source.len(), source.read::<u8>(0));
        format!(
            "{:?} {:?} {:?} {length} {byte:?} {}",
            lexer.slice(),
            lexer.remainder(),
            source.slice(0..1),
            error == Some(T::Error::default())
        )
    }

    #[derive(Logos)]
    #[logos(utf8 = false)]
    enum Bytes {
        #[regex(b"\xFF+")]
        Fill,
    }
    assert_eq!(
        describe::<Word>("a?é"),
        "\"?\" \"é\" Some(\"a\") 4 Some(97) true"
    );
    assert_eq!(
        describe::<Bytes>(b"\xFF\0\x01"),
        "[0] [1] Some([255]) 3 Some(255) true"
    );
    assert_eq!(Source::read(&String::from("abc"), 1), Some(b"bc"));
    assert_eq!(
        (Source::is_boundary("é", 1), Source::find_boundary("é", 1)),
        (false, 2)
    );
}

#[test]
fn an_enum_may_have_its_own_function_lexer() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("a")]
        Error,
        #[token("b")]
        Source,
    }

    impl Token {
        fn lexer(text: &str) -> Vec<Self> {
            <Self as Logos>::lexer(text).flatten().collect()
        }
    }
    assert_eq!(Token::lexer("a?b"), [Token::Error, Token::Source]);
}

#[test]
fn a_rule_that_can_never_win_is_accepted() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[a-z]")]
        Letter,
        #[regex("[a-c]", priority = 0)]
        FallBack,
        #[token("[0-9]+")]
        Odd,
    }
    assert_eq!(
        items::<Token>("a[0-9]+"),
        [(Ok(Token::Letter), 0..1), (Ok(Token::Odd), 1..7)]
    );
}

#[test]
fn patterns_have_the_meaning_that_logos_gives_them() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(subpattern digit = "0-9", skip("z", ignore(case)))]
    enum Token {
        #[regex("<[<>a]*?>")]
        Lazy,
        #[regex("[(?&digit)]+")]
        Pasted,
    }
    assert_eq!(
        items::<Token>("<a>a>1u(zZ"),
        [
            (Ok(Token::Lazy), 0..5),
            (Ok(Token::Pasted), 5..8),
            (Err(()), 9..10)
        ]
    );
}

#[test]
fn an_error_takes_in_a_character_whose_first_byte_fits() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("!")]
        Bang,
        #[token("?")]
        Question,
        #[token("aé")]
        Accent,
    }
    assert_eq!(
        items::<Token>("aèaя"),
        [(Err(()), 0..3), (Err(()), 3..4), (Err(()), 4..6)]
    );
}

#[test]
fn callbacks_take_all_their_forms() {
    fn pop(lex: &mut Lexer<Token>) -> Filter<()> {
        lex.extras.pop().map_or(Filter::Skip, |_| Filter::Emit(()))
    }

    #[derive(Clone, Debug, Default, PartialEq)]
    struct Fault(String);

    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = Vec<usize>)]
    #[logos(error(Fault, |lex| Fault(lex.slice().into())))]
    enum Token {
        #[token("(", |lex| lex.extras.push(lex.span().start);)]
        Open,
        #[token(")", pop)]
        Close,
        #[token(" ", logos::skip)]
        #[token("_", |_| Skip)]
        #[token("!", callback = |_| { FilterResult::<(), _>::Error(Fault("loud".into())) })]
        #[token("~", |_| Token::Open)]
        #[token("no", |_| false)]
        Other,
        #[regex("'[a-z ]*'", |lex| Word::lexer(lex.slice()).flatten().count())]
        Words(usize),
    }
    let fault = |text: &str| Err(Fault(text.into()));
    let found: Vec<_> = Token::lexer("() _)!~no'a b'?").collect();
    assert_eq!(
        found,
        [
            Ok(Token::Open),
            Ok(Token::Close),
            fault("loud"),
            Ok(Token::Open),
            fault("no"),
            Ok(Token::Words(2)),
            fault("?")
        ]
    );
}

#[test]
fn a_partial_lexer_stops_where_more_text_could_change_the_token() {
    for (text, count, rest) in [
        ("a b", 1, "b"),
        ("a =", 1, "="),
        ("a =>", 2, ""),
        ("a ", 1, " "),
        ("1 22", 1, "22"),
    ] {
        let mut lexer = Lexer::<Word>::new_partial(text);
        assert_eq!(
            (lexer.by_ref().count(), lexer.slice(), lexer.remainder()),
            (count, "", rest),
            "{text}"
        );
    }
}

#[test]
fn a_partial_lexer_keeps_a_last_token_whose_callback_asks_for_the_next() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token(";", |lex| lex.next().is_none())]
        End(bool),
        #[regex("[a-z]+")]
        Word,
    }
    for (text, is_last) in [("a;", true), ("a;b", true), ("a;;", false)] {
        let tokens: Vec<_> = Lexer::<Token>::new_partial(text).collect();
        assert_eq!(tokens, [Ok(Token::Word), Ok(Token::End(is_last))], "{text}");
    }
}

#[test]
fn the_trait_can_be_implemented_by_hand() {
    #[derive(Debug, PartialEq)]
    struct Length(usize);

    impl<'s> Logos<'s> for Length {
        type Extras = ();
        type Source = String;
        type Error = ();

        fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            let mut words = Word::lexer(lexer.remainder());
            let item = words.next()?;
            lexer.bump(words.span().end);
            Some(item.map(|_| Self(words.slice().len())))
        }
    }
    assert_eq!(
        items::<Length>(&"to bee".into()),
        [(Ok(Length(2)), 0..2), (Ok(Length(3)), 2..6)]
    );
}

#[test]
fn lex_starts_where_the_span_does() {
    let mut lexer = Word::lexer("a 1");
    lexer.next();
    assert_eq!(Word::lex(&mut lexer), Some(Ok(Word::Letters)));
}

#[test]
fn a_lexer_has_only_the_methods_and_the_traits_of_logos() {
    #[derive(Logos)]
    enum Shared {
        #[token("a", |_| Rc::new(1))]
        Counted(Rc<u8>),
    }

    fn is_send<T: Send>(value: T) -> T {
        value
    }
    assert!(
        matches!(is_send(Shared::lexer("a")).next(), Some(Ok(Shared::Counted(one))) if *one == 1)
    );
    assert_eq!(
        Word::lexer("a 1").position(|item| item == Ok(Word::Byte(1))),
        Some(1)
    );
    assert_eq!(
        format!("{:?}", Word::lexer("a")),
        "Lexer { source: \"a\", extras: (), .. }"
    );
    let spanned: SpannedIter<'_, Word> = Word::lexer("a").spanned();
    assert_eq!((spanned.clone().count(), spanned.source()), (1, "a"));
}

#[test]
fn a_lexer_does_not_hold_its_source_to_the_end_of_the_scope() {
    #[derive(Logos, Debug, PartialEq)]
    enum Owned {
        #[regex("[a-z]+", |lex| lex.slice().to_owned())]
        Name(String),
    }
    let mut text = String::from("a");
    let mut lexer = Owned::lexer(&text);
    let first = lexer.next();
    text.clear();
    assert_eq!(first, Some(Ok(Owned::Name("a".into()))));
}

#[test]
#[should_panic = "Invalid Lexer bump"]
fn a_bump_into_a_character_panics() {
    Word::lexer("é").bump(1);
}
