//! Shares the prefixes of a choice's branches, so that a list of words becomes a trie.
//!
//! A branch moves in front of others only if no symbol starts both, which keeps the order of
//! preference wherever it matters.

use super::{ByteMask, Choice, ClassSet, Part, Run};
use crate::automata::SetId;

/// Every later stage recurses over the levels. Words that agree in more places than this are rare.
const MAX_LEVELS: usize = 24;

/// The first symbol of a branch, where that is fixed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Head {
    Byte(u8),
    Class(SetId),
}

fn head(branch: &[Part]) -> Option<Head> {
    match branch.first()? {
        Part::Literal(bytes) => bytes.first().copied().map(Head::Byte),
        Part::Run(run) if run.max == Some(run.min) => Some(Head::Class(run.class)),
        _ => None,
    }
}

/// Moves the head of each of `branches`, which all have the same, to the end of `shared`.
fn share_head(branches: &mut [Vec<Part>], shared: &mut Vec<Part>) {
    match (&branches[0][0], shared.last_mut()) {
        (Part::Literal(bytes), Some(Part::Literal(known))) => known.push(bytes[0]),
        (Part::Literal(bytes), _) => shared.push(Part::Literal(vec![bytes[0]])),
        (Part::Run(run), _) => shared.push(Part::Run(Run {
            min: 1,
            max: Some(1),
            ..*run
        })),
        _ => {}
    }
    for branch in branches {
        match &mut branch[0] {
            Part::Literal(bytes) if bytes.len() > 1 => drop(bytes.remove(0)),
            Part::Run(run) if run.min > 1 => (run.min, run.max) = (run.min - 1, Some(run.min - 1)),
            _ => drop(branch.remove(0)),
        }
    }
}

/// The parts that choose among `branches`, at this `level` of a trie.
pub(super) fn choice(mut branches: Vec<Vec<Part>>, classes: &ClassSet, level: usize) -> Vec<Part> {
    /// A run with a huge count would be shared a symbol at a time.
    const MAX_SHARED_PARTS: usize = 256;

    if branches.len() == 1 {
        return branches.remove(0);
    }
    let mut parts = Vec::new();
    while parts.len() < MAX_SHARED_PARTS
        && branches
            .first()
            .and_then(|first| head(first))
            .is_some_and(|first| branches.iter().all(|branch| head(branch) == Some(first)))
    {
        share_head(&mut branches, &mut parts);
    }
    let mut groups: Vec<(Option<Head>, ByteMask, Vec<Vec<Part>>)> = Vec::new();
    for branch in branches {
        let head = head(&branch).filter(|_| level < MAX_LEVELS);
        let bytes = match head {
            Some(Head::Byte(byte)) => ByteMask::single(byte),
            Some(Head::Class(class)) => classes.get(class).first_bytes(),
            None => ByteMask::ALL,
        };
        match groups.iter_mut().rfind(|group| group.1.meets(bytes)) {
            Some(group) if head.is_some() && group.0 == head => group.2.push(branch),
            _ => groups.push((head, bytes, vec![branch])),
        }
    }
    parts.push(Part::Choice(Choice::new(
        groups
            .into_iter()
            .map(|group| choice(group.2, classes, level + 1)),
    )));
    parts
}
