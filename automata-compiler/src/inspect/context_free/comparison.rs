//! Compares two languages on their short words. Whether two grammars have the same language is
//! undecidable, so no more can be done.

use std::collections::BTreeSet;

use super::words::{classes_of, words_over};
use crate::automata::{Language, Word};
use crate::grammar::{Grammar, Part, Production, Terminal, Terminals, TooBig, Variable};

/// How two languages compare.
#[doc(hidden)]
pub enum Comparison {
    /// A shortest word that only the first has.
    OnlyFirst(Word),
    /// A shortest word that only the second has.
    OnlySecond(Word),
    /// They have the same words of up to so many symbols.
    SameUpTo(usize),
}

/// Compares two grammars over one domain, up to `length` or to where their words become too many.
#[doc(hidden)]
pub fn compare([first, second]: [&Grammar; 2], length: usize) -> Result<Comparison, TooBig> {
    let normal = [
        &first.to_chomsky_normal_form()?,
        &second.to_chomsky_normal_form()?,
    ];
    let classes = classes_of(&normal);
    let [first, second] = normal.map(|grammar| words_over(grammar, &classes, length));
    let only_in = |words: &[Word], others: &[Word]| {
        let others: BTreeSet<_> = others.iter().map(|word| &word.symbols).collect();
        words
            .iter()
            .find(|word| !others.contains(&word.symbols))
            .cloned()
    };
    let difference = first.iter().zip(&second).find_map(|(first, second)| {
        only_in(first, second)
            .map(Comparison::OnlyFirst)
            .or_else(|| only_in(second, first).map(Comparison::OnlySecond))
    });
    Ok(difference.unwrap_or(Comparison::SameUpTo(first.len().min(second.len()) - 1)))
}

/// The right-linear grammar of `language`, with a variable for each state.
#[doc(hidden)]
pub fn right_linear(language: &Language) -> Grammar {
    let dfa = language.dfa();
    let mut grammar = Grammar {
        terminals: Terminals::new(language.domain()),
        names: vec!["S".into()],
        productions: Vec::new(),
    };
    let variables: Vec<_> = dfa
        .ids()
        .map(|state| grammar.add_variable(format!("q{}", state.0)))
        .collect();
    grammar
        .productions
        .extend(dfa.start().map(|start| Production {
            head: Variable(0),
            body: vec![Part::Variable(variables[start.index()])],
        }));
    for (state, &head) in dfa.ids().zip(&variables) {
        for (set, to) in dfa.labelled_edges(state) {
            let body = vec![
                Part::Terminal(grammar.terminals.intern(Terminal::Set(set))),
                Part::Variable(variables[to.index()]),
            ];
            grammar.productions.push(Production { head, body });
        }
        grammar
            .productions
            .extend(dfa.state(state).output.then(|| Production {
                head,
                body: Vec::new(),
            }));
    }
    grammar
}
