//! Seeded random rule sets.

use fastrand::Rng;

use crate::patterns::{ASCII, WIDE, pattern, pick};
use crate::{BACKENDS, array};

/// A pattern, its priority, and the class that must (`true`) or must not follow it.
type Rule = (String, usize, Option<(&'static str, bool)>);

fn rules(rng: &mut Rng, index: usize) -> Vec<Rule> {
    let atoms = if index % 3 == 0 { WIDE } else { ASCII };
    let mut rules = Vec::new();
    for priority in (0..rng.usize(2..6)).rev() {
        let end = if index % 4 == 1 {
            pick(rng, &["", "", "$", r"\b", r"\B", "(?m:$)"])
        } else {
            ""
        };
        let ahead = (index % 4 == 2 && rng.bool())
            .then(|| (pick(rng, &["[ab]", "[^a]", r"\w", " "]), rng.bool()));
        rules.push((
            format!("{}{}{end}", pick(rng, atoms), pattern(rng, atoms, &[], 3)),
            priority + 1,
            ahead,
        ));
    }
    if index % 5 == 0 {
        let keywords = [
            "ba",
            "cab",
            "c0",
            "cé",
            "bbc0",
            "cccccccccccccc0",
            "ccccccccccccccc0",
            "b",
            "cc ",
        ];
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
        let (host, keywords) = [
            ("[a-c][a-c0é]*", keywords),
            (r"[a-cA-C][\w@\[`{]*", any_case),
            ("[a-cA-C][0@-{]*", any_case),
        ][index / 5 % 3];
        rules.push((host.into(), 0, None));
        rules.extend(
            keywords
                .iter()
                .zip(10..)
                .map(|(&keyword, priority)| (keyword.into(), priority, None)),
        );
    }
    rules
}

fn definition(rules: &[Rule], backend: &str) -> String {
    let variant = |(number, (pattern, priority, ahead)): (usize, &Rule)| {
        let option = |(class, wanted): (&str, bool)| {
            format!(
                "{}followed_by = {class:?}",
                if wanted { "" } else { "not_" }
            )
        };
        format!(
            "#[regex({pattern:?}, priority = {priority}, {})] R{number},",
            ahead.map(option).unwrap_or_default()
        )
    };
    format!(
        "#[lex(backend = {backend:?})] enum Token {{ {} }}",
        rules.iter().enumerate().map(variant).collect::<String>()
    )
}

/// How many random rule sets were drawn and not used, by cause.
#[derive(Default)]
pub struct Discarded {
    /// A rule can never win, which is likely among random patterns.
    dead_rule: usize,
    /// The code would slow the build of the tests.
    too_long: usize,
    /// Any other error. The priorities differ and no rule is empty, so none is expected.
    other: usize,
}

impl Discarded {
    /// Whether the compiler has no objection to `rules`. If it has one, that is counted.
    fn admits(&mut self, rules: &[Rule]) -> bool {
        let tokens = definition(rules, "table").parse().expect("valid tokens");
        let code = automata_compiler::expand_lexer(tokens).to_string();
        let is_dead_rule =
            |error: &str| error.contains("can never win") || error.contains("this rule shadows");
        let errors: Vec<_> = code.split("compile_error").skip(1).collect();
        let count = match errors[..] {
            [] if code.len() < 125_000 => return true,
            [] => &mut self.too_long,
            _ if errors.iter().copied().all(is_dead_rule) => &mut self.dead_rule,
            _ => &mut self.other,
        };
        *count += 1;
        false
    }

    /// The three counts as an array.
    pub fn to_code(&self) -> String {
        format!("{:?}", [self.dead_rule, self.too_long, self.other])
    }
}

/// An array with a `case!` for each rule set that the compiler has no objection to.
pub fn seeded(discarded: &mut Discarded) -> String {
    let mut rng = Rng::with_seed(6);
    // Some that overrun, one with tokens of one byte, and one that is too big for direct code as a
    // whole.
    let fixed = [
        &["a", "a+b"][..],
        &["a", "(aaa)+b", "aa(aaaaa)+c"],
        &["a", "b", "a[ab]*c", "b[ab]*0"],
        &["é", "a", "é[^b]*?b0"],
        &["a", "b", "[c0]", " ", r"\n0?", "é"],
        &["[ab]*a[ab]{9}0", "a", " +", "c[^b]*b", "é", "0"],
    ];
    let fixed = fixed.map(|rules| {
        rules
            .iter()
            .zip(1..)
            .map(|(&rule, priority)| (rule.into(), priority, None))
            .collect()
    });
    let random = (0..60).map(|index| {
        let mut draws = std::iter::repeat_with(|| rules(&mut rng, index)).take(200);
        draws
            .find(|rules| discarded.admits(rules))
            .expect("one of 200 rule sets compiles")
    });
    let case = |rules: Vec<Rule>| {
        let variants = BACKENDS.map(|backend| format!("{{ {} }}", definition(&rules, backend)));
        format!("case!({rules:?}, {})", variants.join(", "))
    };
    array(fixed.into_iter().chain(random).map(case))
}

/// A lexer with more callbacks than one function takes. Each gives the number that its token
/// spells.
pub fn many_actions() -> String {
    let rules: String = (0..1100)
        .map(|number| format!("#[token(\"{number};\", |_| {number})] R{number}(u16),"))
        .collect();
    format!("#[derive(Lex, Debug)] #[allow(dead_code)] pub enum Token {{ {rules} }}")
}
