//! Seeded haystacks that go deep into a pattern.

#![allow(dead_code, reason = "each test uses its own part")]

use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

const TEXT: [&str; 18] = [
    "a", "b", "c", "0", "ab", "abc", "abcab0", " ", "\n", "\r\n", "é", "É", "я", "€", "😀", "٣",
    "\u{A0}", "\0",
];
const DAMAGE: [&[u8]; 5] = [b"\xFF", b"\xC3", b"\xA9", b"\xE2\x82", b"\xED\xA0\x80"];

/// Appends the text of a random path through `pattern`.
fn sample(pattern: &Hir, rng: &mut Rng, text: &mut Vec<u8>) {
    match pattern.kind() {
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(Class::Bytes(class)) => text.extend(
            rng.choice(class.ranges())
                .map(|range| rng.u8(range.start()..=range.end())),
        ),
        HirKind::Class(Class::Unicode(class)) => {
            let first = &class.ranges()[..class.ranges().len().min(if rng.u8(..20) == 0 {
                usize::MAX
            } else {
                3
            })];
            if let Some(range) = rng.choice(first) {
                let near =
                    char::from_u32(u32::from(range.start()) + 90).filter(|_| rng.u8(..20) > 0);
                text.extend(
                    rng.char(range.start()..=range.end().min(near.unwrap_or(char::MAX)))
                        .to_string()
                        .bytes(),
                );
            }
        }
        HirKind::Repetition(repetition) => {
            let most = repetition.max.unwrap_or(repetition.min + 20);
            let count = [
                repetition.min,
                most,
                rng.u32(repetition.min..=most.min(repetition.min + 3)),
            ][rng.usize(..12).min(2)];
            (0..count).for_each(|_| sample(&repetition.sub, rng, text));
        }
        HirKind::Alternation(branches) => sample(&branches[rng.usize(..branches.len())], rng, text),
        kind => kind.subs().iter().for_each(|part| sample(part, rng, text)),
    }
}

fn parse(pattern: &str) -> Hir {
    let mut parser = regex_syntax::ParserBuilder::new().utf8(false).build();
    parser.parse(pattern).unwrap()
}

/// Short pieces that are hard for a search of `pattern` when they are repeated: parts of its
/// matches, and matches with a symbol missing or added. They are valid UTF-8.
pub fn hostile_pieces(pattern: &str, rng: &mut Rng, count: usize) -> Vec<String> {
    let pattern = parse(pattern);
    let piece = |index| {
        let mut path = Vec::new();
        sample(&pattern, rng, &mut path);
        let mut symbols: Vec<_> = String::from_utf8_lossy(&path).chars().take(40).collect();
        let cut = rng.usize(..=symbols.len());
        match index % 5 {
            0 => symbols.truncate(cut.max(1)),
            1 => drop(symbols.drain(..cut.saturating_sub(1))),
            2 => drop(symbols.pop()),
            3 => symbols.push(['x', ' ', 'é', '0'][rng.usize(..4)]),
            _ => {}
        }
        String::from_iter(symbols)
    };
    (0..count)
        .map(piece)
        .filter(|piece| !piece.is_empty())
        .collect()
}

/// Haystacks for `pattern`. Every second one has paths through it between noise, some cut short.
pub fn haystacks(pattern: &str, rng: &mut Rng, count: usize) -> Vec<Vec<u8>> {
    let pattern = parse(pattern);
    let mut haystacks = noise(rng, count);
    for haystack in haystacks.iter_mut().skip(2).step_by(2) {
        let noise = std::mem::take(haystack);
        for _ in 0..rng.usize(1..3) {
            haystack.extend(if rng.u8(..3) == 0 { &noise[..] } else { &[] });
            sample(&pattern, rng, haystack);
            haystack.truncate(
                haystack
                    .len()
                    .saturating_sub((rng.u8(..4) == 0).into())
                    .min(1000),
            );
        }
    }
    haystacks
}

/// Haystacks, each of a few kinds of piece, some in long runs. One in four may be invalid UTF-8.
fn noise(rng: &mut Rng, count: usize) -> Vec<Vec<u8>> {
    let haystack = |index: usize| {
        let choices = if index % 3 == 0 { 9 } else { TEXT.len() };
        let mut pieces: Vec<_> = (0..rng.usize(2..7))
            .map(|_| TEXT[rng.usize(..choices)].as_bytes())
            .collect();
        pieces.extend((index % 4 == 3).then(|| DAMAGE[rng.usize(..DAMAGE.len())]));
        let length = rng.usize(..[3, 6, 6, 12, 12, 30, 60][index % 7]);
        let run = |_| {
            pieces[rng.usize(..pieces.len())].repeat(if rng.u8(..12) == 0 {
                rng.usize(..24)
            } else {
                1
            })
        };
        (0..length).flat_map(run).collect()
    };
    (0..count).map(haystack).collect()
}
