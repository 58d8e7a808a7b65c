//! Plans the lexing of blocks: which bytes form runs, and which token each piece is.
//!
//! A lexer that branches on each token's first byte and on its end guesses wrong about once a
//! token. The runtime instead cuts 64 bytes into pieces with vectors, and looks each piece up. All
//! tables follow from the automaton, and any piece that they are not sure of is left to the scan.

mod kinds;
mod verdicts;

use automata_layout::piece::{self, CODE_BITS, KEY_LENGTH, UNKNOWN, UNKNOWN_WITH_BLANKS};

use self::kinds::{Ascii, Kinds, Walker, bit, members};
use self::verdicts::{Judge, Verdict};
use super::perfect_hash::Placement;
use super::{Folding, Lookup, Scanner};
use crate::automata::RuleId;
use crate::collections::{CollectVec, Map, Set};

/// Beyond this many states, a lexer is a list of words, and the planning would take seconds.
const MAX_STATES: usize = 20_000;
/// With more, the hash would not fit the first two caches.
const MAX_EXCEPTIONS: usize = 3000;
/// So many slots take 12 KiB, which leaves most of the first cache to others.
const MAX_DIRECT_SLOTS: usize = 1024;
/// With fewer kinds of token, a lexer is for data. Its text is so regular that a scan guesses
/// right, and a scan takes fewer instructions.
const MIN_LISTED: usize = 20;
/// A debug build copies the list of tokens each time that it chooses one.
const MAX_PLAIN: usize = 1024;
/// Each listed token that holds its text costs every piece a few instructions.
const MAX_SLICES: usize = 3;

/// What the action of a rule amounts to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// It gives a token without a value.
    Plain,
    /// It gives a token that holds the matched text.
    Slice,
    /// It gives nothing.
    Skip,
    /// It runs the user's code, changes the mode or tests a trailing context.
    Other,
}

/// The data of a runtime `Pieces`.
#[derive(Clone, Debug)]
pub struct Pieces {
    /// The mode that the tables are for.
    pub mode: usize,
    /// The bitmaps of the word bytes, the digits, the symbols and the blanks.
    pub sets: [[u8; 16]; 4],
    /// Whether runs of blanks give no token.
    pub skips_blanks: bool,
    /// The rules whose token needs no action, in the order of their codes.
    pub listed: Vec<RuleId>,
    /// How many of those, from the first on, have the effect [`Effect::Plain`]. The others hold
    /// their text.
    pub plain: usize,
    /// Whether capitals become small letters in a key.
    pub folds: bool,
    /// The parameter of the hash.
    pub seed: u64,
    /// The number of keys in the hash.
    pub exceptions: usize,
    /// The number of slots in the hash.
    pub slots: usize,
    /// The number of its buckets.
    pub buckets: usize,
    /// All tables, as `automata_layout::piece` arranges them.
    pub tables: Vec<u8>,
}

/// What a piece is, if the byte after it is none of `stops`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Unknown,
    /// The blanks in front of it may go on into it.
    UnknownWithBlanks,
    /// A match of this rule, and no keyword of it.
    Token {
        rule: RuleId,
        stops: Ascii,
    },
    /// A keyword of `host` that has this rule.
    Keyword {
        rule: RuleId,
        host: RuleId,
        stops: Ascii,
    },
    /// A match of this rule, whose keywords must still be looked up.
    Word {
        host: RuleId,
        stops: Ascii,
    },
}

impl Pieces {
    /// The tables for the first mode of `scanner` that has words. `effects` has one for each rule.
    pub fn new(scanner: &Scanner, lookups: &[Lookup], effects: &[Effect]) -> Option<Self> {
        if scanner.states.len() > MAX_STATES
            || 2 * effects.len() + MAX_PLAIN + MAX_SLICES >= UNKNOWN_WITH_BLANKS as usize
        {
            return None;
        }
        for (mode, &start) in scanner.starts.iter().enumerate() {
            let walker = Walker::new(scanner, start?);
            if let Some(kinds) = Kinds::new(&walker, effects) {
                return Self::for_mode(
                    mode,
                    Judge::new(walker, kinds, lookups.iter().any(folds)),
                    lookups,
                    effects,
                );
            }
        }
        None
    }

