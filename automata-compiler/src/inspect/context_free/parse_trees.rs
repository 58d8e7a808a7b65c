//! The picture of a word's parse tree.

use std::ops::Range;

use super::{Derivations, Tree};
use crate::automata::Word;
use crate::grammar::Grammar;
use crate::inspect::grid::bare;
use crate::picture::trees::{MAX_NODES, Node, Shape, Trees};

/// The tree of `word`, which is in the language, or two if it has several. Or the reason why they
/// cannot be drawn.
pub fn parse_trees(grammar: &Grammar, word: &Word) -> Result<Trees, String> {
    let too_big = || format!("the tree passes the limit of {MAX_NODES} nodes");
    let derivations = Derivations::new(grammar, &word.symbols)?;
    let trees = match derivations.two_trees() {
        Some(trees) => trees.into(),
        None => vec![derivations.tree().ok_or_else(too_big)?],
    };
    let mut pending: Vec<(Range<usize>, Option<&Tree>, _)> = trees
        .iter()
        .rev()
        .map(|tree| (0..0, Some(tree), None))
        .collect();
    let mut nodes = Vec::new();
    while let Some((span, tree, parent)) = pending.pop() {
        let (name, shape) = match tree {
            Some(tree) => (grammar.names[tree.variable.index()].clone(), Shape::Ring),
            None if span.is_empty() => ("ε".into(), Shape::Box),
            None => (
                word.symbols[span]
                    .iter()
                    .map(|&symbol| bare(word.domain, symbol))
                    .collect(),
                Shape::Box,
            ),
        };
        if let Some(Tree { children, .. }) = tree {
            let own = || Some((nodes.len(), String::new()));
            pending.extend(children.is_empty().then(|| (0..0, None, own())));
            pending.extend(
                children
                    .iter()
                    .rev()
                    .map(|(span, child)| (span.clone(), child.as_ref(), own())),
            );
        }
        nodes.push(Node {
            name,
            shape,
            parent,
        });
    }
    (nodes.len() <= MAX_NODES)
        .then_some(Trees(nodes))
        .ok_or_else(too_big)
}
