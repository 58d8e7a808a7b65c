//! A context-free grammar, and the removal of its useless symbols.

use std::fmt;

use super::{Terminal, TerminalId, Terminals};
use crate::automata::{flood, index_type};
use crate::collections::CollectVec;

index_type!(
    /// A nonterminal. Variable 0 is the start symbol.
    Variable
);

/// A symbol in the body of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// Input.
    Terminal(TerminalId),
    /// A nonterminal.
    Variable(Variable),
}

impl Part {
    /// The nonterminal, if it is one.
    pub fn variable(self) -> Option<Variable> {
        if let Self::Variable(variable) = self {
            Some(variable)
        } else {
            None
        }
    }
}

/// `head → body`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    /// The left side.
    pub head: Variable,
    /// The right side: ε if it is empty.
    pub body: Vec<Part>,
}

/// A conversion was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooBig(pub(super) usize, pub(super) &'static str);

impl TooBig {
    /// A conversion reaches this within seconds, unoptimized.
    const MAX_PRODUCTIONS: usize = 100_000;

    pub(super) fn check(productions: usize) -> Result<(), Self> {
        if productions > Self::MAX_PRODUCTIONS {
            Err(Self(Self::MAX_PRODUCTIONS, "productions"))
        } else {
            Ok(())
        }
    }
}

impl fmt::Display for TooBig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the conversion passes the limit of {} {}",
            self.0, self.1
        )
    }
}

impl std::error::Error for TooBig {}

/// A context-free grammar.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// What the productions read.
    pub terminals: Terminals,
    /// Indexed by [`Variable`].
    pub names: Vec<String>,
    /// In the order in which they were written.
    pub productions: Vec<Production>,
}

impl Grammar {
    /// Adds a variable.
    pub fn add_variable(&mut self, name: String) -> Variable {
        self.names.push(name);
        Variable::new(self.names.len() - 1)
    }

    /// The bodies of each variable.
    pub fn bodies(&self) -> Vec<Vec<&[Part]>> {
        let mut bodies = vec![Vec::new(); self.names.len()];
        self.productions
            .iter()
            .for_each(|production| bodies[production.head.index()].push(&production.body[..]));
        bodies
    }

    /// For each variable, whether it derives a word of terminals that are all `good`.
    fn derives(&self, good: impl Fn(&Terminal) -> bool) -> Vec<bool> {
        let good = self
            .terminals
            .ids()
            .map(|id| good(&self.terminals[id]))
            .collect_vec();
        let (mut uses, mut missing, mut ready) =
            (vec![Vec::new(); self.names.len()], Vec::new(), Vec::new());
        for (number, Production { head, body }) in self.productions.iter().enumerate() {
            body.iter()
                .filter_map(|part| part.variable())
                .for_each(|variable| uses[variable.index()].push(number));
            missing.push(
                body.iter()
                    .filter(|part| !matches!(part, Part::Terminal(id) if good[id.index()]))
                    .count(),
            );
            ready.extend((missing[number] == 0).then_some(*head));
        }
        let mut derives = vec![false; self.names.len()];
        while let Some(variable) = ready.pop() {
            derives[variable.index()] = true;
            for number in std::mem::take(&mut uses[variable.index()]) {
                missing[number] -= 1;
                ready.extend((missing[number] == 0).then_some(self.productions[number].head));
            }
        }
        derives
    }

    /// For each variable, whether it derives any word.
    pub fn productive(&self) -> Vec<bool> {
        self.derives(|terminal| !terminal.is_empty())
    }

    /// For each variable, whether it derives the empty word.
    pub fn nullable(&self) -> Vec<bool> {
        self.derives(Terminal::is_nullable)
    }

    /// For each variable, whether it occurs in something that the start derives.
    pub fn reachable(&self) -> Vec<bool> {
        let uses = self.productions.iter().flat_map(|rule| {
            rule.body
                .iter()
                .filter_map(|part| Some((rule.head.index(), part.variable()?.index())))
        });
        flood(self.names.len(), &uses.collect_vec(), vec![0])
    }

    /// The grammar without unproductive variables, and then without unreachable ones. The start
    /// stays.
    #[must_use]
    pub fn without_useless_symbols(mut self) -> Self {
        let (productive, is_empty): (_, Vec<_>) = (
            self.productive(),
            self.terminals
                .ids()
                .map(|id| self.terminals[id].is_empty())
                .collect_vec(),
        );
        self.productions.retain(|production| {
            production.body.iter().all(|part| match part {
                Part::Terminal(id) => !is_empty[id.index()],
                Part::Variable(variable) => productive[variable.index()],
            })
        });
        let reachable = self.reachable();
        self.productions
            .retain(|production| reachable[production.head.index()]);
        let order = (0..self.names.len())
            .filter(|&variable| reachable[variable])
            .map(Variable::new)
            .collect_vec();
        self.renumbered(&order)
    }

    /// The grammar in which variable `i` is the old `order[i]`. No production may name another.
    pub(super) fn renumbered(mut self, order: &[Variable]) -> Self {
        let mut numbers = vec![Variable(0); self.names.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(new, old)| numbers[old.index()] = Variable::new(new));
        for Production { head, body } in &mut self.productions {
            *head = numbers[head.index()];
            body.iter_mut().for_each(|part| {
                *part = part
                    .variable()
                    .map_or(*part, |old| Part::Variable(numbers[old.index()]))
            });
        }
        self.names = order
            .iter()
            .map(|old| std::mem::take(&mut self.names[old.index()]))
            .collect_vec();
        self
    }

    /// `body` as it could be written.
    pub fn show(&self, body: &[Part]) -> String {
        let name = |part: &Part| match *part {
            Part::Terminal(id) => self.terminals.name(id),
            Part::Variable(variable) => self.names[variable.index()].clone(),
        };
        if body.is_empty() {
            "ε".into()
        } else {
            body.iter().map(name).collect_vec().join(" ")
        }
    }
}

/// One line for each variable.
impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, bodies) in self
            .names
            .iter()
            .zip(self.bodies())
            .filter(|(_, bodies)| !bodies.is_empty())
        {
            writeln!(
                f,
                "{name} => {};",
                bodies
                    .iter()
                    .map(|body| self.show(body))
                    .collect_vec()
                    .join(" | ")
            )?;
        }
        Ok(())
    }
}
