//! A pattern as instructions, and the tables that they refer to. The layout of both is in
//! `automata_layout::regex`.

use automata_layout::regex::{ClassNumber, Encoded, Instruction, Member, class::SIZE};
use automata_layout::unicode::Kinds;

use super::LookAround;
use crate::simd::Bitmap;

/// What a program reads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Haystack {
    /// Valid UTF-8. A match starts and ends between characters.
    Text,
    Bytes,
}

impl Haystack {
    /// Whether a match may start or end before `byte`.
    #[inline(always)]
    pub(super) fn is_boundary(self, byte: Option<&u8>) -> bool {
        self == Self::Bytes || byte.is_none_or(|&byte| crate::simd::starts_character(byte))
    }
}

#[derive(Clone, Copy)]
pub struct Program {
    pub haystack: Haystack,
    pub instructions: &'static [Encoded],
    /// The pc of its first instruction. In a set, those before it belong to other patterns.
    pub entry: u32,
    pub literals: &'static [u8],
    pub classes: &'static [[u8; SIZE]],
    /// Little-endian integers: the flips of classes, and the targets of switches.
    pub numbers: &'static [[u8; 4]],
    /// Present if a class needs it.
    pub kinds: Option<&'static Kinds>,
    pub look_around: Option<&'static LookAround>,
    /// The most threads that the PikeVM has at once, apart from doomed ones.
    pub threads: u32,
    /// The most doomed threads.
    pub doomed: u32,
    /// The most choices that are open in one ε-closure.
    pub open_choices: u32,
    /// The pc of the unbounded run that every match starts with, or `u32::MAX`.
    pub leading_run: u32,
    /// Whether every match starts at the start of the input.
    pub is_anchored: bool,
}

impl Program {
    /// The program of one of the patterns whose instructions stand in this one.
    #[inline(always)]
    pub(super) const fn of_member(&self, member: &Member) -> Self {
        Self {
            instructions: match self.instructions.split_at_checked(member.end as usize) {
                Some((own, _)) => own,
                None => &[],
            },
            entry: member.entry,
            threads: member.threads,
            doomed: 0,
            open_choices: member.open_choices,
            leading_run: member.leading_run,
            is_anchored: member.is_anchored,
            ..*self
        }
    }

    #[inline(always)]
    pub(super) fn instruction(&self, pc: u32) -> Instruction {
        self.instructions
            .get(pc as usize)
            .map_or(Instruction::Fail, Instruction::decode)
    }

    /// The number of its own instructions.
    pub(super) const fn len(&self) -> u32 {
        self.instructions.len() as u32 - self.entry
    }

    #[inline(always)]
    pub(super) fn literal(&self, start: u32, length: u32) -> &'static [u8] {
        let literals = self.literals.get(start as usize..).unwrap_or_default();
        literals.get(..length as usize).unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn record(&self, class: ClassNumber) -> &'static [u8; SIZE] {
        self.classes.get(usize::from(class.0)).unwrap_or(&[0; SIZE])
    }

    /// The one-byte symbols of `class`.
    #[inline(always)]
    pub(super) fn bitmap(&self, class: ClassNumber) -> Bitmap<'static> {
        Bitmap(self.record(class).first_chunk().unwrap_or(&[0; 32]))
    }

    /// Where the switch with these fields goes before `byte`.
    #[inline(always)]
    pub(super) fn switch(&self, start: u32, low: u8, count: u16, byte: Option<&u8>) -> u32 {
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
