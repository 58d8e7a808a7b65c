//! Names that a reader takes for names, and that differ from each other.

use std::collections::HashSet;

/// The words for the signs that stand in the names that conversions make.
const WORDS: [(char, &str); 12] = [
    ('⊢', "begin"),
    ('⊣', "end"),
    ('·', "m"),
    ('$', "bottom"),
    ('∅', "trap"),
    ('(', "open"),
    (')', "close"),
    ('+', "plus"),
    ('-', "minus"),
    ('*', "star"),
    ('/', "slash"),
    (',', "comma"),
];

/// `name` with only letters, digits, underscores and primes, and with a letter or a digit first.
pub(super) fn plain(name: &str) -> String {
    let inner = name
        .trim_start_matches(['<', '⟨'])
        .trim_end_matches(['>', '⟩']);
    // A terminal is named by its literal.
    let literal = inner
        .trim_start_matches('b')
        .strip_prefix('\'')
        .and_then(|rest| rest.strip_suffix('\''));
    let mut plain = String::new();
    for sign in literal.unwrap_or(inner).chars() {
        match WORDS.iter().find(|word| word.0 == sign) {
            _ if sign.is_alphanumeric() && !crate::pattern::signs::is_epsilon(sign) => {
                plain.push(sign)
            }
            Some((_, word)) if literal.is_some() || !sign.is_ascii() || inner == "$" => {
                plain += word
            }
            _ if literal.is_some() => plain += &format!("x{:x}", u32::from(sign)),
            _ if "'′".contains(sign) && !plain.is_empty() => plain.push('\''),
            _ if !plain.is_empty() && !plain.ends_with('_') => plain.push('_'),
            _ => {}
        }
    }
    let plain = plain.trim_end_matches('_');
    if plain.is_empty() || plain.len() > 100 {
        "x".into()
    } else {
        plain.into()
    }
}

/// The `names`, where each that repeats an earlier one has been `varied` with a number. Readers do not
/// tell `q_0` from `q0`.
pub(super) fn distinct(
    names: impl Iterator<Item = String>,
    varied: &dyn Fn(&str, usize) -> String,
) -> Vec<String> {
    let (mut seen, mut number) = (HashSet::new(), 0);
    let unique = |name: String| {
        let mut candidate = name.clone();
        while !seen.insert(crate::formats::plain_name(&candidate)) {
            number += 1;
            candidate = varied(&name, number);
        }
        candidate
    };
    names.map(unique).collect()
}

/// Plain and distinct names for states or stack symbols.
pub(super) fn of_states<'a>(names: impl Iterator<Item = &'a String>) -> Vec<String> {
    let is_sign = |name: &str| {
        [
            "eps",
            "epsilon",
            "varepsilon",
            "lambda",
            "and",
            "where",
            "φ",
            "ϕ",
            "Φ",
            "Ø",
            "ø",
        ]
        .contains(&name)
    };
    let safe = |name: &String| {
        Some(plain(name))
            .filter(|name| !is_sign(name))
            .unwrap_or_else(|| "x".into())
    };
    distinct(names.map(safe), &|name, number| format!("{name}_{number}"))
}
