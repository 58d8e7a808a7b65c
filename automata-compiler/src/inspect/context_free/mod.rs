//! Accounts of a grammar or a pushdown automaton for people.

mod comparison;
mod derivation;
mod earley;
mod parse_trees;
mod words;

use std::collections::{BTreeSet, VecDeque};

pub use comparison::{Comparison, compare, right_linear};
pub use derivation::{Derivations, Tree};
pub use earley::Earley;
pub use parse_trees::parse_trees;
pub use words::words_by_length;

use super::convert;
use super::section::{Section, indented};
use crate::automata::{Symbol, Word};
use crate::check::context_free::Item;
use crate::grammar::{Grammar, Method, Pda, Source, TooBig, Variable};
use crate::picture::{Caption, Circle, Picture, jflap};

/// Longer grammars are left out.
const MAX_SHOWN_PRODUCTIONS: usize = 300;

fn listing(grammar: &Grammar) -> String {
    if grammar.productions.len() > MAX_SHOWN_PRODUCTIONS {
        return format!(
            "  {} productions of {} variables\n",
            grammar.productions.len(),
            grammar.names.len()
        );
    }
    // A pattern or a large class has no form in a file, and keeps that of the macros.
    indented(convert::grammar_text(grammar).unwrap_or_else(|_| grammar.to_string()))
}

impl Item {
    /// The source, each step to Chomsky normal form, and the choice of code.
    pub fn explain(&self) -> Result<String, TooBig> {
        let mut sections = self.steps()?;
        sections.push(self.code());
        Ok(Section::join(&sections))
    }

    /// The source, and each step to Chomsky normal form.
    #[doc(hidden)]
    pub fn steps(&self) -> Result<Vec<Section>, TooBig> {
        let grammar = self.source.to_grammar()?;
        let mut sections = match &self.source {
            Source::Grammar(_) => vec![Section::new("Grammar", listing(&grammar))],
            Source::Pda(pda) => {
                let in_macro = || {
                    pda.moves
                        .iter()
                        .map(|step| {
                            format!("  {}: {}\n", pda.states[step.from.index()], pda.show(step))
                        })
                        .collect()
                };
                let moves = convert::pda_text(pda).map_or_else(|_| in_macro(), indented);
                vec![
                    Section::new("Pushdown automaton", moves).showing(self.picture(), None),
                    Section::new(
                        "Its grammar: <p_q> derives what leads from p to q and leaves the stack as it was",
                        listing(&grammar),
                    ),
                ]
            }
        };
        let (mut previous, mut text) = (grammar.to_string(), String::new());
        let mut number = 0;
        let normal = grammar.normalize(|title, grammar| {
            number += 1;
            let is_same = std::mem::replace(&mut previous, grammar.to_string()) == previous;
            text += &if is_same {
                format!("{number}. {title}: no change\n")
            } else {
                format!("{number}. {title}\n{}", listing(grammar))
            };
        })?;
        sections.push(Section::new("To Chomsky normal form", text));
        sections.push(Section::new("Chomsky normal form", listing(&normal)));
        Ok(sections)
    }

    /// The choice of code.
    #[doc(hidden)]
    pub fn code(&self) -> Section {
        let reason = if let Method::Cyk(_, conflict) = &self.method {
            format!("  {conflict}.\n")
        } else {
            String::new()
        };
        Section::new("Generated code", reason + &indented(self.method.summary()))
    }

    /// Whether the language is finite, its shortest words, and an ambiguous word of up to `length`
    /// symbols.
    pub fn facts(&self, length: usize) -> Result<String, TooBig> {
        let grammar = self.source.to_grammar()?;
        let normal = grammar.to_chomsky_normal_form()?;
        let words = words_by_length(&normal, length);
        let shortest: Vec<_> = words
            .iter()
            .flatten()
            .take(10)
            .map(Word::to_string)
            .collect();
        let searched = words.len() - 1;
        let shortest = if shortest.is_empty() {
            format!("none of up to {searched} symbols")
        } else {
            shortest.join(", ")
        };
        let text = format!(
            "language: context-free, {}\nshortest words: {shortest}\n",
            if is_finite(&normal) {
                "finite"
            } else {
                "infinite"
            }
        );
        let two_trees = |word: &Word| {
            Some((
                word.clone(),
                Derivations::new(&grammar, &word.symbols)
                    .ok()?
                    .two_trees()?,
            ))
        };
        let ambiguity = match &self.method {
            Method::Ll1(..) => "none, since the grammar is LL(1)\n".into(),
            Method::Deterministic(..) => "none, since the automaton is deterministic\n".into(),
            Method::Cyk(..) => match words.iter().flatten().find_map(two_trees) {
                Some((word, trees)) => format!(
                    "{word} has two leftmost derivations\n{}",
                    trees
                        .map(|tree| tree.leftmost(&grammar, &word))
                        .join("and\n")
                ),
                None if searched < length => {
                    format!(
                        "none among the words of up to {searched} symbols; longer ones are too many to try\n"
                    )
                }
                None => format!("none among the words of up to {length} symbols\n"),
            },
        };
        Ok(format!("{text}ambiguity: {ambiguity}"))
    }

    /// The automaton, or the one that a grammar converts to.
    pub fn picture(&self) -> Picture {
        Picture::of_context_free(&self.source)
    }
}

