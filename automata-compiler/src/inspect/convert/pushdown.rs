//! A pushdown automaton as a text with a line for each move.

use super::{listed, names};
use crate::automata::{Language, StateId};
use crate::formats::live_moves;
use crate::grammar::{Move, Pda, StackSymbol, Terminal, Terminals};

/// The minimal DFA of `language`, whose moves leave the stack alone.
pub(super) fn without_stack(language: &Language) -> Pda {
    let (dfa, mut terminals, mut moves) = (
        language.dfa(),
        Terminals::new(language.domain()),
        Vec::new(),
    );
    for from in dfa.ids() {
        for (set, to) in dfa.labelled_edges(from) {
            moves.push(Move {
                from,
                reads: vec![terminals.intern(Terminal::Set(set))],
                pops: Vec::new(),
                to,
                pushes: Vec::new(),
            });
        }
    }
    let starts = Vec::from_iter(dfa.start());
    if moves.is_empty() {
        // A text without a move would not be one of a pushdown automaton.
        moves.extend(starts.iter().map(|&from| Move {
            from,
            reads: Vec::new(),
            pops: Vec::new(),
            to: StateId(1),
            pushes: Vec::new(),
        }));
    }
    let count = moves
        .iter()
        .map(|step| step.to.index() + 1)
        .fold(dfa.states.len(), usize::max);
    Pda {
        terminals,
        states: (0..count).map(|state| format!("q{state}")).collect(),
        symbols: Vec::new(),
        starts,
        accepting: dfa.ids().filter(|&state| dfa.state(state).output).collect(),
        moves,
    }
}

/// The text, or the reason why a move cannot be written.
pub(in crate::inspect) fn pda_text(pda: &Pda) -> Result<String, String> {
    let states = names::of_states(pda.states.iter());
    let mut symbols = names::of_states(pda.symbols.iter());
    if let Some(bottom) = pda.symbols.iter().position(|name| name == "$") {
        symbols[bottom] = "$".into();
    }
    let set = |members: &[StateId]| {
        Vec::from_iter(members.iter().map(|state| &*states[state.index()])).join(", ")
    };
    let or_epsilon = |words: Vec<&str>| {
        if words.is_empty() {
            "ε".into()
        } else {
            words.join(" ")
        }
    };
    let stack = |own: &[StackSymbol]| {
        or_epsilon(own.iter().map(|symbol| &*symbols[symbol.index()]).collect())
    };

    let mut text = format!("Q = {{{}}}\n", states.join(", "));
    if !symbols.is_empty() {
        text += &format!("Γ = {{{}}}\n", symbols.join(", "));
    }
    text += &format!(
        "start: {}\nF = {{{}}}\n",
        set(&pda.starts),
        set(&pda.accepting)
    );
    // The reader takes a move that can never be made for a mistake.
    for (step, _) in pda
        .moves
        .iter()
        .zip(live_moves(pda, &[]))
        .filter(|entry| entry.1)
    {
        let spell = |&id| match &pda.terminals[id] {
            Terminal::Set(set) => listed(set, pda.terminals.domain),
            Terminal::Language(_, name) => {
                Err(format!("a file of moves cannot have the pattern {name}"))
            }
        };
        let labels = match &step
            .reads
            .iter()
            .map(spell)
            .collect::<Result<Vec<_>, _>>()?[..]
        {
            [class] => class.clone(),
            word => vec![or_epsilon(
                word.iter().flatten().map(String::as_str).collect(),
            )],
        };
        let [from, to] = [step.from, step.to].map(|state| &states[state.index()]);
        for label in labels {
            text += &format!(
                "{from} → {to}: {label}, {} → {}\n",
                stack(&step.pops),
                stack(&step.pushes)
            );
        }
    }
    Ok(text)
}
