//! The syntax that regex-syntax lacks: look-around, atomic groups, possessive repetitions, and one
//! name for several groups.
//!
//! The parser gets a text of the same length in which each such opening is an ordinary one. The groups
//! are then found by their offsets, and get their meaning back.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, GroupKind, RepetitionKind};

use crate::collections::{CollectVec, Set};
use crate::look_around::Special;

/// A place that may open a group which the parser would refuse.
struct Patch {
    place: Range<usize>,
    /// What the parser gets in its place.
    text: String,
    meaning: Meaning,
}

enum Meaning {
    Special(Special),
    Named(String),
}

/// Calls `visit` with each node, the outer ones first. The parser has bounded their depth.
pub fn for_each_node(ast: &mut Ast, visit: &mut dyn FnMut(&mut Ast)) {
    visit(ast);
    let parts = match ast {
        Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
        Ast::Group(group) => std::slice::from_mut(&mut *group.ast),
        Ast::Concat(concat) => &mut concat.asts,
        Ast::Alternation(alternation) => &mut alternation.asts,
        _ => return,
    };
    parts.iter_mut().for_each(|part| for_each_node(part, visit));
}

/// Whether an odd number of backslashes stands in front of the offset `at`.
pub fn is_escaped(text: &str, at: usize) -> bool {
    text[..at]
        .bytes()
        .rev()
        .take_while(|&byte| byte == b'\\')
        .count()
        % 2
        == 1
}

/// The place of the name, if a named group opens at `start`.
fn name_at(text: &str, start: usize) -> Option<Range<usize>> {
    let rest = text[start..]
        .strip_prefix("(?P<")
        .or(text[start..].strip_prefix("(?<"))?;
    let length = rest.find(|c: char| !c.is_alphanumeric() && !"_.[]".contains(c))?;
    let first = text.len() - rest.len();
    (length > 0 && rest[length..].starts_with('>')).then_some(first..first + length)
}

/// A name of so many bytes that is not `taken`.
fn fresh_name(length: usize, taken: &mut Set<String>) -> Option<String> {
    let letters = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    let spell = |mut number: usize| {
        let letter = |_| {
            let letter = letters[number % letters.len()];
            number /= letters.len();
            char::from(letter)
        };
        (0..length).map(letter).collect::<String>()
    };
    (0..=taken.len())
        .rev()
        .map(spell)
        .find(|name| taken.insert(name.clone()))
}

fn patches(text: &str) -> Vec<Patch> {
    let starts = text
        .match_indices("(?")
        .map(|found| found.0)
        .filter(|&at| !is_escaped(text, at))
        .collect_vec();
    let names = starts.iter().filter_map(|&start| name_at(text, start));
    let mut taken: Set<String> = names.map(|name| text[name].into()).collect();
    let (mut seen, mut patches) = (Set::default(), Vec::new());
    for start in starts {
        if let Some(&(opening, special)) = Special::ALL
            .iter()
            .find(|known| text[start..].starts_with(known.0))
        {
            patches.push(Patch {
                place: start..start + opening.len(),
                text: if opening.len() == 3 { "(?:" } else { "(?i:" }.into(),
                meaning: Meaning::Special(special),
            });
        } else if let Some(name) =
            name_at(text, start).filter(|name| !seen.insert(&text[name.clone()]))
        {
            patches.extend(fresh_name(name.len(), &mut taken).map(|fresh| Patch {
                place: start..name.end,
                text: format!("{}{fresh}", &text[start..name.start]),
                meaning: Meaning::Named(text[name].into()),
            }));
        }
    }
    patches
}

/// The tree of `text`, by way of `parse`.
pub(super) fn parse<E>(text: &str, parse: &dyn Fn(&str) -> Result<Ast, E>) -> Result<Ast, E> {
    let mut patches = patches(text);
    if patches.is_empty() {
        return parse(text);
    }
    loop {
        let mut patched = text.to_owned();
        patches
            .iter()
            .for_each(|patch| patched.replace_range(patch.place.clone(), &patch.text));
        let (mut ast, mut opens_group) = (parse(&patched)?, vec![false; patches.len()]);
        for_each_node(&mut ast, &mut |node| {
            let Ast::Group(group) = node else { return };
            let Ok(found) =
                patches.binary_search_by_key(&group.span.start.offset, |patch| patch.place.start)
            else {
                return;
            };
            opens_group[found] = true;
            match (&patches[found].meaning, &mut group.kind) {
                (Meaning::Special(special), kind) => {
                    *kind = GroupKind::CaptureIndex(special.number())
                }
                (Meaning::Named(own), GroupKind::CaptureName { name, .. }) => {
                    name.name.clone_from(own)
                }
                _ => {}
            }
        });
        if !opens_group.contains(&false) {
            return Ok(ast);
        }
        // The others stand in a class or in a comment, and are plain text.
        let mut opens_group = opens_group.into_iter();
        patches.retain(|_| opens_group.next() == Some(true));
    }
}

/// Whether `ast` has a look-around or an atomic group.
pub fn has_special_group(ast: &Ast) -> bool {
    match ast {
        Ast::Group(group) => {
            group.capture_index().and_then(Special::of).is_some() || has_special_group(&group.ast)
        }
        Ast::Repetition(repetition) => has_special_group(&repetition.ast),
        Ast::Concat(concat) => concat.asts.iter().any(has_special_group),
        Ast::Alternation(alternation) => alternation.asts.iter().any(has_special_group),
        _ => false,
    }
}

/// The repetition in front of the `+`, if `node` is like `a*+`.
pub(super) fn possessed(node: &Ast) -> Option<&ast::Repetition> {
    let Ast::Repetition(outer) = node else {
        return None;
    };
    let Ast::Repetition(inner) = &*outer.ast else {
        return None;
    };
    (outer.op.kind == RepetitionKind::OneOrMore && outer.greedy && inner.greedy).then_some(inner)
}

/// Makes an atomic group of each repetition like `a*+`.
pub(super) fn make_possessive(ast: &mut Ast) {
    for_each_node(ast, &mut |node| {
        if let Some(inner) = possessed(node) {
            *node = Ast::group(ast::Group {
                span: *node.span(),
                kind: GroupKind::CaptureIndex(Special::Atomic.number()),
                ast: Box::new(Ast::repetition(inner.clone())),
            });
        }
    });
}
