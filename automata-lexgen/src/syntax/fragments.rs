//! The fragments that a `macro_rules!` macro passes on, such as `$e:expr`.
//!
//! A fragment arrives in a group without delimiters. syn reads straight through such a group, and
//! rustc ignores it in a procedural macro's output, so `$e + "c"` would lose its grouping in both.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::parse::ParseStream;

use crate::collections::CollectVec;

/// The contents of the fragment that comes next, if one does. It is not consumed.
pub fn peek_fragment(input: ParseStream<'_>) -> Option<TokenStream> {
    input
        .cursor()
        .group(Delimiter::None)
        .map(|(inside, ..)| inside.token_stream())
}

/// The first token of `tokens`, looking into fragments.
pub fn first_token(tokens: TokenStream) -> Option<TokenTree> {
    let mut first = tokens.into_iter().next()?;
    loop {
        match first {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                first = group.stream().into_iter().next()?
            }
            token => return Some(token),
        }
    }
}

/// The user's Rust code, with parentheses around each fragment that its neighbours could tear
/// apart.
pub fn keep_grouping(code: TokenStream) -> TokenStream {
    let tokens = code.into_iter().collect_vec();
    let regroup = |(at, token): (usize, &TokenTree)| {
        let TokenTree::Group(group) = token else {
            return token.clone();
        };
        let is_torn = group.delimiter() == Delimiter::None
            && can_be_torn(&group.stream(), &tokens[..at], &tokens[at + 1..]);
        let delimiter = if is_torn {
            Delimiter::Parenthesis
        } else {
            group.delimiter()
        };
        let mut regrouped = Group::new(delimiter, keep_grouping(group.stream()));
        regrouped.set_span(group.span());
        regrouped.into()
    };
    tokens.iter().enumerate().map(regroup).collect()
}

fn symbol(token: Option<&TokenTree>) -> Option<char> {
    if let Some(TokenTree::Punct(punct)) = token {
        Some(punct.as_char())
    } else {
        None
    }
}

fn is_word(token: Option<&TokenTree>, words: &[&str]) -> bool {
    matches!(token, Some(TokenTree::Ident(word)) if words.iter().any(|known| word == known))
}

/// The words that start an item or a statement, which may not stand in parentheses.
const STATEMENT_WORDS: [&str; 12] = [
    "let", "pub", "fn", "const", "static", "type", "use", "struct", "enum", "impl", "trait", "mod",
];

/// Whether `fragment` has an operator at its top level, and stands beside another one. The kind of
/// a fragment is unknown, so parentheses are added only where they are needed.
fn can_be_torn(fragment: &TokenStream, before: &[TokenTree], after: &[TokenTree]) -> bool {
    let tokens = fragment.clone().into_iter().collect_vec();
    let is_field_or_call = symbol(after.first()) == Some('.') && symbol(after.get(1)) != Some('.')
        || matches!(after.first(), Some(TokenTree::Group(group)) if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket));
    match &tokens[..] {
        [TokenTree::Group(inner)] if inner.delimiter() == Delimiter::None => {
            return can_be_torn(&inner.stream(), before, after);
        }
        [] | [_] => return false,
        // A negative number may be the end of a range pattern, where parentheses are an error.
        [_, TokenTree::Literal(_)] if symbol(tokens.first()) == Some('-') => {
            return is_field_or_call;
        }
        _ if is_word(tokens.first(), &STATEMENT_WORDS) || symbol(tokens.first()) == Some('#') => {
            return false;
        }
        _ if matches!(
            syn::parse2(fragment.clone()),
            Ok(syn::Type::Path(_) | syn::Type::Macro(_))
        ) =>
        {
            return false;
        }
        _ => {}
    }
    let is_operator = |tokens: &[TokenTree], at: usize| match symbol(tokens.get(at)) {
        Some('.') => {
            symbol(tokens.get(at + 1)) == Some('.')
                || symbol(tokens.get(at.wrapping_sub(1))) == Some('.')
        }
        Some(symbol) => "+-*/%^&|!<>=".contains(symbol),
        None => is_word(tokens.get(at), &["as"]),
    };
    let is_beside_operator = is_field_or_call
        || symbol(after.first()) == Some('?')
        || is_operator(after, 0)
        || is_operator(before, before.len().wrapping_sub(1))
        || is_word(before.last(), &["mut"]);
    is_beside_operator && (0..tokens.len()).any(|at| is_operator(&tokens, at))
}
