//! Makes a lexer's direct code small by leaving some tokens to the compressed table.
//!
//! An edge is sent to a state with the rule [`DEFERRED`], and the scan is then repeated on the
//! table. The automaton keeps its classes, which the code shares with the table. It must have one
//! start.

use super::{Scanner, sure_rule};
use crate::automata::{Ahead, ClassId, RuleId, State, StateId, minimize_states};
use crate::collections::{CollectVec, Set, sort_by};

/// In place of a rule: the compressed table must decide.
pub const DEFERRED: RuleId = RuleId(automata_layout::rule::DEFERRED);

/// The most states that one first symbol may lead to and stay in direct code. It is enough for any
/// usual number, string or comment, and too few for a list of words.
const MAX_KEPT_FOR_A_SYMBOL: usize = 32;

/// The most states that stay in direct code, for all first symbols together.
const MAX_KEPT: usize = 250;

fn add_deferring_state(scanner: &mut Scanner) -> StateId {
    scanner.states.push(State {
        edges: Vec::new(),
        output: Ahead::Always(Some(DEFERRED)),
    });
    StateId::new(scanner.states.len() - 1)
}

/// Where case is ignored, `s` and `k` also match the long s and the Kelvin sign. If the `hosts` of
/// the keywords match only ASCII, those two characters alone keep the keywords' trie in the
/// automaton. This defers the tokens that have them, and the trie then minimizes away.
pub(super) fn rare_spellings(mut scanner: Scanner, hosts: &[RuleId]) -> Scanner {
    let is_own = |class: &ClassId| scanner.classes.members(*class).len() <= 2;
    let rare: Vec<_> = ['ſ', '\u{212A}']
        .iter()
        .map(|&rare| scanner.classes.of(rare.into()))
        .filter(is_own)
        .collect_vec();
    let deferred = add_deferring_state(&mut scanner);
    for state in scanner.ids() {
        if scanner.start() == Some(state)
            || sure_rule(&scanner, state).is_some_and(|rule| hosts.contains(&rule))
        {
            let edges = &mut scanner.states[state.index()].edges;
            edges.extend(rare.iter().map(|&class| (class, deferred)));
            sort_by(edges, |&(class, target)| (class, target != deferred));
            edges.dedup_by_key(|edge| edge.0);
        }
    }
    minimize_states(scanner)
}

/// Keeps only the tokens whose first symbol leads to few states. `None` if that leaves nothing.
pub(super) fn big_parts(scanner: &Scanner) -> Option<Scanner> {
    let start = scanner.state(scanner.start()?);
    let mut kept = Set::default();
    for &(_, first) in &start.edges {
        let (mut reached, mut done) = (Set::from_iter([first]), 0);
        while let Some(&state) = reached
            .get(done)
            .filter(|_| reached.len() <= MAX_KEPT_FOR_A_SYMBOL)
        {
            scanner
                .state(state)
                .edges
                .iter()
                .for_each(|edge| _ = reached.insert(edge.1));
            done += 1;
        }
        if done == reached.len() && kept.len() + done <= MAX_KEPT {
            reached.iter().for_each(|&state| _ = kept.insert(state));
        }
    }
    // The kept states, then the start, then the state for all others.
    let copy = |State { edges, output }: &State<_>| {
        let number = |state| StateId::new(kept.get_index_of(&state).unwrap_or(kept.len() + 1));
        State {
            edges: edges
                .iter()
                .map(|edge| (edge.0, number(edge.1)))
                .collect_vec(),
            output: Ahead::clone(output),
        }
    };
    let states = kept
        .iter()
        .map(|&state| scanner.state(state))
        .chain([start])
        .map(copy)
        .collect_vec();
    let mut small = Scanner {
        classes: scanner.classes.clone(),
        starts: vec![Some(StateId::new(kept.len()))],
        states,
    };
    add_deferring_state(&mut small);
    (!kept.is_empty()).then_some(small)
}
