//! Lexes a GPS receiver's NMEA 0183 sentences as they come in chunks, on a Cortex-M0 with 16 KiB of
//! RAM.
//!
//! `cargo run --release` in this folder boots it on an emulated micro:bit. That needs
//! `rustup target add thumbv6m-none-eabi` and `qemu-system-arm`.

#![no_std]
#![no_main]

use automata_runtime::prelude::*;
use cortex_m_semihosting::hprintln;

/// What the serial port delivers. It starts in the middle of a sentence, and has noise and a
/// flipped bit.
const RECEIVED: &[u8] = b"4.0,M,,M,,*6B\r\n\
    $GPGGA,101500,5231.200,N,01324.300,E,1,07,1.1,34.0,M,,M,,*69\r\n\
    $GPRMC,101500,A,5231.200,N,01324.300,E,0.2,,201226,,*31\r\n\xFF\xFE\
    $GPGGA,101501,5931.200,N,01324.301,E,1,08,1.0,34.1,M,,M,,*66\r\n\
    $GPGGA,101502,5231.201,N,01324.302,E,1,09,0.9,34.2,M,,M,,*6D\r\n";

#[derive(Lex)]
#[lex(utf8 = false, skip r"\r?\n")]
enum Token<'s> {
    #[regex(r"\$[A-Z]{5}", |lex| &lex.slice()[1..])]
    Start(&'s [u8]),
    #[regex(",[0-9A-Z.-]*", |lex| &lex.slice()[1..])]
    Field(&'s [u8]),
    #[regex(r"\*[0-9A-F]{2}", |lex| number(&lex.slice()[1..], 16))]
    Checksum(u32),
}

fn number(digits: &[u8], radix: u32) -> Option<u32> {
    let append = |value: u32, &digit: &u8| {
        value
            .checked_mul(radix)?
            .checked_add(char::from(digit).to_digit(radix)?)
    };
    digits
        .iter()
        .try_fold(0, append)
        .filter(|_| !digits.is_empty())
}

fn xor(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, byte| sum ^ byte)
}

/// What is known of the sentence that is being received.
#[derive(Default)]
struct Sentence {
    is_fix: bool,
    fields: u8,
    checksum: u8,
    time: Option<u32>,
    satellites: Option<u32>,
}

#[derive(Default)]
struct Receiver {
    sentence: Option<Sentence>,
    intact: u32,
    damaged: u32,
}

impl Receiver {
    fn take(&mut self, item: Result<Token<'_>, LexError>) {
        match (item, &mut self.sentence) {
            (Ok(Token::Start(name)), _) => {
                self.sentence = Some(Sentence {
                    is_fix: name.ends_with(b"GGA"),
                    checksum: xor(name),
                    ..Sentence::default()
                });
            }
            (Ok(Token::Field(text)), Some(sentence)) => {
                sentence.fields = sentence.fields.saturating_add(1);
                sentence.checksum ^= b',' ^ xor(text);
                match sentence.fields {
                    1 => sentence.time = number(text, 10),
                    7 => sentence.satellites = number(text, 10),
                    _ => {}
                }
            }
            (Ok(Token::Checksum(sum)), Some(sentence)) if sum == sentence.checksum.into() => {
                if let (true, Some(time), Some(satellites)) =
                    (sentence.is_fix, sentence.time, sentence.satellites)
                {
                    hprintln!("fix at {:06} with {} satellites", time, satellites);
                }
                (self.sentence, self.intact) = (None, self.intact + 1);
            }
            (_, Some(_)) => (self.sentence, self.damaged) = (None, self.damaged + 1),
            (_, None) => {}
        }
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // No token is longer than a field, so the buffer is much shorter than a sentence.
    let (mut stream, mut receiver) = (Stream::<Token, _>::new([0; 32]), Receiver::default());
    let (mut chunks, mut chunk) = (RECEIVED.chunks(7), &[][..]);
    loop {
        match stream.next_token() {
            Step::Item(item, _) => receiver.take(item),
            Step::NeedMore if !chunk.is_empty() => chunk = &chunk[stream.feed(chunk)..],
            Step::NeedMore => match chunks.next() {
                Some(next) => chunk = next,
                None => stream.finish(),
            },
            // The line has delivered something that is no sentence. Start afresh.
            Step::TooLong(_) => stream = Stream::new([0; 32]),
            Step::End => break,
        }
    }
    hprintln!(
        "{} sentences intact, {} damaged",
        receiver.intact,
        receiver.damaged
    );
    firmware::exit((receiver.intact, receiver.damaged) == (3, 1))
}
