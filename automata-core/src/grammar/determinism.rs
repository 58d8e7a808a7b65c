//! Whether a pushdown automaton is deterministic, and where its ε moves run on for ever.
//!
//! An endless run of ε moves has a moment after which the stack is never lower. From then on it
//! depends only on the state and on the few top symbols that a move can see. Trying each such
//! *window* finds all endless runs, so the generated code can answer as it enters one.

use super::{Move, Pda, StackSymbol, Terminal};
use crate::automata::{StateId, SymbolSet, flood};
use crate::collections::CollectVec;

/// With more windows than this, or more steps to follow them, the automaton is left to CYK.
const MAX_WINDOWS: usize = 50_000;
const MAX_STEPS: usize = 1_000_000;

/// Why an automaton cannot be run by following one move at a time.
pub struct MoveConflict {
    /// The move to blame, if one is.
    pub step: Option<usize>,
    /// What is wrong, with an example.
    pub cause: String,
}

/// A state and a window from which ε moves go on for ever.
#[derive(Clone, Debug)]
pub struct Spin {
    /// The state in which the run starts.
    pub state: StateId,
    /// The top symbols of the stack, the topmost last. It is the whole stack if that is lower than
    /// a window.
    pub window: Vec<StackSymbol>,
    /// Whether the run passes an accepting state.
    pub accepts: bool,
}

/// What the code for a deterministic automaton needs to know.
#[derive(Clone, Debug)]
pub struct EpsilonRuns {
    /// The most symbols that a move pops.
    pub(crate) depth: usize,
    pub(crate) spins: Vec<Spin>,
    /// The most that the stack grows for one symbol of input.
    pub(crate) growth: usize,
}

impl Pda {
    /// What the code for the automaton needs to know, or why it is not deterministic.
    #[doc(hidden)]
    pub fn check_determinism(&self) -> Result<EpsilonRuns, MoveConflict> {
        if let Some(other) = self.starts.iter().find(|&start| *start != self.starts[0]) {
            let cause = format!(
                "`{}` and `{}` are both start states",
                self.states[self.starts[0].index()],
                self.states[other.index()]
            );
            return Err(MoveConflict { step: None, cause });
        }
        for row in self.rows() {
            for (place, &(number, step)) in row.iter().enumerate() {
                let rival = row[..place]
                    .iter()
                    .find(|(_, other)| self.can_both_apply(other, step));
                let cause = rival.map(|(_, other)| {
                    format!(
                        "`{}` and `{}` can both apply",
                        self.show(other),
                        self.show(step)
                    )
                });
                if let Some(cause) = cause.or_else(|| self.open_end(step)) {
                    return Err(MoveConflict {
                        step: Some(number),
                        cause: format!("in state `{}`, {cause}", self.states[step.from.index()]),
                    });
                }
            }
        }
        self.epsilon_runs().ok_or(MoveConflict {
            step: None,
            cause: "its ε moves are too many to follow at compile time".into(),
        })
    }

    fn can_both_apply(&self, a: &Move, b: &Move) -> bool {
        let is_set = |step: &Move| {
            step.reads
                .iter()
                .all(|&id| matches!(self.terminals[id], Terminal::Set(_)))
        };
        let are_alike = is_set(a)
            && is_set(b)
            && (a.reads.len(), &a.pops, a.to, &a.pushes)
                == (b.reads.len(), &b.pops, b.to, &b.pushes);
        let overlap = |(&a, &b)| {
            !self.terminals[a]
                .first()
                .intersection(&self.terminals[b].first())
                .is_empty()
        };
        !are_alike
            && a.pops.iter().zip(&b.pops).all(|(a, b)| a == b)
            && a.reads.iter().zip(&b.reads).all(overlap)
    }

    /// Whether the pattern of `step` could end in more than one place.
    fn open_end(&self, step: &Move) -> Option<String> {
        let terminal @ Terminal::Language(_, name) = &self.terminals[*step.reads.first()?] else {
            return None;
        };
        if terminal.is_nullable() {
            return Some(format!("`{name}` can be empty"));
        }
        let free = self
            .moves
            .iter()
            .filter(|step| step.reads.is_empty())
            .map(|step| (step.from.index(), step.to.index()))
            .collect_vec();
        let next = flood(self.states.len(), &free, vec![step.to.index()]);
        let firsts = self
            .moves
            .iter()
            .filter(|step| next[step.from.index()])
            .filter_map(|step| Some(self.terminals[*step.reads.first()?].first()));
        let symbol = SymbolSet::union(&firsts.collect_vec())
            .intersection(&terminal.continuations())
            .example(self.terminals.domain)?;
        Some(format!(
            "{} can continue `{name}` or come after it",
            self.terminals.domain.literal(symbol)
        ))
    }

    fn epsilon_runs(&self) -> Option<EpsilonRuns> {
        let mut free = self.rows();
        free.iter_mut()
            .for_each(|row| row.retain(|(_, step)| step.reads.is_empty()));
        let depth = free
            .iter()
            .flatten()
            .map(|(_, step)| step.pops.len())
            .max()
            .unwrap_or(0);
        let mut windows = vec![Vec::new()];
        for shorter in 0.. {
            let Some(window) = windows
                .get(shorter)
                .filter(|window| window.len() < depth)
                .cloned()
            else {
                break;
            };
            windows.extend(
                (0..self.symbols.len())
                    .map(|symbol| [&window[..], &[StackSymbol::new(symbol)]].concat()),
            );
            (windows.len() <= MAX_WINDOWS).then_some(())?;
        }

        let (mut runs, mut steps) = (
            EpsilonRuns {
                depth,
                spins: Vec::new(),
                growth: 0,
            },
            0,
        );
        for (start, window) in (0..free.len())
            .filter(|&state| !free[state].is_empty())
            .flat_map(|state| windows.iter().map(move |window| (state, window)))
        {
            let (mut state, mut stack, mut accepts) = (StateId::new(start), window.clone(), false);
            // The moments since which the stack has never been lower.
            let mut lows: Vec<(usize, StateId, Vec<StackSymbol>)> = Vec::new();
            while stack.len() >= window.len() {
                steps = Some(steps + 1 + lows.len()).filter(|&steps| steps <= MAX_STEPS)?;
                accepts |= self.accepting.contains(&state);
                runs.growth = runs.growth.max(stack.len() - window.len());
                lows.retain(|low| low.0 <= stack.len());
                let top = stack[stack.len().saturating_sub(depth)..].to_vec();
                if lows.iter().any(|low| (low.1, &low.2) == (state, &top)) {
                    runs.spins.push(Spin {
                        state: StateId::new(start),
                        window: window.clone(),
                        accepts,
                    });
                    break;
                }
                let applies = |step: &Move| {
                    step.pops.len() <= top.len()
                        && step.pops.iter().zip(top.iter().rev()).all(|(a, b)| a == b)
                };
                let Some((_, step)) = free[state.index()].iter().find(|(_, step)| applies(step))
                else {
                    break;
                };
                lows.push((stack.len(), state, top));
                stack.truncate(stack.len() - step.pops.len());
                stack.extend(step.pushes.iter().rev());
                state = step.to;
            }
        }
        runs.growth += self
            .moves
            .iter()
            .map(|step| step.pushes.len().saturating_sub(step.pops.len()))
            .max()
            .unwrap_or(0);
        Some(runs)
    }
}
