//! The flash that a small streamed lexer takes.

#![no_std]
#![no_main]

use core::hint::black_box;

use automata_runtime::prelude::*;

#[derive(Lex)]
#[lex(skip " +")]
enum Token {
    #[token("GET")]
    Get,
    #[token("SET")]
    Set,
    #[token("RESET")]
    Reset,
    #[token("PING")]
    Ping,
    #[regex("[A-Za-z_]+")]
    Name,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[regex(r#""[^"]*""#)]
    Text,
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[regex(r"\r?\n")]
    End,
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut stream = Stream::<Token, _>::new([0; 64]);
    let (mut input, mut sum, mut commands) =
        (black_box(&b"SET led=12,30\r\nGET \"name\"\r\n"[..]), 0, 0);
    loop {
        match stream.next_token() {
            Step::Item(Ok(Token::Number(number)), _) => sum += number,
            Step::Item(Ok(Token::Set | Token::Get), _) => commands += 1,
            Step::Item(Ok(_), _) => {}
            Step::NeedMore if input.is_empty() => stream.finish(),
            Step::NeedMore => input = &input[stream.feed(&input[..input.len().min(3)])..],
            Step::End => firmware::exit((sum, commands) == (42, 2)),
            Step::Item(Err(_), _) | Step::TooLong(_) => firmware::exit(false),
        }
    }
}
