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
///
/// A table has `start` and `accept` lines, and a block of moves for each state. A label is a character,
/// a range, a word, `""` for no symbol, or `_` for any other symbol. The table may be an NFA, and a missing move rejects.
/// The [options](regex_dfa!#options) are those of `regex_dfa!`.
///
/// The manual's page is `docs/recognizers.md`.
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
///
/// A recognizer has `accepts`, `accepts_bytes`, `accepts_const`, `longest_prefix`, `start` and `STATES`.
///
/// | item | meaning |
/// | --- | --- |
/// | `pub Name = expression;` | a recognizer |
/// | `let name = expression;` | a name for a language, without code |
/// | `assert_subset!(a, b);`, `assert_equivalent!`, `assert_disjoint!`, `assert_empty!` | a proof at compile time |
/// | `include "file.dfa";` | the items of a file |
///
/// An operand is a pattern, `textbook("..")`, `load("file")` or a name. The operators are `!`, `+`, `-`,
/// `&`, `^` and `|`, and the functions `star`, `plus`, `repeat`, `reverse`, `prefixes`, `suffixes` and
/// `nothing`.
///
/// # Options
///
/// | `#[dfa(..)]` | meaning |
/// | --- | --- |
/// | `alphabet = "[ab]"` | the symbols. Classes, `_` and `!` stay within them |
/// | `deterministic` | a table must be a DFA as it is written |
/// | `search`, `search(longest)` | adds `is_match`, `find`, `find_iter`, `split` and `replace_all` |
/// | `max_states = N` | the most states of the minimal DFA, in place of 250,000 |
/// | `backend = "match"`, `backend = "table"` | plain `match` code, or only a table |
/// | `diagram` | adds the automaton to the item's documentation |
/// | `allow(empty, unreachable, words)` | silences these warnings |
/// | `crate = path` | the path of `automata_runtime` |
///
/// The manual's pages are `docs/recognizers.md`, `docs/algebra.md` and `docs/search.md`.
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
///
/// The pattern is a string literal, or `concat!`, `include_str!` or `env!` of literals. After `bytes`,
/// it searches `&[u8]`. It has the regex crate's syntax, and also look-around and atomic groups.
///
/// # Options
///
/// They follow the pattern, as in `regex!("a+", backend = "table")`.
///
/// | option | meaning |
/// | --- | --- |
/// | `backend = "match"` | code of its own in every build. By default, a build with debug assertions has none |
/// | `backend = "table"` | only data for the shared interpreter: smaller, and quicker to compile |
/// | `max_states = N` | the most states of a DFA that is finished at compile time, in place of 600. A bigger one is built during the search |
/// | `subpattern name = ".."` | a fragment, which the pattern names with `(?&name)` |
/// | `include = "file.dfa"` | the patterns of a spec file, as fragments |
/// | `crate = path` | the path of `automata_runtime` |
///
/// The manual's pages are `docs/captures.md`, `docs/look-around.md` and `docs/from-regex.md`.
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
///
/// `regex_set![bytes "a", "b"]` searches `&[u8]`. Of the [options](regex!#options) of `regex!`, only
/// `crate`, `subpattern` and `include = ".."` have an effect.
///
/// The manual's page is `docs/sets.md`.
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
///
/// `#[extract("pattern", options..)]` stands on a struct, or once or more on each variant of an enum. The
/// whole input must match, and the [options](regex!#options) are those of `regex!`. A named field takes
/// the group of its name, and the fields of a tuple take the groups in order. A field is `&str`, `Match`,
/// a type with `FromStr`, or an `Option` of one of those.
///
/// The manual's page is `docs/captures.md`.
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
///
/// The longest match wins, and then the higher priority.
///
/// | on a variant | meaning |
/// | --- | --- |
/// | `#[token("text", options..)]`, `#[regex("pattern", options..)]` | a rule |
/// | `#[lex(catch_all)]` | text that no rule matches becomes this token |
/// | `#[lex(eof)]` | this token comes once at the end of the input |
///
/// | option of a rule | meaning |
/// | --- | --- |
/// | a function or a closure, or `callback = ..` | makes the field, or skips or refuses the token |
/// | `priority = N` | in place of 2 for each character that every match has |
/// | `ignore(case)` | letters match their other case |
/// | `followed_by = ".."`, `not_followed_by = ".."` | a pattern that must or must not match after the token |
/// | `mode = A \| B` | the modes in which the rule applies |
/// | `push = A`, `pop`, `switch = A` | changes the mode |
/// | `allow_greedy = true` | has no effect; logos needs it |
///
/// | `#[lex(..)]` on the enum | meaning |
/// | --- | --- |
/// | `skip "pattern"`, `skip("pattern", options..)` | a rule that yields nothing |
/// | `extras = Type` | state for callbacks, in `lexer.extras` |
/// | `error = Type`, `error(Type, callback)` | the error, in place of `LexError` |
/// | `utf8 = false` | lexes `&[u8]` |
/// | `subpattern name = "pattern"`, `include = "file.dfa"` | names for `(?&name)` in patterns |
/// | `type T = Type` | fixes a type parameter |
/// | `lifetime = 'a`, `lifetime = none` | which lifetime is the source's |
/// | `strict`, `exhaustive` | also refuses rules that overlap, and text that starts no token |
/// | `allow(unreachable, words)` | accepts a rule that never wins, and a `token` that looks like a pattern |
/// | `modes(A, B)`, `mode_depth = N` | the modes, and the room on their stack |
/// | `queue = N` | room for tokens that callbacks queue |
/// | `max_states = N`, `backend = ".."`, `crate = path` | as for [`regex_dfa!`](regex_dfa!#options) |
///
/// The manual's pages are `docs/lexers.md` and `docs/streams.md`.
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
///
/// An item may also be `Name = load("file");`. It takes the [options](regex_dfa!#options) `alphabet`, `deterministic`,
/// `allow` and `crate`, and `max_stack = N` for the most bytes of stack that `accepts` takes.
///
/// The manual's page is `docs/grammars.md`.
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
///
/// An item may also be `Name = load("file");`. It takes the [options](regex_dfa!#options) `alphabet`, `deterministic`,
/// `allow` and `crate`, and `max_stack = N` for the most bytes of stack that `accepts` takes.
///
/// The manual's page is `docs/grammars.md`.
#[proc_macro]
pub fn pda(input: TokenStream) -> TokenStream {
    automata_compiler::context_free::expand_pda(input.into()).into()
}
