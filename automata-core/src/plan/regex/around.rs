//! Plans the look-arounds of a pattern or a set: one table for their oracles, and a program for each
//! body that has groups.

use automata_layout::look_around::{
    AT_END, ENDLESS, MAX_CELLS, MAX_TRACKED, MAX_VERDICTS, Past, SETTLED,
};
use automata_layout::regex::Member;
use regex_syntax::hir::Hir;

use super::program::Listing;
use super::{Pools, TooBig};
use crate::automata::marked::Marked;
use crate::automata::{Ahead, Dfa, Domain, Reach, RuleId, Scanner, State, StateId, minimize};
use crate::collections::{CollectVec, Set};
use crate::plan::PackedTable;
use crate::regex::look_around::reach_behind;
use crate::regex::{Haystack, InnerGroups, Scope, Tables, Tree, marked_questions};

/// A look-behind that reaches further is tracked, and not read again for each place.
const MAX_READ_AGAIN: usize = 256;
/// The most sets of states that are looked at, to count the verdicts of one oracle.
const MAX_EXPLORED: usize = 4000;

/// The data of a runtime `LookAround`.
#[derive(Clone, Debug)]
pub struct AroundPlan {
    pub table: PackedTable,
    pub oracles: Vec<Past>,
    pub tracked: usize,
    /// Those of the bodies, encoded.
    pub instructions: Vec<u8>,
    /// Each look-around with groups, with the index of its pattern and the place of its body.
    pub inner: Vec<(usize, InnerGroups, Member)>,
}

impl AroundPlan {
    /// The plan for `patterns`, whose programs have put their questions into the `pools`. There is none
    /// if they need nothing but assertions about one symbol.
    pub(super) fn new(
        patterns: &[&Hir],
        haystack: Haystack,
        tables: Tables,
        pools: &mut Pools,
    ) -> Result<Option<Self>, TooBig> {
        let (mut bodies, mut inner) = (Listing::default(), Vec::new());
        for (index, pattern) in patterns.iter().enumerate() {
            for groups in InnerGroups::all_in(pattern) {
                let member = bodies.add_member(
                    &Tree::new(&groups.body, haystack, Scope::Search, tables),
                    pools,
                )?;
                inner.push((index, groups, member));
            }
        }
        if pools.questions.is_empty() && inner.is_empty() {
            return Ok(None);
        }
        let (mut oracles, mut tracked) = (Vec::new(), 0);
        for question in &pools.questions {
            oracles.push(match reach_behind(question) {
                Some(bytes @ ..=MAX_READ_AGAIN) => Past::Bytes(bytes as u16),
                _ if tracked == MAX_TRACKED => return Err(TooBig::LookBehinds),
                _ => {
                    tracked += 1;
                    Past::Tracked(tracked as u8 - 1)
                }
            });
        }
        let table = PackedTable::new(&scanner(&marked(pools)?)?);
        if table.cells.len() > MAX_CELLS {
            return Err(TooBig::LookAround);
        }
        Ok(Some(Self {
            table,
            oracles,
            tracked,
            instructions: bodies.encoded(),
            inner,
        }))
    }
}

/// The texts with two marks side by side at which each question matches.
fn marked(pools: &Pools) -> Result<Marked, TooBig> {
    let properties = || pools.questions.iter().map(|question| question.properties());
    let domain = if properties().all(|own| own.is_utf8()) {
        Domain::Chars
    } else {
        Domain::Bytes
    };
    if domain == Domain::Bytes && properties().any(|own| own.look_set().contains_word_unicode()) {
        return Err(TooBig::BoundaryInBytes);
    }
    marked_questions(&pools.questions, domain).ok_or(TooBig::LookAround)
}

/// The automaton that `automata_layout::look_around` describes.
fn scanner(marked: &Marked) -> Result<Scanner, TooBig> {
    let entry_of = |state: StateId| marked.marks[marked.marks[state.index()]?.index()];
    let mut dfa = marked.dfa.clone();
    dfa.ids()
        .filter(|&state| marked.is_settled(state))
        .for_each(|state| dfa.states[state.index()].edges.clear());
    let is_endless = dfa.reached_from_cycle(Reach::Backward, |_| true);
    let (mut rules, mut entries, mut verdicts) = (vec![None; dfa.states.len()], Set::default(), 0);
    for &start in &marked.dfa.starts {
        let mut own = Set::default();
        for (&state, entry) in marked
            .reached(start)
            .iter()
            .filter_map(|state| Some((state, entry_of(*state)?)))
        {
            own.insert(entry);
            rules[state.index()] =
                Some(RuleId::new(dfa.starts.len() + entries.insert_full(entry).0));
        }
        let after = marked.reached(own.iter().copied());
        for &state in &after {
            let flags = u32::from(dfa.state(state).output) * AT_END
                + u32::from(marked.is_settled(state)) * SETTLED
                + u32::from(is_endless[state.index()]) * ENDLESS;
            rules[state.index()] = Some(RuleId(flags));
        }
        let endless = after
            .iter()
            .filter(|state| is_endless[state.index()])
            .count();
        verdicts += if endless <= 2 {
            endless
        } else {
            most_at_once(&dfa, &own, &is_endless).unwrap_or(endless)
        };
    }
    if verdicts > MAX_VERDICTS {
        return Err(TooBig::LookAheads);
    }
    let Dfa {
        classes,
        mut starts,
        states,
    } = dfa;
    starts.extend(entries.into_iter().map(Some));
    let state = |(state, rule): (State<bool>, _)| State {
        edges: state.edges,
        output: Ahead::Always(rule),
    };
    Ok(minimize(Dfa {
        classes,
        starts,
        states: states.into_iter().zip(rules).map(state).collect_vec(),
    }))
}

/// The most endless states that runs can be in at one place, if they start at `entries` everywhere.
fn most_at_once(dfa: &Dfa<bool>, entries: &[StateId], is_endless: &[bool]) -> Option<usize> {
    let with_entries = |mut states: Vec<StateId>| {
        states.extend(entries);
        states.retain(|state| is_endless[state.index()]);
        states.sort_unstable();
        states.dedup();
        states
    };
    let (mut sets, mut done) = (Set::from_iter([with_entries(Vec::new())]), 0);
    while let Some(states) = sets.get(done).cloned() {
        if sets.len() > MAX_EXPLORED || states.len() > MAX_VERDICTS {
            return None;
        }
        for class in dfa.classes.ids() {
            sets.insert(with_entries(
                states
                    .iter()
                    .filter_map(|&state| dfa.next(state, class))
                    .collect_vec(),
            ));
        }
        done += 1;
    }
    sets.iter().map(Vec::len).max()
}
