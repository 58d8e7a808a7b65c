//! Says whether a tree can become direct code.

use crate::regex::look_around::Length;
use crate::regex::{Greed, LookAround, Part, Scope, Tree};

/// Direct code for more parts than this takes rustc seconds, and gains little on the interpreter.
const MAX_DIRECT_PARTS: usize = 600;

/// rustc and the emitter both recurse over the blocks that retries nest.
const MAX_DIRECT_DEPTH: usize = 64;

pub(super) fn has_direct_code(tree: &Tree) -> bool {
    direct_size(&tree.parts, 0).is_some_and(|parts| parts <= MAX_DIRECT_PARTS)
}

/// The number of parts, if direct code can have them at this `depth`. It has no stack, and so no
/// loop that is lazy or can go round without reading.
fn direct_size(parts: &[Part], mut depth: usize) -> Option<usize> {
    let mut size = parts.len();
    for part in parts {
        depth += usize::from(!part.commits());
        match part {
            _ if depth > MAX_DIRECT_DEPTH => return None,
            Part::Repeat(repeat) if repeat.greed == Greed::Lazy || repeat.has_empty_cycle() => {
                return None;
            }
            Part::Choice(choice) if choice.branches.len() >= u8::MAX.into() => return None,
            Part::Around(around) => size += body_size(around).unwrap_or(0),
            _ => {}
        }
        for inner in part.sequences() {
            size += 1 + direct_size(inner, depth + 1)?;
        }
    }
    Some(size)
}

/// A look-around with more parts is left to its oracle.
const MAX_INLINED_PARTS: usize = 200;

/// The parts of the body of `around`, if it is to be direct code. One with a loop is not: its oracle
/// is about as quick, and remembers what it has read. Nor is one that needs an oracle for a part.
fn body_size(around: &LookAround) -> Option<usize> {
    fn size(parts: &[Part], depth: usize) -> Option<usize> {
        let of_part = |part: &Part| match part {
            Part::Repeat(_) => None,
            Part::Around(inner) => size(&inner.body.as_ref()?.0, depth + 1),
            _ => part
                .sequences()
                .into_iter()
                .map(|inner| size(inner, depth + 1))
                .sum(),
        };
        let inner: usize = parts.iter().map(of_part).sum::<Option<_>>()?;
        // With so few parts, neither the depth nor a choice passes the limits of direct code.
        Some(1 + parts.len() + inner)
            .filter(|&all| all <= MAX_INLINED_PARTS && depth + parts.len() <= MAX_DIRECT_DEPTH)
    }
    size(&around.body.as_ref()?.0, 0)
}

/// The body of `around` and how far back it starts, if direct code for `tree` has it. In a token,
/// that code could not read past the end.
pub fn inlined_body<'a>(around: &'a LookAround, tree: &Tree) -> Option<&'a (Vec<Part>, Length)> {
    around
        .body
        .as_ref()
        .filter(|_| tree.scope != Scope::Token && body_size(around).is_some())
}
