//! Decides which rule wins where several match.
//!
//! The subset construction lists every set of rules that match some text together. All questions
//! come down to those sets: one rule's language is contained in another's if every set with the
//! first has the second. A shortest text for each set is the example in a message.
//!
//! The automaton takes every trailing context to hold. A set with such rules stands for each of its
//! parts that some text after the token leaves.

use std::cmp::Reverse;

use super::contexts::{Outcomes, Reading};
use super::rules::Rule;
use crate::automata::{
    Ahead, ClassId, Determinized, Dfa, RuleId, RuleSetId, ShortestWords, StateId, Word,
};
use crate::collections::{CollectVec, Map, Set, sort_by};
use crate::plan::lexing::Candidate;
use crate::syntax::lexer::LexerDefinition;

pub(super) type Subsets = Dfa<Ahead<RuleSetId>>;

/// What stands after a token in an example.
#[derive(Clone)]
pub(super) enum After {
    /// The end of the input, or anything if it makes no difference.
    Nothing,
    Class(ClassId),
    Text(Word),
}

/// Where a set of rules first occurs.
#[derive(Clone)]
pub(super) struct Occurrence {
    pub set: RuleSetId,
    /// The kind of text before the token.
    pub kind: usize,
    pub state: StateId,
    pub after: After,
}

/// The sets of one mode, those with the best examples first.
pub(super) struct ModeSets {
    /// For each kind of text before a token.
    pub words: Vec<ShortestWords>,
    pub occurrences: Vec<Occurrence>,
    /// For each rule that matches something, the rules that match all that it matches.
    containing: Map<RuleId, Vec<RuleId>>,
}

impl ModeSets {
    pub fn is_within(&self, inner: RuleId, outer: RuleId) -> bool {
        self.containing[&inner].binary_search(&outer).is_ok()
    }
}

/// How a set of rules is resolved.
#[derive(Clone, Copy)]
pub(super) enum Verdict {
    Wins(RuleId),
    Tie(RuleId, RuleId),
}

/// Here a [`RuleId`] is a place in `rules`.
pub(super) struct RuleSets<'a> {
    pub definition: &'a LexerDefinition,
    pub rules: &'a [&'a Rule<'a>],
    /// The members of each set: those of the automaton, and then their parts. The rules that match
    /// the empty text are left out, since they would conflict with everything.
    pub sets: Vec<Vec<RuleId>>,
    /// A shortest text of each kind that may stand before a token.
    pub preceding: &'a [Word],
    pub nullable: Set<RuleId>,
    pub modes: Vec<ModeSets>,
    pub verdicts: Vec<Option<Verdict>>,
    /// Present if a rule has a trailing context.
    pub outcomes: Option<Outcomes>,
    /// The number of each part of a set.
    parts: Map<Vec<RuleId>, RuleSetId>,
}

fn outputs(dfa: &Subsets, kind: usize, state: StateId) -> Vec<Occurrence> {
    let output = &dfa.state(state).output;
    let mut found = vec![Occurrence {
        set: output.at_end(),
        kind,
        state,
        after: After::Nothing,
    }];
    if let Ahead::Depends { .. } = output {
        let real = dfa
            .classes
            .ids()
            .filter(|&class| !dfa.classes.members(class).is_empty());
        found.extend(real.map(|class| Occurrence {
            set: output.before(class),
            kind,
            state,
            after: After::Class(class),
        }));
    }
    found
}

impl<'a> RuleSets<'a> {
    pub fn new(
        definition: &'a LexerDefinition,
        rules: &'a [&'a Rule<'a>],
        subsets: &Determinized,
        preceding: &'a [Word],
        outcomes: Option<Outcomes>,
    ) -> Self {
        let (dfa, mut sets) = (&subsets.dfa, subsets.rule_sets());
        let at_starts = dfa
            .starts
            .iter()
            .flatten()
            .flat_map(|&start| outputs(dfa, 0, start));
        let nullable: Set<_> = at_starts
            .flat_map(|found| sets[found.set.index()].clone())
            .collect();
        sets.iter_mut()
            .for_each(|set| set.retain(|rule| !nullable.contains(rule)));
        let mut this = Self {
            definition,
            rules,
            verdicts: Vec::new(),
            sets,
            preceding,
            nullable,
            modes: Vec::new(),
            outcomes,
            parts: Map::default(),
        };
        let modes = dfa.starts.len() / preceding.len();
        for mode in 0..modes {
            let mode = this.mode_sets(
                dfa,
                &dfa.starts[mode..]
                    .iter()
                    .step_by(modes)
                    .copied()
                    .collect_vec(),
            );
            this.verdicts.resize(this.sets.len(), None);
            for found in &mode.occurrences {
                this.verdicts[found.set.index()] =
                    this.resolve(&mode, &this.sets[found.set.index()]);
            }
            this.modes.push(mode);
        }
        this
    }

