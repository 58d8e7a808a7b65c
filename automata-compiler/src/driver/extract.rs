//! The whole of `#[derive(Extract)]`.

use proc_macro2::TokenStream;

use super::regex::plan_of;
use crate::automata::Domain;
use crate::check::fragments::Fragments;
use crate::check::{self, dependencies_of_patterns};
use crate::diagnostic::Diagnostic;
use crate::emit;
use crate::regex::Scope;
use crate::syntax::extract::ExtractDefinition;

/// Expands `#[derive(Extract)]`.
pub fn expand_extract(input: TokenStream) -> TokenStream {
    let mut errors = Vec::new();
    let definition = ExtractDefinition::parse(input, &mut errors);
    let mut output = dependencies_of_patterns();
    match definition {
        Ok(definition) => {
            let mut fragments = Fragments::new(&definition.options, Domain::Chars);
            let planned = check::extract::check(&definition, &mut fragments, &mut errors).and_then(
                |(pattern, forms)| {
                    let plan = plan_of(
                        &pattern,
                        Domain::Chars,
                        Scope::Whole,
                        definition.options.max_states,
                        definition.name.span(),
                    );
                    Some((plan.map_err(|error| errors.push(error)).ok()?, forms))
                },
            );
            errors.splice(..0, fragments.diagnostics);
            output.extend(fragments.dependencies);
            output.extend(emit::extract(
                &definition,
                planned.as_ref().map(|(plan, forms)| (plan, &forms[..])),
            ));
        }
        Err(error) => errors.push(error),
    }
    output.extend(errors.iter().map(Diagnostic::to_tokens));
    output
}
