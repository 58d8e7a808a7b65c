//! Seeded random rule sets.

use fastrand::Rng;

use crate::patterns::{ASCII, WIDE, pattern, pick};
use crate::{BACKENDS, array};

/// A pattern, its priority, and the class that must (`true`) or must not follow it.
type Rule = (String, usize, Option<(&'static str, bool)>);

fn rules(rng: &mut Rng, index: usize) -> Vec<Rule> {
    let atoms = if index.is_multiple_of(3) { WIDE } else { ASCII };
    let mut rules = Vec::new();
    for priority in (0..rng.usize(2..6)).rev() {
        let end = if index % 4 == 1 { pick(rng, &["", "", "$", r"\b", r"\B", "(?m:$)"]) } else { "" };
        let ahead = (index % 4 == 2 && rng.bool()).then(|| (pick(rng, &["[ab]", "[^a]", r"\w", " "]), rng.bool()));
        rules.push((format!("{}{}{end}", pick(rng, atoms), pattern(rng, atoms, &[], 3)), priority + 1, ahead));
    }
    if index.is_multiple_of(5) {
        let keywords = ["ba", "cab", "c0", "cé", "bbc0", "cccccccccccccc0", "ccccccccccccccc0", "b", "cc "];
        let any_case = [
            "(?i)cask",
            "(?i)c_0",
            "(?i)bask",
            "(?i)cz@",
            "(?i)cssssssssssssss",
            "(?i)cb",
            "(?i-u)bs",
            "CAB",
            "(?i)cé",
        ];
        let (host, keywords) =
            [("[a-c][a-c0é]*", keywords), (r"[a-cA-C][\w@\[`{]*", any_case), ("[a-cA-C][0@-{]*", any_case)]
                [index / 5 % 3];
        rules.push((host.into(), 0, None));
        rules.extend(keywords.iter().zip(10..).map(|(&keyword, priority)| (keyword.into(), priority, None)));
    }
    rules
}

fn definition(rules: &[Rule], backend: &str) -> String {
    let variant = |(number, (pattern, priority, ahead)): (usize, &Rule)| {
        let option =
            |(class, wanted): (&str, bool)| format!("{}followed_by = {class:?}", if wanted { "" } else { "not_" });
        format!("#[regex({pattern:?}, priority = {priority}, {})] R{number},", ahead.map(option).unwrap_or_default())
    };
    format!(
        "#[lex(backend = {backend:?})] enum Token {{ {} }}",
        rules.iter().enumerate().map(variant).collect::<String>()
    )
}

/// An array with a `case!` for each rule set that the compiler has no objection to.
pub fn seeded() -> String {
    let mut rng = Rng::with_seed(6);
    let is_sound = |rules: &Vec<Rule>| {
        let tokens = definition(rules, "table").parse().expect("valid tokens");
        let code = automata_compiler::expand_lexer(tokens).to_string();
        !code.contains("compile_error") && code.len() < 100_000
    };
    // Some that overrun, one with tokens of one byte, and one that is too big for direct code as a whole.
    let fixed = [
        &["a", "a+b"][..],
        &["a", "(aaa)+b", "aa(aaaaa)+c"],
        &["a", "b", "a[ab]*c", "b[ab]*0"],
        &["é", "a", "é[^b]*?b0"],
        &["a", "b", "[c0]", " ", r"\n0?", "é"],
        &["[ab]*a[ab]{9}0", "a", " +", "c[^b]*b", "é", "0"],
    ];
    let fixed =
        fixed.map(|rules| rules.iter().zip(1..).map(|(&rule, priority)| (rule.into(), priority, None)).collect());
    let random = (0..60).filter_map(|index| std::iter::repeat_with(|| rules(&mut rng, index)).find(is_sound));
    let case = |rules: Vec<Rule>| {
        let variants = BACKENDS.map(|backend| format!("{{ {} }}", definition(&rules, backend)));
        format!("case!({rules:?}, {})", variants.join(", "))
    };
    array(fixed.into_iter().chain(random).map(case))
}
