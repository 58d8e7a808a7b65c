//! Lexing in pieces beside modes, queues, contexts, peeks and callbacks that drive the lexer.

use automata_runtime::prelude::*;

/// It has enough kinds of token to be lexed in pieces.
#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(modes(Text, Code), queue = 1, skip(" +", mode = Code))]
enum Template<'s> {
    #[regex("[^{]+")]
    Text(&'s str),
    #[token("{", push = Code)]
    #[token("}", mode = Code, pop)]
    Brace,
    #[regex("[a-z]+", mode = Code)]
    Name(&'s str),
    #[token(";", |lexer| lexer.enqueue(Template::Brace), mode = Code)]
    End,
    #[regex("[0-9]+", followed_by = " *%", priority = 3, mode = Code)]
    Share,
    #[regex("[0-9]+", mode = Code)]
    Number,
    #[token("(", mode = Code)]
    #[token(")", mode = Code)]
    #[token("[", mode = Code)]
    #[token("]", mode = Code)]
    #[token(",", mode = Code)]
    #[token(".", mode = Code)]
    #[token("+", mode = Code)]
    #[token("-", mode = Code)]
    #[token("*", mode = Code)]
    #[token("/", mode = Code)]
    #[token("%", mode = Code)]
    #[token("<", mode = Code)]
    #[token(">", mode = Code)]
    #[token("<=", mode = Code)]
    #[token(">=", mode = Code)]
    #[token("==", mode = Code)]
    #[token("if", mode = Code)]
    #[token("else", mode = Code)]
    #[token("for", mode = Code)]
    #[token("in", mode = Code)]
    Other,
}

#[test]
fn pieces_keep_to_modes_queues_contexts_and_peeks() {
    use Template::*;
    let text = "if x {if x; 10 % 3} ".repeat(20);
    let mut expected = vec![Text("if x ")];
    for rest in [" if x "; 19].into_iter().chain([" "]) {
        expected.extend([
            Brace,
            Other,
            Name("x"),
            End,
            Brace,
            Share,
            Other,
            Number,
            Brace,
            Text(rest),
        ]);
    }
    assert_eq!(
        Template::lexer(&text).flatten().collect::<Vec<_>>(),
        expected
    );

    let mut lexer = Template::lexer(&text);
    for token in expected {
        assert_eq!(lexer.peek(), Some(&Ok(token.clone())));
        assert_eq!(lexer.next(), Some(Ok(token)));
    }
    let mut lexer = Template::lexer(&text);
    assert_eq!(lexer.nth(2), Some(Ok(Other)));
    lexer.switch_mode(TemplateMode::Text);
    assert_eq!(lexer.next(), Some(Ok(Text(" x; 10 % 3} if x "))));
}

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(utf8 = false, skip " +", extras = usize)]
enum Nesting {
    #[token("(")]
    #[token(")")]
    #[token("[")]
    #[token("]")]
    #[token(",")]
    #[token(".")]
    #[token("+")]
    #[token("-")]
    #[token("*")]
    #[token("/")]
    #[token("%")]
    #[token("<")]
    #[token(">")]
    #[token("<=")]
    #[token(">=")]
    #[token("==")]
    #[token("if")]
    #[token("else")]
    #[token("for")]
    #[token("in")]
    Other,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+", |lexer| lexer.extras += 1)]
    Counted,
    #[token("@", |lexer| lexer.next().is_some())]
    #[token("@ @", |lexer| lexer.next().is_some())]
    Swallowing,
    #[token("?", |lexer| lexer.peek().is_some())]
    Peeking,
}

#[test]
fn a_callback_between_pieces_may_take_or_peek_the_next_token() {
    use Nesting::*;
    let text = b"a @ b + @ @ c ? 1 ? d ".repeat(10);
    let mut lexer = Nesting::lexer(&text);
    let expected = [
        Name, Swallowing, Other, Swallowing, Peeking, Counted, Peeking, Name,
    ];
    assert!(
        lexer
            .by_ref()
            .flatten()
            .eq(expected.into_iter().cycle().take(80))
    );
    assert_eq!(lexer.extras, 10);
}

#[test]
fn no_byte_beyond_ascii_is_taken_for_a_listed_token() {
    let text: Vec<u8> = (0x80..=0xFF)
        .flat_map(|byte| [byte, b' '])
        .chain([b' '; 80])
        .collect();
    assert!(Nesting::lexer(&text).eq(vec![Err(LexError::Invalid); 128]));
}

/// Declares a lexer with two modes that are lexed in pieces, and whose words differ.
macro_rules! two_modes {
    ($name:ident, $backend:literal, $($symbol:literal $variant:ident)*) => {
        #[derive(Lex, Clone, Debug, PartialEq)]
        #[lex(backend = $backend, modes(Code, Style), skip(" +", mode = Code), skip("\n+", mode = Style))]
        enum $name<'s> {
            #[token("{", push = Style)]
            #[token("}", mode = Style, pop)]
            Brace,
            #[regex("[a-z_]+")]
            Name(&'s str),
            #[regex("[a-z-]+", mode = Style, priority = 1)]
            Property(&'s str),
            #[regex(r"\$[a-z_]+")]
            Variable(&'s str),
            #[regex(" +", mode = Style)]
            Space(&'s str),
            $(#[token($symbol)] #[token($symbol, mode = Style)] $variant,)*
        }
    };
    ($name:ident, $backend:literal) => {
        two_modes!($name, $backend, "(" A ")" B "[" C "]" D "," E "." F "+" G "-" H "*" I "/" J "%" K
            "<" L ">" M "<=" N ">=" O "==" P "if" Q "else" R "for" S "in" T);
    };
}

two_modes!(InPieces, "auto");
two_modes!(ByTable, "table");

#[test]
fn each_mode_has_pieces_of_its_own() {
    use automata_runtime::__private::Automaton;
    assert_eq!(
        <InPieces<'_> as Lex<'_>>::Automaton::PIECES.map(<[_]>::len),
        Some(2)
    );
    let words = [
        "{", "}", "a", "b_", "-", " ", " ", "\n", "$", "if", "<", "=", "(", "é",
    ];
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..2000 {
        let text: String = (0..rng.usize(..90))
            .map(|_| words[rng.usize(..words.len())])
            .collect();
        let (mut lexer, mut oracle) = (InPieces::lexer(&text), ByTable::lexer(&text));
        while let Some(expected) = oracle.next() {
            let found = lexer.next().map(|item| format!("{item:?}"));
            assert_eq!(
                (found, lexer.span()),
                (Some(format!("{expected:?}")), oracle.span()),
                "{text:?}"
            );
            if rng.u8(..4) == 0 {
                lexer.peek();
            }
            if rng.u8(..8) == 0 {
                lexer.bump(0);
            }
        }
        assert_eq!(lexer.next(), None, "{text:?}");
    }
}
