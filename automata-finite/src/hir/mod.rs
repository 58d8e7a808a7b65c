//! Copies of a parsed pattern with some pieces replaced.

#[doc(hidden)]
pub mod special;

use std::sync::LazyLock;

use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

use self::special::{Around, Polarity, Special};
use crate::collections::CollectVec;

/// Whether the regex-syntax of this build turns `a+b|a+c` into `a+(?:b|c)`, as it did up to version
/// 0.8.11. That keeps the language, and changes which match is preferred.
pub fn parser_shares_repetitions() -> bool {
    static SHARES: LazyLock<bool> = LazyLock::new(|| {
        regex_syntax::parse("a+b|a+c").is_ok_and(|hir| matches!(hir.kind(), HirKind::Concat(_)))
    });
    *SHARES
}

/// The alternation of `branches`, which prefers them in this order with every version of
/// regex-syntax.
pub fn alternation(mut branches: Vec<Hir>) -> Hir {
    if parser_shares_repetitions() {
        if let Some(place) = first_shared_choice(&branches) {
            // `(?:|)` matches the empty text, and makes the first branch differ from the others.
            let mut parts = branches[0].kind().subs().to_vec();
            parts.insert(place, Hir::alternation(vec![Hir::empty(); 2]));
            branches[0] = Hir::concat(parts);
        }
    }
    Hir::alternation(branches)
}

/// Whether `pattern` is a choice between branches that are all empty.
pub fn is_empty_choice(pattern: &Hir) -> bool {
    let is_empty = |branch: &Hir| *branch.kind() == HirKind::Empty;
    matches!(pattern.kind(), HirKind::Alternation(branches) if branches.iter().all(is_empty))
}

/// The place of the first part that has several paths, if all `branches` agree up to and in it.
fn first_shared_choice(branches: &[Hir]) -> Option<usize> {
    let [first, _, ..] = branches else {
        return None;
    };
    let HirKind::Concat(parts) = first.kind() else {
        return None;
    };
    let has_paths = |part: &Hir| !part.kind().subs().is_empty() && !is_empty_choice(part);
    let place = parts.iter().position(has_paths)?;
    let agrees = |branch: &Hir| matches!(branch.kind(), HirKind::Concat(own) if own.starts_with(&parts[..=place]));
    branches.iter().all(agrees).then_some(place)
}

/// `pattern`, with each outermost piece for which `replace` has a value replaced by that.
pub fn rewrite(pattern: &Hir, replace: &mut dyn FnMut(&Hir) -> Option<Hir>) -> Hir {
    if let Some(replaced) = replace(pattern) {
        return replaced;
    }
    let mut all = |patterns: &[Hir]| {
        patterns
            .iter()
            .map(|pattern| rewrite(pattern, replace))
            .collect_vec()
    };
    let mut inner = || Box::new(Hir::concat(all(pattern.kind().subs())));
    match pattern.kind() {
        HirKind::Concat(_) => *inner(),
        HirKind::Capture(capture) => Hir::capture(Capture {
            index: capture.index,
            name: capture.name.clone(),
            sub: inner(),
        }),
        &HirKind::Repetition(Repetition {
            min, max, greedy, ..
        }) => Hir::repetition(Repetition {
            min,
            max,
            greedy,
            sub: inner(),
        }),
        HirKind::Alternation(branches) => alternation(all(branches)),
        _ => pattern.clone(),
    }
}

/// `pattern` without its groups. Its look-arounds stay.
pub fn without_groups(pattern: &Hir) -> Hir {
    rewrite(pattern, &mut |piece| match piece.kind() {
        HirKind::Capture(capture) if is_ordinary(capture) => Some(without_groups(&capture.sub)),
        _ => (piece.properties().explicit_captures_len() == 0).then(|| piece.clone()),
    })
}

/// The groups of `pattern`, from the left.
pub fn groups_of(pattern: &Hir) -> Vec<&Capture> {
    let (mut groups, mut pending) = (Vec::new(), vec![pattern]);
    while let Some(pattern) = pending.pop() {
        if let HirKind::Capture(capture) = pattern.kind() {
            groups.extend(is_ordinary(capture).then_some(capture));
        }
        pending.extend(pattern.kind().subs().iter().rev());
    }
    groups
}

/// Whether `group` is no look-around.
pub fn is_ordinary(group: &Capture) -> bool {
    Special::of(group.index).is_none()
}

/// Whether some path through `pattern` avoids the group with this number.
pub fn can_be_absent(pattern: &Hir, group: u32) -> bool {
    if let Some(Around { polarity, body, .. }) = Around::of(pattern) {
        return polarity == Polarity::Negative || can_be_absent(body, group);
    }
    let mut inner = pattern
        .kind()
        .subs()
        .iter()
        .map(|inner| can_be_absent(inner, group));
    match pattern.kind() {
        HirKind::Capture(capture) if capture.index == group => false,
        HirKind::Repetition(Repetition { min: 0, .. }) => true,
        HirKind::Alternation(_) => inner.any(|is_absent| is_absent),
        _ => inner.all(|is_absent| is_absent),
    }
}

/// A name that two groups of `pattern` have, if one path can pass both.
pub fn repeated_name(pattern: &Hir) -> Option<&str> {
    /// The named groups of `pattern`.
    fn named(pattern: &Hir) -> Result<Vec<(&str, u32)>, &str> {
        let mut all = match pattern.kind() {
            _ if pattern.properties().explicit_captures_len() == 0 => return Ok(Vec::new()),
            HirKind::Capture(group) => {
                Vec::from_iter(group.name.as_deref().map(|name| (name, group.index)))
            }
            _ => Vec::new(),
        };
        for part in pattern.kind().subs() {
            let own = named(part)?;
            let is_repeated =
                |own: &&(&str, u32)| all.iter().any(|other| other.0 == own.0 && other.1 != own.1);
            if !matches!(pattern.kind(), HirKind::Alternation(_)) {
                own.iter()
                    .find(is_repeated)
                    .map_or(Ok(()), |group| Err(group.0))?;
            }
            all.extend(own);
        }
        Ok(all)
    }
    named(pattern).err()
}