    fn mode_sets(&mut self, dfa: &Subsets, starts: &[Option<StateId>]) -> ModeSets {
        let words = starts
            .iter()
            .map(|&start| ShortestWords::new(dfa, start, |_, _| true))
            .collect_vec();
        let order = || {
            words
                .iter()
                .enumerate()
                .flat_map(|(kind, words)| words.order().iter().map(move |&state| (kind, state)))
        };
        // The classes that a token in each state can end in, which a context can see.
        let mut last = vec![
            Vec::new();
            if self.outcomes.is_some() {
                dfa.states.len()
            } else {
                0
            }
        ];
        for (_, state) in order().filter(|_| self.outcomes.is_some()) {
            dfa.state(state)
                .edges
                .iter()
                .for_each(|&(class, target)| last[target.index()].push(class));
        }
        let (mut seen, mut occurrences, mut explored) =
            (Set::default(), Vec::new(), Set::default());
        for (kind, state) in order() {
            for found in outputs(dfa, kind, state) {
                if !self.has_context(found.set) {
                    occurrences.extend(seen.insert(found.set).then_some(found));
                    continue;
                }
                let (output, last) = (&dfa.state(state).output, &mut last[state.index()]);
                sort_by(last, Clone::clone);
                last.dedup();
                if explored.insert((found.set, output, last.clone())) {
                    occurrences.extend(
                        self.parts_of(&found, output, last)
                            .into_iter()
                            .filter(|part| seen.insert(part.set)),
                    );
                }
            }
        }
        let mut containing = Map::<_, Vec<_>>::default();
        for set in occurrences
            .iter()
            .map(|found| &self.sets[found.set.index()])
        {
            for &rule in set {
                containing
                    .entry(rule)
                    .or_insert_with(|| set.clone())
                    .retain(|other| set.binary_search(other).is_ok());
            }
        }
        ModeSets {
            words,
            occurrences,
            containing,
        }
    }

    /// The parts of a set that the texts after a token can leave. The token ends in one of the
    /// classes `last`, and its state has this `output`.
    fn parts_of(
        &mut self,
        whole: &Occurrence,
        output: &Ahead<RuleSetId>,
        last: &[ClassId],
    ) -> Vec<Occurrence> {
        let Some(outcomes) = &self.outcomes else {
            return Vec::new();
        };
        let fits = |next: Option<ClassId>| {
            next.map_or(output.at_end(), |class| output.before(class)) == whole.set
        };
        let mut parts = Vec::new();
        for (reading, text) in outcomes.readings(last, &fits) {
            let part = self.matching(whole.set, reading);
            let set = *self.parts.entry(part.clone()).or_insert_with(|| {
                self.sets.push(part);
                RuleSetId::new(self.sets.len() - 1)
            });
            let after = if text.is_empty() {
                After::Nothing
            } else {
                After::Text(outcomes.spell(&text))
            };
            parts.push(Occurrence {
                set,
                after,
                ..*whole
            });
        }
        parts
    }

    /// The rules of `set` whose contexts hold, if the text ends at `reading`.
    pub fn matching(&self, set: RuleSetId, reading: Reading) -> Vec<RuleId> {
        let holds = |rule: &RuleId| {
            self.outcomes
                .as_ref()
                .is_none_or(|outcomes| outcomes.hold(reading, &self.rule(*rule).tests))
        };
        self.sets[set.index()]
            .iter()
            .copied()
            .filter(holds)
            .collect_vec()
    }

    fn has_context(&self, set: RuleSetId) -> bool {
        self.outcomes.is_some()
            && self.sets[set.index()]
                .iter()
                .any(|&rule| !self.rule(rule).tests.is_empty())
    }

    pub fn has_rule_without_context(&self, set: RuleSetId) -> bool {
        self.sets[set.index()]
            .iter()
            .any(|&rule| self.rule(rule).tests.is_empty())
    }

    pub fn rule(&self, rule: RuleId) -> &'a Rule<'a> {
        self.rules[rule.index()]
    }

    pub fn act_alike(&self, a: RuleId, b: RuleId) -> bool {
        a == b
            || self
                .rule(a)
                .written
                .action
                .is_same_as(&self.rule(b).written.action)
    }

    fn resolve(&self, mode: &ModeSets, set: &[RuleId]) -> Option<Verdict> {
        let highest = set.iter().map(|&rule| self.rule(rule).priority).max()?;
        let top = set
            .iter()
            .copied()
            .filter(|&rule| self.rule(rule).priority == highest)
            .collect_vec();
        let is_beaten = |rule| {
            top.iter()
                .any(|&other| mode.is_within(other, rule) && !mode.is_within(rule, other))
        };
        let mut unbeaten = top.iter().copied().filter(|&rule| !is_beaten(rule));
        let first = unbeaten.next()?;
        Some(
            unbeaten
                .find(|&other| !self.act_alike(first, other))
                .map_or(Verdict::Wins(first), |other| Verdict::Tie(first, other)),
        )
    }

    /// The rule that wins in `set`, unless there is none, a tie or a trailing context.
    pub fn winner(&self, set: RuleSetId) -> Option<&'a Rule<'a>> {
        if let Verdict::Wins(rule) = self.verdicts[set.index()]? {
            Some(self.rule(rule))
        } else {
            None
        }
    }

    /// If `set` has a trailing context: its rules in the order in which they win, up to the first
    /// that has none. A rule that is strictly inside another is inside more rules than that one.
    pub fn candidates(&self, set: RuleSetId) -> Option<Vec<Candidate>> {
        let mut rules = self
            .sets
            .get(set.index())
            .filter(|_| self.has_context(set))?
            .clone();
        let mode = self.modes.iter().max_by_key(|mode| {
            rules
                .iter()
                .filter(|&rule| mode.containing.contains_key(rule))
                .count()
        })?;
        rules.retain(|rule| mode.containing.contains_key(rule));
        sort_by(&mut rules, |rule| {
            Reverse((self.rule(*rule).priority, mode.containing[rule].len()))
        });
        let mut candidates: Vec<_> = rules
            .iter()
            .map(|&rule| Candidate {
                rule: self.rule(rule).id,
                tests: self.rule(rule).tests.clone(),
            })
            .collect_vec();
        candidates.truncate(
            candidates
                .iter()
                .position(|candidate| candidate.tests.is_empty())
                .map_or(usize::MAX, |place| place + 1),
        );
        Some(candidates)
    }
}
