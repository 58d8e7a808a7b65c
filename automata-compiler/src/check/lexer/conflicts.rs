//! Decides which rule wins where several match, and finds the lexer's faults.
//!
//! The subset construction lists every set of rules that match some text together. All questions
//! come down to those sets: one rule's language is contained in another's if every set with the
//! first has the second. A shortest text for each set is the example in a message.

use super::rules::Rule;
use crate::automata::{
    Ahead, ClassId, Determinized, Dfa, RuleId, RuleSetId, ShortestWords, StateId, Word,
};
use crate::collections::{Map, Set, sort_by};
use crate::diagnostic::{Diagnostic, list};
use crate::syntax::lexer::LexerDefinition;

type Subsets = Dfa<Ahead<RuleSetId>>;

impl Rule<'_> {
    /// How a message names the rule.
    pub fn label(&self) -> String {
        self.written
            .action
            .variant
            .as_ref()
            .map_or("the `skip` rule".into(), |variant| {
                format!("`{}`", variant.0)
            })
    }

    fn error(&self, cause: String, fix: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::error(self.written.text.span, cause, fix)
    }

    /// A second message, which points at the other rule of a conflict.
    fn mention(&self, role: String) -> Diagnostic {
        Diagnostic::remark(self.written.text.span, role)
    }
}

/// Where a set of rules first occurs: in a state, in front of a class or of the end.
#[derive(Clone, Copy)]
struct Occurrence {
    set: RuleSetId,
    state: StateId,
    before: Option<ClassId>,
}

/// The sets of one mode, those with the best examples first.
struct ModeSets {
    words: ShortestWords,
    occurrences: Vec<Occurrence>,
    /// For each rule that matches something, the rules that match all that it matches.
    containing: Map<RuleId, Vec<RuleId>>,
}

impl ModeSets {
    fn is_within(&self, inner: RuleId, outer: RuleId) -> bool {
        self.containing[&inner].binary_search(&outer).is_ok()
    }
}

/// How a set of rules is resolved.
#[derive(Clone, Copy)]
enum Verdict {
    Wins(RuleId),
    Tie(RuleId, RuleId),
}

/// Here a [`RuleId`] is a place in `rules`.
pub(super) struct RuleSets<'a> {
    definition: &'a LexerDefinition,
    rules: &'a [&'a Rule<'a>],
    /// The members of each set. The rules that match the empty text are left out, since they would
    /// conflict with everything.
    sets: Vec<Vec<RuleId>>,
    nullable: Set<RuleId>,
    modes: Vec<ModeSets>,
    verdicts: Vec<Option<Verdict>>,
}

fn outputs(dfa: &Subsets, state: StateId) -> Vec<Occurrence> {
    let output = &dfa.state(state).output;
    let mut found = vec![Occurrence {
        set: output.at_end(),
        state,
        before: None,
    }];
    if let Ahead::Depends { .. } = output {
        let real = dfa
            .classes
            .ids()
            .filter(|&class| !dfa.classes.members(class).is_empty());
        found.extend(real.map(|class| Occurrence {
            set: output.before(class),
            state,
            before: Some(class),
        }));
    }
    found
}

impl<'a> RuleSets<'a> {
    pub fn new(
        definition: &'a LexerDefinition,
        rules: &'a [&'a Rule<'a>],
        subsets: &Determinized,
    ) -> Self {
        let (dfa, mut sets) = (&subsets.dfa, subsets.rule_sets());
        let at_starts = dfa
            .starts
            .iter()
            .flatten()
            .flat_map(|&start| outputs(dfa, start));
        let nullable: Set<_> = at_starts
            .flat_map(|found| sets[found.set.index()].clone())
            .collect();
        sets.iter_mut()
            .for_each(|set| set.retain(|rule| !nullable.contains(rule)));
        let mut this = Self {
            definition,
            rules,
            verdicts: vec![None; sets.len()],
            sets,
            nullable,
            modes: Vec::new(),
        };
        for &start in &dfa.starts {
            let mode = this.mode_sets(dfa, start);
            for found in &mode.occurrences {
                this.verdicts[found.set.index()] =
                    this.resolve(&mode, &this.sets[found.set.index()]);
            }
            this.modes.push(mode);
        }
        this
    }

