//! The bytes that some parts read, and how many.

use super::{ByteMask, ClassSet, Part};

/// What some parts read.
#[derive(Clone, Copy, Debug)]
pub struct Summary {
    pub bytes: ByteMask,
    /// The fewest bytes.
    pub min: u32,
    /// The most symbols.
    pub max: Option<u32>,
}

impl Summary {
    pub const EMPTY: Self = Self {
        bytes: ByteMask::NONE,
        min: 0,
        max: Some(0),
    };

    /// No match of the parts has more bytes than this.
    pub fn max_bytes(self) -> Option<u32> {
        self.max?
            .checked_mul(if self.bytes.bytes().all(|byte| byte.is_ascii()) {
                1
            } else {
                4
            })
    }

    pub fn then(self, next: Self) -> Self {
        Self {
            bytes: self.bytes | next.bytes,
            min: self.min.saturating_add(next.min),
            max: self
                .max
                .zip(next.max)
                .and_then(|(first, second)| first.checked_add(second)),
        }
    }

    pub fn or(self, other: Self) -> Self {
        Self {
            bytes: self.bytes | other.bytes,
            min: self.min.min(other.min),
            max: self
                .max
                .zip(other.max)
                .map(|(first, second)| first.max(second)),
        }
    }

    fn repeated(self, min: u32, max: Option<u32>) -> Self {
        Self {
            bytes: self.bytes,
            min: self.min.saturating_mul(min),
            max: self
                .max
                .zip(max)
                .and_then(|(each, count)| each.checked_mul(count)),
        }
    }

    pub fn of(parts: &[Part], classes: &ClassSet) -> Self {
        let of_part = |part: &Part| match part {
            Part::Literal(bytes) => Self {
                bytes: bytes
                    .iter()
                    .fold(ByteMask::NONE, |all, &byte| all | ByteMask::single(byte)),
                min: bytes.len() as u32,
                max: Some(bytes.len() as u32),
            },
            Part::Run(run) => Self {
                bytes: classes.get(run.class).all_bytes(),
                min: run.min,
                max: run.max,
            },
            Part::Repeat(repeat) => {
                Self::of(&repeat.body, classes).repeated(repeat.min, repeat.max)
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
