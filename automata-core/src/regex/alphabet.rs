//! Puts one symbol in place of all characters beyond ASCII that a pattern cannot tell apart.
//!
//! `\w` has 800 ranges, and every stage of a DFA's construction would go through them all. With a
//! stand-in for each group of characters, it has five.

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use super::look_around::Around;
use super::unicode::for_each_stretch;
use super::{ClassSet, WideSet, alternation};
use crate::automata::{SetId, Symbol, SymbolSet};
use crate::collections::{CollectVec, Map, Set};

/// The first stand-in. It is for the characters that are in no class, and for invalid UTF-8.
pub(super) const FIRST_STAND_IN: Symbol = 0x80;

/// The most entries in the table of stand-ins, which is a part of the program.
const MAX_ENTRIES: usize = 8192;

/// The stand-in for each character beyond ASCII.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The code points that start all intervals but the first.
    pub bounds: Vec<Symbol>,
    /// For each kind of character, its place in a row.
    pub places: [u8; 64],
    /// The length of a row. If it is 1, kinds do not matter.
    pub width: usize,
    /// A row of stand-ins for each interval.
    pub rows: Vec<Symbol>,
    /// For each stand-in, one of its characters, if it has any.
    pub examples: Vec<Option<char>>,
    /// The classes that have wide members.
    classes: Vec<SetId>,
    /// For each stand-in, a bit for each of those classes that has it.
    signatures: Set<u128>,
}

/// Which way an automaton reads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forwards,
    Backwards,
}

/// The classes of one pattern's pieces, by address, so that each is converted once.
pub(super) struct Pieces<'a> {
    classes: &'a mut ClassSet,
    known: Map<*const hir::Class, SetId>,
}

impl<'a> Pieces<'a> {
    pub fn new(classes: &'a mut ClassSet) -> Self {
        Self {
            classes,
            known: Map::default(),
        }
    }

    fn of_class(&mut self, class: &hir::Class) -> SetId {
        *self
            .known
            .entry(class)
            .or_insert_with(|| self.classes.of_pattern(class))
    }

    pub fn of_character(&mut self, symbol: char) -> SetId {
        self.classes
            .of_characters(&mut [(symbol.into(), symbol.into())].into_iter())
    }
}

impl Alphabet {
    /// The alphabet for `classes`, unless it would be large.
    pub(super) fn new(classes: &ClassSet) -> Option<Self> {
        let numbered = classes.all().iter().enumerate();
        let (ids, sets): (Vec<_>, Vec<&WideSet>) = numbered
            .filter_map(|(place, class)| Some((SetId::new(place), class.wide.as_deref()?)))
            .unzip();
        if sets.len() > u128::BITS as usize {
            return None;
        }
        let with_kind = |kind: usize| {
            sets.iter()
                .rfold(0, |bits, set| bits << 1 | u128::from(set.kinds >> kind & 1))
        };
        let (mut of_places, mut places) = (Set::default(), [0; 64]);
        let has_kinds = sets.iter().any(|set| set.kinds != 0);
        for (kind, place) in places
            .iter_mut()
            .enumerate()
            .take(if has_kinds { 64 } else { 1 })
        {
            *place = of_places.insert_full(with_kind(kind)).0 as u8;
        }
        let mut flips = Map::<Symbol, u128>::default();
        for (bit, set) in sets.iter().enumerate() {
            set.flips
                .iter()
                .for_each(|&flip| *flips.entry(flip).or_default() ^= 1 << bit);
        }
        let mut bounds = flips.keys().copied().collect_vec();
        bounds.sort_unstable();
        let (width, entries) = (of_places.len(), (bounds.len() + 1) * of_places.len());
        if entries > MAX_ENTRIES {
            return None;
        }
        // A stand-in for an entry that no character has could make a witness or a path that is
        // none.
        let mut of_entries = vec![None; entries];
        let mut note = |entry: usize, start: Symbol, end: Symbol| {
            let start = start.max(FIRST_STAND_IN);
            let start = if (0xD800..0xE000).contains(&start) {
                0xE000
            } else {
                start
            };
            of_entries[entry] = of_entries[entry].or(char::from_u32(start).filter(|_| start < end));
        };
        if has_kinds {
            for_each_stretch(&bounds, &mut |start, end, kind, rank| {
                note(rank * width + places[kind as usize] as usize, start, end)
            });
        } else {
            let edges = [&[0][..], &bounds, &[Symbol::MAX]].concat();
            for (entry, interval) in edges.windows(2).enumerate() {
                note(entry, interval[0], interval[1]);
            }
        }
        let mut examples = vec![None];
        let (mut signatures, mut rows, mut flipped) = (Set::from_iter([0]), Vec::new(), 0);
        for interval in 0..=bounds.len() {
            for usual in &of_places {
                let example = of_entries[rows.len()];
                let signature = example.map_or(0, |_| usual ^ flipped);
                let stand_in = signatures.insert_full(signature).0;
                examples.resize(signatures.len(), None);
                examples[stand_in] = examples[stand_in].or(example);
                rows.push(FIRST_STAND_IN + stand_in as Symbol);
            }
            flipped ^= bounds.get(interval).map_or(0, |bound| flips[bound]);
        }
        Some(Self {
            bounds,
            places,
            width,
            rows,
            examples,
            classes: ids,
            signatures,
        })
    }

