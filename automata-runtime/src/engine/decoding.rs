//! Runs a [`Stride`] table over text beyond ASCII, with no branch on the width of a character.
//!
//! Every byte gets a class from itself and the two bytes before it. The last byte of a character
//! gets the character's class, and the others the class that changes nothing.

use crate::kernels::Stride;

/// Long inputs go back to the faster ASCII kernel this often.
const CHUNK: usize = 1024;

/// A trie whose levels are indexed by whole bytes. Characters of four bytes are left undecided.
pub struct Decoding {
    /// For the byte before the previous one: a place in `pages`.
    pub leads: &'static [[u8; 2]; 256],
    /// For that place plus the previous byte: a place in `classes`.
    pub pages: &'static [[u8; 2]],
    /// For that place plus the byte itself: the class.
    pub classes: &'static [u8],
}

impl Decoding {
    /// `places` holds `leads` and then `pages`.
    pub const fn new(places: &'static [u8], classes: &'static [u8]) -> Self {
        match places.as_chunks().0.split_first_chunk() {
            Some((leads, pages)) => Self { leads, pages, classes },
            None => Self { leads: &[[0; 2]; 256], pages: &[], classes },
        }
    }

    /// The state after reading `input` in `state`. If it is not valid UTF-8, any state.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<const STEP: usize, const WIDTH: usize>(
        &self,
        table: &Stride<STEP, WIDTH>,
        mut state: u8,
        mut input: &[u8],
    ) -> u8 {
        while input.len() > CHUNK + 3 {
            let end = CHUNK + input[CHUNK..CHUNK + 3].iter().take_while(|&byte| byte & 0xC0 == 0x80).count();
            let (chunk, rest) = input.split_at(end);
            state = if chunk.is_ascii() { table.run(state, chunk) } else { self.decode(table, state, chunk) };
            if state <= table.last_sink {
                return state;
            }
            input = rest;
        }
        self.decode(table, state, input)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode<const STEP: usize, const WIDTH: usize>(
        &self,
        table: &Stride<STEP, WIDTH>,
        mut state: u8,
        input: &[u8],
    ) -> u8 {
        let mut path = Path::default();
        let (pairs, rest) = input.as_chunks();
        for &[first, second] in pairs {
            let classes = [self.class(&mut path, first), self.class(&mut path, second)];
            for tuple in classes.chunks(STEP) {
                state = table.checked_next(table.offset(tuple.iter().copied()), state);
            }
        }
        // Whether a byte is left over is hard to predict, so the step is taken either way.
        let last = self.class(&mut path, input.last().copied().unwrap_or(0)) * rest.len() as u8;
        table.checked_next(table.offset([last].into_iter()), state)
    }

    #[inline(always)]
    fn class(&self, path: &mut Path, byte: u8) -> u8 {
        let place = |bytes: &[u8; 2]| usize::from(u16::from_le_bytes(*bytes));
        let byte = usize::from(byte);
        let class = self.classes.get(path.block + byte).copied().unwrap_or(0);
        *path = Path { block: self.pages.get(path.page + byte).map_or(0, place), page: place(&self.leads[byte]) };
        class
    }
}

/// Where the last two bytes lead in the trie.
#[derive(Default)]
struct Path {
    page: usize,
    block: usize,
}
