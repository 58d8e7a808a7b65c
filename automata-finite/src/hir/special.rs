//! Look-around in a parsed pattern.
//!
//! regex-syntax's tree has no such node, so a look-around is a group with a reserved number. Its
//! body stands in it as `(?:body)?`, which gives the tree the right least length. An atomic group has
//! a reserved number too, but `lower` turns it into look-aheads before any other stage sees it.

use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

/// Whether a look-ahead asks for its class or forbids it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Polarity {
    /// The next symbol is in the class.
    Positive,
    /// The next symbol is outside the class, or the input ends.
    Negative,
}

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
pub(crate) fn repeated(sub: Hir, min: u32, max: Option<u32>) -> Hir {
    Hir::repetition(Repetition {
        min,
        max,
        greedy: true,
        sub: Box::new(sub),
    })
}
