//! The first symbols of a pattern's matches. Where those of two ways differ, neither needs to rule the
//! other out.

use regex_syntax::hir::{Hir, HirKind};

use super::Around;
use crate::automata::{Domain, SymbolSet, one_symbol};
use crate::collections::CollectVec;

/// So many parts of a sequence are looked at, which bounds the time and the recursion.
const MAX_PARTS: usize = 16;

/// The sets that the first symbols of each match are in. It is empty if nothing is known.
#[derive(Default)]
pub(super) struct Prefix(Vec<SymbolSet>);

impl Prefix {
    pub fn of(parts: &[Hir]) -> Self {
        let mut this = Self::default();
        this.append(&parts[..parts.len().min(MAX_PARTS)]);
        this
    }

    /// Whether one text may start with both.
    pub fn meets(&self, other: &Self) -> bool {
        self.0
            .iter()
            .zip(&other.0)
            .all(|(own, theirs)| !own.intersection(theirs).is_empty())
    }

    fn or(self, other: Self) -> Self {
        Self(
            self.0
                .iter()
                .zip(&other.0)
                .map(|(own, theirs)| SymbolSet::union([own, theirs]))
                .collect_vec(),
        )
    }

    /// Appends the symbols of `parts`, and says whether those are all that they read.
    fn append(&mut self, parts: &[Hir]) -> bool {
        for (place, part) in parts.iter().enumerate() {
            let of = |inner: &Hir| Self::of(std::slice::from_ref(inner));
            let (own, is_all) = match part.kind() {
                _ if place == MAX_PARTS => return false,
                _ if Around::of(part).is_some() => continue,
                HirKind::Empty | HirKind::Look(_) => continue,
                kind @ (HirKind::Concat(_) | HirKind::Capture(_)) => {
                    (Self::default(), self.append(kind.subs()))
                }
                HirKind::Literal(literal) if literal.0.is_ascii() => (
                    Self(
                        literal
                            .0
                            .iter()
                            .map(|&byte| SymbolSet::single(byte.into()))
                            .collect_vec(),
                    ),
                    true,
                ),
                HirKind::Class(class) if class.is_utf8() => match one_symbol(part, Domain::Chars) {
                    Some(set) => (Self(vec![set]), true),
                    None => return false,
                },
                HirKind::Alternation(branches) => (
                    branches.iter().map(of).reduce(Self::or).unwrap_or_default(),
                    false,
                ),
                HirKind::Repetition(rounds) if rounds.min > 0 => (of(&rounds.sub), false),
                HirKind::Repetition(rounds) => {
                    (of(&rounds.sub).or(Self::of(&parts[place + 1..])), false)
                }
                HirKind::Literal(_) | HirKind::Class(_) => return false,
            };
            self.0.extend(own.0);
            if !is_all {
                return false;
            }
        }
        true
    }
}
