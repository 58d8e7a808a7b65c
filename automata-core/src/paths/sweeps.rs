//! The two DFAs of a pattern: one that reads forwards from anywhere to the end of the leftmost
//! match, and one that reads backwards from there to its start. Each is built only if that is
//! quick.

use regex_syntax::hir::{Hir, Look};

use super::alphabet::{Direction, Pieces, oriented, turned};
use super::{Alphabet, Haystack, Scope, Tree};
use crate::automata::{
    Ahead, ClassId, Domain, Label, Limits, Nfa, Output, Preference, RuleId, RuleSetId, Scanner,
    Start, SymbolSet, determinize, minimize, thompson,
};

/// A DFA whose start 0 is for the edge of the input. Start 1 reads the symbol before any other
/// place.
pub type Sweep = Scanner;

/// The DFAs that a pattern has.
#[derive(Clone, Debug, Default)]
pub struct Sweeps {
    pub forward: Option<Sweep>,
    pub backward: Option<Sweep>,
    /// Present if they read characters, and not bytes.
    pub alphabet: Option<Alphabet>,
    /// Whether an assertion tells invalid UTF-8 from other symbols.
    pub minds_invalid: bool,
    /// Whether a higher limit may give the forward one.
    pub are_too_big: bool,
}

impl Sweeps {
    /// A DFA of so many states takes about 10 ms to build in an unoptimized macro.
    pub const DEFAULT_MAX_STATES: usize = 600;

    /// The limit for a pattern whose search would be slow without its sweeps.
    pub const NEEDED_MAX_STATES: usize = 8000;

    /// The DFAs of `pattern`, whose tree is `tree`, with up to about `max_states` states each.
    pub fn new(pattern: &Hir, tree: &Tree, max_states: usize) -> Self {
        let looks = pattern.properties().look_set();
        let is_one_pass = tree.is_anchored[0] && tree.parts.iter().all(super::Part::commits);
        let is_wanted = match tree.scope {
            Scope::Search => !is_one_pass && !pattern.properties().is_literal(),
            Scope::Whole => true,
            Scope::Token => false,
        };
        let mut classes = tree.classes.clone();
        let mut pieces = Pieces::new(pattern, &mut classes);
        let has_wide_classes = tree.classes.all().iter().any(|class| class.wide.is_some());
        let reads_characters = tree.haystack == Haystack::Text || has_wide_classes;
        // In bytes, an empty match may lie inside a character, and a byte may be a part of one.
        let splits_characters = tree.haystack == Haystack::Bytes
            && (tree.shortest == 0 || !pattern.properties().is_utf8());
        if !is_wanted || reads_characters && splits_characters {
            return Self::default();
        }
        let alphabet = match reads_characters.then(|| Alphabet::new(pieces.classes())) {
            Some(None) => return Self::default(),
            alphabet => alphabet.flatten(),
        };
        let word = alphabet
            .as_ref()
            .filter(|_| looks.contains_word_unicode())
            .map(|alphabet| {
                let word = pieces.classes().word();
                alphabet.symbols_of(word, pieces.classes())
            });
        let builder = Builder {
            tree,
            word,
            limits: Limits::brief(max_states),
            domain: if reads_characters {
                Domain::Chars
            } else {
                Domain::Bytes
            },
        };
        let mut build = |direction| {
            let pattern = match &alphabet {
                Some(alphabet) => alphabet.translate(pattern, &mut pieces, direction),
                None => oriented(pattern, direction, &mut |leaf| {
                    vec![turned(leaf, direction)]
                }),
            };
            builder.build(&pattern, direction)
        };
        let forward = build(Direction::Forwards);
        // Whether a place lies inside a line end depends on the direction.
        let can_reverse = !tree.is_anchored[0] && !looks.contains_anchor_crlf();
        let backward = (can_reverse && (forward.is_some() || tree.is_anchored[1]))
            .then(|| build(Direction::Backwards))
            .flatten();
        Self {
            are_too_big: forward.is_none(),
            forward,
            backward,
            alphabet,
            minds_invalid: looks.contains_word_unicode(),
        }
    }
}

/// The output of a state, and whether a search is in it when no match is under way.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Marked {
    output: Ahead<Option<RuleId>>,
    is_idle: bool,
}

impl Output for Marked {
    fn by_class(&self) -> Vec<usize> {
        self.output.by_class()
    }

    fn select_classes(&mut self, old: &[ClassId]) {
        self.output.select_classes(old)
    }
}

struct Builder<'a> {
    tree: &'a Tree,
    domain: Domain,
    word: Option<SymbolSet>,
    limits: Limits,
}

impl Builder<'_> {
    fn build(&self, pattern: &Hir, direction: Direction) -> Option<Sweep> {
        let searches = direction == Direction::Forwards && self.tree.scope == Scope::Search;
        let mut nfa = Nfa::new(self.domain, self.limits);
        nfa.word_characters.clone_from(&self.word);
        nfa.begin_rule(if searches {
            Preference::First
        } else {
            Preference::All
        });
        let mut end = nfa.add_accepting_state().ok()?;
        if self.tree.scope == Scope::Whole {
            end = nfa.add_state_before(Label::Look(Look::End), end).ok()?;
        }
        let mut start = thompson(&mut nfa, pattern, end).ok()?;
        let is_unanchored = searches && !self.tree.is_anchored[0];
        if is_unanchored {
            start = nfa.add_state_before(Label::Epsilon, start).ok()?;
            let any = nfa.any_of(&self.domain.all());
            nfa.add_edge(start, any, start).ok()?;
        }
        let subsets = determinize(
            &nfa,
            &[Start::AtBeginning(&[start]), Start::AfterSymbol(&[start])],
        )
        .ok()?;
        let mut sweep = subsets.dfa.map(|output| Marked {
            output: output.map(|set| (set != RuleSetId(0)).then_some(RuleId(0))),
            is_idle: false,
        });
        // A state that is merged with a start would hide that a match is under way.
        if is_unanchored {
            let after_symbol = sweep.starts[1]
                .iter()
                .flat_map(|&reader| &sweep.state(reader).edges)
                .map(|edge| edge.1);
            for state in Vec::from_iter(after_symbol.chain(sweep.start())) {
                sweep.states[state.index()].output.is_idle = true;
            }
        }
        Some(minimize(sweep).map(|marked| marked.output.clone()))
    }
}
