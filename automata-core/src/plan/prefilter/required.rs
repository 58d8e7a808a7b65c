//! Chooses the literal by which a search leaps over text that is full of false candidates.

use crate::regex::{Part, Summary, Tree};

/// More bytes would each wait too long for their turn.
const MAX_LENGTH: usize = 32;

/// The data of a runtime `RequiredLiteral`.
#[derive(Clone, Debug)]
pub struct RequiredLiteral {
    pub literal: Vec<u8>,
    pub before: Summary,
}

impl RequiredLiteral {
    /// The longest literal that no match of `tree` can go round. Of equal ones it is the last,
    /// which has least to do with the prefilter.
    pub(in crate::plan) fn new(tree: &Tree) -> Option<Self> {
        let literals = tree
            .parts
            .iter()
            .enumerate()
            .filter_map(|(place, part)| match part {
                Part::Literal(bytes) if !bytes.is_empty() => {
                    Some((place, &bytes[..bytes.len().min(MAX_LENGTH)]))
                }
                _ => None,
            });
        let (place, literal) = literals.max_by_key(|(_, bytes)| bytes.len())?;
        Some(Self {
            literal: literal.to_vec(),
            before: Summary::of(&tree.parts[..place], &tree.classes),
        })
    }
}