    fn for_mode(
        mode: usize,
        mut judge: Judge<'_>,
        lookups: &[Lookup],
        effects: &[Effect],
    ) -> Option<Self> {
        let (usual, exceptions) = meanings(&mut judge, lookups);
        if exceptions.len() > MAX_EXCEPTIONS {
            return None;
        }
        // The tokens of words come first, as they are the most frequent.
        let mut coder = Coder::new(
            &mut usual[b'a'.into()..=b'z'.into()]
                .iter()
                .chain(&usual)
                .chain(exceptions.values())
                .copied(),
            effects,
        );
        if coder.listed.len() < MIN_LISTED {
            return None;
        }
        let keys = exceptions.keys().copied().collect_vec();
        let placement =
            Placement::direct_within(MAX_DIRECT_SLOTS, keys.len(), &|number, [seed, _], slots| {
                piece::hash(keys[number], seed, slots)
            });
        // Only a byte beyond ASCII can have the key of an empty slot, and it has this entry anyway.
        let (mut keys, mut entries) = (
            vec![u64::MAX; placement.size],
            vec![UNKNOWN_WITH_BLANKS.into(); placement.size],
        );
        let mut usual = usual
            .iter()
            .map(|&meaning| !coder.entry(meaning))
            .collect_vec();
        usual.resize(0x100, !u64::from(UNKNOWN_WITH_BLANKS));
        for ((&key, &meaning), &slot) in exceptions.iter().zip(&placement.slots) {
            (keys[slot], entries[slot]) = (key, coder.entry(meaning));
        }
        let buckets = placement.displacements.len();
        let (fillings, mut tables): (Vec<_>, _) =
            ((0..64).map(piece::filling).collect_vec(), Vec::new());
        for (table, width) in [
            (usual, 4),
            (coder.stops(), 4),
            (fillings, 8),
            (keys, 8),
            (entries, 4),
            (placement.displacements, 2),
        ] {
            table
                .iter()
                .for_each(|value| tables.extend_from_slice(&value.to_le_bytes()[..width]));
        }
        Some(Self {
            mode,
            sets: judge.kinds.bitmaps(),
            skips_blanks: judge.kinds.skips_blanks,
            listed: coder.listed.into_iter().collect_vec(),
            plain: coder.plain,
            folds: judge.folds,
            seed: placement.seeds[0],
            exceptions: exceptions.len(),
            slots: placement.size,
            buckets,
            tables,
        })
    }
}

fn folds(lookup: &Lookup) -> bool {
    lookup.table.folding != Folding::None
}

