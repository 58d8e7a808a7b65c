//! An atomic group → look-aheads.
//!
//! The group keeps only its first path that matches. So a path may take a later way of a choice only
//! if no earlier way leads to the group's end, and a negative look-ahead says just that. `C++` becomes
//! `C+(?!C)`, and `(?>a|ab)` becomes `a|(?!a)ab`.

use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

use super::lower::trimmed;
use super::prefixes::Prefix;
use super::{Around, Direction, Refusal, is_one_symbol, repeated};
use crate::automata::Polarity;
use crate::collections::CollectVec;
use crate::hir::{alternation, groups_of};

/// The most nodes in all the look-aheads that one pattern's atomic groups become.
const MAX_NODES: usize = 20_000;
/// The most rounds of a counted repetition that are written out. Each nests a level deeper.
const MAX_ROUNDS: u32 = 32;
/// The most pairs of branches that are compared.
const MAX_COMPARISONS: usize = 1_000_000;

/// What has been spent of the limits.
#[derive(Default)]
pub(super) struct Guards {
    nodes: usize,
    comparisons: usize,
}

fn nodes(pattern: &Hir) -> usize {
    1 + pattern.kind().subs().iter().map(nodes).sum::<usize>()
}

/// The tree's own least length says nothing once a branch can never match.
fn can_be_empty(pattern: &Hir) -> bool {
    let mut inner = pattern.kind().subs().iter().map(can_be_empty);
    match pattern.kind() {
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(Repetition { min: 0, .. }) => true,
        HirKind::Alternation(_) => inner.any(|is_empty| is_empty),
        _ => inner.all(|is_empty| is_empty),
    }
}

fn before(first: &Hir, rest: &[Hir]) -> Vec<Hir> {
    [std::slice::from_ref(first), rest].concat()
}

impl Guards {
    /// The pattern that has only the first path of `body` that matches.
    pub fn atomic(&mut self, body: &Hir) -> Result<Hir, Refusal> {
        self.guarded(body, &[])
    }

    /// The look-ahead that rules out the sequence of `parts`.
    fn unless(&mut self, parts: Vec<Hir>) -> Result<Hir, Refusal> {
        let body = &trimmed(Direction::Ahead, parts);
        self.nodes += nodes(body);
        if self.nodes > MAX_NODES {
            return Err(Refusal::AtomicTooBig);
        }
        Ok(match body.kind() {
            HirKind::Empty => Hir::fail(),
            _ => Around {
                direction: Direction::Ahead,
                polarity: Polarity::Negative,
                body,
            }
            .to_hir(),
        })
    }

    /// The look-ahead at a loop's end that rules out `more` rounds and then the `rest`, unless the rest
    /// does so itself.
    fn unless_more(&mut self, more: &Hir, rest: &[Hir]) -> Result<Hir, Refusal> {
        let is_same_guard = rest.first().and_then(Around::of).is_some_and(|next| {
            (next.direction, next.polarity) == (Direction::Ahead, Polarity::Negative)
                && more.kind().subs().contains(next.body)
        });
        if is_same_guard || !Prefix::of(std::slice::from_ref(more)).meets(&Prefix::of(rest)) {
            return Ok(Hir::empty());
        }
        self.unless(before(more, rest))
    }

    /// `piece` with its choices guarded, where `rest` leads from it to the group's end.
    fn guarded(&mut self, piece: &Hir, rest: &[Hir]) -> Result<Hir, Refusal> {
        Ok(match piece.kind() {
            _ if Around::of(piece).is_some() => piece.clone(),
            HirKind::Capture(group) => Hir::capture(Capture {
                index: group.index,
                name: group.name.clone(),
                sub: Box::new(self.guarded(&group.sub, rest)?),
            }),
            HirKind::Concat(parts) => {
                let (all, mut guarded) = ([parts, rest].concat(), Vec::new());
                for (place, part) in parts.iter().enumerate() {
                    guarded.push(self.guarded(part, &all[place + 1..])?);
                }
                Hir::concat(guarded)
            }
            HirKind::Alternation(branches) => self.choice(branches, rest)?,
            HirKind::Repetition(repetition) => self.repetition(repetition, rest)?,
            _ => piece.clone(),
        })
    }