impl Picture {
    /// The JFLAP file of a pushdown automaton, or of the one that a grammar converts to.
    #[doc(hidden)]
    pub fn jflap_of_context_free(source: &Source) -> Result<String, String> {
        jflap::of_pda(&pda_of(source), &Self::of_context_free(source))
    }

    /// The picture of a pushdown automaton, or of the one that a grammar converts to.
    #[doc(hidden)]
    pub fn of_context_free(source: &Source) -> Picture {
        let pda = &pda_of(source);
        let has = |states: &[crate::automata::StateId], state| {
            states.iter().any(|known| known.index() == state)
        };
        let circle = |(state, name): (usize, &String)| Circle {
            name: name.clone(),
            is_start: has(&pda.starts, state),
            is_accepting: has(&pda.accepting, state),
        };
        let label = |step| {
            Caption::plain(format!(
                "{}, {} → {}",
                pda.show_reads(step),
                pda.show_stack(&step.pops),
                pda.show_stack(&step.pushes)
            ))
        };
        let arrows = pda
            .moves
            .iter()
            .map(|step| (step.from, label(step), step.to))
            .collect();
        Picture {
            domain: pda.terminals.domain,
            circles: pda.states.iter().enumerate().map(circle).collect(),
            arrows,
        }
    }
}

fn pda_of(source: &Source) -> Pda {
    match source {
        Source::Grammar(grammar) => grammar.to_pda(),
        Source::Pda(pda) => pda.clone(),
    }
}

/// In normal form, any cycle among the variables pumps.
fn is_finite(normal: &Grammar) -> bool {
    let (bodies, mut is_bounded) = (normal.bodies(), vec![false; normal.names.len()]);
    let becomes_bounded = |is_bounded: &[bool], variable: usize| {
        !is_bounded[variable]
            && bodies[variable]
                .iter()
                .copied()
                .flatten()
                .filter_map(|part| part.variable())
                .all(|inner| is_bounded[inner.index()])
    };
    while let Some(variable) =
        (0..bodies.len()).rfind(|&variable| becomes_bounded(&is_bounded, variable))
    {
        is_bounded[variable] = true;
    }
    is_bounded[0]
}

/// The split uvxyz at the lowest variable that derives itself in a tree of `word`, or the reason
/// why there is none.
pub fn pumping(grammar: &Grammar, word: &Word) -> Result<[Word; 5], String> {
    let normal = grammar
        .to_chomsky_normal_form()
        .map_err(|limit| limit.to_string())?;
    let mut tree = Derivations::new(&normal, &word.symbols)?
        .tree()
        .ok_or_else(|| format!("{word} is not in the language"))?;
    // The normal form's new start derives the word just as the old one does.
    tree.variable = Variable::new(
        normal
            .names
            .iter()
            .position(|name| *name == grammar.names[0])
            .unwrap_or(0),
    );
    let mut nodes = Vec::new();
    let mut pending: Vec<(&Tree, Vec<(Variable, _)>)> = vec![(&tree, Vec::new())];
    while let Some((node, mut above)) = pending.pop() {
        nodes.extend(
            above
                .iter()
                .rfind(|outer| outer.0 == node.variable)
                .map(|outer: &(_, std::ops::Range<usize>)| (outer.1.clone(), node.span.clone())),
        );
        above.push((node.variable, node.span.clone()));
        pending.extend(
            node.children
                .iter()
                .filter_map(|child| Some((child.1.as_ref()?, above.clone()))),
        );
    }
    let (outer, inner) = nodes
        .into_iter()
        .min_by_key(|pair| pair.0.len())
        .ok_or_else(|| {
            format!("no variable repeats on a path in the tree of {word}; try a longer word")
        })?;
    let parts = [
        0..outer.start,
        outer.start..inner.start,
        inner.clone(),
        inner.end..outer.end,
        outer.end..word.symbols.len(),
    ];
    Ok(parts.map(|part| Word {
        domain: word.domain,
        symbols: word.symbols[part].to_vec(),
    }))
}

/// The configurations of a shortest accepting run, unless finding one takes too long.
pub fn accepting_run(pda: &Pda, word: &[Symbol]) -> Option<String> {
    const MAX_SYMBOLS: usize = 5_000_000;
    let mut found: Vec<_> = pda
        .starts
        .iter()
        .map(|&state| ((state, 0, Vec::new()), None::<usize>))
        .collect();
    let (mut seen, mut pending, mut size) =
        (BTreeSet::new(), VecDeque::from_iter(0..found.len()), 0);
    while let Some(current) = pending.pop_front().filter(|_| size < MAX_SYMBOLS) {
        let (state, at, stack) = found[current].0.clone();
        if at == word.len() && pda.accepting.contains(&state) {
            let path: Vec<_> =
                std::iter::successors(Some(current), |&number| found[number].1).collect();
            let show = |&number: &usize| {
                let (state, at, stack) = &found[number].0;
                let rest = Word {
                    domain: pda.terminals.domain,
                    symbols: word[*at..].to_vec(),
                };
                format!(
                    "  ({}, {rest}, {})\n",
                    pda.states[state.index()],
                    pda.show_stack(stack)
                )
            };
            return Some(path.iter().rev().map(show).collect());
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
            for next in ends.into_iter().map(|end| {
                (
                    step.to,
                    end,
                    [&step.pushes[..], &stack[step.pops.len()..]].concat(),
                )
            }) {
                size += 10 + next.2.len();
                if seen.insert(next.clone()) {
                    pending.push_back(found.len());
                    found.push((next, Some(current)));
                }
            }
        }
    }
    None
}
