//! What `#[derive(Lex)]` declares beside the automaton: the enum of modes, and the impls.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::Writer;
use crate::emit::number;
use crate::plan::lexing::Lexing;
use crate::syntax::Condition;
use crate::syntax::lexer::{Generics, LexerDefinition};

/// Interpolation rarely nests a tenth as deep, and the stack is a byte a level.
const DEFAULT_MODE_DEPTH: usize = 32;

impl Writer<'_> {
    pub(super) fn mode_enum(&self, case: &Condition) -> Option<TokenStream> {
        let LexerDefinition {
            name, visibility, ..
        } = self.definition;
        let (runtime, mode_type) = (self.runtime, self.mode_type());
        let mut modes = Vec::new();
        self.definition
            .modes()
            .iter()
            .for_each(|mode| modes.extend((!modes.contains(&mode)).then_some(mode)));
        let (initial, doc) = (
            modes.first()?,
            format!(" The modes of the lexer for `{name}`."),
        );
        let condition = case.attribute();
        Some(quote! {
            #condition
            #[doc = #doc]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            #[allow(dead_code)]
            #visibility enum #mode_type {
                #(#[doc = " A mode."] #modes,)*
            }

            #condition
            #[automatically_derived]
            impl #runtime::Mode for #mode_type {
                const INITIAL: Self = Self::#initial;

                #[inline(always)]
                fn index(self) -> ::core::primitive::usize {
                    self as ::core::primitive::usize
                }
            }
        })
    }

    /// The impls. `actions` are the items that both derives have.
    pub(super) fn lex_impls(&self, plan: &Lexing, actions: &TokenStream) -> TokenStream {
        let (lex, inherent, streamable) = (
            self.lex_impl(plan, actions),
            self.inherent_impl(),
            self.streamable_impl(),
        );
        quote!(#lex #inherent #streamable)
    }

    fn lex_impl(&self, plan: &Lexing, actions: &TokenStream) -> TokenStream {
        let Self {
            definition,
            runtime,
            lexer,
            ..
        } = self;
        let Generics {
            source,
            parameters,
            predicates,
            this,
            ..
        } = &definition.generics;
        let (source_type, error_type, extras_type, mode_type) = (
            self.source_type(),
            self.error_type(),
            self.extras_type(),
            self.mode_type(),
        );
        let options = &definition.options;
        let depth = if options.modes.is_some() {
            options.mode_depth.unwrap_or(DEFAULT_MODE_DEPTH)
        } else {
            0
        };
        let answers = plan
            .contexts
            .as_ref()
            .map_or(0, |contexts| contexts.answers);
        let preceding = plan.leading.is_some().into();
        let [depth, queue, doomed, answers, preceding] = [
            depth,
            options.queue.unwrap_or(0),
            plan.scan.doomed,
            answers,
            preceding,
        ]
        .map(number);
        let end = definition.end.iter().map(|action| self.action(action));
        quote! {
            #[automatically_derived]
            impl<#source, #(#parameters),*> #runtime::Lex<#source> for #this where #predicates {
                type Source = #source_type;
                type Error = #error_type;
                type Extras = #extras_type;
                type Mode = #mode_type;
                type ModeStack = [#mode_type; #depth];
                type Queue = [::core::option::Option<Self>; #queue];
                type Doomed = [#runtime::__private::State; #doomed];
                type Answers = [#runtime::__private::Answer; #answers];
                type Preceding = [#runtime::__private::Preceding; #preceding];

                #actions

                #(
                    const HAS_END: ::core::primitive::bool = true;

                    fn end(#lexer: &mut #runtime::Lexer<#source, Self>) -> #runtime::__private::Item<#source, Self> {
                        #end
                    }
                )*
            }
        }
    }

    fn inherent_impl(&self) -> TokenStream {
        let Generics {
            source,
            borrows,
            parameters,
            predicates,
            this,
            ..
        } = &self.definition.generics;
        let (runtime, source_type, extras) = (self.runtime, self.source_type(), self.extras_type());
        let (outer, inner) = if *borrows {
            (quote!(#source,), quote!())
        } else {
            (quote!(), quote!(#source))
        };
        quote! {
            #[allow(dead_code)]
            impl<#outer #(#parameters),*> #this where #predicates {
                /// A lexer at the start of the source.
                #[inline]
                #[must_use]
                pub fn lexer<#inner>(__source: &#source #source_type) -> #runtime::Lexer<#source, Self>
                where
                    // The binder defers the check to the call, so extras need not have a default.
                    for<'__call> #extras: ::core::default::Default,
                {
                    #runtime::Lexer::with_extras(__source, ::core::default::Default::default())
                }

                /// A lexer at the start of the source, with the given state for its callbacks.
                #[inline]
                #[must_use]
                pub fn lexer_with_extras<#inner>(__source: &#source #source_type, __extras: #extras) -> #runtime::Lexer<#source, Self> {
                    #runtime::Lexer::with_extras(__source, __extras)
                }
            }
        }
    }

    fn streamable_impl(&self) -> Option<TokenStream> {
        let LexerDefinition {
            name,
            generics,
            variants,
            options,
            ..
        } = self.definition;
        let runtime = self.runtime;
        let constraints = [
            self.extras_type(),
            self.error_type(),
            generics.predicates.clone(),
        ];
        if !generics.parameters.is_empty()
            || constraints
                .iter()
                .any(|tokens| generics.mentions_source(tokens))
        {
            return None;
        }
        let [owned, token] =
            ["static", "__buffer"].map(|lifetime| generics.with_lifetime(&generics.this, lifetime));
        let owning = variants.iter().filter(|_| options.queue.is_some());
        let arms = owning
            .filter(|variant| {
                !generics.mentions_source(&generics.substitute(variant.fields.to_token_stream()))
            })
            .map(|variant| {
                let (variant, members) = (&variant.ident, variant.fields.members());
                let values = (0..).map(|place: usize| format_ident!("__field_{place}"));
                let fields = members
                    .zip(values)
                    .map(|(member, value)| quote!(#member: #value));
                let value = quote!(#name::#variant { #(#fields),* });
                quote!(#value => ::core::option::Option::Some(#value),)
            });
        let body = match generics.borrows {
            true => quote!(match __token { #(#arms)* _ => ::core::option::Option::None }),
            false => quote!(::core::option::Option::Some(__token)),
        };
        Some(quote! {
            #[automatically_derived]
            impl #runtime::Streamable for #owned {
                type Token<'__buffer> = #token;

                #[inline]
                fn rebind<'__old, '__new>(__token: <Self as #runtime::Streamable>::Token<'__old>) -> ::core::option::Option<<Self as #runtime::Streamable>::Token<'__new>> {
                    #body
                }
            }
        })
    }
}
