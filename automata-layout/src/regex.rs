//! The data of a program: its instructions, its classes and the tables of its DFAs.

/// The groups that the runtime's types have room for if they are named without parameters.
pub const DEFAULT_GROUPS: usize = 16;

/// The modules in the runtime's `regex::direct`.
pub const DIRECT_COPIES: usize = 8;
/// The patterns that the types of a set have room for if they are named without parameters.
pub const DEFAULT_PATTERNS: usize = 256;
/// The most threads that the PikeVM has room for. Each takes 32 bytes of the stack.
pub const MAX_THREADS: u32 = 16_384;
/// The most choices that can be open in one ε-closure. Each takes 16 bytes of the stack.
pub const MAX_OPEN_CHOICES: u32 = 8192;
/// The most instructions of one pattern. The regex crate's default size limit allows fewer.
pub const MAX_INSTRUCTIONS: u32 = 500_000;
/// The states of the PikeVM that an iterator can remember as doomed. Each is one bit.
pub const DOOMED_BITS: u16 = 2048;
/// In place of the first such bit of an instruction that has none.
pub const NO_BIT: u16 = u16::MAX;

/// The place of a class in a program's list.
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

/// The columns of a DFA's table.
pub mod column {
    /// The column for the edge of the input.
    pub const EDGE: usize = 0;
    /// In place of the column of a byte that starts a character beyond ASCII.
    pub const WIDE: usize = 1;
    /// The first column for a class of symbols.
    pub const FIRST_CLASS: usize = 2;
}

/// A finished DFA has a row of 16-bit cells for each state. A cell is the start of a row.
///
/// The first row is the dead state's. The second gives the start state after each symbol that may
/// stand before a search. Then come the *idle* states, in which no match is under way.
pub mod dense {
    /// In a cell: the state accepts before this column's symbols.
    pub const ACCEPTS: u16 = 0x8000;
}

/// The table of a DFA that goes on from each match to the next. A cell has four bytes: the place of the
/// next row in two, then 1 if a match ends before the symbol, and 1 if one ends a symbol earlier.
pub mod tiling {
    /// The row after a step that the DFA cannot take. The row of the start follows it.
    pub const STUCK: usize = 0;
}

/// What a lazy DFA knows of its pattern and its columns.
pub mod lazy {
    /// A symbol for each *context*, which is what an assertion can tell about the symbol before it.
    pub const NEIGHBOURS: [&str; CONTEXTS] = [" ", "", "\n", "\r", "a", "é"];
    pub const CONTEXTS: usize = 6;

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Kind {
        /// It finds the end of the leftmost match that the pattern prefers.
        Forward,
        /// Its program is the reversed pattern, and it finds every match from one place on.
        Reverse,
    }

    /// A symbol that stands for a column.
    pub struct Symbol<'a> {
        /// There are none for the edge of the input.
        pub bytes: &'a [u8],
        pub context: usize,
    }

    impl<'a> Symbol<'a> {
        pub fn encode(&self) -> [u8; 6] {
            let mut encoded = [self.context as u8, self.bytes.len() as u8, 0, 0, 0, 0];
            encoded[2..][..self.bytes.len()].copy_from_slice(self.bytes);
            encoded
        }

        #[inline(always)]
        pub fn decode([context, length, bytes @ ..]: &'a [u8; 6]) -> Self {
            Self {
                bytes: bytes.get(..usize::from(*length)).unwrap_or_default(),
                context: usize::from(*context).min(CONTEXTS - 1),
            }
        }
    }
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
    /// The symbol before the place is in the assertion's class, as in `(?<=[ab])`.
    MemberBefore,
    NoMemberBefore,
    /// The symbol after it is.
    MemberAfter,
    NoMemberAfter,
}

impl Look {
    /// Indexed by discriminant.
    const ALL: [Self; 17] = [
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
        Self::MemberBefore,
        Self::NoMemberBefore,
        Self::MemberAfter,
        Self::NoMemberAfter,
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
    pub min: u32,
    /// Or [`Extent::UNBOUNDED`].
    pub max: u32,
    /// Whether the class has characters that must be decoded.
    pub is_wide: bool,
    /// Whether the match is sure once the run has its least length.
    pub is_last: bool,
}

impl Extent {
    pub const UNBOUNDED: u32 = u32::MAX;

