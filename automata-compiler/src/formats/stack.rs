//! A `Pda` starts with an empty stack and accepts by final state. A file's automaton may do neither.

use super::Acceptance;
use crate::automata::StateId;
use crate::grammar::{Move, Pda, StackSymbol};

/// Gives `pda` a new start, whose moves push `stack`. To accept by empty stack, they push a symbol
/// under it, and each state can pop that on its way to a new accepting state.
pub(super) fn begin_with(pda: &mut Pda, mut stack: Vec<StackSymbol>, acceptance: Acceptance) {
    let begin = StateId::new(pda.states.len());
    let silent = |from, pops, to, pushes| Move {
        from,
        reads: Vec::new(),
        pops,
        to,
        pushes,
    };
    let mut moves = Vec::new();
    pda.states.push("begin".into());
    if acceptance == Acceptance::EmptyStack {
        let (bottom, end) = (
            StackSymbol::new(pda.symbols.len()),
            StateId::new(pda.states.len()),
        );
        pda.symbols.push("bottom".into());
        pda.states.push("empty".into());
        pda.accepting = vec![end];
        stack.push(bottom);
        moves.extend(
            (0..begin.index())
                .map(|state| silent(StateId::new(state), vec![bottom], end, Vec::new())),
        );
    }
    let starts = std::mem::replace(&mut pda.starts, vec![begin]);
    moves.extend(
        starts
            .into_iter()
            .map(|to| silent(begin, Vec::new(), to, stack.clone())),
    );
    pda.moves.splice(..0, moves);
}

/// For each move, whether all that it pops is among the `initial` symbols, or is pushed by another move
/// for which that holds.
pub(crate) fn live_moves(pda: &Pda, initial: &[StackSymbol]) -> Vec<bool> {
    let mut waiting = vec![Vec::new(); pda.symbols.len()];
    let (mut missing, mut pending) = (Vec::new(), initial.to_vec());
    for (number, step) in pda.moves.iter().enumerate() {
        missing.push(step.pops.len());
        step.pops
            .iter()
            .for_each(|symbol| waiting[symbol.index()].push(number));
        pending.extend(step.pushes.iter().filter(|_| step.pops.is_empty()));
    }
    while let Some(symbol) = pending.pop() {
        for number in std::mem::take(&mut waiting[symbol.index()]) {
            missing[number] -= 1;
            pending.extend(
                pda.moves[number]
                    .pushes
                    .iter()
                    .filter(|_| missing[number] == 0),
            );
        }
    }
    missing.iter().map(|&count| count == 0).collect()
}
