//! What finds the matches of `regex!`, and the groups of `#[derive(Extract)]`.
//!
//! A *walk* tries the paths of a pattern at one place, in the order of preference. It is direct
//! code or the loop in `backtrack`, and is the fastest way on nearly all text, but it can take
//! exponential time. So a `meter` counts its work. Where walks have cost too much for the text that
//! they have passed, a DFA `sweep` takes over, or a `simulation` of the NFA. Those take linear
//! time.

mod backtrack;
mod class;
mod keys;
mod look;
mod meter;
mod runs;
mod search;
mod set;
mod simulation;
mod starts;
mod sweep;
mod threads;
mod walk;
mod waypoint;
mod whole;

pub use automata_layout::matcher::{ClassNumber, Extent, FirstMethod, Look};
use automata_layout::matcher::{Encoded, Instruction, class::SIZE};
pub use automata_layout::unicode::KINDS;
use automata_layout::unicode::Kinds;
use backtrack::interpret;
pub(crate) use backtrack::interpreter;
pub use keys::Keys;
pub use search::{Cursor, find_by_interpreter};
pub(crate) use search::{Goal, earliest_end, search};
pub(crate) use set::Leftmost;
pub use set::{Loose, Set};
pub use starts::{Clue, Inner, Starts, WayBack};
pub use sweep::{Sweep, WideColumns};
pub use walk::{Group, Walk, Walker, close, forget, open, restore, save};
pub use waypoint::Waypoint;
pub use whole::{interpret_whole, stop_of, whole};

use crate::kernels::Bitmap;
pub use crate::kernels::Pairs;
use crate::target::IS_SMALL;

/// What a matcher reads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Haystack {
    /// Valid UTF-8. A match starts and ends between characters.
    Text,
    Bytes,
}

/// A pattern as data.
#[derive(Clone, Copy)]
pub struct Matcher {
    pub haystack: Haystack,
    pub instructions: &'static [Encoded],
    pub literals: &'static [u8],
    pub classes: &'static [[u8; SIZE]],
    /// Little-endian integers: the flips of classes, and the targets of switches.
    pub numbers: &'static [[u8; 4]],
    /// Present if a class needs it.
    pub kinds: Option<&'static Kinds>,
    /// The most threads that a simulation has at once.
    pub threads: u32,
    /// The most choices that are open in one ε-closure.
    pub open_choices: u32,
    /// The bytes of the shortest match.
    pub shortest: u32,
    /// The most bytes of an input with a match, if a match spans all of it.
    pub longest_input: Option<u32>,
    /// The place of the unbounded run that every match starts with, or one past all instructions.
    pub leading_run: u32,
    pub first_method: FirstMethod,
    pub starts: Starts,
    pub waypoint: Option<Waypoint>,
    /// The DFA that finds the end of the leftmost match, if it is small.
    pub forward: Option<&'static Sweep>,
}

impl Matcher {
    /// It matches nothing.
    pub const EMPTY: Self = Self {
        haystack: Haystack::Bytes,
        instructions: &[],
        literals: &[],
        classes: &[],
        numbers: &[],
        kinds: None,
        threads: 0,
        open_choices: 0,
        shortest: 0,
        longest_input: None,
        first_method: FirstMethod::Walk,
        leading_run: u32::MAX,
        starts: Starts::Everywhere,
        waypoint: None,
        forward: None,
    };

    /// Keeps only what this build uses, so that the rest is not linked.
    pub const fn for_this_build(self) -> Self {
        assert!(
            threads::has_room_for(&self),
            "the pattern needs more stack than this target has; lower its counts `{{n}}`"
        );
        if !IS_SMALL {
            return self;
        }
        let starts = if self.starts.is_anchored() {
            Starts::Anchored
        } else {
            Starts::Everywhere
        };
        Self {
            starts,
            waypoint: None,
            forward: None,
            ..self
        }
    }

    #[inline(always)]
    fn instruction(&self, place: u32) -> Instruction {
        self.instructions
            .get(place as usize)
            .map_or(Instruction::Fail, Instruction::decode)
    }

    #[inline(always)]
    fn literal(&self, start: u32, length: u32) -> &'static [u8] {
        let literals = self.literals.get(start as usize..).unwrap_or_default();
        literals.get(..length as usize).unwrap_or_default()
    }

    #[inline(always)]
    fn record(&self, class: ClassNumber) -> &'static [u8; SIZE] {
        self.classes.get(usize::from(class.0)).unwrap_or(&[0; SIZE])
    }

    /// The one-byte symbols of `class`.
    #[inline(always)]
    fn bitmap(&self, class: ClassNumber) -> Bitmap<'static> {
        Bitmap(self.record(class).first_chunk().unwrap_or(&[0; 32]))
    }

    /// Where the switch with these fields goes in front of `byte`.
    #[inline(always)]
    fn switch(&self, start: u32, low: u8, count: u16, byte: Option<&u8>) -> u32 {
        let entry = match byte.map(|byte| u16::from(byte.wrapping_sub(low))) {
            None => 0,
            Some(offset) if offset < count => 2 + usize::from(offset),
            Some(_) => 1,
        };
        self.numbers
            .get(start as usize + entry)
            .map_or(u32::MAX, |target| u32::from_le_bytes(*target))
    }
}

/// A count as a length. On a 16-bit target, one that does not fit is beyond every input.
#[inline(always)]
fn length(count: u32) -> usize {
    usize::try_from(count).unwrap_or(usize::MAX)
}
