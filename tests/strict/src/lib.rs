//! Passes if it builds, and is clean under Clippy.
#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(
    warnings,
    missing_docs,
    missing_debug_implementations,
    unnameable_types,
    unreachable_pub,
    unused_qualifications,
    unused_results
)]
#![deny(
    clippy::pedantic,
    clippy::nursery,
    clippy::indexing_slicing,
    clippy::unwrap_used
)]

/// Items that take the names that careless generated code would use.
#[allow(
    non_camel_case_types,
    non_upper_case_globals,
    missing_docs,
    missing_debug_implementations
)]
pub mod hostile {
    pub struct Option;
    pub struct Some;
    pub struct None;
    pub struct Result;
    pub struct Ok;
    pub struct Err;
    pub struct Default;
    pub struct bool;
    pub struct str;
    pub struct u8;
    pub struct u32;
    pub struct usize;
    pub struct input;
    pub struct state;
    pub struct byte;
    pub struct lexer;
    pub const at: () = ();
    pub const last: () = ();
    pub const rule: () = ();
    pub const end: () = ();
    pub const count: () = ();
    pub struct groups;
    pub struct walk;
    pub struct N;
    pub const TABLE: () = ();
    pub mod core {}
    pub mod automata_runtime {}
}

pub use hostile::*;

::automata_macros::dfa! {
    /// A chain.
    pub Uuid = "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}";
    /// A stride table and self-loops.
    pub Quoted = r#""([^"\\]|\\.)*""#;
    /// Decoded characters.
    #[dfa(search, diagram)]
    pub Name = r"\p{XID_Start}\p{XID_Continue}*";
    /// A dispatch loop.
    #[dfa(backend = "match")]
    pub Third = "[ab]*a[ab]{2}";
    /// A table.
    pub Long = r"\w{1,200}";
    /// A chain for one length.
    pub Date = r"\d{4}-\d{2}";
    /// Words.
    pub Answer = "yes|no|maybe";
    /// Bytes.
    #[dfa(search)]
    pub Png = br"\x89PNG(?s:.*)";
    /// A transition table.
    pub Even { start e; accept e; e { 'a' => o } o { 'a' => e } }
}

const _: () = ::core::assert!(Even.accepts_const("aa"));

/// Tokens with all that a lexer can have.
#[derive(::automata_macros::Lex, ::core::fmt::Debug)]
#[lex(skip " +", modes(Code, Text), queue = 2)]
pub enum Token<'a> {
    /// Looked up after the scan.
    #[token("if")]
    #[token("else")]
    #[token("while")]
    #[token("return")]
    Keyword,
    /// A slice.
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'a ::core::primitive::str),
    /// A callback and a look-ahead.
    #[regex("[0-9]+", |lex| lex.slice().parse().ok(), not_followed_by = "[.]")]
    Number(::core::primitive::u32),
    /// Changes of mode.
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    /// An unbounded overrun.
    #[regex(r"[^\x22]|\{[^}]*\}", mode = Text)]
    Piece,
    /// All else.
    #[lex(catch_all)]
    Other,
    /// The end.
    #[lex(eof)]
    End,
}

/// Tokens that are chosen from a list, and direct code that defers to the table.
#[derive(::automata_macros::Lex, ::core::fmt::Debug)]
pub enum Query {
    /// In any case, beside ASCII names.
    #[regex("(?i)select")]
    #[regex("(?i)as")]
    #[regex("(?i)set")]
    #[regex("(?i)key")]
    Keyword,
    /// Their host.
    #[regex("[a-zA-Z]+")]
    Name,
    /// One byte.
    #[token("(")]
    Open,
    /// Another.
    #[token(")")]
    Close,
}

/// Tokens that are found in pieces, and a trailing context.
#[derive(::automata_macros::Lex, ::core::fmt::Debug)]
#[lex(skip " +")]
pub enum Code<'a> {
    /// Listed without a value.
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
    Fixed,
    /// Listed with its text.
    #[regex("[a-z]+")]
    Name(&'a ::core::primitive::str),
    /// A choice.
    #[regex("[0-9]+", followed_by = " *%")]
    Share,
}

/// The derive of `automata-logos`.
#[derive(::automata_logos::Logos, ::core::fmt::Debug)]
#[logos(crate = ::automata_logos, skip " +")]
pub enum DropIn {
    /// A callback.
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(::core::primitive::u32),
}

::automata_macros::grammar! {
    /// LL(1).
    pub Lists { S => '[' Items ']' | regex("[a-zé]+;"); Items => S Items | ""; }
    /// The general path.
    pub Sums { E => E '+' E | 'x'; }
}

::automata_macros::pda! {
    /// Deterministic.
    pub Nested { start p; accept p; p { ('(', []) => (p, [A]), (')', [A]) => (p, []) } }
}

/// Each shape of direct code.
pub static PARTS: ::automata_runtime::Regex = ::automata_macros::regex!(
    r"\b(?<a>\w+?)(?:(x)|yz|[0-9]|-|(\.+))(.*),((?:[a-z]+\.)+)(.{0,9}?)(?:(a)b)*$",
    backend = "match"
);

/// No groups, in bytes.
pub static MAGIC: ::automata_runtime::regexes::bytes::Regex =
    ::automata_macros::regex!(bytes r"(?-u)\x89PNG.*\x00");

/// Each kind of field.
#[derive(::automata_macros::Extract, ::core::fmt::Debug)]
pub enum Line<'a> {
    /// None.
    #[extract("", backend = "match")]
    Empty,
    /// By place.
    #[extract("([0-9]+)(?:,([0-9]+))?")]
    Numbers(
        ::core::primitive::u32,
        ::core::option::Option<::core::primitive::i8>,
    ),
    /// By name.
    #[extract("(?<key>[a-z]+)=(?<value>.+)")]
    Setting {
        /// Borrowed.
        key: &'a ::core::primitive::str,
        /// Parsed.
        value: ::core::primitive::f32,
    },
}

/// A type that gets `FromStr`.
#[derive(::automata_macros::Extract, ::core::fmt::Debug)]
#[extract("yes")]
pub struct Yes;

/// Named fields in a lexer.
#[derive(::automata_macros::Lex, ::core::fmt::Debug)]
pub enum Length {
    /// Filled from a group.
    #[regex("(?<size>[0-9]+)px")]
    Pixels {
        /// Parsed.
        size: ::core::primitive::u8,
    },
}

/// Patterns with keys, and a loose one.
pub static RULES: ::automata_runtime::RegexSet =
    ::automata_macros::regex_set![r"\bERROR\b", "timed? ?out", r"\d+\w"];

/// It has each kind of look-around, and a group in one.
pub static AROUND: ::automata_runtime::Regex =
    ::automata_macros::regex!(r"(?<=\bclass\s+)(?!_|self)\w++(?=(.*);)(?<![0-9]x)(?>a|ab)?");

/// Its rules see the text on both sides of a token.
#[derive(::automata_macros::Lex, ::core::fmt::Debug)]
pub enum Placed {
    /// It starts a line.
    #[regex(r"(?m)^#+")]
    Heading,
    /// A name in front of a parenthesis.
    #[regex(r"(?<=\s+)[a-z]+(?=\s*\()")]
    Call,
}
