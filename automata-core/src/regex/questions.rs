//! What `#[derive(Extract)]` asks about its patterns. A question whose automata would be slow to
//! build gets the answer that refuses nothing.

use regex_syntax::hir::{Hir, HirKind, Repetition};

use super::look_around::consumed;
use super::rewrite;
use crate::automata::{Domain, Language, Limits, SetOperation, SymbolSet, Word};
use crate::collections::CollectVec;

/// The automata of one question take at most a few tenths of a second in an unoptimized macro.
const MAX_STATES: usize = 20_000;

fn language(pattern: &Hir, domain: Domain) -> Option<Language> {
    Language::from_pattern(pattern, domain, &domain.all(), Limits::brief(MAX_STATES)).ok()
}

fn combined(left: &Language, operation: SetOperation, right: &Language) -> Option<Language> {
    left.combine(operation, right, Limits::brief(MAX_STATES))
        .ok()
}

/// A short input that `pattern` matches as a whole without this group, if there is one. Where it
/// can, it gives one that no path with the group matches.
pub fn input_without(pattern: &Hir, group: u32, domain: Domain) -> Option<Word> {
    let is_it =
        |piece: &Hir| matches!(piece.kind(), HirKind::Capture(capture) if capture.index == group);
    let avoiding = rewrite(pattern, &mut |piece| is_it(piece).then(Hir::fail));
    let Some(without) = language(&avoiding, domain) else {
        return shortest_path(&avoiding, domain).map(|symbols| Word { domain, symbols });
    };
    let only_without = language(&through(pattern, group), domain)
        .and_then(|with| combined(&without, SetOperation::Difference, &with));
    only_without
        .and_then(|words| words.witness())
        .or_else(|| without.witness())
}

/// At least the paths of `pattern` that pass this group.
fn through(pattern: &Hir, group: u32) -> Hir {
    let has_it = |piece: &Hir| {
        super::groups_of(piece)
            .iter()
            .any(|capture| capture.index == group)
    };
    rewrite(pattern, &mut |piece| match piece.kind() {
        _ if !has_it(piece) => Some(piece.clone()),
        HirKind::Alternation(branches) => branches
            .iter()
            .find(|branch| has_it(branch))
            .map(|branch| through(branch, group)),
        HirKind::Repetition(repetition) if repetition.max == Some(1) => {
            Some(through(&repetition.sub, group))
        }
        HirKind::Repetition(repetition) => Some(Hir::repetition(Repetition {
            min: repetition.min.max(1),
            ..repetition.clone()
        })),
        _ => None,
    })
}

/// The symbols of a shortest path through `pattern`, whatever its assertions say, up to a length
/// that a message can show.
fn shortest_path(pattern: &Hir, domain: Domain) -> Option<Vec<u32>> {
    const MAX_SHOWN: usize = 1000;
    let inner = pattern
        .kind()
        .subs()
        .iter()
        .map(|inner| shortest_path(inner, domain));
    let mut symbols = match pattern.kind() {
        HirKind::Literal(literal) => domain.decode(&literal.0),
        HirKind::Class(class) => vec![SymbolSet::from_class(class).example(domain)?],
        HirKind::Alternation(_) => inner.flatten().min_by_key(Vec::len)?,
        HirKind::Repetition(Repetition { min: 0, .. }) => Vec::new(),
        HirKind::Repetition(repetition) => {
            shortest_path(&repetition.sub, domain)?.repeat(MAX_SHOWN.min(repetition.min as usize))
        }
        _ => inner.collect::<Option<Vec<_>>>()?.concat(),
    };
    symbols.truncate(MAX_SHOWN);
    Some(symbols)
}

/// A pattern all of whose words earlier ones match.
pub struct Shadowing {
    /// Its place in the list.
    pub pattern: usize,
    /// The places of the earlier ones that match some of its words.
    pub by: Vec<usize>,
    /// One of its words, unless it has none.
    pub example: Option<Word>,
}

/// Those of `patterns` that are never the first to match a whole text.
pub fn shadowings(patterns: &[&Hir]) -> Vec<Shadowing> {
    let languages = patterns
        .iter()
        .map(|pattern| language(pattern, Domain::Chars))
        .collect_vec();
    let shadowing = |(place, own): (usize, &Option<Language>)| {
        let own = own.as_ref()?;
        let earlier = || {
            languages[..place]
                .iter()
                .enumerate()
                .filter_map(|(place, language)| Some((place, language.as_ref()?)))
        };
        // Most patterns are the first to match their own shortest word.
        let example = own.witness();
        if example
            .as_ref()
            .is_some_and(|word| !earlier().any(|(_, other)| other.dfa().accepts(&word.symbols)))
        {
            return None;
        }
        let (mut left, mut by) = (own.clone(), Vec::new());
        for (place, other) in earlier() {
            if !combined(&left, SetOperation::Intersection, other)?.is_empty() {
                left = combined(&left, SetOperation::Difference, other)?;
                by.push(place);
            }
        }
        left.is_empty().then_some(Shadowing {
            pattern: place,
            by,
            example,
        })
    };
    languages
        .iter()
        .enumerate()
        .filter_map(shadowing)
        .collect_vec()
}

/// A pattern for the decimal numbers from 0 to `max`, with any leading zeros.
fn numbers_up_to(max: u128) -> String {
    let digits = max.to_string();
    let mut branches = vec![digits.clone(), format!("[0-9]{{1,{}}}", digits.len() - 1)];
    for (place, digit) in digits
        .bytes()
        .enumerate()
        .filter(|&(_, digit)| digit > b'0')
    {
        branches.push(format!(
            "{}[0-{}][0-9]{{{}}}",
            &digits[..place],
            char::from(digit - 1),
            digits.len() - place - 1
        ));
    }
    format!("0*(?:{})", branches.join("|"))
}

/// Whether `group` matches an integer from `min` to `max`, as `FromStr` reads it. If not, the
/// error has one of its words. The type has three digits or more.
pub fn has_integer(group: &Hir, min: i128, max: u128, domain: Domain) -> Result<(), Option<Word>> {
    let mut integers = format!(r"\+?{}", numbers_up_to(max));
    if min < 0 {
        integers += &format!("|-{}", numbers_up_to(min.unsigned_abs()));
    }
    // What an assertion sees lies outside the group.
    let group = rewrite(&consumed(group), &mut |piece| {
        matches!(piece.kind(), HirKind::Look(_)).then(Hir::empty)
    });
    let is_small_number = |symbols: Vec<u32>| {
        symbols.len() <= 2
            && !symbols.is_empty()
            && symbols.iter().all(|symbol| (0x30..=0x39).contains(symbol))
    };
    if shortest_path(&group, domain).is_some_and(is_small_number) {
        return Ok(());
    }
    let refusal = || {
        let (own, integers) = (
            language(&group, domain)?,
            language(&regex_syntax::parse(&integers).ok()?, domain)?,
        );
        combined(&own, SetOperation::Intersection, &integers)?
            .is_empty()
            .then(|| own.witness())
    };
    refusal().map_or(Ok(()), Err)
}
