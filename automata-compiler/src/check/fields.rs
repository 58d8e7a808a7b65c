//! Gives each field its group, and checks that the group can fill it.

use regex_syntax::hir::{Capture, Hir, HirKind};
use syn::Member;

use crate::automata::Domain;
use crate::collections::{CollectVec, Set};
use crate::diagnostic::{Checked, Diagnostic};
use crate::regex::look_around::consumed;
use crate::regex::{
    GroupId, can_be_absent, groups_of, has_integer, input_without, is_ordinary, rewrite,
};
use crate::syntax::fields::{Field, Presence};

/// A pattern that has only the groups that fill fields, numbered from the left.
pub(crate) struct Record {
    pub pattern: Hir,
    /// The group of each field.
    pub groups: Vec<GroupId>,
}

/// The record in which `pattern` fills the `fields` of `owner`. Its groups are numbered from
/// `first` on. Each fault is added to `errors`.
pub(crate) fn record(
    owner: &syn::Ident,
    pattern: &Hir,
    fields: &[Field],
    first: GroupId,
    domain: Domain,
    errors: &mut Vec<Diagnostic>,
) -> Option<Record> {
    // A counted repetition in an atomic group has a copy of its groups for each round.
    let (mut written, mut numbers, known_errors) =
        (groups_of(pattern), Set::default(), errors.len());
    written.retain(|group| numbers.insert(group.index));
    let found = fields.iter().filter_map(|field| {
        group_of(field, fields, &written)
            .map_err(|error| errors.push(error))
            .ok()
    });
    let captures = found.collect_vec();
    if let Some(
        last @ Field {
            member: Member::Unnamed(_),
            ..
        },
    ) = fields.last().filter(|_| written.len() > fields.len())
    {
        let cause = format!(
            "`{owner}` has {}, and its pattern has {}",
            count(fields.len(), "field"),
            count(written.len(), "group")
        );
        errors.push(Diagnostic::error(
            last.span,
            cause,
            "write a group that fills no field as `(?:..)`",
        ));
    }
    if errors.len() > known_errors {
        return None;
    }
    // Groups of one name fill the same named field.
    let by_name = fields
        .iter()
        .all(|field| matches!(field.member, Member::Named(_)));
    let fill_alike = |a: &Capture, b: &Capture| {
        a.index == b.index || by_name && a.name.is_some() && a.name == b.name
    };
    let used = written
        .iter()
        .filter(|group| captures.iter().any(|capture| capture.index == group.index))
        .collect_vec();
    let number = |capture: &Capture| {
        used.iter()
            .position(|group| fill_alike(capture, group))
            .map(|place| GroupId::new(first.index() + place))
    };
    let record = Record {
        pattern: renumbered(pattern, &number),
        groups: captures
            .iter()
            .filter_map(|capture| number(capture))
            .collect_vec(),
    };
    for ((field, capture), group) in fields.iter().zip(captures).zip(&record.groups) {
        errors.extend(check_presence(field, &record.pattern, *group, domain).err());
        if by_name
            && written
                .iter()
                .any(|other| other.index != capture.index && fill_alike(capture, other))
        {
            errors.extend(check_namesakes(field, pattern).err());
        }
        let mut namesakes = written.iter().filter(|other| fill_alike(capture, other));
        errors.extend(namesakes.find_map(|group| check_integers(field, group, domain).err()));
    }
    Some(record)
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn renumbered(pattern: &Hir, number: &dyn Fn(&Capture) -> Option<GroupId>) -> Hir {
    rewrite(pattern, &mut |piece| {
        let HirKind::Capture(capture) = piece.kind() else {
            return None;
        };
        is_ordinary(capture).then_some(())?;
        let sub = renumbered(&capture.sub, number);
        Some(match number(capture) {
            Some(group) => Hir::capture(Capture {
                index: group.0 + 1,
                name: None,
                sub: Box::new(sub),
            }),
            None => sub,
        })
    })
}

fn group_of<'a>(field: &Field, fields: &[Field], groups: &[&'a Capture]) -> Checked<&'a Capture> {
    let name = field.name();
    let missing = |fix: String| {
        Diagnostic::error(field.span, format!("the field `{name}` has no group"), fix)
    };
    if let Member::Unnamed(index) = &field.member {
        let fix = format!(
            "the pattern has {}; add one with `(..)` for each field, in their order",
            count(groups.len(), "group")
        );
        return groups
            .get(index.index as usize)
            .copied()
            .ok_or_else(|| missing(fix));
    }
    match groups
        .iter()
        .filter(|group| group.name.as_deref() == Some(&name))
        .collect_vec()[..]
    {
        [first, ..] => Ok(first),
        [] => {
            let names = groups.iter().filter_map(|group| group.name.as_deref());
            // A group that fills no other field is the likelier one.
            let remoteness = |known: &&str| {
                (
                    fields.iter().any(|other| other.name() == *known),
                    crate::diagnostic::edit_distance(&name, known),
                )
            };
            let add = format!("add `(?<{name}>..)` to the pattern");
            Err(missing(match names.min_by_key(remoteness) {
                Some(nearest) => {
                    format!("the nearest group is `{nearest}`; rename one of the two, or {add}")
                }
                None => add,
            }))
        }
    }
}

/// Refuses a name that several groups have, if one of them is in a look-around. The groups of a
/// look-around are filled apart from the others.
fn check_namesakes(field: &Field, pattern: &Hir) -> Checked<()> {
    let count = |pattern: &Hir| {
        groups_of(pattern)
            .iter()
            .filter(|group| group.name.as_deref() == Some(&field.name()))
            .count()
    };
    if count(&consumed(pattern)) == count(pattern) {
        return Ok(());
    }
    let cause = format!(
        "several groups have the name `{}`, and one is inside a look-around",
        field.name()
    );
    Err(Diagnostic::error(
        field.span,
        cause,
        "give that one a name and a field of its own",
    ))
}

fn check_presence(field: &Field, pattern: &Hir, group: GroupId, domain: Domain) -> Checked<()> {
    let is_doubtful = field.presence == Presence::Required && can_be_absent(pattern, group.0 + 1);
    match is_doubtful
        .then(|| input_without(pattern, group.0 + 1, domain))
        .flatten()
    {
        None => Ok(()),
        Some(input) => Err(Diagnostic::error(
            field.span,
            format!(
                "the group of the field `{}` can be absent: the pattern matches {input} without it",
                field.name()
            ),
            format!(
                "make the field an `Option<{}>`, or put the group where every match passes it",
                field.type_name()
            ),
        )),
    }
}

fn check_integers(field: &Field, group: &Capture, domain: Domain) -> Checked<()> {
    let Some((least, most)) = field.integers() else {
        return Ok(());
    };
    has_integer(&group.sub, least, most, domain).map_err(|example| {
        let example = example.map_or(String::new(), |word| format!("; it matches {word}"));
        Diagnostic::error(
            field.span,
            format!("the group of the field `{}` matches no `{}`{example}", field.name(), field.type_name()),
            format!("let the group match only a decimal number from {least} to {most}, or give the field another type"),
        )
    })
}
