//! The classes of one pattern, each stored once.

use std::sync::Arc;

use regex_syntax::hir;

use super::{ByteMask, WideSet};
use crate::automata::{SetId, Symbol, word_characters};
use crate::collections::Map;

/// Where the large classes of Unicode are looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tables {
    /// In the table that all patterns share.
    Shared,
    /// In a sorted list for each class. That is slower, and smaller for a program with few
    /// patterns.
    Own,
}

/// A set of symbols.
#[derive(Clone, Debug)]
pub struct Class {
    /// Those of one byte. If there are `wide` ones too, these are ASCII.
    pub narrow: ByteMask,
    pub wide: Option<Arc<WideSet>>,
}

impl Class {
    /// The bytes that a member can end with.
    pub fn last_bytes(&self) -> ByteMask {
        if self.wide.is_some() {
            self.narrow | ByteMask::CONTINUATIONS
        } else {
            self.narrow
        }
    }

    /// The bytes that a member can start with.
    pub fn first_bytes(&self) -> ByteMask {
        self.narrow | self.wide.as_ref().map_or(ByteMask::NONE, |wide| wide.leads)
    }

    /// The bytes that a member can have.
    pub fn all_bytes(&self) -> ByteMask {
        self.first_bytes()
            | self
                .wide
                .as_ref()
                .map_or(ByteMask::NONE, |_| ByteMask::CONTINUATIONS)
    }
}

/// Numbers the distinct classes.
#[derive(Clone, Debug)]
pub struct ClassSet {
    pub tables: Tables,
    classes: Vec<Class>,
    /// The classes that have each mask of narrow symbols.
    by_narrow: Map<ByteMask, Vec<SetId>>,
    word: Option<SetId>,
}

impl ClassSet {
    pub(super) fn new(tables: Tables) -> Self {
        Self {
            tables,
            classes: Vec::new(),
            by_narrow: Map::default(),
            word: None,
        }
    }

    pub fn get(&self, class: SetId) -> &Class {
        &self.classes[class.index()]
    }

    pub fn all(&self) -> &[Class] {
        &self.classes
    }

    fn intern(&mut self, narrow: ByteMask, bounds: Vec<Symbol>) -> SetId {
        let alike = self.by_narrow.entry(narrow).or_default();
        let has_bounds =
            |class: &Class| class.wide.as_ref().map_or(&[][..], |wide| &wide.bounds) == bounds;
        if let Some(&known) = alike
            .iter()
            .find(|known| has_bounds(&self.classes[known.index()]))
        {
            return known;
        }
        let wide = (!bounds.is_empty()).then(|| WideSet::new(bounds, self.tables));
        alike.push(SetId::new(self.classes.len()));
        self.classes.push(Class { narrow, wide });
        SetId::new(self.classes.len() - 1)
    }

    /// Adds a class of another set, unless there is an equal one.
    pub(super) fn adopt(&mut self, class: &Class) {
        let form = |class: &Class| {
            class
                .wide
                .as_ref()
                .map(|wide| (wide.kinds, wide.flips.clone()))
        };
        let alike = self.by_narrow.entry(class.narrow).or_default();
        if !alike
            .iter()
            .any(|known| form(&self.classes[known.index()]) == form(class))
        {
            alike.push(SetId::new(self.classes.len()));
            self.classes.push(class.clone());
        }
    }

    pub(super) fn of_bytes(&mut self, bytes: ByteMask) -> SetId {
        self.intern(bytes, Vec::new())
    }

    /// The class of the characters in ascending, inclusive `ranges`.
    pub(super) fn of_characters(
        &mut self,
        ranges: &mut dyn Iterator<Item = (Symbol, Symbol)>,
    ) -> SetId {
        let (mut narrow, mut bounds) = (ByteMask::NONE, Vec::new());
        for (mut low, high) in ranges {
            if low < 0x80 {
                narrow |= ByteMask::range(low as u8, high.min(0x7F) as u8);
                low = 0x80;
            }
            match bounds.last_mut() {
                _ if low > high => {}
                // No character lies between these two ranges.
                Some(end @ 0xD800) if low == 0xE000 => *end = high + 1,
                _ => {
                    bounds.push(low);
                    bounds.push(high + 1);
                }
            }
        }
        self.intern(narrow, bounds)
    }

    pub(super) fn of_pattern(&mut self, class: &hir::Class) -> SetId {
        match class {
            hir::Class::Unicode(set) => self.of_characters(
                &mut set
                    .ranges()
                    .iter()
                    .map(|range| (range.start() as Symbol, range.end() as Symbol)),
            ),
            hir::Class::Bytes(set) => {
                let ranges = set
                    .ranges()
                    .iter()
                    .map(|range| ByteMask::range(range.start(), range.end()));
                self.of_bytes(ranges.fold(ByteMask::NONE, |all, range| all | range))
            }
        }
    }

    /// The class of `\w`.
    pub(super) fn word(&mut self) -> SetId {
        let word = self
            .word
            .unwrap_or_else(|| self.of_characters(&mut word_characters().ranges().iter().copied()));
        *self.word.insert(word)
    }
}
