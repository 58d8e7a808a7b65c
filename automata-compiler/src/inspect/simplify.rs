//! Regular expressions whose constructors simplify, and their text.

use std::rc::Rc;

use crate::automata::class_pattern;
use crate::automata::{Domain, SymbolSet};

#[derive(PartialEq, Eq)]
pub(super) enum Kind {
    Set(SymbolSet),
    /// The empty word, if there are no parts.
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat(Regex, usize, Option<usize>),
}

impl Kind {
    pub fn parts(&self) -> &[Regex] {
        match self {
            Self::Set(_) => &[],
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat(body, ..) => std::slice::from_ref(body),
        }
    }
}

/// An expression whose language is not empty.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Regex {
    /// The number of nodes.
    pub size: usize,
    pub depth: usize,
    kind: Rc<Kind>,
}

impl Regex {
    fn new(kind: Kind) -> Self {
        let (size, depth) = kind.parts().iter().fold((1, 0), |(size, depth), part| {
            (part.size.saturating_add(size), part.depth.max(depth))
        });
        Self {
            size,
            depth: depth + 1,
            kind: Rc::new(kind),
        }
    }

    pub fn kind(&self) -> &Kind {
        &self.kind
    }

    /// `parts` in a row. Only the empty word is left out.
    pub fn plain_sequence(parts: [&Self; 3]) -> Self {
        Self::of_factors(parts.into_iter().flat_map(Self::factors).cloned().collect())
    }

    /// The branches of both. Only a repeated one is left out.
    pub fn plain_or(&self, other: &Self) -> Self {
        let mut branches = Vec::new();
        for branch in [self, other].into_iter().flat_map(Self::branches) {
            branches.extend((!branches.contains(branch)).then(|| branch.clone()));
        }
        if branches.len() == 1 {
            self.clone()
        } else {
            Self::new(Kind::Choice(branches))
        }
    }

    fn of_factors(factors: Vec<Self>) -> Self {
        if let [only] = &factors[..] {
            only.clone()
        } else {
            Self::new(Kind::Sequence(factors))
        }
    }

    fn branches(&self) -> &[Self] {
        if let Kind::Choice(parts) = &*self.kind {
            parts
        } else {
            std::slice::from_ref(self)
        }
    }

    pub fn set(set: SymbolSet) -> Self {
        Self::new(Kind::Set(set))
    }

    pub fn empty_word() -> Self {
        Self::new(Kind::Sequence(Vec::new()))
    }

    fn factors(&self) -> &[Self] {
        if let Kind::Sequence(parts) = &*self.kind {
            parts
        } else {
            std::slice::from_ref(self)
        }
    }

    /// The expression as `body{least,most}`.
    fn as_repeat(&self) -> (&Self, usize, Option<usize>) {
        if let Kind::Repeat(body, least, most) = &*self.kind {
            (body, *least, *most)
        } else {
            (self, 1, Some(1))
        }
    }

    fn repeat(&self, least: usize, most: Option<usize>) -> Self {
        match (self.as_repeat(), least, most) {
            (_, 1, Some(1)) => self.clone(),
            _ if self.factors().is_empty() || most == Some(0) => Self::empty_word(),
            // With at most one required pass, the counts leave no gaps.
            ((body, inner @ 0..=1, inner_most), ..) => Self::new(Kind::Repeat(
                body.clone(),
                inner * least,
                inner_most.zip(most).map(|(a, b)| a * b),
            )),
            _ => Self::new(Kind::Repeat(self.clone(), least, most)),
        }
    }

    pub fn star(&self) -> Self {
        self.repeat(0, None)
    }