    fn mode_sets(&self, dfa: &Subsets, start: Option<StateId>) -> ModeSets {
        let words = ShortestWords::new(dfa, start, |_, _| true);
        let mut seen = vec![false; self.sets.len()];
        let all = words.order().iter().flat_map(|&state| outputs(dfa, state));
        let occurrences: Vec<_> = all
            .filter(|found| !std::mem::replace(&mut seen[found.set.index()], true))
            .collect();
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

    fn rule(&self, rule: RuleId) -> &'a Rule<'a> {
        self.rules[rule.index()]
    }

    fn act_alike(&self, a: RuleId, b: RuleId) -> bool {
        a == b
            || self
                .rule(a)
                .written
                .action
                .is_same_as(&self.rule(b).written.action)
    }

    fn resolve(&self, mode: &ModeSets, set: &[RuleId]) -> Option<Verdict> {
        let highest = set.iter().map(|&rule| self.rule(rule).priority).max()?;
        let top: Vec<_> = set
            .iter()
            .copied()
            .filter(|&rule| self.rule(rule).priority == highest)
            .collect();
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

    /// The rule that wins in `set`, unless there is none or a tie.
    pub fn winner(&self, set: RuleSetId) -> Option<&'a Rule<'a>> {
        if let Verdict::Wins(rule) = self.verdicts[set.index()]? {
            Some(self.rule(rule))
        } else {
            None
        }
    }

    /// Adds the faults to `errors`. Unless the lexer `is_complete`, text without a rule is none.
    pub fn check(&self, dfa: &Subsets, is_complete: bool, errors: &mut Vec<Diagnostic>) {
        for rule in self.nullable.iter().map(|&rule| self.rule(rule)) {
            let fix = "make it match at least one character, for example with `+` in place of `*`";
            errors.push(rule.error(format!("{} matches the empty text", rule.label()), fix));
        }
        let mut checker = Checker {
            sets: self,
            dfa,
            errors,
            reported: Set::default(),
        };
        for mode in 0..self.modes.len() {
            checker.overlaps(mode);
            checker.shadows(mode);
            if is_complete {
                checker.gaps(mode);
            }
        }
    }
}

struct Checker<'a> {
    sets: &'a RuleSets<'a>,
    dfa: &'a Subsets,
    errors: &'a mut Vec<Diagnostic>,
    /// The pairs of rules whose conflict has been reported, so that no other mode repeats it. A
    /// rule that never wins is paired with itself.
    reported: Set<(RuleId, RuleId)>,
}

impl Checker<'_> {
    fn in_mode(&self, mode: usize) -> String {
        self.sets
            .definition
            .modes()
            .get(mode)
            .map_or(String::new(), |name| format!(" in mode `{name}`"))
    }

    fn example(&self, mode: usize, found: Occurrence) -> String {
        let domain = self.dfa.classes.domain();
        let word = self.sets.modes[mode].words.word(found.state);
        match found
            .before
            .and_then(|class| self.dfa.classes.members(class).example(domain))
        {
            Some(next) => format!("{word} in front of {}", domain.literal(next)),
            None => word.to_string(),
        }
    }

    /// Ties, and with `strict` the overlaps that only default priorities order.
    fn overlaps(&mut self, mode: usize) {
        let (sets, within) = (self.sets, |a, b| self.sets.modes[mode].is_within(a, b));
        let mut conflicts = Vec::new();
        for &found in &sets.modes[mode].occurrences {
            if let Some(Verdict::Tie(a, b)) = sets.verdicts[found.set.index()] {
                conflicts.push((a, b, found));
            }
            let set = if sets.definition.options.strict.is_some() {
                &sets.sets[found.set.index()][..]
            } else {
                &[]
            };
            for (a, b) in set
                .iter()
                .enumerate()
                .flat_map(|(place, &a)| set[place + 1..].iter().map(move |&b| (a, b)))
            {
                let [first, second] = [a, b].map(|rule| sets.rule(rule));
                let is_explicit = first
                    .written
                    .options
                    .priority
                    .or(second.written.options.priority)
                    .is_some();
                let is_ordered = within(a, b)
                    || within(b, a)
                    || is_explicit && first.priority != second.priority;
                conflicts.extend((!is_ordered && !sets.act_alike(a, b)).then_some((a, b, found)));
            }
        }
        for (a, b, found) in conflicts {
            if !self.reported.insert((a, b)) {
                continue;
            }
            let [first, second] = [a, b].map(|rule| sets.rule(rule));
            let how = if first.priority == second.priority {
                format!("at the same priority ({})", first.priority)
            } else {
                "and `strict` wants an explicit priority, since neither contains the other".into()
            };
            let both = match (first.label(), second.label()) {
                (one, other) if one == other => {
                    format!("two rules of {one} with different actions")
                }
                (one, other) => format!("{one} and {other}"),
            };
            let cause = format!(
                "{both} both match {}{}, {how}",
                self.example(mode, found),
                self.in_mode(mode)
            );
            let fix = format!(
                "give the one that should win `priority = {}`",
                first.priority.max(second.priority).saturating_add(1)
            );
            self.errors.extend([
                second.error(cause, fix),
                first.mention(format!(
                    "this is the rule that {} conflicts with",
                    second.label()
                )),
            ]);
        }
    }

