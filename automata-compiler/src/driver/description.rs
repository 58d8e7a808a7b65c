//! Says which code the macros would generate, and why.

use proc_macro2::Span;

use super::regex::matching;
use super::search::Engine;
use crate::check::{Compiled, Origin};
use crate::inspect::{Lexer, Section, indented};
use crate::paths::Scope;
use crate::plan::RecognizerPlan;
use crate::syntax::Options;

/// The code of a recognizer, of its search and, for a single pattern, of `regex!`.
#[doc(hidden)]
pub fn describe_regular(compiled: &Compiled, options: &Options) -> Vec<Section> {
    let recognizer =
        RecognizerPlan::new(compiled.language.dfa(), options.backend.unwrap_or_default());
    let search = match Engine::new(compiled, options) {
        Ok(Engine::Attempts(plan)) => indented(plan),
        Ok(Engine::Matchers(bytes, text)) => indented(format!(
            "a matcher, as for `regex!`\n{}",
            text.unwrap_or(bytes).plan
        )),
        Err(exceeded) => indented(format!("none: {exceeded}")),
    };
    let mut sections = vec![
        Section::new("Generated code", indented(recognizer)),
        Section::new("Generated code for `#[dfa(search)]`", search),
    ];
    let domain = compiled.language.domain();
    if let (Origin::Pattern(pattern, _), true) =
        (&compiled.origin, compiled.alphabet == domain.all())
    {
        let matcher = pattern
            .to_hir_with_groups(domain, "")
            .and_then(|hir| matching(&hir, domain, Scope::Search, None, Span::call_site()));
        sections
            .extend(matcher.map(|matcher| {
                Section::new("Generated code for `regex!`", indented(matcher.plan))
            }));
    }
    sections
}

/// The code of a lexer.
#[doc(hidden)]
pub fn describe_lexer(lexer: &Lexer) -> Section {
    let mut errors = Vec::new();
    let plan = super::lexer::plan(&lexer.definition, &lexer.included, &lexer.case, &mut errors);
    Section::new(
        "Generated code",
        plan.map_or_else(
            || errors.iter().map(indented).collect(),
            |plan| indented(plan.0),
        ),
    )
}
