//! Chooses the literal by which a search leaps over text that is full of its clues.

use super::Pools;
use super::passage::{Passage, WayBack};
use crate::paths::{Part, Tree};

/// More bytes would each wait too long for their turn.
const MAX_LENGTH: usize = 32;

/// The data of a runtime `Waypoint`.
#[derive(Clone, Debug)]
pub struct Waypoint {
    pub literal: Vec<u8>,
    pub way_back: WayBack,
}

impl Waypoint {
    /// The longest literal that no match of `tree` can go round. Of equal ones it is the last,
    /// which has least to do with the clue.
    pub(super) fn new(tree: &Tree, pools: &mut Pools) -> Option<Self> {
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
        let way_back = WayBack::new(Passage::of(&tree.parts[..place], &tree.classes), pools);
        Some(Self {
            literal: literal.to_vec(),
            way_back,
        })
    }
}
