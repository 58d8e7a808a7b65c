//! The short words of a grammar, built up by length from its normal form.

use std::collections::BTreeSet;

use crate::automata::{Classes, Symbol, Word};
use crate::grammar::{Grammar, Part};

/// The most words that are made for all variables together, repeats counted.
const MAX_JOINS: usize = 2_000_000;
/// The most words of one length that the start may have.
const MAX_WORDS: usize = 20_000;

/// The words of each length up to `most`, or up to where they become too many. One symbol stands
/// for all that the grammar cannot tell from it.
pub fn words_by_length(normal: &Grammar, most: usize) -> Vec<Vec<Word>> {
    words_over(normal, &classes_of(&[normal]), most)
}

/// The classes of the symbols that none of these normal forms tells apart.
pub(super) fn classes_of(grammars: &[&Grammar]) -> Classes {
    let sets: Vec<_> = grammars
        .iter()
        .flat_map(|normal| {
            normal
                .terminals
                .ids()
                .map(|id| normal.terminals[id].first())
        })
        .collect();
    Classes::new(
        grammars[0].terminals.domain,
        &Vec::from_iter(sets.iter().map(|set| set.ranges())),
    )
}

/// The same words, with one symbol for each of the `classes`.
pub(super) fn words_over(normal: &Grammar, classes: &Classes, most: usize) -> Vec<Vec<Word>> {
    let domain = normal.terminals.domain;
    let (mut layers, mut joins): (Vec<Vec<BTreeSet<Vec<Symbol>>>>, _) = (Vec::new(), 0);
    'lengths: for length in 0..=most {
        let mut layer = vec![BTreeSet::new(); normal.names.len()];
        for rule in &normal.productions {
            let words = &mut layer[rule.head.index()];
            match (&rule.body[..], length) {
                ([], 0) => _ = words.insert(Vec::new()),
                ([Part::Terminal(id)], 1) => {
                    words.extend(
                        classes
                            .within(&normal.terminals[*id].first())
                            .into_iter()
                            .filter_map(|class| {
                                Some(vec![classes.members(class).example(domain)?])
                            }),
                    );
                }
                ([Part::Variable(left), Part::Variable(right)], _) => {
                    for (lefts, rights) in (1..length).map(|split| {
                        (
                            &layers[split][left.index()],
                            &layers[length - split][right.index()],
                        )
                    }) {
                        joins += 1 + lefts.len() * rights.len();
                        if joins > MAX_JOINS {
                            break 'lengths;
                        }
                        words.extend(lefts.iter().flat_map(|left| {
                            rights.iter().map(move |right| [&left[..], right].concat())
                        }));
                    }
                }
                _ => {}
            }
        }
        if layer[0].len() > MAX_WORDS {
            break;
        }
        layers.push(layer);
    }
    layers
        .into_iter()
        .map(|mut layer| {
            layer
                .swap_remove(0)
                .into_iter()
                .map(|symbols| Word { domain, symbols })
                .collect()
        })
        .collect()
}
