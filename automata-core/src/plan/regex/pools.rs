//! The classes, literals and numbers that instructions refer to. Several patterns may share them.

use std::sync::Arc;

use automata_layout::regex::ClassNumber;
use automata_layout::regex::class::{FLIPS, KINDS, SIZE};
use regex_syntax::hir::Hir;

use super::TooBig;
use crate::collections::Map;
use crate::regex::{ByteMask, Class};

#[derive(Clone, Debug, Default)]
pub struct Pools {
    /// A record for each class.
    pub classes: Vec<u8>,
    pub literals: Vec<u8>,
    /// Little-endian integers of 32 bits.
    pub numbers: Vec<u8>,
    /// Whether a class needs the shared table of Unicode.
    pub has_kinds: bool,
    /// The look-around that each oracle answers for.
    pub questions: Vec<Arc<Hir>>,
    known: Map<(ByteMask, u64, Vec<u32>), ClassNumber>,
}

impl Pools {
    pub(super) fn class(&mut self, class: &Class) -> ClassNumber {
        let (kinds, flips) = class
            .wide
            .as_ref()
            .map_or((0, Vec::new()), |wide| (wide.kinds, wide.flips.clone()));
        let key = (class.narrow, kinds, flips);
        if let Some(&number) = self.known.get(&key) {
            return number;
        }
        let mut record = [0; SIZE];
        record[..KINDS].copy_from_slice(&class.narrow.to_bitmap());
        let flips = u64::from(self.add_numbers(&key.2)) | (key.2.len() as u64) << 32;
        record[KINDS..FLIPS].copy_from_slice(&kinds.to_le_bytes());
        record[FLIPS..].copy_from_slice(&flips.to_le_bytes());
        self.classes.extend(record);
        self.has_kinds |= kinds != 0;
        // `check` finds a number that does not fit.
        let number = ClassNumber(self.known.len() as u16);
        self.known.insert(key, number);
        number
    }

    pub(super) fn bytes(&mut self, narrow: ByteMask) -> ClassNumber {
        self.class(&Class { narrow, wide: None })
    }

    /// The number of the oracle for `question`, or that of a new one.
    pub fn oracle(&self, question: &Hir) -> u32 {
        let place = self.questions.iter().position(|known| **known == *question);
        place.unwrap_or(self.questions.len()) as u32
    }

    pub(super) fn add_question(&mut self, question: &Arc<Hir>) -> u32 {
        let oracle = self.oracle(question);
        if oracle as usize == self.questions.len() {
            self.questions.push(question.clone());
        }
        oracle
    }

    /// Adds `literal`, and gives its start.
    pub(super) fn add_literal(&mut self, literal: &[u8]) -> u32 {
        self.literals.extend(literal);
        (self.literals.len() - literal.len()) as u32
    }

    /// Adds `numbers`, and gives the place of the first.
    pub(super) fn add_numbers(&mut self, numbers: &[u32]) -> u32 {
        numbers
            .iter()
            .for_each(|number| self.numbers.extend(number.to_le_bytes()));
        (self.numbers.len() / 4 - numbers.len()) as u32
    }

    pub(super) fn check(&self) -> Result<(), TooBig> {
        if self.known.len() > u16::MAX.into() {
            Err(TooBig::Classes)
        } else {
            Ok(())
        }
    }
}
