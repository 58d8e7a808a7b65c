//! The code of a lexer, for either derive.

mod actions;
mod automaton;
mod lex;
mod logos;
mod records;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::Runtime;
use crate::automata::Domain;
use crate::plan::lexing::Lexing;
use crate::plan::regex::RuleRecord;
use crate::syntax::Condition;
use crate::syntax::lexer::{Dialect, LexerDefinition};

/// Whether the code is meant to run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Lexing,
    /// The lexer has an error. Its code only keeps its uses from raising more.
    Stub,
}

/// The code for `definition` in the configurations of `case`.
pub(crate) fn lexer(
    definition: &LexerDefinition,
    plan: &Lexing,
    records: &[RuleRecord],
    purpose: Purpose,
    case: &Condition,
) -> TokenStream {
    let runtime = &definition
        .options
        .runtime
        .clone()
        .unwrap_or_else(|| definition.dialect.runtime());
    let writer = Writer {
        definition,
        runtime,
        records,
        lexer: Ident::new("__lexer", Span::mixed_site()),
    };
    let (actions, records) = (writer.actions(plan, purpose), writer.record_functions());
    let (modes, automaton) = (
        writer.mode_enum(case),
        automaton::automaton(definition, runtime, plan),
    );
    let impls = match definition.dialect {
        Dialect::Lex => writer.lex_impls(plan, &actions),
        Dialect::Logos => writer.logos_impls(&actions),
    };
    let (condition, allowance) = (
        case.attribute(),
        definition
            .has_deprecations
            .then(|| quote!(#[allow(deprecated)])),
    );
    quote! {
        #modes
        #condition
        #allowance
        const _: () = {
            #[doc(hidden)]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            pub struct __Automaton;
            #automaton
            #records
            #impls
        };
    }
}

struct Writer<'a> {
    definition: &'a LexerDefinition,
    runtime: &'a Runtime,
    records: &'a [RuleRecord],
    /// The name of the `&mut Lexer`.
    lexer: Ident,
}

impl Writer<'_> {
    fn mode_type(&self) -> TokenStream {
        match self.definition.modes() {
            [] => quote!(()),
            _ => format_ident!("{}Mode", self.definition.name).into_token_stream(),
        }
    }

    fn source_type(&self) -> TokenStream {
        match self.definition.domain() {
            Domain::Chars => quote!(::core::primitive::str),
            Domain::Bytes => quote!([::core::primitive::u8]),
        }
    }

    fn extras_type(&self) -> TokenStream {
        self.definition
            .options
            .extras
            .as_ref()
            .map_or(quote!(()), |extras| {
                self.definition.generics.in_type(extras)
            })
    }

    fn error_type(&self) -> TokenStream {
        let runtime = self.runtime;
        let default = match self.definition.dialect {
            Dialect::Lex => quote!(#runtime::LexError),
            Dialect::Logos => quote!(()),
        };
        self.definition
            .options
            .error
            .as_ref()
            .map_or(default, |error| self.definition.generics.in_type(&error.0))
    }
}
