//! Runs a [`Stride`] table over text beyond ASCII, with no branch on the width of a character.
//!
//! Every byte gets a class from itself and the two bytes before it. The last byte of a character
//! gets the character's class, and the others the class that changes nothing. This is scalar code
//! on every processor: versions with AVX-512 gathers and compresses measured slower.

use super::Stride;

/// Long inputs go back to the faster ASCII kernel this often.
const CHUNK: usize = 1024;

/// A trie whose levels are indexed by whole bytes. Characters of four bytes are left undecided.
pub struct Decoding {
    /// For the byte before the previous one: a place in `pages`.
    leads: &'static [[u8; 2]; 256],
    /// For that place plus the previous byte: a place in `classes`.
    pages: &'static [[u8; 2]],
    /// For that place plus the byte itself: the class.
    classes: &'static [u8],
}

/// Where the last two bytes lead in the trie: 0, or places that it has.
#[derive(Default)]
struct Path {
    page: usize,
    block: usize,
}

impl Decoding {
    /// `places` holds `leads` and then `pages`.
    ///
    /// # Panics
    /// If some bytes would lead out of the trie. The lookups rely on these checks.
    pub const fn new(places: &'static [u8], classes: &'static [u8]) -> Self {
        const fn check(mut places: &[[u8; 2]], length: usize) {
            while let [place, rest @ ..] = places {
                assert!(u16::from_le_bytes(*place) as usize + 256 <= length);
                places = rest;
            }
        }
        let (leads, pages) = places.as_chunks().0.split_first_chunk().expect("a place for each byte");
        check(leads, pages.len());
        check(pages, classes.len());
        Self { leads, pages, classes }
    }

    /// The state after reading `input` in `state`. If it is not valid UTF-8, any state.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<const STEP: usize, const WIDTH: usize>(
        &self,
        table: &Stride<STEP, WIDTH>,
        state: u8,
        input: &[u8],
    ) -> u8 {
        if input.len() > CHUNK { self.run_long(table, state, input) } else { self.decode(table, state, input) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_long<const STEP: usize, const WIDTH: usize>(
        &self,
        table: &Stride<STEP, WIDTH>,
        mut state: u8,
        mut input: &[u8],
    ) -> u8 {
        while !input.is_empty() && state > table.last_sink {
            let end = CHUNK.min(input.len());
            let (chunk, rest) =
                input.split_at(end + input[end..].iter().take(3).take_while(|&byte| byte & 0xC0 == 0x80).count());
            state = if chunk.is_ascii() { table.run(state, chunk) } else { self.decode(table, state, chunk) };
            input = rest;
        }
        state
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
        let (place, byte) = (|bytes: &[u8; 2]| usize::from(u16::from_le_bytes(*bytes)), usize::from(byte));
        // SAFETY: `new` checked that 256 entries follow each place, and so also place 0.
        let (class, block) =
            unsafe { (*self.classes.get_unchecked(path.block + byte), self.pages.get_unchecked(path.page + byte)) };
        *path = Path { block: place(block), page: place(&self.leads[byte]) };
        class
    }
}
