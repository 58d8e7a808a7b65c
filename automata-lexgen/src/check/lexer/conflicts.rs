//! Finds a lexer's faults in its sets of rules: ties, rules that never win, and text without a
//! rule.

use super::gaps::unmatched_text;
use super::rule_sets::{After, Occurrence, RuleSets, Subsets, Verdict};
use super::rules::Rule;
use crate::automata::{LimitExceeded, RuleId};
use crate::collections::{CollectVec, Set, sort_by};
use crate::diagnostic::{Diagnostic, Lint, list};
use crate::syntax::lexer::Dialect;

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

impl RuleSets<'_> {
    /// Adds the faults to `errors`. Unless the lexer `is_complete`, text without a rule is none.
    pub fn check(
        &self,
        dfa: &Subsets,
        is_complete: bool,
        errors: &mut Vec<Diagnostic>,
    ) -> Result<(), LimitExceeded> {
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
        let definition = self.definition;
        let allows_dead_rules = definition.dialect == Dialect::Logos
            || definition.options.allowed.contains(&Lint::Unreachable);
        for mode in 0..self.modes.len() {
            checker.overlaps(mode);
            if !allows_dead_rules {
                checker.shadows(mode);
            }
            if is_complete {
                checker.gaps(mode)?;
            }
        }
        Ok(())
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

    /// Names a `kind` of text before a token, if the lexer tells several apart.
    fn after_kind(&self, kind: usize) -> String {
        match self.sets.preceding {
            [_] => String::new(),
            _ if kind == 0 => " at the start of the text".into(),
            examples => format!(" after {}", examples[kind]),
        }
    }

    fn example(&self, mode: usize, found: &Occurrence) -> String {
        let domain = self.dfa.classes.domain();
        let word = format!(
            "{}{}",
            self.sets.modes[mode].words[found.kind].word(found.state),
            self.after_kind(found.kind)
        );
        let after = match &found.after {
            After::Nothing => None,
            After::Class(class) => self
                .dfa
                .classes
                .members(*class)
                .example(domain)
                .map(|next| domain.literal(next)),
            After::Text(text) => Some(text.to_string()),
        };
        after.map_or_else(
            || word.clone(),
            |after| format!("{word} in front of {after}"),
        )
    }

    /// Ties, and with `strict` the overlaps that only default priorities order.
    fn overlaps(&mut self, mode: usize) {
        let (sets, within) = (self.sets, |a, b| self.sets.modes[mode].is_within(a, b));
        let mut conflicts = Vec::new();
        for found in &sets.modes[mode].occurrences {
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
            let first_listed = |rule| {
                RuleId::new(
                    sets.rules
                        .partition_point(|other| other.id < sets.rule(rule).id),
                )
            };
            if !self.reported.insert((first_listed(a), first_listed(b))) {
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
        let mut records = vec![(false, Vec::<(RuleId, &Occurrence)>::new()); sets.rules.len()];
        for found in &sets.modes[mode].occurrences {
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
        // A rule with look-ahead may be listed several times.
        let winning: Set<_> = sets
            .rules
            .iter()
            .zip(&records)
            .filter(|(_, record)| record.0)
            .map(|(rule, _)| rule.id)
            .collect();
        for (place, (_, mut losses)) in records.into_iter().enumerate() {
            let (id, rule) = (RuleId::new(place), sets.rules[place]);
            let is_listed_again = sets
                .rules
                .get(place + 1)
                .is_some_and(|next| next.id == rule.id);
            if winning.contains(&rule.id)
                || is_listed_again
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
                    "look for an assertion or a context that cannot hold, or remove the rule",
                ));
                continue;
            };
            sort_by(&mut losses, |loss| loss.0);
            losses.dedup_by_key(|loss| loss.0);
            let winners = losses.iter().map(|loss| sets.rule(loss.0)).collect_vec();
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
                format!("remove it, or give it `priority = {needed}`; `#[lex(allow(unreachable))]` keeps it as it is"),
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
    fn gaps(&mut self, mode: usize) -> Result<(), LimitExceeded> {
        let Some(span) = self
            .sets
            .definition
            .options
            .exhaustive
            .filter(|_| self.sets.nullable.is_empty())
        else {
            return Ok(());
        };
        for (kind, &start) in self.dfa.starts[mode..]
            .iter()
            .step_by(self.sets.modes.len())
            .enumerate()
        {
            if let Some(text) = unmatched_text(self.dfa, start, self.sets)? {
                let cause = format!(
                    "no token starts the text {text}{}{}",
                    self.after_kind(kind),
                    self.in_mode(mode)
                );
                let fix = "add a rule for it; `#[regex(\"(?s:.)\", priority = 0)]` takes any one character that is left";
                self.errors.push(Diagnostic::error(span, cause, fix));
                break;
            }
        }
        Ok(())
    }
}