    fn choice(&mut self, branches: &[Hir], rest: &[Hir]) -> Result<Hir, Refusal> {
        self.comparisons += branches.len().saturating_mul(branches.len()) / 2;
        if self.comparisons > MAX_COMPARISONS {
            return Err(Refusal::AtomicTooBig);
        }
        let (prefixes, mut guarded) =
            (branches.chunks(1).map(Prefix::of).collect_vec(), Vec::new());
        for (place, branch) in branches.iter().enumerate() {
            let may_match_too = |&earlier: &usize| prefixes[earlier].meets(&prefixes[place]);
            let rivals = (0..place)
                .filter(may_match_too)
                .map(|earlier| branches[earlier].clone())
                .collect_vec();
            let guard = if rivals.is_empty() {
                Hir::empty()
            } else {
                self.unless(before(&alternation(rivals), rest))?
            };
            guarded.push(Hir::concat(vec![guard, self.guarded(branch, rest)?]));
        }
        Ok(alternation(guarded))
    }

    fn repetition(&mut self, repetition: &Repetition, rest: &[Hir]) -> Result<Hir, Refusal> {
        let Repetition {
            min,
            max,
            greedy,
            ref sub,
        } = *repetition;
        let rounds = |min, max| {
            Hir::repetition(Repetition {
                min,
                max,
                greedy,
                sub: sub.clone(),
            })
        };
        let is_last = *trimmed(Direction::Ahead, rest.to_vec()).kind() == HirKind::Empty;
        match max {
            _ if is_one_symbol(sub) && max == Some(min) => Ok(rounds(min, max)),
            // No path takes a round, and the pattern must keep its groups all the same.
            _ if !greedy && is_last && min == 0 && !groups_of(sub).is_empty() => {
                Ok(alternation(vec![
                    Hir::empty(),
                    Hir::concat(vec![Hir::fail(), Hir::clone(sub)]),
                ]))
            }
            _ if !greedy && is_last && max != Some(min) => {
                self.guarded(&rounds(min, Some(min)), rest)
            }
            Some(max) if is_one_symbol(sub) && is_last => {
                let fewer = Hir::concat(vec![
                    rounds(min, Some(max - 1)),
                    self.unless(vec![rounds(1, None)])?,
                ]);
                Ok(alternation(vec![rounds(max, Some(max)), fewer]))
            }
            None if can_be_empty(sub) => Err(Refusal::EmptyRoundInAtomic),
            // After each round, the same loop and the rest follow.
            None if min <= 1 && greedy || min == 0 || is_one_symbol(sub) && greedy => {
                let round = self.guarded(sub, &before(&rounds(0, None), rest))?;
                Ok(if greedy {
                    Hir::concat(vec![
                        repeated(round, min, None),
                        self.unless_more(&rounds(1, None), rest)?,
                    ])
                } else {
                    let sub = Box::new(Hir::concat(vec![self.unless(rest.to_vec())?, round]));
                    Hir::repetition(Repetition {
                        min,
                        max,
                        greedy,
                        sub,
                    })
                })
            }
            _ if max.unwrap_or(min) > MAX_ROUNDS => Err(Refusal::AtomicTooBig),
            _ => {
                let later = rounds(min.saturating_sub(1), max.map(|max| max - 1));
                let round = self.guarded(sub, &before(&later, rest))?;
                let another = Hir::concat(vec![round, self.guarded(&later, rest)?]);
                self.nodes += nodes(&another);
                Ok(match (min, greedy) {
                    _ if self.nodes > MAX_NODES => return Err(Refusal::AtomicTooBig),
                    (1.., _) => another,
                    (_, true) => {
                        alternation(vec![another, self.unless_more(&rounds(1, max), rest)?])
                    }
                    (_, false) => alternation(vec![
                        Hir::empty(),
                        Hir::concat(vec![self.unless(rest.to_vec())?, another]),
                    ]),
                })
            }
        }
    }
}
