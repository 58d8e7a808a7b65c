//! Says whether a tree can become direct code.

use crate::regex::{Greed, Part, Tree};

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
            _ => {}
        }
        for inner in part.sequences() {
            size += 1 + direct_size(inner, depth + 1)?;
        }
    }
    Some(size)
}
