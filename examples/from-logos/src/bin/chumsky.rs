//! `cargo run --manifest-path examples/from-logos/Cargo.toml --bin chumsky -- "1 + 2 * 3"`

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use from_logos::Token;
use logos::Logos;

/// An item of the lexer. Its errors are left to the parser, which reports them with their spans.
type Item = Result<Token, ()>;

fn sum<'t, I: ValueInput<'t, Token = Item, Span = SimpleSpan>>()
-> impl Parser<'t, I, f64, extra::Err<Rich<'t, Item>>> {
    let number = select! { Ok(Token::Number(value)) => value };
    let product = number.foldl(
        just(Ok(Token::Times)).ignore_then(number).repeated(),
        |left, right| left * right,
    );
    product.foldl(
        just(Ok(Token::Plus)).ignore_then(product).repeated(),
        |left, right| left + right,
    )
}

fn main() -> Result<(), String> {
    let text = from_logos::text();
    let tokens = Token::lexer(&text).spanned();
    let end = SimpleSpan::from(text.len()..text.len());
    let input = Stream::from_iter(tokens).map(end, |(item, span)| (item, span.into()));
    let value = sum().parse(input).into_result();
    println!("{}", value.map_err(|errors| format!("{errors:?}"))?);
    Ok(())
}
