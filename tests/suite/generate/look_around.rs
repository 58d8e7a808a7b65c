//! Seeded patterns and lexers with look-around. No loop in them has a round that can be empty, on
//! which engines differ.

use automata_compiler::automata::Domain;
use automata_compiler::pattern::Pattern;
use automata_compiler::{CompiledRegex, expand_lexer};
use fastrand::Rng;

use crate::array;
use crate::patterns::pick;

const ATOMS: &[&str] = &[
    "a", "a", "b", "b", "c", " ", "[ab]", "[^a]", ".", r"\w", r"\s", "é", "[bé]",
];
const LOOKS: &[&str] = &["^", "$", r"\b", r"\B", "(?m:^)", "(?m:$)"];
const OPENINGS: &[&str] = &["(?=", "(?=", "(?!", "(?!", "(?<=", "(?<!", "(?>"];
const COUNTS: &[&str] = &["*", "+", "?", "{2}", "{1,3}", "{0,2}", "{2,}"];

/// The patterns that the manual and its readers have, and some for each way through the engines.
const SHAPES: &[&str] = &[
    r"'(?:[abc]|aa|bc)| ?\w++| ?[^\s\w]++|\s++$|\s+(?!\S)|\s",
    r"^(?=.*[ab])(?=.*c)(?!.*\s).{3,}$",
    r"(?<![\w.])[ab]+(?:\.[ab]+)?(?![\w.])",
    r"(?<=\bab\s+)\w+",
    r"c(?=(?:[^a]*a[^a]*a)*[^a]*$)",
    r"(?>a|ab)c",
    r"(?=(\w+))",
    r"(?<=(a)|(bé))(?=(?=(b))(.)c)",
    r"(?<=a(?=bc)|\s+)(?!(?<=a.*)c).",
    r"(?:(?!ab).)+",
    r"(?>(a|ab){1,2}c?)[ab]{1,3}+",
    r"(?<=[bé]{2})(?:.(?=.*c)){3}",
    r"([ab]\w*)(?=c b)|a(?=\.)",
    r"(?<=c\.)\w*|(?=é)",
    r"(?<=[cé])\w*",
    r"(?>(?<!\.)(?>a(?>\..|[^.a]+)+a|aa|(?>b(?>\..|[^.b]+)+b)|bb|(?>c(?>\..|[^.c]+)+c)|cc))",
];

fn pattern(rng: &mut Rng, depth: usize, groups: &[&str]) -> String {
    let part = |rng: &mut Rng| pattern(rng, depth - 1, groups);
    let count =
        |rng: &mut Rng| String::from(pick(rng, COUNTS)) + pick(rng, &["", "", "", "?", "+"]);
    match rng.u8(..if depth == 0 { 7 } else { 26 }) {
        0 => pick(rng, LOOKS).into(),
        1..=4 => pick(rng, ATOMS).into(),
        5..=6 => String::from(pick(rng, ATOMS)) + &count(rng),
        7..=13 => part(rng) + &part(rng),
        14..=16 => format!("({}{}|{})", pick(rng, groups), part(rng), part(rng)),
        17 => format!("({}{})", pick(rng, groups), part(rng)),
        18..=23 => format!("{}{})", pick(rng, OPENINGS), part(rng)),
        _ => format!(
            "({}{}{}){}",
            pick(rng, groups),
            part(rng),
            pick(rng, ATOMS),
            count(rng)
        ),
    }
}

fn with_look_around(rng: &mut Rng, groups: &[&str]) -> String {
    let around = format!("{}{})", pick(rng, OPENINGS), pattern(rng, 2, groups));
    let mut parts = [around, pattern(rng, 2, groups), pattern(rng, 1, groups)];
    rng.shuffle(&mut parts);
    parts.concat()
}

fn patterns(seed: u64, count: usize) -> impl Iterator<Item = String> {
    let mut rng = Rng::with_seed(seed);
    let seeded = (0..count).map(move |_| with_look_around(&mut rng, &["", "?:"]));
    SHAPES.iter().map(|&shape| shape.into()).chain(seeded)
}

