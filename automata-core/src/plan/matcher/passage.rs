//! The bytes that some parts read, and how many.

use super::{ClassNumber, Pools};
use crate::paths::{ByteMask, ClassSet, Part};

/// What some parts read.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    pub bytes: ByteMask,
    /// The fewest bytes.
    pub least: u32,
    /// The most symbols.
    pub most: Option<u32>,
}

impl Passage {
    pub const EMPTY: Self = Self {
        bytes: ByteMask::NONE,
        least: 0,
        most: Some(0),
    };

    /// No match of the parts has more bytes than this.
    pub fn most_bytes(self) -> Option<u32> {
        self.most?
            .checked_mul(if self.bytes.bytes().all(|byte| byte.is_ascii()) {
                1
            } else {
                4
            })
    }

    pub fn then(self, next: Self) -> Self {
        Self {
            bytes: self.bytes | next.bytes,
            least: self.least.saturating_add(next.least),
            most: self
                .most
                .zip(next.most)
                .and_then(|(first, second)| first.checked_add(second)),
        }
    }

    pub fn or(self, other: Self) -> Self {
        Self {
            bytes: self.bytes | other.bytes,
            least: self.least.min(other.least),
            most: self
                .most
                .zip(other.most)
                .map(|(first, second)| first.max(second)),
        }
    }

    fn repeated(self, least: u32, most: Option<u32>) -> Self {
        Self {
            bytes: self.bytes,
            least: self.least.saturating_mul(least),
            most: self
                .most
                .zip(most)
                .and_then(|(each, count)| each.checked_mul(count)),
        }
    }

    pub fn of(parts: &[Part], classes: &ClassSet) -> Self {
        let of_part = |part: &Part| match part {
            Part::Literal(bytes) => Self {
                bytes: bytes
                    .iter()
                    .fold(ByteMask::NONE, |all, &byte| all | ByteMask::single(byte)),
                least: bytes.len() as u32,
                most: Some(bytes.len() as u32),
            },
            Part::Run(run) => Self {
                bytes: classes.get(run.class).all_bytes(),
                least: run.least,
                most: run.most,
            },
            Part::Repeat(repeat) => {
                Self::of(&repeat.body, classes).repeated(repeat.least, repeat.most)
            }
            _ => part
                .sequences()
                .iter()
                .map(|inner| Self::of(inner, classes))
                .reduce(Self::or)
                .unwrap_or(Self::EMPTY),
        };
        parts.iter().map(of_part).fold(Self::EMPTY, Self::then)
    }
}

/// The data of a runtime `WayBack`.
#[derive(Clone, Copy, Debug)]
pub struct WayBack {
    pub before: ClassNumber,
    pub least: u32,
    pub most: Option<u32>,
}

impl WayBack {
    pub(super) fn new(Passage { bytes, least, most }: Passage, pools: &mut Pools) -> Self {
        Self {
            before: pools.bytes(bytes),
            least,
            most,
        }
    }
}
