//! Hands out a prefilter's candidates one at a time.

use crate::kernels::Block;

/// What a search remembers of its prefilter.
#[derive(Clone, Copy, Debug, Default)]
pub struct Candidates {
    block: Block,
    /// The place after the latest inner candidate: every start before it has been offered.
    offered: usize,
}

impl Candidates {
    /// The first candidate from `at` on, where `find` is the prefilter.
    #[inline(always)]
    pub fn next(&mut self, mut at: usize, find: impl Fn(usize) -> Block) -> Option<usize> {
        if at < self.block.end {
            let passed = at.saturating_sub(self.block.start);
            let bits = self.block.bits >> (passed % 64);
            if bits != 0 {
                return Some(self.block.start + passed + bits.trailing_zeros() as usize);
            }
            at = self.block.end;
        }
        self.block = find(at);
        (self.block.bits != 0).then(|| self.block.start + self.block.bits.trailing_zeros() as usize)
    }

    /// For a prefilter that finds something *inside* every match, after bytes that are all
    /// `before`: the first place from `at` on that such bytes join to a candidate.
    #[inline(always)]
    pub fn next_before(
        &mut self,
        input: &[u8],
        at: usize,
        before: &[u8; 256],
        find: impl Fn(usize) -> Block,
    ) -> Option<usize> {
        if at < self.offered {
            return Some(at);
        }
        let inner = self.next(at, find)?;
        self.offered = inner + 1;
        let between = input.get(at..inner).unwrap_or_default();
        Some(
            inner
                - between
                    .iter()
                    .rev()
                    .take_while(|&&byte| before[usize::from(byte)] != 0)
                    .count(),
        )
    }
}
