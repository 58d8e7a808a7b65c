//! A look-around as parts of a tree.

use std::sync::Arc;

use regex_syntax::hir::{self, Capture, Hir, HirKind};

use super::look_around::{Around, Direction, Length, fixed_length, is_one_symbol};
use super::tree::sequence;
use super::{
    ByteMask, ClassSet, Finality, GroupId, Look, Part, groups_of, is_ordinary, rewrite,
    without_groups,
};
use crate::automata::marked::{Extent, Marked};
use crate::automata::{Domain, Limits, Nfa, Polarity, Preference, SetId, thompson};

/// The automata take at most about two seconds in an unoptimized macro.
const MAX_STATES: usize = 60_000;

/// A look-around of more than one symbol.
#[derive(Clone, Debug)]
pub struct LookAround {
    pub direction: Direction,
    pub polarity: Polarity,
    /// The positive look-around without groups, which an oracle answers for.
    pub question: Arc<Hir>,
    /// Its body, and how far before the place that starts. A look-behind whose length varies has none.
    pub body: Option<(Vec<Part>, Length)>,
}

/// A positive look-around that has groups.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InnerGroups {
    /// Its body, which numbers its groups from 1.
    pub body: Hir,
    pub first: GroupId,
    pub count: usize,
    /// How far before the place the body starts.
    pub back: Length,
}

fn back_of(around: Around<'_>) -> Option<Length> {
    match around.direction {
        Direction::Ahead => Some(Length::Bytes(0)),
        Direction::Behind => fixed_length(around.body),
    }
}

/// The least and the greatest number of the groups that `around` fills.
fn numbers_in(around: Around<'_>) -> Option<(u32, u32)> {
    let groups = groups_of(around.body);
    let numbers = || groups.iter().map(|group| group.index);
    numbers()
        .min()
        .zip(numbers().max())
        .filter(|_| around.polarity == Polarity::Positive)
}

/// `pattern` with the numbers of its groups less by `amount`.
fn lowered_by(pattern: &Hir, amount: u32) -> Hir {
    rewrite(pattern, &mut |piece| match piece.kind() {
        HirKind::Capture(group) if is_ordinary(group) => Some(Hir::capture(Capture {
            index: group.index - amount,
            name: None,
            sub: Box::new(lowered_by(&group.sub, amount)),
        })),
        _ => None,
    })
}

impl InnerGroups {
    /// Those of `pattern`, each before the ones inside it.
    pub fn all_in(pattern: &Hir) -> Vec<Self> {
        let (mut all, mut pending) = (Vec::new(), vec![pattern]);
        while let Some(piece) = pending.pop() {
            if let Some(around) = Around::of(piece) {
                let Some(((first, last), back)) = numbers_in(around).zip(back_of(around)) else {
                    continue;
                };
                let (body, count) = (
                    lowered_by(around.body, first - 1),
                    (last - first + 1) as usize,
                );
                let inner = Self {
                    body,
                    first: GroupId(first - 1),
                    count,
                    back,
                };
                // A counted repetition in an atomic group is written out.
                if !all.contains(&inner) {
                    all.push(inner);
                }
            }
            if piece.properties().explicit_captures_len() > 0 {
                pending.extend(piece.kind().subs());
            }
        }
        all
    }
}

fn class_of(symbol: &Hir, classes: &mut ClassSet) -> Option<SetId> {
    match symbol.kind() {
        _ if !is_one_symbol(symbol) => None,
        HirKind::Class(class) => Some(classes.of_pattern(class)),
        HirKind::Literal(hir::Literal(bytes)) if bytes.len() == 1 => {
            Some(classes.of_bytes(ByteMask::single(bytes[0])))
        }
        HirKind::Literal(hir::Literal(bytes)) => {
            let code = std::str::from_utf8(bytes).ok()?.chars().next()?.into();
            Some(classes.of_characters(&mut [(code, code)].into_iter()))
        }
        _ => None,
    }
}

/// Appends the parts of `around`. If it has groups, the first of them gets its place.
pub(super) fn append(around: Around<'_>, classes: &mut ClassSet, parts: &mut Vec<Part>) {
    let (
        Around {
            direction,
            polarity,
            ..
        },
        body,
    ) = (around, &without_groups(around.body));
    parts.push(match class_of(body, classes) {
        Some(class) => {
            let look = match (direction, polarity) {
                (Direction::Ahead, Polarity::Positive) => Look::MemberAfter,
                (Direction::Ahead, Polarity::Negative) => Look::NoMemberAfter,
                (Direction::Behind, Polarity::Positive) => Look::MemberBefore,
                (Direction::Behind, Polarity::Negative) => Look::NoMemberBefore,
            };
            Part::Look(look, Some(class))
        }
        None => Part::Around(LookAround {
            direction,
            polarity,
            question: Arc::new(
                Around {
                    direction,
                    polarity: Polarity::Positive,
                    body,
                }
                .to_hir(),
            ),
            body: back_of(around).map(|back| (sequence(body, classes), back)),
        }),
    });
    if let Some((first, _)) = numbers_in(around) {
        let group = GroupId(first - 1);
        parts.extend([Part::Open(group), Part::Close(group, Finality::Revocable)]);
    }
}

/// The DFA with a start for each of the `questions`, unless it is too big.
pub fn marked_questions(questions: &[Arc<Hir>], domain: Domain) -> Option<Marked> {
    let mut nfa = Nfa::new(domain, Limits::brief(MAX_STATES));
    nfa.begin_rule(Preference::All);
    let (end, mut starts) = (nfa.add_accepting_state().ok()?, Vec::new());
    for question in questions {
        starts.push(thompson(&mut nfa, question, end).ok()?);
    }
    Marked::new(&nfa, &starts, Extent::Part).ok()
}
