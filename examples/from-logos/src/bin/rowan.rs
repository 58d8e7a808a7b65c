//! `cargo run --manifest-path examples/from-logos/Cargo.toml --bin rowan -- "1 + 2 * 3"`

use logos::Logos;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

/// A syntax tree keeps all of its text, so white space is a token. The last kinds have no rule.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Kind {
    #[regex("[0-9]+")]
    Number,
    #[regex("[+*]")]
    Operator,
    #[regex(r"\s+")]
    Space,
    Error,
    Root,
}

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        [
            Self::Number,
            Self::Operator,
            Self::Space,
            Self::Error,
            Self::Root,
        ][usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

fn main() {
    let text = from_logos::text();
    let mut tree = GreenNodeBuilder::new();
    tree.start_node(Kind::kind_to_raw(Kind::Root));
    for (item, span) in Kind::lexer(&text).spanned() {
        tree.token(Kind::kind_to_raw(item.unwrap_or(Kind::Error)), &text[span]);
    }
    tree.finish_node();
    print!("{:#?}", SyntaxNode::<Kind>::new_root(tree.finish()));
}
