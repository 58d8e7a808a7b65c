//! The data of a matcher: its instructions, its classes and the tables of its sweeps.

/// The groups that the runtime's types have room for if they are named without parameters.
pub const DEFAULT_GROUPS: usize = 16;
/// The patterns that the types of a set have room for if they are named without parameters.
pub const DEFAULT_PATTERNS: usize = 256;
/// The most threads that a simulation has room for. Each takes 32 bytes of the stack.
pub const MAX_THREADS: u32 = 16_384;
/// The most choices that can be open in one ε-closure. Each takes 16 bytes of the stack.
pub const MAX_OPEN_CHOICES: u32 = 8192;
/// The most instructions of one pattern. The regex crate's default size limit allows fewer.
pub const MAX_INSTRUCTIONS: u32 = 500_000;
/// The states of a simulation that an iterator can remember as doomed. Each is one bit.
pub const DOOMED_BITS: u16 = 2048;
/// In place of the first such bit of an instruction that has none.
pub const NO_BIT: u16 = u16::MAX;

/// The place of a class in a matcher's list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ClassNumber(pub u16);

/// A class is a bitmap of its one-byte symbols, and then its characters beyond ASCII. Those are
/// the characters of some [kinds](crate::unicode), except that membership flips at each of a sorted
/// list of code points.
pub mod class {
    /// The bytes of a class.
    pub const SIZE: usize = 48;
    /// Where the 64 bits for the kinds stand.
    pub const KINDS: usize = 32;
    /// Where the start and the length of the list stand, as two 32-bit integers.
    pub const FLIPS: usize = 40;

    /// The byte and the bit of the bitmap that stand for `byte`. Two shuffles can look it up.
    #[inline(always)]
    pub const fn bit_of(byte: u8) -> (usize, u8) {
        ((byte >> 7 << 4 | byte & 15) as usize, byte >> 4 & 7)
    }
}

/// A sweep's table has a row of 16-bit cells for each state. A cell is the start of a row.
pub mod sweep {
    /// The column for the edge of the input.
    pub const EDGE: usize = 0;
    /// In place of the column of a byte that starts a character beyond ASCII.
    pub const WIDE: usize = 1;
    /// The first column for a class.
    pub const FIRST_CLASS: usize = 2;
    /// The first row, that of the dead state. The second gives the state after each symbol that
    /// may stand before the start.
    pub const DEAD: u16 = 0;
    /// In a cell: the state accepts in front of this column's symbols.
    pub const ACCEPTS: u16 = 0x8000;
}

/// An assertion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Start,
    End,
    LineStart,
    LineEnd,
    CrlfStart,
    CrlfEnd,
    /// The end of the text that must match as a whole. Other assertions may see beyond it.
    Limit,
    Boundary,
    NoBoundary,
    WordStart,
    WordEnd,
    NoWordBefore,
    NoWordAfter,
}

impl Look {
    /// Indexed by discriminant.
    const ALL: [Self; 13] = [
        Self::Start,
        Self::End,
        Self::LineStart,
        Self::LineEnd,
        Self::CrlfStart,
        Self::CrlfEnd,
        Self::Limit,
        Self::Boundary,
        Self::NoBoundary,
        Self::WordStart,
        Self::WordEnd,
        Self::NoWordBefore,
        Self::NoWordAfter,
    ];
}

/// In which order a repetition tries its lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Greed {
    /// The longest first.
    Greedy,
    /// The shortest first.
    Lazy,
    /// Only the longest, because no other can lead to the preferred match.
    Possessive,
}

/// The symbols of a run, and how many of them it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    pub class: ClassNumber,
    pub least: u32,
    /// Or [`Extent::UNBOUNDED`].
    pub most: u32,
    /// Whether the class has characters that must be decoded.
    pub is_wide: bool,
    /// Whether the match is sure once the run has its least length.
    pub is_last: bool,
}

impl Extent {
    pub const UNBOUNDED: u32 = u32::MAX;

    /// The states of a simulation that lie behind a symbol of the run.
    #[inline(always)]
    pub const fn states(self) -> u32 {
        if self.most == Self::UNBOUNDED {
            self.least.saturating_add(1)
        } else {
            self.most
        }
    }
}

