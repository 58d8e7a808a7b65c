//! A callback: its tokens, and the little that can be seen of what it does.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::Token;
use syn::parse::ParseStream;

use crate::diagnostic::syntax_error;
use crate::syntax::fragments::keep_grouping;

/// A function or a closure, as written.
#[derive(Clone)]
pub struct Callback {
    pub tokens: TokenStream,
    pub span: Span,
    pub is_closure: bool,
}

impl Callback {
    /// Takes the tokens up to a comma that is not in a closure's parameters or in `::<..>`.
    pub fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        let mut tokens: Vec<TokenTree> = Vec::new();
        let (mut bars, mut angles, mut previous) = (0, 0_usize, ' ');
        let is_closure = input.peek(Token![|]) || input.peek(Token![move]);
        while !input.is_empty() && (!input.peek(Token![,]) || angles > 0 || is_closure && bars == 1)
        {
            let token = input.parse()?;
            let symbol = if let TokenTree::Punct(punct) = &token {
                punct.as_char()
            } else {
                ' '
            };
            match symbol {
                '|' => bars += 1,
                '<' if angles > 0 || previous == ':' || tokens.is_empty() => angles += 1,
                '>' if previous != '-' => angles = angles.saturating_sub(1),
                _ => {}
            }
            previous = symbol;
            tokens.push(token);
        }
        // logos takes statements as a closure's body, as in `|lex| lex.extras = ();`.
        let is = |token: &TokenTree, symbol| matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol);
        let second_bar = (0..tokens.len()).filter(|&at| is(&tokens[at], '|')).nth(1);
        if let Some(bar) =
            second_bar.filter(|_| is_closure && tokens.iter().any(|token| is(token, ';')))
        {
            let mut body = Group::new(Delimiter::Brace, tokens.drain(bar + 1..).collect());
            body.set_span(Span::call_site().located_at(span));
            tokens.push(body.into());
        }
        match tokens[..] {
            [] | [TokenTree::Literal(_)] => syntax_error(
                span,
                "expected a callback or an option",
                "write a function's name, or a closure like `|lex| lex.slice().len()`",
            ),
            [TokenTree::Group(ref fragment)]
                if fragment.delimiter() == Delimiter::None && !is_closure =>
            {
                let function = keep_grouping(fragment.stream());
                Ok(Self {
                    tokens: quote::quote!((#function)),
                    span,
                    is_closure,
                })
            }
            _ => Ok(Self {
                tokens: keep_grouping(tokens.into_iter().collect()),
                span,
                is_closure,
            }),
        }
    }

    /// The tokens as text, without the brackets. An empty word stands for each closing one.
    fn words(&self) -> Vec<String> {
        fn flatten(tokens: TokenStream, all: &mut Vec<String>) {
            for token in tokens {
                match token {
                    TokenTree::Group(group) => {
                        flatten(group.stream(), all);
                        all.extend((group.delimiter() != Delimiter::None).then(String::new));
                    }
                    other => all.push(other.to_string()),
                }
            }
        }
        let mut words = Vec::new();
        flatten(self.tokens.clone(), &mut words);
        words
    }

    /// Whether it is `|lex| lex.slice()`.
    pub fn only_gives_slice(&self) -> bool {
        matches!(&self.words()[..], [bar, lexer, rest @ ..] if bar == "|" && rest.join(" ") == format!("| {lexer} . slice "))
    }

    /// Whether it is the `skip` of the runtime, by its whole path, or a closure that only gives its
    /// `Skip`.
    pub fn only_skips(&self) -> bool {
        let text = self.words().concat();
        let (path, name) = text
            .strip_prefix("|_|")
            .map_or((&*text, "::skip"), |body| (body, "::Skip"));
        matches!(
            path.trim_start_matches("::").strip_suffix(name),
            Some("logos" | "automata_runtime")
        )
    }

    /// Whether the callback might go to `mode`: it names it, or it is or calls code that we cannot
    /// see.
    pub fn may_enter(&self, mode: &Ident) -> bool {
        let words = self.words();
        let [bar, lexer, body @ ..] = &words[..] else {
            return true;
        };
        let hands_lexer_on = |at: usize| {
            lexer != "_" && body[at] == *lexer && body.get(at + 1).is_none_or(|next| next != ".")
        };
        bar != "|"
            || (0..body.len())
                .any(|at| hands_lexer_on(at) || mode == &body[at] || body[at].ends_with("_mode"))
    }
}
