//! Context-free languages: `grammar!` and `pda!`. Nothing outside this module depends on it.
//!
//! An LL(1) grammar and a deterministic pushdown automaton become code over a stack. All else is
//! brought into Chomsky normal form and recognized by CYK.

mod conversions;
mod determinism;
mod emit;
mod emit_linear;
mod grammar;
#[cfg(feature = "inspect")]
pub mod inspect;
mod item;
mod jflap;
mod ll1;
mod normal_form;
mod pushdown;
mod syntax;
mod terminals;

use proc_macro2::TokenStream;

pub use determinism::EpsilonRuns;
pub use emit::expand_item;
pub use grammar::{Grammar, Part, Production, TooBig, Variable};
pub use item::{Item, Method, Source};
pub use ll1::FirstSets;
pub use pushdown::{Move, Pda, StackSymbol};
pub use syntax::claims_any;
pub use terminals::{Terminal, TerminalId, Terminals};

use crate::diagnostic::Diagnostic;
use crate::expand::{expand_definition, expand_with, warnings};
use crate::spec::{Evaluation, Spec, Value};

/// Expands a call of `grammar!`.
pub fn expand_grammar(input: TokenStream) -> TokenStream {
    expand(Spec::parse(input, Some(|body| !syntax::is_table(body) || claims_any(body))))
}

/// Expands a call of `pda!`.
pub fn expand_pda(input: TokenStream) -> TokenStream {
    expand(Spec::parse(input, Some(|body| !syntax::has_finite_arm(body))))
}

fn expand(spec: Spec) -> TokenStream {
    let evaluation = &Evaluation::new(spec);
    expand_with(evaluation, |place, definition| {
        match (Item::new(evaluation, place), &evaluation.definitions[place].1) {
            (Ok(item), _) => {
                [warnings(definition, &item.warnings), expand_item(definition, Some(&item))].into_iter().collect()
            }
            (Err(_), Value::Broken) if definition.is_regular() => expand_definition(definition, None),
            (Err(errors), _) => {
                errors.iter().map(Diagnostic::to_tokens).chain([expand_item(definition, None)]).collect()
            }
        }
    })
}
