//! How far a look-behind reaches.

use automata_layout::look_around::Length;
use regex_syntax::hir::{Hir, HirKind};

use super::{Around, Direction, consumed};

/// The most bytes of the character that an assertion like `\b` sees.
const CHARACTER_BYTES: usize = 4;

/// The length of all matches of `pattern`, if they have one.
pub fn fixed_length(pattern: &Hir) -> Option<Length> {
    let read = consumed(pattern);
    let properties = read.properties();
    if properties.minimum_len() == properties.maximum_len() {
        return Some(Length::Bytes(properties.maximum_len()?.try_into().ok()?));
    }
    characters(&read)
        .filter(|_| properties.is_utf8())
        .map(Length::Characters)
}

fn characters(pattern: &Hir) -> Option<u32> {
    let mut inner = pattern.kind().subs().iter().map(characters);
    match pattern.kind() {
        HirKind::Literal(literal) => std::str::from_utf8(&literal.0)
            .ok()?
            .chars()
            .count()
            .try_into()
            .ok(),
        HirKind::Class(_) => Some(1),
        HirKind::Repetition(repetition) if repetition.max == Some(repetition.min) => {
            inner.next()??.checked_mul(repetition.min)
        }
        HirKind::Repetition(_) => None,
        HirKind::Alternation(_) => inner
            .next()?
            .filter(|&first| inner.all(|other| other == Some(first))),
        _ => inner.try_fold(0_u32, |sum, count| sum.checked_add(count?)),
    }
}

/// No assertion in `pattern` sees more bytes than this before the start of a match, unless there is
/// no such bound.
pub fn reach_behind(pattern: &Hir) -> Option<usize> {
    match (Around::of(pattern), pattern.kind()) {
        (
            Some(Around {
                direction: Direction::Behind,
                body,
                ..
            }),
            _,
        ) => consumed(body)
            .properties()
            .maximum_len()?
            .checked_add(reach_behind(body)?),
        (_, HirKind::Look(_)) => Some(CHARACTER_BYTES),
        (_, kind) => kind
            .subs()
            .iter()
            .try_fold(0, |most, inner| Some(reach_behind(inner)?.max(most))),
    }
}
