//! Compiled grammars and pushdown automata, and each conversion, against brute force.

mod support;

use std::collections::BTreeSet;

use automata_compiler::automata::{Domain, Symbol};
use automata_compiler::context_free::inspect::{Derivations, Earley, pumping};
use automata_compiler::context_free::{Grammar, Item, Part, Pda, Source, claims_any};
use automata_compiler::spec::{Evaluation, Spec};
use automata_runtime::CapacityError;

type Words = BTreeSet<Vec<Symbol>>;
type Compiled = fn(&str) -> [Result<bool, CapacityError>; 2];

const LENGTH: usize = 6;

macro_rules! case {
    ($($body:tt)*) => {{
        automata_macros::grammar! { #[dfa(allow(unreachable, unproductive))] It { $($body)* } }
        let compiled: Compiled = |word| [It.accepts(word), It.accepts_with(word, &mut vec![0xFF; It.scratch_size(word.len())])];
        let evaluation = Evaluation::new(Spec::parse(stringify!(It { $($body)* }).parse().unwrap(), Some(claims_any)));
        (stringify!($($body)*), Item::new(&evaluation, 0).unwrap().source, compiled)
    }};
}

fn cases() -> Vec<(&'static str, Source, Compiled)> {
    include!(concat!(env!("OUT_DIR"), "/context_free.rs")).into()
}

fn short_words() -> Vec<(String, Vec<Symbol>)> {
    support::words(&["a", "b"], LENGTH)
        .into_iter()
        .map(|word| (word.clone(), Domain::Chars.spell(&word).symbols))
        .collect()
}

/// Applies the productions until no variable gains a short word.
fn derived(grammar: &Grammar) -> Words {
    let matching = |id| {
        short_words()
            .into_iter()
            .map(|word| word.1)
            .filter(|word| grammar.terminals[id].ends(word, 0).contains(&word.len()))
            .collect()
    };
    let (of_terminal, mut of_variable): (Vec<Words>, _) = (
        grammar.terminals.ids().map(matching).collect(),
        vec![Words::new(); grammar.names.len()],
    );
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for rule in grammar.productions.iter().rev() {
            let words = rule
                .body
                .iter()
                .fold(Words::from([Vec::new()]), |lefts, part| {
                    let rights = match part {
                        Part::Terminal(id) => &of_terminal[id.index()],
                        Part::Variable(variable) => &of_variable[variable.index()],
                    };
                    lefts
                        .iter()
                        .flat_map(|left| {
                            rights
                                .iter()
                                .filter(|right| left.len() + right.len() <= LENGTH)
                                .map(|right| [&left[..], right].concat())
                        })
                        .collect()
                });
            words
                .into_iter()
                .for_each(|word| changed |= of_variable[rule.head.index()].insert(word));
        }
    }
    of_variable.swap_remove(0)
}

/// Explores all configurations up to a number of them. `None` if that does not decide.
fn simulate(pda: &Pda, word: &[Symbol]) -> Option<bool> {
    let mut pending: std::collections::VecDeque<_> = pda
        .starts
        .iter()
        .map(|&state| (state, 0, Vec::new()))
        .collect();
    let mut seen = BTreeSet::new();
    while let Some((state, at, stack)) = pending.pop_front() {
        if at == word.len() && pda.accepting.contains(&state) {
            return Some(true);
        } else if seen.len() > 400 {
            return None;
        }
        for step in pda
            .moves
            .iter()
            .filter(|step| step.from == state && stack.starts_with(&step.pops))
        {
            let ends = step.reads.iter().fold(vec![at], |starts, &id| {
                starts
                    .iter()
                    .flat_map(|&start| pda.terminals[id].ends(word, start))
                    .collect()
            });
            let nexts = ends.into_iter().map(|end| {
                (
                    step.to,
                    end,
                    [&step.pushes[..], &stack[step.pops.len()..]].concat(),
                )
            });
            pending.extend(nexts.filter(|next| seen.insert(next.clone())));
        }
    }
    Some(false)
}

#[test]
fn compiled_code_and_every_conversion_keep_the_language() {
    for (text, source, compiled) in cases() {
        let grammar = source.to_grammar().unwrap();
        let (expected, earley) = (derived(&grammar), Earley::new(&grammar).unwrap());
        let pda = if let Source::Pda(pda) = &source {
            pda.clone()
        } else {
            grammar.to_pda()
        };
        for (word, symbols) in short_words() {
            let accepts = expected.contains(&symbols);
            assert_eq!(
                (compiled(&word), earley.accepts(&symbols)),
                ([Ok(accepts); 2], Ok(accepts)),
                "{text} on {word:?}"
            );
            assert!(
                word.len() > 4
                    || simulate(&pda, &symbols).is_none_or(|simulated| simulated == accepts),
                "{text} on {word:?}"
            );
        }
        let normal = grammar
            .normalize(|step, grammar| {
                assert_eq!(derived(grammar), expected, "{text} after: {step}")
            })
            .unwrap();
        for rule in &normal.productions {
            let is_inner =
                |part: &Part| part.variable().is_some_and(|variable| variable.index() > 0);
            assert!(
                matches!(&rule.body[..], [Part::Terminal(_)])
                    || rule.body.is_empty() && rule.head.index() == 0
                    || rule.body.len() == 2 && rule.body.iter().all(is_inner)
            );
        }
        if let Source::Grammar(_) = source {
            assert_eq!(
                derived(&pda.to_grammar().unwrap()),
                expected,
                "{text} as an automaton and back"
            );
        }
    }
}

#[test]
fn accepted_words_have_derivations_and_their_splits_pump() {
    for (text, source, compiled) in cases() {
        let grammar = source.to_grammar().unwrap();
        for (word, symbols) in short_words().into_iter().step_by(5) {
            let (accepts, spelled) = (compiled(&word)[0].unwrap(), Domain::Chars.spell(&word));
            let tree = Derivations::new(&grammar, &symbols).unwrap().tree();
            assert_eq!(tree.is_some(), accepts, "{text} on {word:?}");
            assert!(
                word.is_empty()
                    || tree.is_none_or(|tree| tree
                        .leftmost(&grammar, &spelled)
                        .ends_with(&format!("{word:?}\n")))
            );
            let Some(Ok(parts)) = accepts.then(|| pumping(&grammar, &spelled)) else {
                continue;
            };
            let [u, v, x, y, z] = parts.map(|part| String::from_utf8(part.to_bytes()).unwrap());
            assert!(v.len() + y.len() > 0 && [&*u, &v, &x, &y, &z].concat() == word);
            assert!(
                [0, 2].iter().all(|&i| compiled(&format!(
                    "{u}{}{x}{}{z}",
                    v.repeat(i),
                    y.repeat(i)
                ))[0]
                    == Ok(true)),
                "{text} on {word:?}"
            );
        }
    }
}
