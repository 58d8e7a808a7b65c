//! Seeded rule sets with trailing contexts that overlap the tokens and each other.

use fastrand::Rng;

use crate::patterns::{pattern, pick};
use crate::{BACKENDS, array};

/// A pattern, and each context with whether it must match. Later rules have higher priorities.
type Rule = (String, Vec<(String, bool)>);

const ATOMS: &[&str] = &["a", "a", "b", "[ab]", "ab", " ", "[^b]", "é"];

fn rule(rng: &mut Rng) -> Rule {
    let context = |rng: &mut Rng| {
        let start = pick(rng, &["", "", "a*", "(aa)*", "[^b]*", " *", r"(?-u:\b)"]);
        let end = pick(rng, &["", "", "b", "$", r"(?-u:\b)"]);
        (
            format!("{start}{}{end}", pattern(rng, ATOMS, &[], 2)),
            rng.u8(..3) > 0,
        )
    };
    let token = format!(
        "{}{}",
        pick(rng, ATOMS),
        pick(rng, &["", "+", "a*", "[ab]?", "b+", "{1,3}"])
    );
    (
        token,
        (0..[0, 1, 1, 1, 2][rng.usize(..5)])
            .map(|_| context(rng))
            .collect(),
    )
}

fn definition(rules: &[Rule], backend: &str) -> String {
    let mut variants = String::new();
    for (number, (pattern, contexts)) in rules.iter().enumerate() {
        let option = |(context, wanted): &(String, bool)| {
            format!(
                ", {}followed_by = {context:?}",
                if *wanted { "" } else { "not_" }
            )
        };
        let options: String = contexts.iter().map(option).collect();
        variants += &format!("#[regex({pattern:?}, priority = {number}{options})] R{number},");
    }
    format!("{{ #[lex(backend = {backend:?}, allow(unreachable))] enum Token {{ {variants} }} }}")
}

/// An array with a `case!` for each rule set.
pub fn seeded() -> String {
    let mut rng = Rng::with_seed(15);
    array((0..30).map(|index| {
        let rules: Vec<_> = (0..rng.usize(2..6)).map(|_| rule(&mut rng)).collect();
        let listed: Vec<_> = rules
            .iter()
            .map(|(pattern, contexts)| format!("({pattern:?}, &{contexts:?})"))
            .collect();
        format!(
            "case!([{}], {}, {})",
            listed.join(", "),
            definition(&rules, BACKENDS[0]),
            definition(&rules, BACKENDS[1 + index % 2])
        )
    }))
}
