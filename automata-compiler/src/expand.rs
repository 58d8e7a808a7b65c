//! The whole of `dfa!` and `regex_dfa!`: spec → languages → plans → Rust.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Visibility;

use crate::diagnostic::Diagnostic;
use crate::emit::{self, Declaration};
use crate::plan::RecognizerPlan;
use crate::spec::{Compiled, Definition, Evaluation, Role, Spec};

/// Expands a call of `dfa!` or `regex_dfa!`.
pub fn expand_spec(input: TokenStream) -> TokenStream {
    let evaluation = Evaluation::new(Spec::parse(input));
    let mut output: TokenStream = evaluation.errors.iter().map(Diagnostic::to_tokens).collect();
    for (definition, compiled) in &evaluation.definitions {
        output.extend(compiled.iter().flat_map(|compiled| warnings(definition, compiled)));
        output.extend(expand_definition(definition, compiled.as_ref()));
    }
    match &evaluation.definitions[..] {
        [(Definition { role: Role::Value, name, .. }, _)] => quote!({ #output #name }),
        _ => output,
    }
}

/// The item's lint attributes apply to its warnings, so that `#[allow(deprecated)]` works too.
fn warnings(definition: &Definition, compiled: &Compiled) -> TokenStream {
    let applies = |attribute: &&syn::Attribute| {
        ["cfg", "allow", "warn", "deny"].iter().any(|name| attribute.path().is_ident(name))
    };
    let attributes: Vec<_> = definition.attributes.iter().filter(applies).collect();
    compiled.warnings.iter().map(Diagnostic::to_tokens).flat_map(|warning| quote!(#(#attributes)* #warning)).collect()
}

/// The code for one definition: a stub if it has no value.
pub fn expand_definition(definition: &Definition, compiled: Option<&Compiled>) -> TokenStream {
    let Definition { attributes, options, name, .. } = definition;
    let visibility = match &definition.role {
        Role::Let => return TokenStream::new(),
        Role::Recognizer(visibility) => visibility,
        Role::Value => &Visibility::Inherited,
    };
    let declaration =
        Declaration { attributes, visibility, name, runtime: &options.runtime.clone().unwrap_or_default() };
    let backend = options.backend.unwrap_or_default();
    let mut output = declaration.unit_struct(&TokenStream::new());
    output.extend(match compiled {
        Some(compiled) => {
            emit::recognizer(declaration, &RecognizerPlan::new(compiled.language.dfa(), backend), backend)
        }
        None => emit::recognizer_stub(declaration),
    });
    output
}