    /// The states of the PikeVM that lie after a symbol of the run.
    #[inline(always)]
    pub const fn states(self) -> u32 {
        if self.max == Self::UNBOUNDED {
            self.min.saturating_add(1)
        } else {
            self.max
        }
    }
}

/// A step of a program. Unless it names others, the next instruction follows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    Accept,
    Fail,
    /// Reads a part of the program's literals. `bit` is the first of its doomed bits.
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
    /// `word` has the word characters of a Unicode assertion, or the members that one asks for.
    Look {
        look: Look,
        word: Option<ClassNumber>,
    },
    /// A look-around of more than one symbol, which must match or must not.
    Around {
        oracle: u32,
        must_match: bool,
    },
    /// Records a bound: twice the place of its group, plus 1 for the end.
    Mark {
        slot: u32,
    },
    /// Tries both targets in order. Each is viable only in front of a byte of its FIRST set.
    Split {
        targets: [u32; 2],
        first_sets: [ClassNumber; 2],
    },
    /// Goes where a list among the program's numbers says. It has the targets for the end of the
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
        pc: u32,
    },
    Visit {
        pc: u32,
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
                [extent.min, extent.max],
            ),
            Self::Look { look, word: None } => join(5, look as u8, [0; 3], [0; 2]),
            Self::Look {
                look,
                word: Some(word),
            } => join(5, look as u8, [word.0, 1, 0], [0; 2]),
            Self::Mark { slot } => join(6, 0, [0; 3], [slot, 0]),
            Self::Split {
                targets,
                first_sets,
            } => join(7, 0, [first_sets[0].0, first_sets[1].0, 0], targets),
            Self::Switch { start, low, count } => join(8, low, [count, 0, 0], [start, 0]),
            Self::Jump { target } => join(9, 0, [0; 3], [target, 0]),
            Self::Unvisited { pc } => join(10, 0, [0; 3], [pc, 0]),
            Self::Visit { pc } => join(11, 0, [0; 3], [pc, 0]),
            Self::Fail => join(12, 0, [0; 3], [0; 2]),
            Self::Around { oracle, must_match } => join(13, must_match as u8, [0; 3], [oracle, 0]),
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
                min: first,
                max: second,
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
                first_sets: classes,
            },
            8 => Self::Switch {
                start: first,
                low: flags,
                count: classes[0].0,
            },
            9 => Self::Jump { target: first },
            10 => Self::Unvisited { pc: first },
            11 => Self::Visit { pc: first },
            13 => Self::Around {
                oracle: first,
                must_match: flags != 0,
            },
            _ => Self::Fail,
        }
    }
}

/// The engine that a search runs first, where it is asked whether a short line has a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FirstEngine {
    Backtracker,
    Dfa,
}

/// A pattern of a set. The fields mean what those of the runtime's `Program` do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Member {
    pub entry: u32,
    /// The pc after its last instruction.
    pub end: u32,
    pub threads: u32,
    pub open_choices: u32,
    pub leading_run: u32,
    /// The class of the bytes that no match starts with.
    pub never_first: u16,
    pub is_anchored: bool,
}

/// A member as it is stored.
pub type EncodedMember = [[u8; 4]; 6];

impl Member {
    pub fn encode(self) -> EncodedMember {
        let last = u32::from(self.never_first) | u32::from(self.is_anchored) << 16;
        [
            self.entry,
            self.end,
            self.threads,
            self.open_choices,
            self.leading_run,
            last,
        ]
        .map(u32::to_le_bytes)
    }

    #[inline(always)]
    pub const fn decode(words: &EncodedMember) -> Self {
        let last = u32::from_le_bytes(words[5]);
        Self {
            entry: u32::from_le_bytes(words[0]),
            end: u32::from_le_bytes(words[1]),
            threads: u32::from_le_bytes(words[2]),
            open_choices: u32::from_le_bytes(words[3]),
            leading_run: u32::from_le_bytes(words[4]),
            never_first: last as u16,
            is_anchored: last >> 16 != 0,
        }
    }
}
