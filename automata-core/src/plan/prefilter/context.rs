//! What the assertions of a pattern tell a prefilter about the text around a match.

use crate::automata::Polarity;
use crate::regex::look_around::Direction;
use crate::regex::{ByteMask, Look, LookAround, Part, Run, Tree};

/// The bytes that can stand right before a match, if the pattern starts by asking for some.
pub(super) fn byte_before(tree: &Tree) -> Option<ByteMask> {
    let last_of = |class| tree.classes.get(class).last_bytes();
    match tree
        .parts
        .iter()
        .find(|part| !matches!(part, Part::Open(_)))?
    {
        Part::Look(Look::LineStart, _) => Some(ByteMask::single(b'\n')),
        Part::Look(Look::MemberBefore, Some(class)) => Some(last_of(*class)),
        part => match body_of(part, Direction::Behind)?.last()? {
            Part::Literal(bytes) => bytes.last().map(|&byte| ByteMask::single(byte)),
            Part::Run(run) if run.min > 0 => Some(last_of(run.class)),
            _ => None,
        },
    }
}

/// The body of `part`, if that is a positive look-around in this `direction`.
fn body_of(part: &Part, direction: Direction) -> Option<&[Part]> {
    match part {
        Part::Around(
            around @ LookAround {
                body: Some((body, _)),
                ..
            },
        ) if (around.direction, around.polarity) == (direction, Polarity::Positive) => Some(body),
        _ => None,
    }
}

/// A tree that reads what a look-ahead of `tree` only sees, as `\w+\(` does for `\w+(?=\()`. It has a
/// match wherever one of `tree` starts, so its prefilter serves both.
pub(in crate::plan) fn reading_ahead(tree: &Tree) -> Option<Tree> {
    let parts = read_ahead(&tree.parts).filter(|_| tree.is_anchored == [false; 2])?;
    Some(Tree {
        parts,
        classes: tree.classes.clone(),
        ..*tree
    })
}

/// The `parts` up to their first positive look-ahead, and its body. Nothing is read after them.
fn read_ahead(parts: &[Part]) -> Option<Vec<Part>> {
    for (place, part) in parts.iter().enumerate() {
        let body = match part {
            Part::Look(Look::MemberAfter, Some(class)) => &[Part::Run(Run::of_one(*class))],
            _ => body_of(part, Direction::Ahead).unwrap_or_default(),
        };
        if !body.is_empty() {
            return Some([&parts[..place], body].concat());
        }
    }
    let last = parts
        .iter()
        .rposition(|part| !matches!(part, Part::Close(..)))?;
    let Part::Choice(choice) = &parts[last] else {
        return None;
    };
    let mut changed = None;
    for (number, branch) in choice.branches.iter().enumerate() {
        if let Some(read) = read_ahead(&branch.parts) {
            changed.get_or_insert_with(|| choice.clone()).branches[number].parts = read;
        }
    }
    changed.map(|choice| [&parts[..last], &[Part::Choice(choice)]].concat())
}
