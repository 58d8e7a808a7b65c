//! Copies of a parsed pattern with some pieces replaced.

use regex_syntax::hir::{Capture, Hir, HirKind, Repetition};

/// `pattern`, with each outermost piece for which `replace` has a value replaced by that.
pub fn rewrite(pattern: &Hir, replace: &mut dyn FnMut(&Hir) -> Option<Hir>) -> Hir {
    if let Some(replaced) = replace(pattern) {
        return replaced;
    }
    let mut all = |patterns: &[Hir]| {
        patterns
            .iter()
            .map(|pattern| rewrite(pattern, replace))
            .collect::<Vec<_>>()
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
        HirKind::Alternation(branches) => Hir::alternation(all(branches)),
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