/// An array of patterns, which a test compiles while it runs.
pub fn listed() -> String {
    println!("cargo::rerun-if-env-changed=LOOK_AROUND_CASES");
    let count =
        std::env::var("LOOK_AROUND_CASES").map_or(400, |count| count.parse().expect("a number"));
    format!("{:?}", Vec::from_iter(patterns(31, count)))
}

/// An array with a `case!` for each pattern that is not refused.
pub fn compiled() -> String {
    let compiles = |source: &String| {
        let pattern = Pattern {
            source: source.clone(),
            written_as: Domain::Chars,
            span: proc_macro2::Span::call_site(),
        };
        CompiledRegex::new(&pattern, Domain::Chars, None).is_ok()
    };
    array(
        patterns(32, 40)
            .filter(compiles)
            .map(|pattern| format!("case!({pattern:?})")),
    )
}

/// An array with a `lexer!` for each list of rules that passes the checks. An earlier rule wins.
pub fn lexers() -> String {
    let mut rng = Rng::with_seed(33);
    let fixed = [
        r"(?m:^)a+",
        r"(?!ab\b)[abc]+",
        r"(?<=\ba\s+)\w+",
        r"c.*?(?<!a)c",
        r"b+(?= *c)|a(?!bc)",
        r"\bé",
    ];
    let lexer = |index: usize| {
        let seeded = |_| {
            let mut parts = [
                with_look_around(&mut rng, &["?:"]),
                pick(&mut rng, ATOMS).into(),
            ];
            rng.shuffle(&mut parts);
            parts.concat()
        };
        let mut rules: Vec<_> = (0..1).map(seeded).collect();
        rules.insert(index % 2, fixed[index % fixed.len()].into());
        let variant = |(place, rule): (usize, &String)| {
            format!("#[regex({rule:?}, priority = {})] R{place},", 9 - place)
        };
        let variants = rules.iter().enumerate().map(variant).collect::<String>()
            + r#"#[regex("(?s:.)", priority = 1)] R2"#;
        let code = expand_lexer(
            format!("#[lex(allow(unreachable))] enum Token {{ {variants} }}")
                .parse()
                .ok()?,
        );
        let backend = crate::BACKENDS[index % 5 % 3];
        (!code.to_string().contains("compile_error"))
            .then(|| format!("lexer!({rules:?}, {backend:?}, {{ {variants} }})"))
    };
    array((0..24).filter_map(lexer))
}

/// An array with a `case!` for each of some patterns that have a match nearly everywhere.
pub fn tokenizers() -> String {
    let mut rng = Rng::with_seed(34);
    let mut seeded = || {
        let mut step = |_| {
            let (atom, count) = (
                pick(&mut rng, ATOMS),
                pick(
                    &mut rng,
                    &["", "", "+", "*", "?", "{1,3}", "++", "?+", "+?"],
                ),
            );
            let ahead = pick(
                &mut rng,
                &[
                    "",
                    "",
                    "",
                    "",
                    "(?!a)",
                    r"(?!\S)",
                    r"(?=\w)",
                    "(?![bé])",
                    "(?m:$)",
                ],
            );
            format!("{atom}{count}{ahead}")
        };
        let branches =
            Vec::from_iter([2, 3, 1].map(|steps| (0..steps).map(&mut step).collect::<String>()));
        let first = pick(&mut rng, ATOMS);
        format!(
            r"{first}{}|\w{}|\s+(?!\S)|(.){}|.",
            branches[0], branches[1], branches[2]
        )
    };
    let fixed = [
        SHAPES[0],
        r"\w+|\s+|[^\w\s]",
        r"[^\n]+|\n",
        r" ?\p{Lu}*\p{Ll}+(?i:'s|'ll)?|\s*\n|\s+(?!\S)|(?s:.)",
    ];
    let all = fixed
        .map(String::from)
        .into_iter()
        .chain((0..20).map(|_| seeded()));
    array(all.map(|pattern| format!("case!({pattern:?})")))
}
