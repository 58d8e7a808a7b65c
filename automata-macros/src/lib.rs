//! Macros that compile automata into Rust code. The generated code needs `automata-runtime`, whose
//! `prelude` has these macros too.

use proc_macro::TokenStream;

/// Compiles transition tables into recognizers. It takes every item that [`regex_dfa!`] takes.
///
/// ```
/// automata_macros::dfa! {
///     #[dfa(alphabet = "[ab]")]
///     pub EndsInAb {
///         start q0;
///         accept q2;
///         q0 { 'a' | 'b' => q0, 'a' => q1 }
///         q1 { 'b' => q2 }
///     }
/// }
/// assert!(EndsInAb.accepts("bab"));
/// assert_eq!(EndsInAb::STATES, 3);
/// ```
#[proc_macro]
pub fn dfa(input: TokenStream) -> TokenStream {
    automata_compiler::expand_spec(input.into()).into()
}

/// Compiles patterns, and set operations on them, into recognizers.
///
/// ```
/// use automata_macros::regex_dfa;
///
/// regex_dfa! {
///     let word = "[a-z_][a-z0-9_]*";
///     pub Ident = word - ("fn" | "let");
/// }
/// assert!(Ident.accepts("letter") && !Ident.accepts("let"));
/// assert!(regex_dfa!(textbook("(a+b)*ab")).accepts("bab"));
/// assert_eq!(regex_dfa!("[0-9a-f]+").longest_prefix("c0ffee!"), Some(6));
/// ```
#[proc_macro]
pub fn regex_dfa(input: TokenStream) -> TokenStream {
    automata_compiler::expand_spec(input.into()).into()
}

/// Compiles a pattern into an `automata_runtime::Regex`, which has the methods of the regex
/// crate's. The call is a constant expression.
///
/// ```
/// use automata_macros::regex;
/// use automata_runtime::Regex;
///
/// static DATE: Regex = regex!(r"(?<year>\d{4})-(\d\d)");
///
/// let caps = DATE.captures("on 2026-03").unwrap();
/// assert_eq!((&caps["year"], &caps[2]), ("2026", "03"));
/// assert!(regex!(bytes r"(?-u)\xFF").is_match(b"\x00\xFF"));
/// ```
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    automata_compiler::expand_regex(input.into()).into()
}

/// Compiles many patterns into an `automata_runtime::RegexSet`, which finds all that match in one
/// pass. `regex_set![include "rules.txt"]` takes a pattern from each line of a file.
///
/// ```
/// let rules = automata_macros::regex_set![r"\bERROR\b", "timed? ?out", "disk"];
/// assert!(rules.matches("ERROR: timeout").iter().eq([0, 1]));
/// ```
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    automata_compiler::expand_regex_set(input.into()).into()
}

/// Gives a struct or an enum the function `extract`, which fills its fields from the groups of a
/// pattern. A field that its group cannot fill is a compile error.
///
/// ```
/// #[derive(automata_macros::Extract, Debug, PartialEq)]
/// enum Command<'s> {
///     #[extract("quit")]
///     Quit,
///     #[extract("move (-?[0-9]+),(-?[0-9]+)")]
///     Move(i32, i32),
///     #[extract("say (?<text>.*)")]
///     Say { text: &'s str },
/// }
/// assert_eq!(Command::extract("move 3,-4"), Ok(Command::Move(3, -4)));
/// assert_eq!(Command::extract("moo").unwrap_err().position(), 2);
/// ```
#[proc_macro_derive(Extract, attributes(extract))]
pub fn derive_extract(input: TokenStream) -> TokenStream {
    automata_compiler::expand_extract(input.into()).into()
}

/// Compiles an enum's rules into a lexer, and refuses a faulty one with an example of the fault.
///
/// ```
/// #[derive(automata_macros::Lex, Debug, PartialEq)]
/// #[lex(skip r"[ \t\n]+")]
/// enum Token<'s> {
///     #[token("let")]
///     Let,
///     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
///     Ident(&'s str),
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Int(u64),
/// }
/// let tokens: Result<Vec<_>, _> = Token::lexer("let x 1").collect();
/// assert_eq!(tokens, Ok(vec![Token::Let, Token::Ident("x"), Token::Int(1)]));
/// ```
#[proc_macro_derive(Lex, attributes(lex, token, regex))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    automata_compiler::expand_lexer(input.into()).into()
}

/// Compiles any context-free grammar into a recognizer. An LL(1) grammar runs in linear time.
///
/// ```
/// automata_macros::grammar! {
///     pub Balanced { S => '(' S ')' S | ""; }
/// }
/// assert_eq!(Balanced.accepts("(())()"), Ok(true));
/// ```
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    automata_compiler::context_free::expand_grammar(input.into()).into()
}

/// Compiles any pushdown automaton into a recognizer. A deterministic one runs in linear time.
///
/// ```
/// automata_macros::pda! {
///     pub AnBn {
///         start p;
///         accept f;
///         p { ('a', []) => (q, [Z]) }
///         q { ('a', []) => (q, [A]), ('b', [A]) => (r, []), ('b', [Z]) => (f, []) }
///         r { ('b', [A]) => (r, []), ('b', [Z]) => (f, []) }
///     }
/// }
/// assert_eq!(AnBn.accepts("aabb"), Ok(true));
/// ```
#[proc_macro]
pub fn pda(input: TokenStream) -> TokenStream {
    automata_compiler::context_free::expand_pda(input.into()).into()
}
