//! The class of each character beyond ASCII: a trie that follows the six-bit groups of UTF-8.

use automata_layout::interval;
use automata_layout::trie::{DIRECT_BLOCKS, FAN_OUT};

use super::{Cells, Class, Decoded, decode};
use crate::target::IS_SMALL;

/// A *block* holds the classes of 64 characters, and a *page* the numbers of 64 blocks. Equal
/// ones are stored once, and every level may stop where only `rest` is left.
#[derive(Clone, Copy)]
pub struct CharClasses {
    /// The page of each 4,096 characters from U+10000 on. The pages before that are 0 to 15.
    planes: Cells,
    pages: Cells,
    blocks: Cells,
    rest: Class,
    /// With the feature `small`, the trie is empty and this sorted list is searched instead. A
    /// compiler without that feature gives no list.
    intervals: Cells,
    /// The class that stands for invalid UTF-8. No state has an edge on it.
    pub invalid: Class,
}

impl CharClasses {
    /// Keeps only the form that this build uses, so that the other one is not linked.
    pub const fn new(trie: [Cells; 3], rest: Class, intervals: Cells, invalid: Class) -> Self {
        let ([planes, pages, blocks], intervals) = if IS_SMALL && intervals.len() > 0 {
            ([Cells::EMPTY; 3], intervals)
        } else {
            (trie, Cells::EMPTY)
        };
        Self {
            planes,
            pages,
            blocks,
            rest,
            intervals,
            invalid,
        }
    }

    /// The place of the interval that has `code`.
    const fn interval_of(&self, code: u32) -> usize {
        let (mut low, mut high) = (0, self.intervals.len());
        while high - low > 1 {
            let middle = (low + high) / 2;
            if interval::start(self.intervals.at(middle)) <= code {
                low = middle
            } else {
                high = middle
            }
        }
        low
    }

    #[inline(always)]
    const fn block(&self, group: usize) -> Option<u64> {
        if group < DIRECT_BLOCKS {
            return self.pages.get(group);
        }
        match self.planes.get((group - DIRECT_BLOCKS) / FAN_OUT) {
            Some(page) => self.pages.get(page as usize * FAN_OUT + group % FAN_OUT),
            None => None,
        }
    }

    #[inline(always)]
    const fn class_in(&self, block: Option<u64>, offset: usize) -> Class {
        match block {
            Some(block) => Class(self.blocks.at(block as usize * FAN_OUT + offset) as u32),
            None => self.rest,
        }
    }

    /// The class of a character beyond ASCII.
    #[inline(always)]
    pub const fn of(&self, code: u32) -> Class {
        if IS_SMALL && self.intervals.len() > 0 {
            return Class(interval::column(self.intervals.at(self.interval_of(code))));
        }
        self.class_in(self.block((code / 64) as usize), (code % 64) as usize)
    }

    /// The class and width of the character at `at`, which is not ASCII. Where the input is not
    /// valid UTF-8, the result means nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(&self, input: &[u8], at: usize) -> (Class, usize) {
        if IS_SMALL {
            return self.read_checked(input, at);
        }
        let bits = |byte: u8, mask: u8| usize::from(byte & mask);
        match *input.get(at..).unwrap_or_default() {
            [a @ ..0xE0, b, ..] => (
                self.class_in(self.pages.get(bits(a, 0x1F)), bits(b, 0x3F)),
                2,
            ),
            [a @ ..0xF0, b, c, ..] => (
                self.class_in(
                    self.pages.get(bits(a, 0x0F) << 6 | bits(b, 0x3F)),
                    bits(c, 0x3F),
                ),
                3,
            ),
            [a, b, c, d, ..] => {
                let group = bits(a, 0x07) << 12 | bits(b, 0x3F) << 6 | bits(c, 0x3F);
                (self.class_in(self.block(group), bits(d, 0x3F)), 4)
            }
            _ => (self.invalid, 1),
        }
    }

    /// As [`read`](Self::read), but a byte that starts no character has the class `invalid`.
    #[inline]
    pub const fn read_checked(&self, input: &[u8], at: usize) -> (Class, usize) {
        match decode(input, at) {
            Decoded::Char { code, width } => (self.of(code), width),
            Decoded::Incomplete { .. } | Decoded::Invalid => (self.invalid, 1),
        }
    }

    /// Whether `test` holds for the class of a character in a range of whole blocks.
    pub fn any_class_in(&self, least: u32, greatest: u32, test: impl Fn(Class) -> bool) -> bool {
        if IS_SMALL {
            let mut places = self.interval_of(least)..=self.interval_of(greatest);
            return places.any(|place| test(Class(interval::column(self.intervals.at(place)))));
        }
        let mut previous = None;
        (least / 64..=greatest / 64).any(|group| {
            let block = self.block(group as usize);
            previous.replace(block) != Some(block)
                && (0..64).any(|offset| test(self.class_in(block, offset)))
        })
    }
}
