//! Plans the lexing of blocks: which bytes form runs, and which token each piece is.
//!
//! A lexer that branches on each token's first byte and on its end guesses wrong about once a
//! token. The runtime instead cuts 64 bytes into pieces with vectors, and looks each piece up. All
//! tables follow from the automaton, and any piece that they are not sure of is left to the scan.

mod kinds;
mod verdicts;

use automata_layout::piece::{
    self, CODE_BITS, FORGOTTEN, KEY_LENGTH, MAX_MODES, UNKNOWN, UNKNOWN_WITH_BLANKS,
};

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
/// The listed tokens that hold their text are the arms of one `match`, which is to become a table.
const MAX_SLICES: usize = 16;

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

/// How a lexer finds most tokens without a scan.
#[derive(Clone, Debug)]
pub struct Pieces {
    /// The rules whose token needs no action, in the order of their codes.
    pub listed: Vec<RuleId>,
    /// How many of those, from the first on, have the effect [`Effect::Plain`]. The others hold
    /// their text.
    pub plain: usize,
    /// The modes that have tables. There is at least one.
    pub modes: Vec<PieceTables>,
}

/// The data of a runtime `Pieces`.
#[derive(Clone, Debug)]
pub struct PieceTables {
    /// The mode that the tables are for.
    pub mode: usize,
    /// The bitmaps of the word bytes, the digits, the symbols, the blanks and the sigils.
    pub sets: [[u8; 16]; 5],
    /// The same sets as the first and last bytes of ranges.
    pub ranges: [Vec<u8>; 5],
    /// Whether runs of blanks give no token.
    pub skips_blanks: bool,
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

/// What the pieces of one mode are.
struct Meanings<'a> {
    mode: usize,
    judge: Judge<'a>,
    /// For each first byte.
    usual: Vec<Meaning>,
    /// For each key that may differ from those.
    exceptions: Map<u64, Meaning>,
}

impl Pieces {
    /// The tables for the first modes of `scanner` that have words and enough kinds of token.
    /// `effects` has one for each rule.
    pub fn new(scanner: &Scanner, lookups: &[Lookup], effects: &[Effect]) -> Option<Self> {
        if scanner.states.len() > MAX_STATES
            || 2 * effects.len() + MAX_PLAIN + MAX_SLICES >= FORGOTTEN as usize
        {
            return None;
        }
        let mut modes = Vec::new();
        for (mode, &start) in scanner.starts.iter().enumerate() {
            let Some(start) = start.filter(|_| modes.len() < MAX_MODES) else {
                continue;
            };
            let walker = Walker::new(scanner, start);
            let Some(kinds) = Kinds::new(&walker, effects) else {
                continue;
            };
            let mut judge = Judge::new(walker, kinds, lookups.iter().any(folds));
            let (usual, exceptions) = meanings(&mut judge, lookups);
            let found = [Meanings {
                mode,
                judge,
                usual,
                exceptions,
            }];
            if found[0].exceptions.len() <= MAX_EXCEPTIONS
                && listed(&found, effects).0.len() >= MIN_LISTED
            {
                modes.extend(found);
            }
        }
        let (listed, plain) = listed(&modes, effects);
        let modes = modes
            .into_iter()
            .map(|mode| mode.tables(&listed))
            .collect_vec();
        (!modes.is_empty()).then(|| Self {
            listed: listed.into_iter().collect_vec(),
            plain,
            modes,
        })
    }
}

/// The rules that pieces give without an action, and the number of plain ones, which come first.
fn listed(modes: &[Meanings<'_>], effects: &[Effect]) -> (Set<RuleId>, usize) {
    let (mut listed, mut slices) = (Set::default(), Set::default());
    for Meanings {
        usual, exceptions, ..
    } in modes
    {
        // The tokens of words come first, as they are the most frequent.
        let words = &usual[b'a'.into()..=b'z'.into()];
        for &meaning in words.iter().chain(usual).chain(exceptions.values()) {
            if let Meaning::Token { rule, .. } | Meaning::Keyword { rule, .. } = meaning {
                match effects[rule.index()] {
                    Effect::Plain if listed.len() < MAX_PLAIN => _ = listed.insert(rule),
                    Effect::Slice if slices.len() < MAX_SLICES => _ = slices.insert(rule),
                    _ => {}
                }
            }
        }
    }
    let plain = listed.len();
    listed.extend(slices);
    (listed, plain)
}

impl Meanings<'_> {
    fn tables(self, listed: &Set<RuleId>) -> PieceTables {
        let Self {
            mode,
            judge,
            usual,
            exceptions,
        } = self;
        let mut coder = Coder {
            listed,
            stop_sets: Vec::new(),
        };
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
        PieceTables {
            mode,
            ranges: judge.kinds.ranges(),
            sets: judge.kinds.bitmaps(),
            skips_blanks: judge.kinds.skips_blanks,
            folds: judge.folds,
            seed: placement.seeds[0],
            exceptions: exceptions.len(),
            slots: placement.size,
            buckets,
            tables,
        }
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

/// Makes the entries of one mode, and numbers their sets of stops.
struct Coder<'a> {
    listed: &'a Set<RuleId>,
    stop_sets: Vec<Ascii>,
}

impl Coder<'_> {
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
