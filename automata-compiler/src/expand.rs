//! The whole of `dfa!` and `regex_dfa!`: spec → languages → plans → Rust.

use proc_macro2::TokenStream;
use quote::quote;

use crate::automata::{Domain, Language, Preference};
use crate::diagnostic::Diagnostic;
use crate::emit;
use crate::picture;
use crate::plan::{RecognizerPlan, SearchPlan, Sought};
use crate::spec::{Compiled, Definition, Evaluation, Origin, Role, Search, Spec};

/// Expands a call of `dfa!` or `regex_dfa!`.
pub fn expand_spec(input: TokenStream) -> TokenStream {
    let evaluation = Evaluation::new(Spec::parse(input, None));
    expand_with(&evaluation, |_, definition| expand_definition(definition, None))
}

/// Expands the regular items. `other` expands the rest, given their places in the list.
pub(crate) fn expand_with(evaluation: &Evaluation, other: impl Fn(usize, &Definition) -> TokenStream) -> TokenStream {
    let mut output: TokenStream = evaluation.errors.iter().map(Diagnostic::to_tokens).collect();
    output.extend(evaluation.dependencies());
    for (place, (definition, value)) in evaluation.definitions.iter().enumerate() {
        output.extend(match value.regular() {
            Some(compiled) => [warnings(definition, &compiled.warnings), expand_definition(definition, Some(compiled))],
            None => [TokenStream::new(), other(place, definition)],
        });
    }
    match &evaluation.definitions[..] {
        [(Definition { role: Role::Value, name, .. }, _)] => quote!({ #output #name }),
        _ => output,
    }
}

/// The item's lint attributes apply to its warnings, so that `#[allow(deprecated)]` works too.
pub(crate) fn warnings(definition: &Definition, warnings: &[Diagnostic]) -> TokenStream {
    let applies = |attribute: &&syn::Attribute| {
        ["cfg", "allow", "warn", "deny"].iter().any(|name| attribute.path().is_ident(name))
    };
    let attributes: Vec<_> = definition.attributes.iter().filter(applies).collect();
    warnings.iter().map(Diagnostic::to_tokens).flat_map(|warning| quote!(#(#attributes)* #warning)).collect()
}

/// The code for one definition: a stub if it has no value.
pub fn expand_definition(definition: &Definition, compiled: Option<&Compiled>) -> TokenStream {
    let Definition { options, name, .. } = definition;
    let runtime = options.runtime.clone().unwrap_or_default();
    let Some(declaration) = definition.declaration(&runtime) else { return TokenStream::new() };
    let backend = options.backend.unwrap_or_default();
    let diagram = options
        .diagram
        .and(compiled)
        .map(|compiled| format!("\n\n{}\n\n", picture::rustdoc(compiled.language.dfa())))
        .into_iter();
    let mut output = declaration.unit_struct(&quote!(#(#[doc = #diagram])*));
    // The stub accepts nothing. It has all the methods, so that its uses raise no more errors.
    let nothing = Language::nothing(Domain::Bytes);
    let language = compiled.map_or(&nothing, |compiled| &compiled.language);
    output.extend(emit::recognizer(declaration, &RecognizerPlan::new(language.dfa(), backend), backend));
    if options.search.is_some() || compiled.is_none() {
        let sought = match compiled {
            Some(Compiled { origin: Origin::Pattern(_, hir), alphabet, .. }) => Sought::Pattern(
                hir,
                alphabet,
                if options.search == Some(Search::Usual) { Preference::First } else { Preference::All },
            ),
            _ => Sought::Words,
        };
        let limits = options.limits.unwrap_or_default();
        let plan = SearchPlan::new(language, sought, backend, limits).or_else(|exceeded| {
            output.extend(Diagnostic::too_big(name.span(), exceeded, "dfa").to_tokens());
            SearchPlan::new(&nothing, Sought::Words, backend, limits)
        });
        output.extend(plan.map(|plan| emit::search(declaration, &plan, backend)));
    }
    output
}