/// The usual meaning of a piece with each first byte, and the meaning of each key that may differ.
fn meanings(judge: &mut Judge<'_>, lookups: &[Lookup]) -> (Vec<Meaning>, Map<u64, Meaning>) {
    let meaning = |verdict: Verdict| match verdict.rule {
        Some(rule) => Meaning::Token {
            rule,
            stops: verdict.stops,
        },
        None => Meaning::Unknown,
    };
    let (mut usual, mut spellings) = (Vec::new(), Vec::new());
    for first in 0..0x80 {
        usual.push(match judge.kinds.after_blanks & bit(first) {
            0 => meaning(judge.usual(first, &mut spellings)),
            _ => Meaning::UnknownWithBlanks,
        });
    }
    // For each spelling of a keyword: its host, and its own rule if the spelling proves that.
    let mut keywords = Map::<_, Vec<_>>::default();
    for lookup in lookups {
        for (word, &rule) in lookup.table.words().iter().zip(&lookup.rules) {
            if let Some(spelling) = judge.spell(word) {
                let is_proof =
                    word.len() <= KEY_LENGTH && judge.has_only_spellings_of(word, folds(lookup));
                keywords
                    .entry(spelling)
                    .or_default()
                    .push((lookup.host, is_proof.then_some(rule)));
                spellings.push(spelling);
            }
        }
    }
    let mut exceptions = Map::default();
    for spelling in spellings {
        let firsts = judge.firsts(spelling);
        let mut found = meaning(judge.verdict(spelling));
        if let (Meaning::Token { rule: host, stops }, Some(alike)) =
            (found, keywords.get(&spelling))
        {
            found = match alike[..] {
                [(own, Some(rule))] if own == host => Meaning::Keyword { rule, host, stops },
                _ => Meaning::Word { host, stops },
            };
        }
        // Where a byte must go back to the blanks, the key must not hide that.
        if firsts & judge.kinds.after_blanks != 0 {
            found = Meaning::UnknownWithBlanks;
        }
        if members(firsts).any(|first| usual[usize::from(first)] != found) {
            exceptions.insert(spelling.key(), found);
        }
    }
    (usual, exceptions)
}

/// Numbers the listed rules and the sets of stops.
struct Coder {
    listed: Set<RuleId>,
    plain: usize,
    stop_sets: Vec<Ascii>,
}

impl Coder {
    fn new(meanings: &mut dyn Iterator<Item = Meaning>, effects: &[Effect]) -> Self {
        let (mut listed, mut slices) = (Set::default(), Set::default());
        for meaning in meanings {
            if let Meaning::Token { rule, .. } | Meaning::Keyword { rule, .. } = meaning {
                match effects[rule.index()] {
                    Effect::Plain if listed.len() < MAX_PLAIN => _ = listed.insert(rule),
                    Effect::Slice if slices.len() < MAX_SLICES => _ = slices.insert(rule),
                    _ => {}
                }
            }
        }
        let plain = listed.len();
        listed.extend(slices);
        Self {
            listed,
            plain,
            stop_sets: Vec::new(),
        }
    }

    fn entry(&mut self, meaning: Meaning) -> u64 {
        let listed = self.listed.len();
        let (code, stops) = match meaning {
            Meaning::Unknown => return UNKNOWN.into(),
            Meaning::UnknownWithBlanks => return UNKNOWN_WITH_BLANKS.into(),
            Meaning::Word { host, stops } => (listed + 2 * host.index(), stops),
            Meaning::Keyword { rule, host, stops } => (
                self.listed
                    .get_index_of(&rule)
                    .unwrap_or(listed + 2 * host.index()),
                stops,
            ),
            Meaning::Token { rule, stops } => (
                self.listed
                    .get_index_of(&rule)
                    .unwrap_or(listed + 2 * rule.index() + 1),
                stops,
            ),
        };
        code as u64 | self.stop_bit(stops) << CODE_BITS
    }

    /// The bit for `stops`. When the bits run out, the nearest set takes these bytes in too.
    fn stop_bit(&mut self, stops: Ascii) -> u64 {
        if !self.stop_sets.contains(&stops)
            && self.stop_sets.len() < (u32::BITS - CODE_BITS) as usize
        {
            self.stop_sets.push(stops);
        }
        let distance = |&place: &usize| (self.stop_sets[place] ^ stops).count_ones();
        let nearest = (0..self.stop_sets.len()).min_by_key(distance).unwrap_or(0);
        self.stop_sets[nearest] |= stops;
        1 << nearest
    }

    fn stops(&self) -> Vec<u64> {
        let mut stops = vec![(1 << CODE_BITS) - 1; 0x80];
        for (place, &set) in self.stop_sets.iter().enumerate() {
            members(set)
                .for_each(|byte| stops[usize::from(byte)] |= 1 << (CODE_BITS as usize + place));
        }
        stops.resize(0x100, u32::MAX.into());
        stops
    }
}
