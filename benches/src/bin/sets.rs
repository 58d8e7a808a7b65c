//! Sets of real patterns, against the regex crate and Hyperscan. The variable `DATA` names their
//! folder at build time.

use automata_benches::{Report, inputs, records};
use automata_runtime::prelude::*;

fn main() {
    let (agent_rules, secret_rules, alternation) = include!(concat!(env!("OUT_DIR"), "/sets.rs"));
    let agents = records::user_agents();
    let key = ["AKIA", "IOSFODNN7EXAMPLE"].concat();
    let source = format!("{}\nlet id = \"{key}\";\n", inputs::rust_source()).into_bytes();

    let mut report = Report::new("Sets, against the regex crate");
    let set = regex::RegexSetBuilder::new(agent_rules.patterns())
        .size_limit(1 << 30)
        .dfa_size_limit(1 << 28)
        .build()
        .unwrap();
    let usual_set = regex::RegexSetBuilder::new(agent_rules.patterns())
        .size_limit(1 << 30)
        .build()
        .unwrap();
    let each: Vec<_> = agent_rules
        .patterns()
        .iter()
        .map(|rule| regex::Regex::new(rule).unwrap())
        .collect();
    let digest = |indices: &dyn Fn(&str) -> usize| {
        agents.iter().fold(0_usize, |digest, agent| {
            digest.rotate_left(3) ^ indices(agent)
        })
    };
    let by_loop = || {
        digest(&|agent| {
            (0..each.len())
                .filter(|&rule| each[rule].is_match(agent))
                .sum()
        })
    };
    for (name, set) in [
        ("user agents", usual_set),
        ("the same, 256 MB of cache", set),
    ] {
        report.compare(
            name,
            agents.iter().map(String::len).sum(),
            &|| digest(&|agent| agent_rules.matches(agent).iter().sum()),
            &[
                ("RegexSet", &|| {
                    digest(&|agent| set.matches(agent).iter().sum())
                }),
                ("loop of Regex", &by_loop),
            ],
        );
    }

    let set = regex::bytes::RegexSet::new(secret_rules.patterns()).unwrap();
    let each: Vec<_> = secret_rules
        .patterns()
        .iter()
        .map(|rule| regex::bytes::Regex::new(rule).unwrap())
        .collect();
    let as_set = || Vec::from_iter(secret_rules.matches(&source));
    report.compare(
        "secrets, as a set",
        source.len(),
        &as_set,
        &[
            ("RegexSet", &|| set.matches(&source).into_iter().collect()),
            ("loop of Regex", &|| {
                (0..each.len())
                    .filter(|&rule| each[rule].is_match(&source))
                    .collect()
            }),
        ],
    );
    let theirs = regex::bytes::Regex::new(alternation.as_str()).unwrap();
    let as_alternation = || alternation.find_iter(&source).count();
    report.compare(
        "secrets, as one pattern",
        source.len(),
        &as_alternation,
        &[("regex", &|| theirs.find_iter(&source).count())],
    );
    report.finish();

    #[cfg(feature = "hyperscan")]
    {
        let database = automata_benches::hyperscan::Database::new(secret_rules.patterns());
        let mut report = Report::new("Sets, against Hyperscan");
        report.compare(
            "secrets, as a set",
            source.len(),
            &as_set,
            &[("Hyperscan", &|| database.matches(&source))],
        );
        let theirs = || !database.matches(&source).is_empty();
        report.compare(
            "secrets, as one pattern",
            source.len(),
            &|| as_alternation() > 0,
            &[("Hyperscan", &theirs)],
        );
        report.finish();
    }
}
