//! The two DFAs of a pattern: one that reads forwards from anywhere to the end of the leftmost
//! match, and one that reads in reverse from there to its start. Each is finished here if that is
//! quick, and otherwise left to the search, which builds it lazily.

use regex_syntax::hir::{Hir, HirKind, Look};

use super::alphabet::{Direction, Pieces, oriented, turned};
use super::look_around::has_look_around;
use super::{Haystack, Part, Scope, Symbols, Tree, Wide};
use crate::automata::{
    Ahead, ClassId, Domain, Label, Limits, Nfa, Output, Preference, RuleId, RuleSetId, Scanner,
    Start, SymbolSet, determinize, minimize, thompson,
};

/// A DFA for one direction.
#[derive(Clone, Debug)]
pub enum SearchDfa {
    /// Its start 0 is for the edge of the input. Start 1 reads the symbol before any other place.
    Dense(Scanner),
    /// It has the tree of the reversed pattern, if it is the reverse DFA.
    Lazy(Option<Tree>),
}

/// The DFAs that a pattern has.
#[derive(Clone, Debug)]
pub struct Dfas {
    pub symbols: Symbols,
    pub forward: SearchDfa,
    pub reverse: Option<SearchDfa>,
}

impl Dfas {
    /// A DFA of so many states takes about 10 ms to build in an unoptimized macro.
    pub const DEFAULT_MAX_STATES: usize = 600;

    /// The DFAs of `pattern`, whose tree is `tree`, unless it has look-around or its backtracking is always quick. Those
    /// of up to about `max_states` states are finished, if they also `fit` a table.
    pub fn new(
        pattern: &Hir,
        tree: &Tree,
        max_states: usize,
        fits: &dyn Fn(&Scanner) -> bool,
    ) -> Option<Self> {
        let is_one_pass = tree.is_anchored[0] && tree.parts.iter().all(Part::commits);
        match tree.scope {
            _ if has_look_around(pattern) => return None,
            Scope::Search if !is_one_pass && !pattern.properties().is_literal() => {}
            // It tells where a text stops matching.
            Scope::Whole => {}
            _ => return None,
        }
        let symbols = Symbols::new(&[(pattern, tree)], tree.classes.tables);
        let dense = |direction| {
            let built = Builder::dense(
                pattern,
                tree,
                &symbols,
                Limits::brief(max_states),
                direction,
            );
            built.filter(fits).map(SearchDfa::Dense)
        };
        let forward = dense(Direction::Forwards);
        if tree.scope == Scope::Whole && forward.is_none() {
            return None;
        }
        // Whether a place lies inside a line end depends on the direction.
        let can_reverse = !tree.is_anchored[0] && !symbols.looks.contains_anchor_crlf();
        let reverse = can_reverse.then(|| {
            let is_promising = forward.is_some() || tree.is_anchored[1];
            let finished = is_promising.then(|| dense(Direction::Backwards)).flatten();
            finished.unwrap_or_else(|| SearchDfa::Lazy(Some(reversed(pattern, tree, &symbols))))
        });
        Some(Self {
            forward: forward.unwrap_or(SearchDfa::Lazy(None)),
            reverse,
            symbols,
        })
    }
}

/// The DFA for the preferred match of `pattern` at one place, and what it reads. The pattern must not
/// depend on the text before that place, nor look more than one symbol ahead.
pub fn anchored_dfa(pattern: &Hir, tree: &Tree, max_states: usize) -> Option<(Scanner, Symbols)> {
    let symbols = Symbols::new(&[(pattern, tree)], tree.classes.tables);
    let only_look_ahead = symbols
        .looks
        .remove(Look::End)
        .remove(Look::EndLF)
        .is_empty();
    let anchored = &Tree {
        is_anchored: [true, false],
        parts: Vec::new(),
        classes: tree.classes.clone(),
        ..*tree
    };
    let build = || {
        Builder::dense(
            pattern,
            anchored,
            &symbols,
            Limits::brief(max_states),
            Direction::Forwards,
        )
    };
    Some((only_look_ahead.then(build)??, symbols))
}

/// The tree that matches the `symbols` of each match of `pattern` in reverse order.
fn reversed(pattern: &Hir, tree: &Tree, symbols: &Symbols) -> Tree {
    let reads_characters = matches!(symbols.wide, Wide::Characters(_));
    let pattern = oriented(
        pattern,
        Direction::Backwards,
        &mut |leaf| match leaf.kind() {
            HirKind::Literal(literal) if reads_characters => {
                let text: String = String::from_utf8_lossy(&literal.0).chars().rev().collect();
                vec![Hir::literal(text.into_bytes())]
            }
            _ => vec![turned(leaf, Direction::Backwards)],
        },
    );
    let haystack = if reads_characters {
        tree.haystack
    } else {
        Haystack::Bytes
    };
    Tree::new(&pattern, haystack, Scope::EveryPrefix, tree.classes.tables)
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
    /// The finished DFA of `pattern` for this `direction`, unless it passes the `limits`.
    fn dense(
        pattern: &Hir,
        tree: &Tree,
        symbols: &Symbols,
        limits: Limits,
        direction: Direction,
    ) -> Option<Scanner> {
        let (pattern, domain, word) = match &symbols.wide {
            Wide::Unknown => return None,
            Wide::Bytes => {
                let spell = &mut |leaf: &Hir| vec![turned(leaf, direction)];
                (oriented(pattern, direction, spell), Domain::Bytes, None)
            }
            Wide::Characters(alphabet) => {
                let mut classes = symbols.classes.clone();
                let word = symbols
                    .looks
                    .contains_word_unicode()
                    .then(|| classes.word());
                let word = word.map(|word| alphabet.symbols_of(word, &classes));
                let pattern =
                    alphabet.translate(pattern, &mut Pieces::new(&mut classes), direction);
                (pattern, Domain::Chars, word)
            }
        };
        Builder {
            tree,
            domain,
            word,
            limits,
        }
        .build(&pattern, direction)
    }

    fn build(&self, pattern: &Hir, direction: Direction) -> Option<Scanner> {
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
        nfa.fold_look_aheads().then_some(())?;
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
        let mut dfa = subsets.dfa.map(|output| Marked {
            output: output.map(|set| (set != RuleSetId(0)).then_some(RuleId(0))),
            is_idle: false,
        });
        // A state that is merged with a start would hide that a match is under way.
        if is_unanchored {
            let after_symbol = dfa.starts[1]
                .iter()
                .flat_map(|&reader| &dfa.state(reader).edges)
                .map(|edge| edge.1);
            for state in Vec::from_iter(after_symbol.chain(dfa.start())) {
                dfa.states[state.index()].output.is_idle = true;
            }
        }
        Some(minimize(dfa).map(|marked| marked.output.clone()))
    }
}