    /// Rules that never win.
    fn shadows(&mut self, mode: usize) {
        let sets = self.sets;
        // For each rule: whether it ever has its way, and else who beats it, with a first example.
        let mut records = vec![(false, Vec::<(RuleId, Occurrence)>::new()); sets.rules.len()];
        for &found in &sets.modes[mode].occurrences {
            for &rule in &sets.sets[found.set.index()] {
                let (wins, losses) = &mut records[rule.index()];
                match sets.verdicts[found.set.index()] {
                    _ if *wins => {}
                    Some(Verdict::Wins(winner)) if !sets.act_alike(winner, rule) => {
                        losses.push((winner, found))
                    }
                    _ => *wins = true,
                }
            }
        }
        for (place, (wins, mut losses)) in records.into_iter().enumerate() {
            let (id, rule) = (RuleId::new(place), sets.rules[place]);
            if wins
                || !rule.modes.contains(&mode)
                || sets.nullable.contains(&id)
                || !self.reported.insert((id, id))
            {
                continue;
            }
            let start = format!("{} can never win{}", rule.label(), self.in_mode(mode));
            let Some(&(_, found)) = losses.first() else {
                self.errors.push(rule.error(
                    format!("{start}: it matches no text"),
                    "look for an assertion that cannot hold",
                ));
                continue;
            };
            sort_by(&mut losses, |loss| loss.0);
            losses.dedup_by_key(|loss| loss.0);
            let winners: Vec<_> = losses.iter().map(|loss| sets.rule(loss.0)).collect();
            let names = list(
                winners
                    .iter()
                    .map(|winner| format!("{} (priority {})", winner.label(), winner.priority)),
            );
            let cause = format!(
                "{start}: all that it matches at priority {}, such as {}, goes to {names}",
                rule.priority,
                self.example(mode, found)
            );
            let needed = winners
                .iter()
                .map(|winner| winner.priority.saturating_add(1))
                .max()
                .unwrap_or(0);
            self.errors.push(rule.error(
                cause,
                format!("give it `priority = {needed}`, or remove it"),
            ));
            self.errors.extend(
                winners
                    .iter()
                    .take(3)
                    .map(|winner| winner.mention(format!("this rule shadows {}", rule.label()))),
            );
        }
    }

    /// With `exhaustive`, a shortest text that starts no token.
    fn gaps(&mut self, mode: usize) {
        let Some(span) = self
            .sets
            .definition
            .options
            .exhaustive
            .filter(|_| self.sets.nullable.is_empty())
        else {
            return;
        };
        let Some(text) = unmatched_text(self.dfa, self.dfa.starts[mode]) else {
            return;
        };
        let fix = "add a rule for it; `#[regex(\"(?s:.)\", priority = 0)]` takes any one character that is left";
        self.errors.push(Diagnostic::error(
            span,
            format!("no token starts the text {text}{}", self.in_mode(mode)),
            fix,
        ));
    }
}

/// A shortest text, not empty, none of whose prefixes is a token.
fn unmatched_text(dfa: &Subsets, start: Option<StateId>) -> Option<Word> {
    // The dead state becomes a real one, and the start gets a copy that no edge leads back to.
    let mut total = dfa.clone();
    let (dead, first) = (
        StateId::new(dfa.states.len()),
        StateId::new(dfa.states.len() + 1),
    );
    for state in dfa.ids() {
        total.states[state.index()].edges = dfa
            .classes
            .ids()
            .map(|class| (class, dfa.next(state, class).unwrap_or(dead)))
            .collect();
    }
    total.states.push(crate::automata::State {
        edges: Vec::new(),
        output: Ahead::default(),
    });
    total.states.push(total.state(start?).clone());
    let rejects = RuleSetId(0);
    let words = ShortestWords::new(&total, Some(first), |state, class| {
        total.state(state).output.before(class) == rejects
    });
    words.order()[1..]
        .iter()
        .find(|&&state| total.state(state).output.at_end() == rejects)
        .map(|&state| words.word(state))
}
