//! A parsed pattern → a tree of parts. A repetition of one class is one part, whatever its counts.
//!
//! The recursion is as deep as the pattern's nesting, which the parser limits.

use regex_syntax::hir::{self, Hir, HirKind};

use super::look_around::Around;
use super::{
    ByteMask, ClassSet, FirstSet, Greed, Look, LookAround, Tables, around, factor, first_sets,
};
use crate::automata::{SetId, index_type};
use crate::collections::CollectVec;
use automata_finite::hir::is_empty_choice;

index_type!(
    /// A group. The whole match is not one, so this is one less than the number in the pattern.
    GroupId
);

/// What a pattern is matched against.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Haystack {
    /// Valid UTF-8.
    Text,
    Bytes,
}

/// How much of a haystack a match must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Any part of it.
    Search,
    /// All of it.
    Whole,
    /// All up to a limit. Assertions see beyond that.
    Token,
    /// Any prefix of it, and every one counts. The reverse DFA needs that.
    EveryPrefix,
}

/// Whether a path can still fail after some place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finality {
    Revocable,
    Final,
}

#[derive(Clone, Debug)]
pub enum Part {
    Literal(Vec<u8>),
    Run(Run),
    /// A Unicode assertion about words has the class of their characters, and a look-around of one
    /// symbol has its class.
    Look(Look, Option<SetId>),
    Around(LookAround),
    Open(GroupId),
    Close(GroupId, Finality),
    Choice(Choice),
    Repeat(Repeat),
}

/// Symbols of one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    pub class: SetId,
    pub min: u32,
    pub max: Option<u32>,
    pub greed: Greed,
    /// The bytes in front of which it may end although it could go on.
    pub stops: ByteMask,
    /// Whether the match is sure after it.
    pub finality: Finality,
}

#[derive(Clone, Debug)]
pub struct Branch {
    pub parts: Vec<Part>,
    /// What a match through this branch can go on with.
    pub first_set: FirstSet,
}

#[derive(Clone, Debug)]
pub struct Choice {
    pub branches: Vec<Branch>,
    /// Whether a path that has left a branch never needs to come back for another way through.
    pub commits: bool,
}

/// A repetition of anything but one class.
#[derive(Clone, Debug)]
pub struct Repeat {
    pub body: Vec<Part>,
    pub min: u32,
    pub max: Option<u32>,
    pub greed: Greed,
    /// The first bytes of a path that goes round again, and of one that leaves.
    pub first_sets: [ByteMask; 2],
    /// Whether the body can match the empty text.
    pub can_be_empty: bool,
    /// Whether the match is sure after it.
    pub finality: Finality,
}

impl Repeat {
    /// Whether it has a cycle that reads nothing.
    pub fn has_empty_cycle(&self) -> bool {
        self.can_be_empty && self.max.is_none()
    }
}

impl Choice {
    pub(super) fn new(branches: impl IntoIterator<Item = Vec<Part>>) -> Self {
        let branch = |parts| Branch {
            parts,
            first_set: FirstSet::default(),
        };
        Self {
            branches: branches.into_iter().map(branch).collect_vec(),
            commits: false,
        }
    }
}

impl Part {
    /// Whether a path that has left it never needs to come back for another way through.
    pub fn commits(&self) -> bool {
        match self {
            Self::Run(Run { greed, .. }) | Self::Repeat(Repeat { greed, .. }) => {
                *greed == Greed::Possessive
            }
            Self::Choice(choice) => choice.commits,
            _ => true,
        }
    }

    /// The sequences directly inside it.
    pub fn sequences(&self) -> Vec<&[Self]> {
        match self {
            Self::Choice(choice) => choice
                .branches
                .iter()
                .map(|branch| &branch.parts[..])
                .collect_vec(),
            Self::Repeat(repeat) => vec![&repeat.body],
            _ => Vec::new(),
        }
    }

    /// Whether it can be passed without reading a symbol.
    pub fn can_be_empty(&self) -> bool {
        match self {
            Self::Literal(_) => false,
            Self::Run(run) => run.min == 0,
            Self::Look(..) | Self::Around(_) | Self::Open(_) | Self::Close(..) => true,
            Self::Choice(choice) => choice
                .branches
                .iter()
                .any(|branch| branch.parts.iter().all(Self::can_be_empty)),
            Self::Repeat(repeat) => repeat.min == 0 || repeat.can_be_empty,
        }
    }
}

/// A pattern whose choices have their FIRST sets.
#[derive(Clone, Debug)]
pub struct Tree {
    pub parts: Vec<Part>,
    pub classes: ClassSet,
    pub haystack: Haystack,
    pub scope: Scope,
    /// The bytes of the shortest match.
    pub min_length: usize,
    /// Whether every match starts at the haystack's start, and whether it ends at its end.
    pub is_anchored: [bool; 2],
}

impl Tree {
    pub fn new(pattern: &Hir, haystack: Haystack, scope: Scope, tables: Tables) -> Self {
        let (mut classes, mut parts) = (ClassSet::new(tables), Vec::new());
        append(pattern, &mut classes, &mut parts);
        if matches!(scope, Scope::Whole | Scope::Token) {
            parts.push(Part::Look(Look::Limit, None));
        }
        first_sets::add(&mut parts, &mut classes, haystack, scope);
        let is_anchored = [Look::Start, Look::End]
            .map(|edge| scope != Scope::Search || has_on_all_paths(&parts, edge));
        Self {
            parts,
            classes,
            haystack,
            scope,
            min_length: pattern.properties().minimum_len().unwrap_or(0),
            is_anchored,
        }
    }
}

