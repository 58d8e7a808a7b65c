//! Grammar → pushdown automaton, and back.

use super::{Grammar, Move, Part, Pda, Production, StackSymbol, TerminalId, TooBig, Variable};
use crate::automata::StateId;
use crate::collections::{CollectVec, Map, Set};

impl Grammar {
    /// The automaton that guesses a leftmost derivation on its stack.
    pub fn to_pda(&self) -> Pda {
        let [start, work, end] = [0, 1, 2].map(StateId);
        let states = ["start", "derive", "done"].map(String::from).into();
        let mut symbols = self.names.clone();
        symbols.extend(
            self.terminals
                .ids()
                .map(|id| self.terminals.name(id))
                .chain(["$".into()]),
        );
        let bottom = StackSymbol::new(symbols.len() - 1);
        let symbol = |part: &Part| match part {
            Part::Variable(variable) => StackSymbol(variable.0),
            Part::Terminal(id) => StackSymbol::new(self.names.len() + id.index()),
        };
        let step = |reads, pops, pushes| Move {
            from: work,
            reads,
            pops,
            to: work,
            pushes,
        };
        let mut moves = vec![Move {
            from: start,
            ..step(Vec::new(), Vec::new(), vec![StackSymbol(0), bottom])
        }];
        moves.extend(self.productions.iter().map(|rule| {
            step(
                Vec::new(),
                vec![StackSymbol(rule.head.0)],
                rule.body.iter().map(symbol).collect_vec(),
            )
        }));
        moves.extend(
            self.terminals
                .ids()
                .map(|id| step(vec![id], vec![symbol(&Part::Terminal(id))], Vec::new())),
        );
        moves.push(Move {
            to: end,
            ..step(Vec::new(), vec![bottom], Vec::new())
        });
        Pda {
            terminals: self.terminals.clone(),
            states,
            symbols,
            starts: vec![start],
            accepting: vec![end],
            moves,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Effect {
    Nothing,
    Push(StackSymbol),
    Pop(StackSymbol),
}

/// An automaton whose steps change the stack by one symbol at most, and which accepts in `END`
/// with an empty stack.
struct Simple {
    names: Vec<String>,
    steps: Vec<Vec<(Vec<TerminalId>, Effect, usize)>>,
}

const START: usize = 0;
const END: usize = 1;

/// Finding the balanced pairs of states takes cubic time at worst.
const MAX_STEPS: usize = 3_000_000;

impl Simple {
    fn new(pda: &Pda) -> Self {
        let names = ["⊢".into(), "⊣".into()]
            .into_iter()
            .chain(pda.states.iter().cloned())
            .collect_vec();
        let mut this = Self {
            steps: vec![Vec::new(); names.len()],
            names,
        };
        let free = |to| (Vec::new(), Effect::Nothing, to);
        this.steps[START].extend(pda.starts.iter().map(|state| free(state.index() + 2)));
        pda.accepting
            .iter()
            .for_each(|state| this.steps[state.index() + 2].push(free(END)));
        this.steps[END].extend(
            (0..pda.symbols.len())
                .map(|symbol| (Vec::new(), Effect::Pop(StackSymbol::new(symbol)), END)),
        );
        // The state from which only one step, with this effect, leads to this target.
        let mut between = Map::default();
        for Move {
            from,
            reads,
            pops,
            to,
            pushes,
        } in &pda.moves
        {
            let effects = pops
                .iter()
                .copied()
                .map(Effect::Pop)
                .chain(pushes.iter().rev().copied().map(Effect::Push))
                .collect_vec();
            let mut target = to.index() + 2;
            for &effect in effects.iter().skip(1).rev() {
                target = *between.entry((effect, target)).or_insert_with(|| {
                    this.names
                        .push(format!("·{}", this.names.len() - pda.states.len() - 2));
                    this.steps.push(vec![(Vec::new(), effect, target)]);
                    this.steps.len() - 1
                });
            }
            this.steps[from.index() + 2].push((
                reads.clone(),
                effects.first().copied().unwrap_or(Effect::Nothing),
                target,
            ));
        }
        this
    }

    /// For each state, those that it can reach without net change, never going below its own
    /// height.
    fn balanced(&self) -> Result<Vec<Set<usize>>, TooBig> {
        let count = self.steps.len();
        let (mut reached, mut leads_to, mut pushed_from) = (
            vec![Set::default(); count],
            vec![Set::default(); count],
            vec![Vec::new(); count],
        );
        for (from, steps) in self.steps.iter().enumerate() {
            for &(_, effect, to) in steps {
                match effect {
                    Effect::Nothing => _ = leads_to[to].insert(from),
                    Effect::Push(symbol) => pushed_from[to].push((from, symbol)),
                    Effect::Pop(_) => {}
                }
            }
        }
        // A balanced run ends only where a pop follows, or in `END`.
        let ends = (0..count).filter(|&state| {
            state == END
                || self.steps[state]
                    .iter()
                    .any(|step| matches!(step.1, Effect::Pop(_)))
        });
        let (mut pending, mut steps): (Vec<_>, _) =
            (ends.map(|state| (state, state)).collect_vec(), 0);
        while let Some((from, to)) = pending.pop() {
            steps += 1;
            if steps > MAX_STEPS {
                return Err(TooBig(MAX_STEPS, "steps"));
            }
            if !reached[from].insert(to) {
                continue;
            }
            pending.extend(leads_to[from].iter().map(|&earlier| (earlier, to)));
            for &(earlier, symbol) in &pushed_from[from] {
                steps += self.steps[to].len();
                for &(_, _, later) in self.steps[to]
                    .iter()
                    .filter(|step| step.1 == Effect::Pop(symbol))
                {
                    if leads_to[later].insert(earlier) {
                        pending.extend(reached[later].iter().map(|&end| (earlier, end)));
                    }
                }
            }
        }
        Ok(reached)
    }
}

impl Pda {
    /// The grammar in which `⟨p,q⟩` derives what leads from `p` to `q` and leaves the stack as it
    /// was. Only useful variables are made.
    pub fn to_grammar(&self) -> Result<Grammar, TooBig> {
        let simple = Simple::new(self);
        let balanced = simple.balanced()?;
        let (mut pairs, mut productions) = (Set::from_iter([(START, END)]), Vec::new());
        let read = |reads: &[TerminalId]| reads.iter().copied().map(Part::Terminal).collect_vec();
        let mut done = 0;
        while let Some(&(from, to)) = pairs.get(done) {
            let mut variable =
                |pair| vec![Part::Variable(Variable::new(pairs.insert_full(pair).0))];
            let mut bodies = Vec::from_iter((from == to).then(Vec::new));
            for (reads, effect, next) in &simple.steps[from] {
                match *effect {
                    Effect::Nothing if balanced[*next].contains(&to) => {
                        bodies.push([read(reads), variable((*next, to))].concat())
                    }
                    Effect::Push(symbol) => {
                        for (&inner, (closes, _, after)) in
                            balanced[*next].iter().flat_map(|inner| {
                                simple.steps[*inner]
                                    .iter()
                                    .filter(|step| {
                                        step.1 == Effect::Pop(symbol)
                                            && balanced[step.2].contains(&to)
                                    })
                                    .map(move |step| (inner, step))
                            })
                        {
                            bodies.push(
                                [
                                    read(reads),
                                    variable((*next, inner)),
                                    read(closes),
                                    variable((*after, to)),
                                ]
                                .concat(),
                            );
                        }
                    }
                    Effect::Nothing | Effect::Pop(_) => {}
                }
            }
            productions.extend(bodies.into_iter().map(|body| Production {
                head: Variable::new(done),
                body,
            }));
            TooBig::check(productions.len())?;
            done += 1;
        }
        let names = pairs
            .iter()
            .map(|&(from, to)| format!("⟨{},{}⟩", simple.names[from], simple.names[to]))
            .collect_vec();
        Ok(Grammar {
            terminals: self.terminals.clone(),
            names,
            productions,
        })
    }
}
