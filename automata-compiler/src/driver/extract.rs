//! The whole of `#[derive(Extract)]`.

use proc_macro2::TokenStream;

use super::regex::matching;
use crate::automata::Domain;
use crate::check::{self, dependencies_of_patterns};
use crate::diagnostic::Diagnostic;
use crate::emit;
use crate::paths::Scope;
use crate::syntax::extract::ExtractDefinition;

/// Expands `#[derive(Extract)]`.
pub fn expand_extract(input: TokenStream) -> TokenStream {
    let mut errors = Vec::new();
    let definition = ExtractDefinition::parse(input, &mut errors);
    let mut output = dependencies_of_patterns();
    match definition {
        Ok(definition) => {
            let planned =
                check::extract::check(&definition, &mut errors).and_then(|(pattern, forms)| {
                    let matching = matching(
                        &pattern,
                        Domain::Chars,
                        Scope::Whole,
                        definition.options.max_states,
                        definition.name.span(),
                    );
                    Some((matching.map_err(|error| errors.push(error)).ok()?, forms))
                });
            output.extend(emit::extract(
                &definition,
                planned
                    .as_ref()
                    .map(|(matching, forms)| (matching, &forms[..])),
            ));
        }
        Err(error) => errors.push(error),
    }
    output.extend(errors.iter().map(Diagnostic::to_tokens));
    output
}
