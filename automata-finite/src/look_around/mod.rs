//! Look-around in a parsed pattern.
//!
//! regex-syntax's tree has no such node, so a look-around is a group with a reserved number. Its
//! body stands in it as `(?:body)?`, which gives the tree the right least length. An atomic group has
//! a reserved number too, but `lower` turns it into look-aheads before any other stage sees it.

mod atomic;
mod lengths;
mod lower;
mod prefixes;

pub use automata_layout::look_around::Length;
pub use lengths::{fixed_length, reach_behind};
pub use lower::{Refusal, first_path, lower};
use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

use crate::automata::Polarity;
use crate::hir::rewrite;

/// The side of a position that a look-around sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Ahead,
    Behind,
}

/// A kind of group that regex-syntax lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Special {
    Around(Direction, Polarity),
    Atomic,
}

impl Special {
    /// Each kind, with the text that opens it.
    pub const ALL: [(&str, Self); 5] = [
        ("(?=", Self::Around(Direction::Ahead, Polarity::Positive)),
        ("(?!", Self::Around(Direction::Ahead, Polarity::Negative)),
        ("(?<=", Self::Around(Direction::Behind, Polarity::Positive)),
        ("(?<!", Self::Around(Direction::Behind, Polarity::Negative)),
        ("(?>", Self::Atomic),
    ];

    /// No pattern has so many groups.
    const FIRST_NUMBER: u32 = 1 << 31;

    /// The number of a group of this kind.
    pub fn number(self) -> u32 {
        let place = Self::ALL.iter().position(|known| known.1 == self);
        Self::FIRST_NUMBER + place.unwrap_or(0) as u32
    }

    /// The kind of the group with this `number`, unless that is an ordinary one.
    pub fn of(number: u32) -> Option<Self> {
        Some(
            Self::ALL
                .get(number.checked_sub(Self::FIRST_NUMBER)? as usize)?
                .1,
        )
    }
}

/// A look-around in a lowered pattern.
#[derive(Clone, Copy)]
pub struct Around<'a> {
    pub direction: Direction,
    pub polarity: Polarity,
    pub body: &'a Hir,
}

impl<'a> Around<'a> {
    /// `piece` as a look-around, if it is one.
    pub fn of(piece: &'a Hir) -> Option<Self> {
        let HirKind::Capture(group) = piece.kind() else {
            return None;
        };
        let Special::Around(direction, polarity) = Special::of(group.index)? else {
            return None;
        };
        let body = match group.sub.kind() {
            HirKind::Repetition(optional) => &optional.sub,
            _ => &group.sub,
        };
        Some(Self {
            direction,
            polarity,
            body,
        })
    }

    pub fn to_hir(self) -> Hir {
        Hir::capture(Capture {
            index: Special::Around(self.direction, self.polarity).number(),
            name: None,
            sub: Box::new(repeated(self.body.clone(), 0, Some(1))),
        })
    }
}

/// A greedy repetition.
fn repeated(sub: Hir, min: u32, max: Option<u32>) -> Hir {
    Hir::repetition(Repetition {
        min,
        max,
        greedy: true,
        sub: Box::new(sub),
    })
}

/// Whether `pattern` has a look-around or an atomic group.
pub fn has_look_around(pattern: &Hir) -> bool {
    match pattern.kind() {
        _ if pattern.properties().explicit_captures_len() == 0 => false,
        HirKind::Capture(group) if Special::of(group.index).is_some() => true,
        kind => kind.subs().iter().any(has_look_around),
    }
}

/// `pattern` without its look-arounds: what a match itself reads.
pub fn consumed(pattern: &Hir) -> Hir {
    rewrite(pattern, &mut |piece| {
        Around::of(piece).map(|_| Hir::empty())
    })
}

/// Whether `pattern` is one class, one character or one byte.
pub fn is_one_symbol(pattern: &Hir) -> bool {
    match pattern.kind() {
        HirKind::Class(_) => true,
        HirKind::Literal(literal) => {
            literal.0.len() == 1
                || std::str::from_utf8(&literal.0).is_ok_and(|text| text.chars().count() == 1)
        }
        _ => false,
    }
}

/// How many groups each match of `pattern` has, if that is the same for all.
pub fn static_groups(pattern: &Hir) -> Option<usize> {
    /// The pattern with each group once, and with the bodies in place of positive look-arounds.
    fn opened(pattern: &Hir, seen: &mut Vec<u32>) -> Hir {
        rewrite(
            pattern,
            &mut |piece| match (Around::of(piece), piece.kind()) {
                (
                    Some(Around {
                        polarity: Polarity::Negative,
                        ..
                    }),
                    _,
                ) => Some(Hir::empty()),
                (Some(around), _) => Some(opened(around.body, seen)),
                (_, HirKind::Capture(group)) if seen.contains(&group.index) => Some(Hir::empty()),
                (_, HirKind::Capture(group)) => {
                    seen.push(group.index);
                    None
                }
                _ => None,
            },
        )
    }
    if has_look_around(pattern) {
        return opened(pattern, &mut Vec::new())
            .properties()
            .static_explicit_captures_len();
    }
    pattern.properties().static_explicit_captures_len()
}
