//! Finds the rarest stretch of bytes that every match has inside it, for the prefilter that
//! regex-automata calls *reverse inner*.

use super::INNER_CANDIDATE;
use super::prefixes::{Prefix, Prefixes, Purpose, as_sets};
use super::probes::{Rated, choose_probes};
use crate::collections::CollectVec;
use crate::regex::{Class, ClassSet, Part, Summary};

/// The parts of one sequence at which an inner needle is looked for.
const MAX_TRIED_PARTS: usize = 24;

/// A choice with more branches is not searched for an inner needle in each.
const MAX_TRIED_BRANCHES: usize = 16;

/// Prefixes of which every match has one, and what it reads before that.
pub(super) struct Excerpt {
    prefixes: Vec<Prefix>,
    pub before: Summary,
    pub rated: Rated,
}

impl Excerpt {
    fn new(prefixes: Vec<Prefix>, before: Summary) -> Option<Self> {
        let sets = as_sets(&prefixes);
        sets.first().filter(|first| !first.is_empty())?;
        Some(Self {
            prefixes,
            before,
            rated: choose_probes(sets, INNER_CANDIDATE),
        })
    }

    /// The same with the last byte of a run of `class` in front, as in the `1. ` of `\d+\. `.
    fn after_run(class: &Class, mut prefixes: Vec<Prefix>, before: Summary) -> Option<Self> {
        for prefix in &mut prefixes {
            prefix.insert(0, class.last_bytes());
        }
        Self::new(
            prefixes,
            Summary {
                min: before.min.saturating_sub(1),
                ..before
            },
        )
    }

    /// The rarest excerpt of `parts`, where a match has read `before` in front of them.
    pub fn rarest(parts: &[Part], mut before: Summary, classes: &ClassSet) -> Option<Self> {
        let (mut best, mut is_covered, mut tried) = (None::<Self>, false, 0);
        for (place, part) in parts.iter().enumerate() {
            let own = Summary::of(std::slice::from_ref(part), classes);
            if own.max == Some(0) {
                continue;
            }
            let mut excerpts = Vec::new();
            if !is_covered && own.min > 0 && tried < MAX_TRIED_PARTS {
                let prefixes = Prefixes::of(&parts[place..], classes, Purpose::Probes);
                let earlier = parts[..place]
                    .iter()
                    .rfind(|part| !matches!(part, Part::Open(_) | Part::Close(..)));
                excerpts.extend(match earlier {
                    Some(Part::Run(run)) if run.min > 0 && run.max != Some(1) => {
                        Self::after_run(classes.get(run.class), prefixes, before)
                    }
                    _ => Self::new(prefixes, before),
                });
                tried += 1;
            }
            match part {
                Part::Choice(choice)
                    if own.min > 0
                        && own.max.is_none_or(|max| max > 64)
                        && choice.branches.len() <= MAX_TRIED_BRANCHES =>
                {
                    let inner = choice
                        .branches
                        .iter()
                        .map(|branch| Self::rarest(&branch.parts, before, classes));
                    excerpts.extend(inner.collect::<Option<Vec<_>>>().and_then(Self::any_of));
                }
                Part::Repeat(repeat) if repeat.min > 0 => {
                    excerpts.extend(Self::rarest(&repeat.body, before, classes))
                }
                _ => {}
            }
            for excerpt in excerpts {
                // A later excerpt means a longer scan backwards, so it must be clearly better.
                if best
                    .as_ref()
                    .is_none_or(|best| excerpt.rated.cost * 1.5 < best.rated.cost)
                {
                    best = Some(excerpt);
                }
            }
            // The probes of an earlier excerpt reach over parts of a fixed length in bytes.
            let wide = match part {
                Part::Run(run) => classes.get(run.class).wide.as_deref(),
                _ => None,
            };
            let has_ascii = own.bytes.first().is_some_and(|byte| byte.is_ascii());
            let is_spelled = wide.is_none_or(|wide| wide.len <= 256 && !has_ascii);
            is_covered = own.max == Some(own.min) && own.min < 16 && is_spelled;
            before = before.then(own);
        }
        best
    }

    fn any_of(excerpts: Vec<Self>) -> Option<Self> {
        let before = excerpts
            .iter()
            .map(|excerpt| excerpt.before)
            .reduce(Summary::or)?;
        Self::new(
            excerpts
                .into_iter()
                .flat_map(|excerpt| excerpt.prefixes)
                .collect_vec(),
            before,
        )
    }
}
