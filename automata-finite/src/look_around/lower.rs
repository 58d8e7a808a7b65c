//! A pattern as it is written → one whose only special groups are look-arounds, in their simplest
//! form.

use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

use super::atomic::Guards;
use super::{Around, Direction, Special, fixed_length, has_look_around, is_one_symbol, repeated};
use crate::automata::Polarity;
use crate::collections::CollectVec;
use crate::hir::{alternation, can_be_absent, groups_of, rewrite, without_groups};

/// A look-behind with more branches than this is quicker as one automaton.
const MAX_SPLIT_BRANCHES: usize = 16;

/// A construct that has no meaning in linear time, or none that other engines agree on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    EmptyRoundInAtomic,
    AtomicTooBig,
    GroupInVariableBehind,
    OptionalGroupInRounds,
}

impl Refusal {
    /// The cause and the fix.
    pub fn explain(self) -> (&'static str, &'static str) {
        match self {
            Self::EmptyRoundInAtomic => (
                "an atomic group or a possessive repetition has a loop whose rounds can be empty",
                "let each round read something, as in `(?:a+)*+` for `(?:a*)*+`",
            ),
            Self::AtomicTooBig => (
                "an atomic group has too many choices, each of which must rule out the ones before it",
                "make it an ordinary group, which takes linear time here too; or lower its counts `{n}`",
            ),
            Self::GroupInVariableBehind => (
                "a group inside a look-behind whose length varies has no one place",
                "write the group as `(?:..)`, or give each branch of the look-behind one length",
            ),
            Self::OptionalGroupInRounds => (
                "a group inside a repeated look-around can be absent, and only the last round is read for groups",
                "write the group as `(?:..)`, or put it where each match of the look-around passes it",
            ),
        }
    }
}

/// The lowered form of `pattern`, whose special groups hold their bodies as they are.
pub fn lower(pattern: &Hir) -> Result<Hir, Refusal> {
    Lowering {
        guards: Guards::default(),
        rounds: Rounds::One,
    }
    .lower(pattern)
}

/// How often a match may pass a place.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rounds {
    One,
    Several,
}

struct Lowering {
    guards: Guards,
    rounds: Rounds,
}

impl Lowering {
    fn lower(&mut self, pattern: &Hir) -> Result<Hir, Refusal> {
        let mut refusal = None;
        let lowered = rewrite(pattern, &mut |piece| {
            self.piece(piece).unwrap_or_else(|found| {
                refusal = Some(found);
                Some(Hir::fail())
            })
        });
        refusal.map_or(Ok(lowered), Err)
    }

    fn within(&mut self, rounds: Rounds, pattern: &Hir) -> Result<Hir, Refusal> {
        let outer = std::mem::replace(&mut self.rounds, rounds);
        let lowered = self.lower(pattern);
        self.rounds = outer;
        lowered
    }

    /// What `piece` becomes, unless that only depends on its parts.
    fn piece(&mut self, piece: &Hir) -> Result<Option<Hir>, Refusal> {
        Ok(Some(match piece.kind() {
            _ if !has_look_around(piece) => piece.clone(),
            &HirKind::Repetition(Repetition {
                min,
                max,
                greedy,
                ref sub,
            }) if max != Some(1) => {
                let sub = Box::new(self.within(Rounds::Several, sub)?);
                Hir::repetition(Repetition {
                    min,
                    max,
                    greedy,
                    sub,
                })
            }
            HirKind::Capture(Capture { index, sub, .. }) => match Special::of(*index) {
                None => return Ok(None),
                Some(Special::Atomic) => {
                    let body = self.lower(sub)?;
                    self.guards.atomic(&body)?
                }
                Some(Special::Around(direction, polarity)) => {
                    let body = &self.within(Rounds::One, sub)?;
                    self.around(Around {
                        direction,
                        polarity,
                        body,
                    })?
                }
            },
            _ => return Ok(None),
        }))
    }

    fn around(&self, around: Around<'_>) -> Result<Hir, Refusal> {
        let Around {
            direction,
            polarity,
            body,
        } = around;
        let groups = groups_of(body);
        let fills_groups = polarity == Polarity::Positive && !groups.is_empty();
        if fills_groups
            && self.rounds == Rounds::Several
            && groups.iter().any(|group| can_be_absent(body, group.index))
        {
            return Err(Refusal::OptionalGroupInRounds);
        }
        let body = &if groups.is_empty() {
            trimmed(direction, vec![body.clone()])
        } else {
            body.clone()
        };
        if direction == Direction::Ahead || fixed_length(body).is_some() {
            return Ok(Around { body, ..around }.to_hir());
        }
        // A look-behind of one length is a step back and a match forwards.
        match body.kind() {
            HirKind::Alternation(branches)
                if fills_groups || branches.len() <= MAX_SPLIT_BRANCHES =>
            {
                let each = branches
                    .iter()
                    .map(|body| self.around(Around { body, ..around }));
                let each = each.collect::<Result<_, _>>()?;
                Ok(if polarity == Polarity::Positive {
                    alternation(each)
                } else {
                    Hir::concat(each)
                })
            }
            _ if fills_groups => Err(Refusal::GroupInVariableBehind),
            _ => Ok(Around { body, ..around }.to_hir()),
        }
    }
}

/// Whether `pattern` matches the empty text at every place.
fn always_matches(pattern: &Hir) -> bool {
    let mut inner = pattern.kind().subs().iter().map(always_matches);
    match pattern.kind() {
        HirKind::Empty | HirKind::Repetition(Repetition { min: 0, .. }) => true,
        HirKind::Alternation(_) => inner.any(|always| always),
        HirKind::Concat(_) | HirKind::Repetition(_) => inner.all(|always| always),
        _ => false,
    }
}

/// The sequence of `parts` without their groups, and without what lies beyond the least that a
/// look-around in this `direction` must see.
pub(super) fn trimmed(direction: Direction, parts: Vec<Hir>) -> Hir {
    let whole = without_groups(&Hir::concat(parts));
    let mut parts = match whole.kind() {
        HirKind::Concat(parts) => parts.iter().cloned().collect_vec(),
        _ => vec![whole],
    };
    let turn = |parts: &mut [Hir]| {
        if direction == Direction::Behind {
            parts.reverse();
        }
    };
    turn(&mut parts);
    while parts.last().is_some_and(always_matches) {
        parts.pop();
    }
    if let Some(last) = parts.last_mut() {
        match last.kind() {
            HirKind::Repetition(Repetition { min, sub, .. }) if *min == 1 || is_one_symbol(sub) => {
                *last = repeated(Hir::clone(sub), *min, Some(*min));
            }
            _ => {}
        }
    }
    turn(&mut parts);
    Hir::concat(parts)
}

/// The lowered `pattern` with only its first path that matches.
pub fn first_path(pattern: &Hir) -> Result<Hir, Refusal> {
    Guards::default().atomic(pattern)
}
