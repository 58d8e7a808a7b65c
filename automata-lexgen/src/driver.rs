//! Chains the stages of a lexer: syntax → check → plan → emit.

use proc_macro2::TokenStream;

use crate::automata::{Domain, Language, scanner_of};
use crate::check::lexer::{Library, check, warnings};
use crate::check::rebuilds::dependencies_of_patterns;
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::emit::lexer::{Purpose, Records, lexer};
use crate::plan::Backend;
use crate::plan::lexing::{Built, Lexing};
use crate::syntax::Condition;
use crate::syntax::lexer::{Dialect, LexerDefinition};

/// Expands the `#[derive(Logos)]` of `automata-logos`.
pub fn expand_logos(input: TokenStream) -> TokenStream {
    let (always, mut errors) = (&Condition::default(), Vec::new());
    let definition = &match LexerDefinition::parse(input, Dialect::Logos, &mut errors) {
        Ok(definition) => definition,
        Err(error) => return error.to_tokens(),
    };
    let mut faults = Vec::new();
    let built = check(
        definition,
        Library::new(definition),
        &mut |_, _| {},
        &mut faults,
    );
    let code = match built.filter(|_| errors.is_empty() && faults.is_empty()) {
        Some(built) => lexer(
            definition,
            &plan(definition, built),
            &Records::default(),
            Purpose::Lexing,
            always,
        ),
        None => stub(definition, always),
    };
    let diagnostics = [errors, warnings(definition), faults].concat();
    let mut output = TokenStream::from_iter(diagnostics.iter().map(Diagnostic::to_tokens));
    output.extend([dependencies_of_patterns(), code]);
    output
}

/// The plan for a lexer that has passed its checks.
pub fn plan(definition: &LexerDefinition, built: Built) -> Lexing {
    let effects = definition.rules.iter().map(|rule| rule.action.effect());
    Lexing::new(
        built,
        effects.collect_vec(),
        definition.options.backend.unwrap_or_default(),
    )
}

/// The code for a lexer that has an error, which keeps its uses from raising more.
pub fn stub(definition: &LexerDefinition, case: &Condition) -> TokenStream {
    let nothing = Built {
        scanner: scanner_of(Language::nothing(Domain::Bytes).dfa()),
        keywords: Vec::new(),
        trailing: None,
        leading: None,
    };
    let plan = Lexing::new(nothing, Vec::new(), Backend::Table);
    lexer(definition, &plan, &Records::default(), Purpose::Stub, case)
}