fn has_on_all_paths(parts: &[Part], wanted: Look) -> bool {
    parts.iter().any(|part| match part {
        Part::Look(look, _) => *look == wanted,
        Part::Choice(choice) => choice
            .branches
            .iter()
            .all(|branch| has_on_all_paths(&branch.parts, wanted)),
        _ => false,
    })
}

pub(super) fn sequence(pattern: &Hir, classes: &mut ClassSet) -> Vec<Part> {
    let mut parts = Vec::new();
    append(pattern, classes, &mut parts);
    parts
}

impl Run {
    /// One symbol of `class`.
    pub fn of_one(class: SetId) -> Self {
        Self {
            class,
            min: 1,
            max: Some(1),
            greed: Greed::Greedy,
            stops: ByteMask::NONE,
            finality: Finality::Revocable,
        }
    }
}

fn run(class: SetId, min: u32, max: Option<u32>, greed: Greed) -> Part {
    Part::Run(Run {
        min,
        max,
        greed,
        ..Run::of_one(class)
    })
}

fn append(pattern: &Hir, classes: &mut ClassSet, parts: &mut Vec<Part>) {
    if let Some(around) = Around::of(pattern) {
        return around::append(around, classes, parts);
    }
    let part = match pattern.kind() {
        HirKind::Empty => return,
        _ if is_empty_choice(pattern) => return,
        HirKind::Concat(patterns) => {
            return patterns
                .iter()
                .for_each(|pattern| append(pattern, classes, parts));
        }
        HirKind::Literal(literal) => Part::Literal(literal.0.to_vec()),
        HirKind::Class(class) => Part::Run(Run::of_one(classes.of_pattern(class))),
        HirKind::Look(look) => {
            let is_unicode = hir::LookSet::singleton(*look).contains_word_unicode();
            Part::Look(look_of(*look), is_unicode.then(|| classes.word()))
        }
        HirKind::Capture(capture) => {
            let group = GroupId(capture.index - 1);
            parts.push(Part::Open(group));
            append(&capture.sub, classes, parts);
            Part::Close(group, Finality::Revocable)
        }
        HirKind::Alternation(patterns) => {
            let branches = patterns
                .iter()
                .map(|pattern| sequence(pattern, classes))
                .collect_vec();
            // The DFAs are made from the pattern as it is written, and still need the branches' classes.
            return match as_class(patterns) {
                Some(class) => append(&class, classes, parts),
                None => parts.extend(factor::choice(branches, classes, 0)),
            };
        }
        HirKind::Repetition(repetition) => repeat(repetition, classes),
    };
    // `\d\d` is one run.
    match (parts.last_mut(), &part) {
        (Some(Part::Run(last)), Part::Run(next))
            if last.class == next.class
                && last.max == Some(last.min)
                && (next.min, next.max) == (1, Some(1))
                && last.min < u32::MAX / 2 =>
        {
            last.min += 1;
            last.max = Some(last.min);
        }
        _ => parts.push(part),
    }
}

/// The class for a choice like `.|\n`, each of whose `branches` is one character.
fn as_class(branches: &[Hir]) -> Option<Hir> {
    let mut all = hir::ClassUnicode::empty();
    for branch in branches {
        match branch.kind() {
            HirKind::Class(hir::Class::Unicode(class)) => all.union(class),
            HirKind::Literal(literal) => {
                let character = std::str::from_utf8(&literal.0).ok()?.parse().ok()?;
                all.push(hir::ClassUnicodeRange::new(character, character));
            }
            _ => return None,
        }
    }
    Some(Hir::class(hir::Class::Unicode(all)))
}

fn repeat(repetition: &hir::Repetition, classes: &mut ClassSet) -> Part {
    // No input has so many symbols that the greatest count would tell.
    let (min, max) = (
        repetition.min.min(u32::MAX - 2),
        repetition.max.map(|max| max.min(u32::MAX - 2)),
    );
    let greed = if repetition.greedy {
        Greed::Greedy
    } else {
        Greed::Lazy
    };
    let body = sequence(&repetition.sub, classes);
    let class = match &body[..] {
        [
            Part::Run(Run {
                class,
                min: 1,
                max: Some(1),
                ..
            }),
        ] => Some(*class),
        [Part::Literal(bytes)] if bytes.len() == 1 => {
            Some(classes.of_bytes(ByteMask::single(bytes[0])))
        }
        _ => None,
    };
    match (class, min, max, greed) {
        (Some(class), ..) => run(class, min, max, greed),
        (_, 0, Some(1), Greed::Lazy) => Part::Choice(Choice::new([Vec::new(), body])),
        (_, 0, Some(1), _) => Part::Choice(Choice::new([body, Vec::new()])),
        _ => Part::Repeat(Repeat {
            can_be_empty: body.iter().all(Part::can_be_empty),
            body,
            min,
            max,
            greed,
            first_sets: [ByteMask::ALL; 2],
            finality: Finality::Revocable,
        }),
    }
}

fn look_of(look: hir::Look) -> Look {
    use hir::Look::*;
    match look {
        Start => Look::Start,
        End => Look::End,
        StartLF => Look::LineStart,
        EndLF => Look::LineEnd,
        StartCRLF => Look::CrlfStart,
        EndCRLF => Look::CrlfEnd,
        WordAscii | WordUnicode => Look::Boundary,
        WordAsciiNegate | WordUnicodeNegate => Look::NoBoundary,
        WordStartAscii | WordStartUnicode => Look::WordStart,
        WordEndAscii | WordEndUnicode => Look::WordEnd,
        WordStartHalfAscii | WordStartHalfUnicode => Look::NoWordBefore,
        WordEndHalfAscii | WordEndHalfUnicode => Look::NoWordAfter,
    }
}
