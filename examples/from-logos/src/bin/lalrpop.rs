//! `cargo run --manifest-path examples/from-logos/Cargo.toml --bin lalrpop -- "1 + 2 * 3"`

use from_logos::Token;
use logos::Logos;

lalrpop_util::lalrpop_mod!(sum);

fn main() -> Result<(), String> {
    let text = from_logos::text();
    let tokens = Token::lexer(&text)
        .spanned()
        .map(|(item, span)| match item {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(()) => Err(format!("no token at {span:?}")),
        });
    let value = sum::SumParser::new().parse(tokens);
    println!("{}", value.map_err(|error| format!("{error:?}"))?);
    Ok(())
}
