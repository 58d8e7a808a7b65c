//! Checks a type with `#[derive(Extract)]`: its forms → one pattern that has the groups of all.

use regex_syntax::hir::{Capture, Hir};

use super::fields::record;
use super::fragments::Fragments;
use crate::automata::Domain;
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, list};
use crate::plan::regex::FormGroups;
use crate::regex::look_around::has_look_around;
use crate::regex::{GroupId, Shadowing, alternation, shadowings};
use crate::syntax::extract::{ExtractDefinition, Form};

const FIX_FOR_BYTES: &str = "`extract` reads a `&str`; for bytes, use `regex!(bytes \"..\")`";

/// The pattern of all forms and the groups of each, unless a fault is added to `errors`.
pub(crate) fn check(
    definition: &ExtractDefinition,
    fragments: &mut Fragments,
    errors: &mut Vec<Diagnostic>,
) -> Option<(Hir, Vec<FormGroups>)> {
    let (mut patterns, mut forms, mut next) = (Vec::new(), Vec::new(), GroupId(0));
    let (mut parsed, mut parsed_forms) = (Vec::new(), Vec::new());
    for (place, form) in definition.forms.iter().enumerate() {
        if form.pattern.written_as == Domain::Bytes {
            errors.push(Diagnostic::error(
                form.pattern.span,
                "the pattern is a byte string",
                FIX_FOR_BYTES,
            ));
            continue;
        }
        let Some(pattern) = fragments.parse(&form.pattern) else {
            continue;
        };
        let owner = form.variant.as_ref().unwrap_or(&definition.name);
        if let Some(record) = record(owner, &pattern, &form.fields, next, Domain::Chars, errors) {
            next.0 += record.groups.len() as u32;
            // An empty group at its end tells each form but the last from the later ones.
            let marker = (place + 1 < definition.forms.len()).then_some(next);
            let mark = |marker: GroupId| {
                Hir::capture(Capture {
                    index: marker.0 + 1,
                    name: None,
                    sub: Box::new(Hir::empty()),
                })
            };
            patterns.push(Hir::concat(
                [record.pattern]
                    .into_iter()
                    .chain(marker.map(mark))
                    .collect_vec(),
            ));
            forms.push(FormGroups {
                fields: record.groups,
                marker,
            });
            next.0 += u32::from(marker.is_some());
        }
        parsed.push(pattern);
        parsed_forms.push(form);
    }
    let is_in_doubt = |pattern: &Hir| {
        pattern.properties().minimum_len().is_none()
            || !pattern.properties().look_set().is_empty()
            || has_look_around(pattern)
    };
    if parsed.len() > 1 || parsed.iter().any(is_in_doubt) {
        let shadowed = shadowings(&parsed.iter().collect_vec());
        errors.extend(
            shadowed
                .iter()
                .map(|shadowing| never_matches(definition, &parsed_forms, shadowing)),
        );
    }
    (errors.is_empty() && parsed.len() == definition.forms.len())
        .then(|| (alternation(patterns), forms))
}

fn never_matches(
    definition: &ExtractDefinition,
    forms: &[&Form],
    shadowing: &Shadowing,
) -> Diagnostic {
    let name = |place: usize| {
        format!(
            "`{}`",
            forms[place].variant.as_ref().unwrap_or(&definition.name)
        )
    };
    let (span, own) = (
        forms[shadowing.pattern].pattern.span,
        name(shadowing.pattern),
    );
    let Some(example) = &shadowing.example else {
        return Diagnostic::error(
            span,
            format!("{own} can never match: no text fits its pattern"),
            "look for an empty class, or an assertion that cannot hold",
        );
    };
    let mut earlier = shadowing.by.iter().map(|&place| name(place)).collect_vec();
    earlier.dedup();
    let verb = if earlier.len() == 1 {
        "comes first and matches"
    } else {
        "come first and match"
    };
    Diagnostic::error(
        span,
        format!(
            "{own} can never match: {} {verb} all that it does, such as {example}",
            list(&earlier)
        ),
        format!("move {own} in front of {}, or remove it", earlier[0]),
    )
}