    /// Joins `x x*` into `x+`, and `x x?` into `x{1,2}`.
    pub fn sequence<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut factors: Vec<Self> = Vec::new();
        for part in parts.into_iter().flat_map(Self::factors) {
            factors.push(part.clone());
            while let Some((kept, joined)) = Self::join_last(&factors) {
                factors.truncate(kept);
                factors.push(joined);
            }
        }
        Self::of_factors(factors)
    }

    /// How many factors stay, and the repetition that replaces the others.
    fn join_last(factors: &[Self]) -> Option<(usize, Self)> {
        /// How far back a repetition is looked for, which keeps long sequences linear.
        const WINDOW: usize = 8;
        let (last, earlier) = factors.split_last()?;
        let (body, least, most) = last.as_repeat();
        let (previous, previous_least, previous_most) = earlier.last()?.as_repeat();
        if body == previous {
            return Some((
                earlier.len() - 1,
                body.repeat(
                    least + previous_least,
                    most.zip(previous_most).map(|(a, b)| a + b),
                ),
            ));
        }
        if let Some(kept) = earlier.strip_suffix(body.factors()) {
            return Some((
                kept.len(),
                body.repeat(least + 1, most.map(|most| most + 1)),
            ));
        }
        (earlier.len().saturating_sub(WINDOW)..earlier.len()).find_map(|place| {
            let (body, least, most) = factors[place].as_repeat();
            // `x (y x)* y` is `(x y)+`, where `x` may be empty.
            let head = body.factors().strip_prefix(&factors[place + 1..])?;
            let kept = factors[..place]
                .strip_suffix(head)
                .filter(|_| (least, most) != (1, Some(1)))?;
            Some((
                kept.len(),
                Self::sequence(head.iter().chain(&factors[place + 1..]))
                    .repeat(least + 1, most.map(|most| most + 1)),
            ))
        })
    }

    /// Joins sets, takes out what two branches start or end with, and writes `x|` as `x?`.
    pub fn or(&self, other: &Self) -> Self {
        let (mut branches, mut is_optional) = (Vec::<Self>::new(), false);
        for side in [self, other] {
            let body = match side.as_repeat() {
                (body, 0, Some(1)) => body,
                _ => side,
            };
            is_optional |= body != side || side.factors().is_empty();
            let known = branches.len();
            for part in body
                .branches()
                .iter()
                .filter(|part| !part.factors().is_empty())
            {
                match (0..known).find_map(|place| Some((place, branches[place].merge(part)?))) {
                    Some((place, merged)) => branches[place] = merged,
                    None => branches.push(part.clone()),
                }
            }
        }
        let choice = match &branches[..] {
            [] => Self::empty_word(),
            [only] => only.clone(),
            _ => Self::new(Kind::Choice(branches)),
        };
        if is_optional {
            choice.repeat(0, Some(1))
        } else {
            choice
        }
    }

    /// One branch for two, if they have something in common.
    fn merge(&self, other: &Self) -> Option<Self> {
        if let (Kind::Set(a), Kind::Set(b)) = (&*self.kind, &*other.kind) {
            return Some(Self::set(SymbolSet::union([a, b])));
        }
        let ((body, a_least, a_most), (other_body, b_least, b_most)) =
            (self.as_repeat(), other.as_repeat());
        if body == other_body
            && a_most.is_none_or(|most| most + 1 >= b_least)
            && b_most.is_none_or(|most| most + 1 >= a_least)
        {
            return Some(body.repeat(
                a_least.min(b_least),
                a_most.zip(b_most).map(|(a, b)| a.max(b)),
            ));
        }
        let (a, b) = (self.factors(), other.factors());
        let head = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let tail = a[head..]
            .iter()
            .rev()
            .zip(b[head..].iter().rev())
            .take_while(|(a, b)| a == b)
            .count();
        let middle = |factors: &[Self]| Self::sequence(&factors[head..factors.len() - tail]);
        (head + tail > 0).then(|| {
            Self::sequence(
                a[..head]
                    .iter()
                    .chain([&middle(a).or(&middle(b))])
                    .chain(&a[a.len() - tail..]),
            )
        })
    }

    /// The text, with as few parentheses as possible.
    pub fn to_pattern(&self, domain: Domain) -> String {
        let grouped = |part: &Self, needs: bool| {
            if needs {
                format!("({})", part.to_pattern(domain))
            } else {
                part.to_pattern(domain)
            }
        };
        match &*self.kind {
            Kind::Set(set) => class_pattern(set, domain),
            Kind::Sequence(parts) => parts
                .iter()
                .map(|part| grouped(part, matches!(*part.kind, Kind::Choice(_))))
                .collect(),
            Kind::Choice(parts) => parts
                .iter()
                .map(|part| part.to_pattern(domain))
                .collect::<Vec<_>>()
                .join("|"),
            Kind::Repeat(body, least, most) => {
                let text = grouped(body, !matches!(*body.kind, Kind::Set(_)));
                match (*least, *most) {
                    (0, None) => text + "*",
                    (1, None) => text + "+",
                    (0, Some(1)) => text + "?",
                    (least, None) => format!("{text}{{{least},}}"),
                    (least, Some(most)) if least < most => format!("{text}{{{least},{most}}}"),
                    (least, _) if text.chars().count() * (least - 1) <= 3 => text.repeat(least),
                    (least, _) => format!("{text}{{{least}}}"),
                }
            }
        }
    }
}
