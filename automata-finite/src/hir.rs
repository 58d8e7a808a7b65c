//! Copies of a parsed pattern with some pieces replaced.

use std::sync::LazyLock;

use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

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

/// `pattern` without its groups.
pub fn without_groups(pattern: &Hir) -> Hir {
    rewrite(pattern, &mut |piece| match piece.kind() {
        HirKind::Capture(capture) => Some(without_groups(&capture.sub)),
        _ => (piece.properties().explicit_captures_len() == 0).then(|| piece.clone()),
    })
}

/// The groups of `pattern`, from the left.
pub fn groups_of(pattern: &Hir) -> Vec<&Capture> {
    let (mut groups, mut pending) = (Vec::new(), vec![pattern]);
    while let Some(pattern) = pending.pop() {
        if let HirKind::Capture(capture) = pattern.kind() {
            groups.push(capture);
        }
        pending.extend(pattern.kind().subs().iter().rev());
    }
    groups
}