/// A step of a matcher. Unless it names others, the next instruction follows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    Accept,
    Fail,
    /// Reads a part of the matcher's literals. `bit` is the first of its doomed bits.
    Literal {
        start: u32,
        length: u32,
        bit: u16,
    },
    /// Reads symbols of one class. The run ends early only in front of a byte of `stops`.
    Run {
        extent: Extent,
        greed: Greed,
        stops: ClassNumber,
        bit: u16,
    },
    /// `word` has the word characters of a Unicode assertion.
    Look {
        look: Look,
        word: Option<ClassNumber>,
    },
    /// Records a bound: twice the place of its group, plus 1 for the end.
    Mark {
        slot: u32,
    },
    /// Tries both targets in order. Each is viable only in front of a byte of its guide.
    Split {
        targets: [u32; 2],
        guides: [ClassNumber; 2],
    },
    /// Goes where a list among the matcher's numbers says. It has the targets for the end of the
    /// input, for other bytes, and for `count` bytes from `low` on.
    Switch {
        start: u32,
        low: u8,
        count: u16,
    },
    Jump {
        target: u32,
    },
    /// Fails if the path has passed the `Visit` of this place since its last symbol. It stands in
    /// loops whose body can be empty, which then go round exactly as in the regex crate.
    Unvisited {
        place: u32,
    },
    Visit {
        place: u32,
    },
}

/// An instruction as it is stored.
pub type Encoded = [u8; 16];

const fn join(code: u8, flags: u8, short: [u16; 3], long: [u32; 2]) -> Encoded {
    let low = code as u64
        | (flags as u64) << 8
        | (short[0] as u64) << 16
        | (short[1] as u64) << 32
        | (short[2] as u64) << 48;
    (low as u128 | (long[0] as u128) << 64 | (long[1] as u128) << 96).to_le_bytes()
}

impl Instruction {
    pub const fn encode(self) -> Encoded {
        match self {
            Self::Accept => join(0, 0, [0; 3], [0; 2]),
            Self::Literal { start, length, bit } => join(1, 0, [0, 0, bit], [start, length]),
            Self::Run {
                extent,
                greed,
                stops,
                bit,
            } => join(
                2 + greed as u8,
                extent.is_wide as u8 | (extent.is_last as u8) << 1,
                [extent.class.0, stops.0, bit],
                [extent.least, extent.most],
            ),
            Self::Look { look, word: None } => join(5, look as u8, [0; 3], [0; 2]),
            Self::Look {
                look,
                word: Some(word),
            } => join(5, look as u8, [word.0, 1, 0], [0; 2]),
            Self::Mark { slot } => join(6, 0, [0; 3], [slot, 0]),
            Self::Split { targets, guides } => join(7, 0, [guides[0].0, guides[1].0, 0], targets),
            Self::Switch { start, low, count } => join(8, low, [count, 0, 0], [start, 0]),
            Self::Jump { target } => join(9, 0, [0; 3], [target, 0]),
            Self::Unvisited { place } => join(10, 0, [0; 3], [place, 0]),
            Self::Visit { place } => join(11, 0, [0; 3], [place, 0]),
            Self::Fail => join(12, 0, [0; 3], [0; 2]),
        }
    }

    #[inline(always)]
    pub fn decode(bytes: &Encoded) -> Self {
        let short = |at: usize| u16::from_le_bytes([bytes[at], bytes[at + 1]]);
        let long = |at: usize| {
            u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]])
        };
        let (flags, classes, bit) = (
            bytes[1],
            [ClassNumber(short(2)), ClassNumber(short(4))],
            short(6),
        );
        let (first, second) = (long(8), long(12));
        let run = |greed| Self::Run {
            extent: Extent {
                class: classes[0],
                least: first,
                most: second,
                is_wide: flags & 1 != 0,
                is_last: flags & 2 != 0,
            },
            greed,
            stops: classes[1],
            bit,
        };
        match bytes[0] {
            0 => Self::Accept,
            1 => Self::Literal {
                start: first,
                length: second,
                bit,
            },
            2 => run(Greed::Greedy),
            3 => run(Greed::Lazy),
            4 => run(Greed::Possessive),
            5 => Self::Look {
                look: Look::ALL[usize::from(flags).min(Look::ALL.len() - 1)],
                word: (classes[1].0 != 0).then_some(classes[0]),
            },
            6 => Self::Mark { slot: first },
            7 => Self::Split {
                targets: [first, second],
                guides: classes,
            },
            8 => Self::Switch {
                start: first,
                low: flags,
                count: classes[0].0,
            },
            9 => Self::Jump { target: first },
            10 => Self::Unvisited { place: first },
            11 => Self::Visit { place: first },
            _ => Self::Fail,
        }
    }
}

/// How a search finds out whether a line has a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FirstMethod {
    /// By walks, as in any other search.
    Walk,
    /// By its forward sweep.
    Sweep,
}
