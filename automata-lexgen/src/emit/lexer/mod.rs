//! The code of a lexer, for either derive.

mod actions;
mod automaton;
mod lex;
mod logos;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::Runtime;
use crate::automata::{Domain, RuleId};
use crate::collections::Map;
use crate::plan::lexing::Lexing;
use crate::syntax::Condition;
use crate::syntax::lexer::{Dialect, LexerDefinition};

/// Whether the code is meant to run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Lexing,
    /// The lexer has an error. Its code only keeps its uses from raising more.
    Stub,
}

/// The code of the rules whose groups fill the named fields of a variant.
#[derive(Default)]
pub struct Records {
    /// Items that stand beside the type `__Automaton`.
    pub functions: TokenStream,
    /// For each such rule, an expression for its item.
    pub items: Map<RuleId, TokenStream>,
}

/// The name of the `&mut Lexer` in an action.
pub fn lexer_name() -> Ident {
    Ident::new("__lexer", Span::mixed_site())
}

/// The code for `definition` in the configurations of `case`.
pub fn lexer(
    definition: &LexerDefinition,
    plan: &Lexing,
    records: &Records,
    purpose: Purpose,
    case: &Condition,
) -> TokenStream {
    let runtime = &definition.runtime();
    let writer = Writer {
        definition,
        runtime,
        records,
        lexer: lexer_name(),
    };
    let (actions, records) = (writer.actions(plan, purpose), &records.functions);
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
    records: &'a Records,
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
