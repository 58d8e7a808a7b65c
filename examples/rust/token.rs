//! The tokens of Rust, as its compiler first splits them: operators are single characters.

use automata_runtime::prelude::*;

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[lex(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*", subpattern digits = "[0-9][0-9_]*")]
pub enum Token {
    #[regex(r"\p{Pattern_White_Space}+")]
    Whitespace,
    #[regex("//[^\n]*")]
    #[token("/*", block_comment)]
    Comment,
    #[regex("(r#)?(?&name)")]
    Name,
    /// `'a'` is longer than `'a`, so a character wins where there is one.
    #[regex("'(r#)?(?&name)")]
    Lifetime,
    #[regex(r"b?'([^'\\\n]|\\[^\n][^'\n]*)'(?&name)?")]
    Character,
    #[regex(r#"[bc]?"([^"\\]|\\(?s:.))*"(?&name)?"#)]
    #[regex(r#"[bc]?r#*""#, raw_string)]
    String,
    #[regex(r"(?&digits)(\.(?&digits))?([eE][+-]_*(?&digits))?(?&name)?")]
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Number,
    #[regex(r"[;,.(){}\[\]@#~?:$=!<>\-&|+*/^%]")]
    Punctuation,
}

/// Comments nest, which takes a counter.
fn block_comment(lexer: &mut Lexer<'_, Token>) -> bool {
    let (text, mut at, mut depth) = (lexer.remainder().as_bytes(), 0, 1);
    while depth > 0 && at < text.len() {
        (at, depth) = match text[at..] {
            [b'/', b'*', ..] => (at + 2, depth + 1),
            [b'*', b'/', ..] => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    lexer.bump(at);
    depth == 0
}

/// A raw string ends at a quote with as many `#` as it began with.
fn raw_string(lexer: &mut Lexer<'_, Token>) -> bool {
    let (hashes, text) = (lexer.slice().trim_matches(|c| c != '#'), lexer.remainder());
    let quote = text
        .match_indices('"')
        .find(|(at, _)| text[at + 1..].starts_with(hashes));
    lexer.bump(quote.map_or(text.len(), |(at, _)| at + 1 + hashes.len()));
    quote.is_some()
}
