//! Earley's recognizer, for running a grammar on lines of any length without compiling it.

use std::collections::{BTreeMap, HashSet};

use crate::automata::Symbol;
use crate::grammar::{Grammar, Part, Terminal, TooBig, Variable};

/// So many steps take a few seconds.
const MAX_STEPS: usize = 100_000_000;

/// A production, how much of its body is done, and where it began.
type Dotted = (usize, usize, usize);

/// A grammar that is ready to be run.
pub struct Earley {
    grammar: Grammar,
    nullable: Vec<bool>,
    productions_of: Vec<Vec<usize>>,
}

impl Earley {
    /// Prepares `grammar`.
    pub fn new(grammar: &Grammar) -> Result<Self, TooBig> {
        let grammar = grammar.clone().without_patterns()?;
        let mut productions_of = vec![Vec::new(); grammar.names.len()];
        grammar
            .productions
            .iter()
            .enumerate()
            .for_each(|(number, rule)| productions_of[rule.head.index()].push(number));
        Ok(Self {
            nullable: grammar.nullable(),
            productions_of,
            grammar,
        })
    }

    /// Whether the grammar derives `word`, or the reason for giving up.
    pub fn accepts(&self, word: &[Symbol]) -> Result<bool, String> {
        let productions = &self.grammar.productions;
        let mut waiting: Vec<BTreeMap<Variable, Vec<Dotted>>> = Vec::new();
        let (mut pending, mut steps): (Vec<Dotted>, _) = (
            self.productions_of[0]
                .iter()
                .map(|&rule| (rule, 0, 0))
                .collect(),
            0,
        );
        for at in 0..=word.len() {
            let (mut seen, mut scanned) = (HashSet::new(), Vec::new());
            waiting.push(BTreeMap::new());
            while let Some(item @ (rule, done, origin)) = pending.pop() {
                steps += 1;
                if steps > MAX_STEPS {
                    return Err(format!("the word passes the limit of {MAX_STEPS} steps"));
                }
                match productions[rule].body.get(done) {
                    _ if !seen.insert(item) => {}
                    Some(Part::Terminal(id)) => {
                        let fits = matches!((&self.grammar.terminals[*id], word.get(at)), (Terminal::Set(set), Some(&symbol)) if set.contains(symbol));
                        scanned.extend(fits.then_some((rule, done + 1, origin)));
                    }
                    Some(&Part::Variable(next)) => {
                        waiting[at]
                            .entry(next)
                            .or_default()
                            .push((rule, done + 1, origin));
                        pending.extend(
                            self.productions_of[next.index()]
                                .iter()
                                .map(|&rule| (rule, 0, at)),
                        );
                        pending.extend(self.nullable[next.index()].then_some((
                            rule,
                            done + 1,
                            origin,
                        )));
                    }
                    None if (at, origin, productions[rule].head)
                        == (word.len(), 0, Variable(0)) =>
                    {
                        return Ok(true);
                    }
                    None => pending.extend(
                        waiting[origin]
                            .get(&productions[rule].head)
                            .into_iter()
                            .flatten(),
                    ),
                }
            }
            pending = scanned;
        }
        Ok(false)
    }
}
