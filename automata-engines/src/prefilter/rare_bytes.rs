//! Tests at several offsets, which leave the parts of a text that lack their rarest byte to a
//! faster search for that byte alone.

use crate::simd::{AnyProbes, Block};

/// The places that slow probes test before their rare byte is looked for alone. Where that byte
/// comes again within so many, the next window is longer.
const FIRST_WINDOW: usize = 2048;

/// Probes, and a test for a single byte that every candidate has. That test alone is several times
/// as fast, and passes the parts of a text that lack the byte.
#[derive(Clone, Copy)]
pub struct RareBytes {
    pub probes: AnyProbes,
    pub rare: Option<AnyProbes>,
    /// That test and a second one, for a text that has the byte.
    pub pair: Option<AnyProbes>,
}

impl RareBytes {
    /// The first candidates from `at` on.
    #[inline(always)]
    pub fn find(&self, input: &[u8], at: usize) -> Block {
        match &self.rare {
            Some(rare) if input.len().saturating_sub(at) > FIRST_WINDOW => {
                self.find_in_turns(rare, input, at)
            }
            _ => self.probes.find(input, at),
        }
    }

    #[inline(never)]
    fn find_in_turns(&self, rare: &AnyProbes, input: &[u8], mut at: usize) -> Block {
        let probes = &self.probes;
        let (reach, mut window) = (probes.reach(), FIRST_WINDOW);
        loop {
            let end = at.saturating_add(window);
            let found = probes.find(input.get(..end.saturating_add(reach)).unwrap_or(input), at);
            if found.bits != 0 || end >= input.len() {
                return found;
            }
            let mut next = rare.find(input, end);
            if let (Some(pair), 1..) = (&self.pair, next.bits) {
                next = pair.find(input, next.start.max(end));
            }
            let Some(found) = next.first() else {
                return next;
            };
            at = found;
            window = if at - end < FIRST_WINDOW {
                window.saturating_mul(4)
            } else {
                256
            };
        }
    }
}
