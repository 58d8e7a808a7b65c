//! Pins the planner's choices. Every plan gives right answers, so no other test notices a slow one.
//!
//! In each file, a line that starts with `> ` is an input, and the lines below it are its plan.
//! `SNAPSHOTS=overwrite cargo test -p automata-compiler` rewrites the plans; run the benchmarks
//! before you accept a change.

use super::search::Engine;
use crate::check::Evaluation;
use crate::plan::RecognizerPlan;
use crate::syntax::Spec;
use crate::syntax::lexer::{Dialect, LexerDefinition};
use crate::syntax::regex::RegexCall;

fn compare(name: &str, plan: impl Fn(&str) -> String) {
    let path = format!(
        "{}/src/driver/snapshots/{name}.txt",
        env!("CARGO_MANIFEST_DIR")
    );
    let pinned = std::fs::read_to_string(&path).unwrap().replace('\r', "");
    let inputs = pinned.lines().filter_map(|line| line.strip_prefix("> "));
    let cases: Vec<_> = inputs
        .map(|input| format!("> {input}\n{}\n", plan(input)))
        .collect();
    assert!(!cases.is_empty());
    if std::env::var_os("SNAPSHOTS").is_some_and(|value| value == "overwrite") {
        return std::fs::write(path, cases.join("\n")).unwrap();
    }
    for (case, pinned) in cases.iter().zip(pinned.split("\n\n")) {
        assert!(
            case.trim() == pinned.trim(),
            "the plan is now\n{case}\nand was\n{pinned}"
        );
    }
}

fn evaluate(item: &str) -> Evaluation {
    let evaluation = Evaluation::new(Spec::parse(item.parse().unwrap(), None));
    assert!(evaluation.errors.is_empty(), "{:?}", evaluation.errors);
    evaluation
}

#[test]
fn recognizers_keep_their_plans() {
    compare("recognizers", |item| {
        let (definition, value) = &evaluate(item).definitions[0];
        let backend = definition.options.backend.unwrap_or_default();
        let plan = RecognizerPlan::new(value.regular().unwrap().language.dfa(), backend);
        format!("{plan}\ntests the first byte: {}", plan.hopeless.is_some())
    });
}

#[test]
fn searches_keep_their_plans() {
    compare("searches", |item| {
        let (definition, value) = &evaluate(item).definitions[0];
        let compiled = value.regular().unwrap();
        match Engine::new(compiled, &definition.options, definition.name.span()).unwrap() {
            Engine::Scanner(plan) => plan.to_string(),
            Engine::Regex(bytes, text) => {
                format!("as for `regex!`\n{}", text.unwrap_or(bytes).strategy)
            }
        }
    });
}

#[test]
fn regexes_keep_their_strategies() {
    compare("regexes", |arguments| {
        let call: RegexCall = syn::parse_str(arguments).unwrap();
        let compiled = super::Compiled::new(&call.pattern, call.domain, call.options.max_states);
        compiled.unwrap().plan.strategy.to_string()
    });
}

#[test]
fn sets_keep_their_strategies() {
    compare("sets", |arguments| {
        let call = syn::parse_str(arguments).unwrap();
        let (listed, _) = crate::check::set::patterns(&call, &mut Vec::new());
        super::set::plan(&listed, call.domain).unwrap().to_string()
    });
}

#[test]
fn lexers_keep_their_plans() {
    compare("lexers", |item| {
        let errors = &mut Vec::new();
        let definition =
            LexerDefinition::parse(item.parse().unwrap(), Dialect::Lex, errors).unwrap();
        super::lexer::plan(
            &definition,
            &Evaluation::default(),
            &Default::default(),
            errors,
        )
        .unwrap()
        .0
        .to_string()
    });
}
