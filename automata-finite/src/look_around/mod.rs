//! Questions about the look-arounds of a parsed pattern, and the lowering of its atomic groups.

mod atomic;
mod lengths;
mod lower;
mod prefixes;

pub use automata_layout::look_around::Length;
pub use lengths::{fixed_length, reach_behind};
pub use lower::{Refusal, first_path, lower};
use regex_syntax::hir::{Hir, HirKind};

use crate::automata::Polarity;
use crate::hir::rewrite;
use crate::hir::special::repeated;
pub use crate::hir::special::{Around, Direction, Special};

/// Whether `pattern` has a look-around or an atomic group.
pub fn has_look_around(pattern: &Hir) -> bool {
    match pattern.kind() {
        _ if pattern.properties().explicit_captures_len() == 0 => false,
        HirKind::Capture(group) if Special::of(group.index).is_some() => true,
        kind => kind.subs().iter().any(has_look_around),
    }
}

/// `pattern` without its look-arounds: what a match itself reads.
pub fn consumed(pattern: &Hir) -> Hir {
    rewrite(pattern, &mut |piece| {
        Around::of(piece).map(|_| Hir::empty())
    })
}

/// Whether `pattern` is one class, one character or one byte.
pub fn is_one_symbol(pattern: &Hir) -> bool {
    match pattern.kind() {
        HirKind::Class(_) => true,
        HirKind::Literal(literal) => {
            literal.0.len() == 1
                || std::str::from_utf8(&literal.0).is_ok_and(|text| text.chars().count() == 1)
        }
        _ => false,
    }
}

/// How many groups each match of `pattern` has, if that is the same for all.
pub fn static_groups(pattern: &Hir) -> Option<usize> {
    /// The pattern with each group once, and with the bodies in place of positive look-arounds.
    fn opened(pattern: &Hir, seen: &mut Vec<u32>) -> Hir {
        rewrite(
            pattern,
            &mut |piece| match (Around::of(piece), piece.kind()) {
                (
                    Some(Around {
                        polarity: Polarity::Negative,
                        ..
                    }),
                    _,
                ) => Some(Hir::empty()),
                (Some(around), _) => Some(opened(around.body, seen)),
                (_, HirKind::Capture(group)) if seen.contains(&group.index) => Some(Hir::empty()),
                (_, HirKind::Capture(group)) => {
                    seen.push(group.index);
                    None
                }
                _ => None,
            },
        )
    }
    if has_look_around(pattern) {
        return opened(pattern, &mut Vec::new())
            .properties()
            .static_explicit_captures_len();
    }
    pattern.properties().static_explicit_captures_len()
}
