//! Finds a shortest text that starts no token, for the option `exhaustive`.
//!
//! It is a breadth-first search through the texts none of whose prefixes is a token so far. A
//! prefix whose rules have trailing contexts stays pending until the text ends.

use super::contexts::Reading;
use super::rule_sets::RuleSets;
use crate::automata::{Ahead, ClassId, Dfa, Limit, LimitExceeded, RuleSetId, StateId, Word};
use crate::collections::{CollectVec, Set, sort_by};

/// All that matters of a text.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    state: Option<StateId>,
    /// The reading of the contexts that would start here.
    fresh: Reading,
    /// For each pending prefix: the rules that match it, and how far their contexts have read.
    pending: Vec<(RuleSetId, Reading)>,
}

/// A shortest text, not empty, none of whose prefixes is a token in the mode that has this `start`.
pub(super) fn unmatched_text(
    dfa: &Dfa<Ahead<RuleSetId>>,
    start: Option<StateId>,
    sets: &RuleSets<'_>,
) -> Result<Option<Word>, LimitExceeded> {
    let (outcomes, limits) = (sets.outcomes.as_ref(), sets.definition.limits());
    let own = || {
        dfa.classes
            .ids()
            .filter(|&class| !dfa.classes.members(class).is_empty())
            .map(|class| (class, class))
            .collect_vec()
    };
    let (mut classes, domain): (Vec<_>, _) = (
        outcomes.map_or_else(own, |outcomes| outcomes.classes()),
        dfa.classes.domain(),
    );
    let example = |class: ClassId| match outcomes {
        Some(outcomes) => outcomes.spell(&[class]).symbols[0],
        None => dfa.classes.members(class).example(domain).unwrap_or(0),
    };
    sort_by(&mut classes, |class| {
        (!domain.is_printable(example(class.0)), example(class.0))
    });
    let output = |node: &Node, next: Option<ClassId>| {
        let output = &dfa.state(node.state?).output;
        Some(next.map_or(output.at_end(), |class| output.before(class)))
            .filter(|&set| set != RuleSetId(0))
    };
    let matches = |set: RuleSetId, reading| !sets.matching(set, reading).is_empty();

    let first = Node {
        state: start,
        fresh: None,
        pending: Vec::new(),
    };
    let (mut nodes, mut seen, mut done) = (vec![(first, 0, 0)], Set::default(), 0);
    while let Some((node, ..)) = nodes.get(done).cloned() {
        let at_end = output(&node, None).map(|set| (set, node.fresh));
        if done > 0
            && !node
                .pending
                .iter()
                .chain(&at_end)
                .any(|&(set, reading)| matches(set, reading))
        {
            let mut symbols = Vec::new();
            while done > 0 {
                symbols.insert(0, nodes[done].2);
                done = nodes[done].1;
            }
            return Ok(Some(Word { domain, symbols }));
        }
        for &(class, coarse) in &classes {
            let accepted = output(&node, Some(coarse));
            if accepted.is_some_and(|set| sets.has_rule_without_context(set)) {
                continue;
            }
            let step = |(set, reading)| {
                (
                    set,
                    outcomes.and_then(|outcomes| outcomes.step(reading, class)),
                )
            };
            let mut pending = node
                .pending
                .iter()
                .copied()
                .chain(accepted.map(|set| (set, node.fresh)))
                .map(step)
                .collect_vec();
            sort_by(&mut pending, Clone::clone);
            pending.dedup();
            let next = Node {
                state: node.state.and_then(|state| dfa.next(state, coarse)),
                fresh: outcomes.and_then(|outcomes| outcomes.after(class)),
                pending,
            };
            if seen.insert(next.clone()) {
                nodes.push((next, done, example(class)));
            }
        }
        limits.check(Limit::States, nodes.len())?;
        done += 1;
    }
    Ok(None)
}
