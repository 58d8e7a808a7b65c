//! From a pattern to the set of symbols that it matches, and back to a short pattern.

use std::sync::LazyLock;

use regex_syntax::hir::{Hir, HirKind};

use super::{Domain, SymbolSet};
use crate::collections::CollectVec;

/// The symbols that `pattern` matches, if it always matches exactly one.
pub fn one_symbol(pattern: &Hir, domain: Domain) -> Option<SymbolSet> {
    match pattern.kind() {
        HirKind::Class(class)
            if domain == Domain::Chars || class.maximum_len().is_none_or(|bytes| bytes == 1) =>
        {
            Some(SymbolSet::from_class(class))
        }
        HirKind::Literal(literal) => match (domain, &literal.0[..]) {
            (Domain::Bytes, &[byte]) => Some(SymbolSet::single(byte.into())),
            (Domain::Chars, text) => {
                match Domain::Chars.spell(std::str::from_utf8(text).ok()?).symbols[..] {
                    [symbol] => Some(SymbolSet::single(symbol)),
                    _ => None,
                }
            }
            _ => None,
        },
        HirKind::Capture(capture) => one_symbol(&capture.sub, domain),
        HirKind::Alternation(branches) => {
            let sets: Option<Vec<_>> = branches
                .iter()
                .map(|branch| one_symbol(branch, domain))
                .collect();
            sets.map(|sets| SymbolSet::union(&sets))
        }
        _ => None,
    }
}

/// The classes that are better known by name than by their ranges.
static NAMED: LazyLock<Vec<(SymbolSet, String)>> = LazyLock::new(|| {
    let names = [
        r"\w",
        r"\d",
        r"\s",
        r"\p{L}",
        r"\p{Lu}",
        r"\p{Ll}",
        r"\p{N}",
        r"\p{Alphabetic}",
        r"\p{XID_Start}",
        r"\p{XID_Continue}",
    ];
    let set = |name: &str| one_symbol(&regex_syntax::parse(name).ok()?, Domain::Chars);
    names
        .iter()
        .filter_map(|&name| Some((set(name)?, name.into())))
        .collect_vec()
});

/// The shortest pattern that we can find for one symbol of `set`.
pub fn class_pattern(set: &SymbolSet, domain: Domain) -> String {
    let plain = set.to_pattern(domain);
    if set.ranges().len() < 8 || domain == Domain::Bytes {
        return plain;
    }
    let inside = |set: &SymbolSet| {
        if set.is_empty() {
            String::new()
        } else {
            set.listing(domain)
        }
    };
    let others = domain.all().difference(set);
    let mut candidates = vec![plain];
    for ((named, name), (target, open)) in NAMED
        .iter()
        .flat_map(|named| [(named, (set, "[")), (named, (&others, "[^"))])
    {
        candidates.push(
            match (target.difference(named), named.difference(target), open) {
                (extra, missing, "[") if extra.is_empty() && missing.is_empty() => name.clone(),
                (extra, missing, _) if missing.is_empty() => {
                    format!("{open}{name}{}]", inside(&extra))
                }
                (extra, missing, _) => {
                    format!("{open}{name}{}--[{}]]", inside(&extra), inside(&missing))
                }
            },
        );
    }
    candidates
        .into_iter()
        .min_by_key(String::len)
        .unwrap_or_default()
}
