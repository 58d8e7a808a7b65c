//! A `Stride` table for more states than a byte can number. Its rows are too long to shuffle, but
//! reading several bytes a step still divides the time spent waiting for loads.

/// Bytes between two looks for a sink.
const BLOCK: usize = 64;

/// The fields mean what they do in a `Stride`.
pub struct WideStride<const STEP: usize, const WIDTH: usize> {
    pub classes: &'static [u8; 256],
    pub radix: usize,
    pub rows: &'static [[u8; 2]],
    pub last_sink: u16,
}

impl<const STEP: usize, const WIDTH: usize> WideStride<STEP, WIDTH> {
    /// The state after reading `input` in `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&self, mut state: u16, input: &[u8]) -> u16 {
        let (blocks, rest) = input.as_chunks::<BLOCK>();
        for block in blocks {
            state = self.walk(state, block.as_chunks().0);
            if state <= self.last_sink {
                return state;
            }
        }
        let (tuples, rest) = rest.as_chunks();
        self.next(self.walk(state, tuples), rest)
    }

    #[inline(always)]
    fn walk(&self, mut state: u16, tuples: &[[u8; STEP]]) -> u16 {
        for tuple in tuples {
            state = self.next(state, tuple);
        }
        state
    }

    #[inline(always)]
    fn next(&self, state: u16, bytes: &[u8]) -> u16 {
        let tuple =
            bytes.iter().rfold(0, |tuple, &byte| tuple * self.radix + usize::from(self.classes[usize::from(byte)]));
        let row = self.rows.as_chunks::<WIDTH>().0.get(tuple);
        row.and_then(|row| row.get(usize::from(state))).map_or(0, |next| u16::from_le_bytes(*next))
    }
}
