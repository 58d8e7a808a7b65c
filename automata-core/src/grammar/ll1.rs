//! FIRST and FOLLOW sets, and the LL(1) condition. The look-ahead is one symbol of the input.

use super::{Grammar, Part, Production, Variable};
use crate::automata::SymbolSet;
use crate::collections::CollectVec;

/// What the parser for a grammar without useless symbols decides by.
#[derive(Clone, Debug)]
pub struct FirstSets {
    nullable: Vec<bool>,
    of_variable: Vec<SymbolSet>,
    of_terminal: Vec<(SymbolSet, bool)>,
}

/// Why a grammar is not LL(1).
pub struct RuleConflict {
    /// The variable whose rules are to blame.
    pub variable: Variable,
    /// What is wrong, with an example.
    pub cause: String,
    /// What to do about it.
    pub fix: &'static str,
}

/// Adds `more` to `set`, and says whether that changed it.
fn grow(set: &mut SymbolSet, more: &SymbolSet) -> bool {
    let is_new = !more.difference(set).is_empty();
    if is_new {
        *set = SymbolSet::union([&*set, more]);
    }
    is_new
}

impl FirstSets {
    /// The sets for `grammar`.
    #[doc(hidden)]
    pub fn new(grammar: &Grammar) -> Self {
        let of_terminal = grammar
            .terminals
            .ids()
            .map(|id| {
                (
                    grammar.terminals[id].first(),
                    grammar.terminals[id].is_nullable(),
                )
            })
            .collect_vec();
        let mut this = Self {
            nullable: grammar.nullable(),
            of_variable: vec![SymbolSet::default(); grammar.names.len()],
            of_terminal,
        };
        // Rules mostly use later ones, so FIRST flows backwards.
        let mut update = |changed: bool, Production { head, body }: &Production| {
            let (first, _) = this.of(body);
            grow(&mut this.of_variable[head.index()], &first) | changed
        };
        while grammar.productions.iter().rfold(false, &mut update) {}
        this
    }

    /// The symbols that `parts` can start with, and whether they can be empty.
    pub(crate) fn of(&self, parts: &[Part]) -> (SymbolSet, bool) {
        let mut first = SymbolSet::default();
        let is_nullable = parts.iter().all(|part| {
            let (set, is_nullable) = match part {
                Part::Terminal(id) => (
                    &self.of_terminal[id.index()].0,
                    self.of_terminal[id.index()].1,
                ),
                Part::Variable(variable) => (
                    &self.of_variable[variable.index()],
                    self.nullable[variable.index()],
                ),
            };
            grow(&mut first, set);
            is_nullable
        });
        (first, is_nullable)
    }

    /// What can come after `rest`, the end of a body whose head can be followed by `outer`.
    fn after(&self, rest: &[Part], outer: &SymbolSet) -> SymbolSet {
        let (first, is_nullable) = self.of(rest);
        if is_nullable {
            SymbolSet::union([&first, outer])
        } else {
            first
        }
    }

    fn follow(&self, grammar: &Grammar) -> Vec<SymbolSet> {
        let mut follow = vec![SymbolSet::default(); grammar.names.len()];
        let mut update = |mut changed: bool, Production { head, body }: &Production| {
            for (place, variable) in body
                .iter()
                .enumerate()
                .filter_map(|(place, part)| Some((place, part.variable()?)))
            {
                let more = self.after(&body[place + 1..], &follow[head.index()]);
                changed |= grow(&mut follow[variable.index()], &more);
            }
            changed
        };
        while grammar.productions.iter().fold(false, &mut update) {}
        follow
    }

    /// The first place where one symbol of look-ahead does not decide.
    #[doc(hidden)]
    pub fn conflict(&self, grammar: &Grammar) -> Option<RuleConflict> {
        let (follow, domain) = (self.follow(grammar), grammar.terminals.domain);
        let shared = |a: &SymbolSet, b: &SymbolSet| {
            a.intersection(b)
                .example(domain)
                .map(|symbol| domain.literal(symbol))
        };
        for (number, bodies) in grammar.bodies().iter().enumerate() {
            let (variable, name) = (Variable::new(number), &grammar.names[number]);
            let conflict = |cause, fix| {
                Some(RuleConflict {
                    variable,
                    cause,
                    fix,
                })
            };
            let rule = |place: usize| format!("`{name} => {}`", grammar.show(bodies[place]));
            let firsts = bodies.iter().map(|body| self.of(body)).collect_vec();
            for (a, b) in (0..bodies.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
                if let Some(symbol) = shared(&firsts[a].0, &firsts[b].0) {
                    let is_left_recursive = bodies
                        .iter()
                        .any(|body| body.first() == Some(&Part::Variable(variable)));
                    let fix = if is_left_recursive {
                        "recurse on the right instead"
                    } else {
                        "write the common beginning once, with a new rule for the rest"
                    };
                    return conflict(
                        format!("{} and {} can both start with {symbol}", rule(a), rule(b)),
                        fix,
                    );
                }
                if firsts[a].1 && firsts[b].1 {
                    return conflict(
                        format!("{} and {} can both be empty", rule(a), rule(b)),
                        "let only one of them be empty",
                    );
                }
            }
            let empty = firsts.iter().position(|first| first.1);
            for (place, body) in bodies.iter().enumerate() {
                if let Some((empty, symbol)) = empty
                    .filter(|&empty| empty != place)
                    .zip(shared(&firsts[place].0, &follow[number]))
                {
                    let cause = format!(
                        "{} can be empty and be followed by {symbol}, which can also start {}",
                        rule(empty),
                        rule(place)
                    );
                    return conflict(cause, "put a symbol of its own after it");
                }
                for (at, &part) in body.iter().enumerate() {
                    let Part::Terminal(id) = part else { continue };
                    if let Some(symbol) = shared(
                        &grammar.terminals[id].continuations(),
                        &self.after(&body[at + 1..], &follow[number]),
                    ) {
                        let cause = format!(
                            "in {}, {symbol} can continue `{}` or come after it",
                            rule(place),
                            grammar.terminals.name(id)
                        );
                        return conflict(
                            cause,
                            "put something between the two that the pattern cannot read",
                        );
                    }
                }
            }
        }
        None
    }
}