    /// The ASCII members of `class`, and the stand-ins for its others.
    pub(super) fn symbols_of(&self, class: SetId, classes: &ClassSet) -> SymbolSet {
        let bit = self
            .classes
            .iter()
            .position(|&known| known == class)
            .map_or(0, |place| 1 << place);
        let stand_ins = (FIRST_STAND_IN..)
            .zip(&self.signatures)
            .filter(|(_, signature)| *signature & bit != 0);
        let narrow = classes.get(class).narrow.to_set();
        SymbolSet::new(
            narrow
                .ranges()
                .iter()
                .copied()
                .chain(stand_ins.map(|(symbol, _)| (symbol, symbol))),
        )
    }

    fn pattern_of(&self, class: SetId, classes: &ClassSet) -> Hir {
        let range = |&(low, high): &(Symbol, Symbol)| {
            Some(ClassUnicodeRange::new(
                char::from_u32(low)?,
                char::from_u32(high)?,
            ))
        };
        Hir::class(hir::Class::Unicode(ClassUnicode::new(
            self.symbols_of(class, classes)
                .ranges()
                .iter()
                .filter_map(range),
        )))
    }

    /// `pattern`, which matches only UTF-8, over the stand-ins and without its groups.
    pub(super) fn translate(
        &self,
        pattern: &Hir,
        pieces: &mut Pieces<'_>,
        direction: Direction,
    ) -> Hir {
        oriented(pattern, direction, &mut |leaf| match leaf.kind() {
            HirKind::Class(class) => vec![self.pattern_of(pieces.of_class(class), pieces.classes)],
            HirKind::Literal(literal) if !literal.0.is_ascii() => {
                let symbols = String::from_utf8_lossy(&literal.0);
                symbols
                    .chars()
                    .map(|symbol| self.pattern_of(pieces.of_character(symbol), pieces.classes))
                    .collect_vec()
            }
            _ => vec![turned(leaf, direction)],
        })
    }
}

/// A class or a literal of one-byte symbols, as an automaton in this direction reads it.
pub(super) fn turned(leaf: &Hir, direction: Direction) -> Hir {
    match leaf.kind() {
        HirKind::Literal(literal) if direction == Direction::Backwards => {
            Hir::literal(literal.0.iter().rev().copied().collect_vec())
        }
        _ => leaf.clone(),
    }
}

/// `pattern` without its groups, as an automaton in this direction reads it. `spell` gives a
/// sequence for each class and literal.
pub(super) fn oriented(
    pattern: &Hir,
    direction: Direction,
    spell: &mut dyn FnMut(&Hir) -> Vec<Hir>,
) -> Hir {
    if let Some(around) = Around::of(pattern) {
        let body = &oriented(around.body, direction, spell);
        return Around { body, ..around }.to_hir();
    }
    let mut inner: Vec<_> = match pattern.kind() {
        HirKind::Class(_) | HirKind::Literal(_) => spell(pattern),
        kind => kind
            .subs()
            .iter()
            .map(|inner| oriented(inner, direction, spell))
            .collect_vec(),
    };
    match *pattern.kind() {
        HirKind::Look(look) => Hir::look(if direction == Direction::Backwards {
            look.reversed()
        } else {
            look
        }),
        HirKind::Alternation(_) => alternation(inner),
        HirKind::Repetition(Repetition {
            min, max, greedy, ..
        }) => Hir::repetition(Repetition {
            min,
            max,
            greedy,
            sub: Box::new(Hir::concat(inner)),
        }),
        _ => {
            if direction == Direction::Backwards {
                inner.reverse();
            }
            Hir::concat(inner)
        }
    }
}
