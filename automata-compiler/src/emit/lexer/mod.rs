//! The impls of a lexer. The automaton's code stands in a block of its own, so that its names stay
//! out of the sight of callbacks.

mod actions;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::scan::{FallBack, ScanSource, TableScan};
use super::{Emitter, Runtime, number};
use crate::automata::Domain;
use crate::plan::{DEFERRED, LexerPlan, Lookup, SingleBytes};
use crate::syntax::Condition;
use crate::syntax::lexer::{Generics, LexerDefinition};

/// Interpolation rarely nests a tenth as deep, and the stack is a byte a level.
const DEFAULT_MODE_DEPTH: usize = 32;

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
    plan: &LexerPlan,
    purpose: Purpose,
    case: &Condition,
) -> TokenStream {
    let runtime = &definition.options.runtime.clone().unwrap_or_default();
    let writer = Writer {
        definition,
        runtime,
        lexer: Ident::new("__lexer", Span::mixed_site()),
    };
    let act = if purpose == Purpose::Stub {
        writer.stub_action()
    } else {
        writer.act(plan)
    };
    let (modes, automaton) = (writer.mode_enum(case), automaton(definition, runtime, plan));
    let (lex, inherent, streamable) = (
        writer.lex_impl(plan, &act),
        writer.inherent_impl(),
        writer.streamable_impl(),
    );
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
            struct __Automaton;
            #automaton
            #lex
            #inherent
            #streamable
        };
    }
}

fn keywords_name(table: &Lookup) -> Ident {
    format_ident!("KEYWORDS_{}", table.host.0)
}

fn single_bytes_name(group: &SingleBytes) -> Ident {
    format_ident!("SINGLE_BYTES_{}", group.joined.0)
}

fn automaton(definition: &LexerDefinition, runtime: &Runtime, plan: &LexerPlan) -> TokenStream {
    let mut emitter = Emitter::new(runtime);
    let table_name = &format_ident!("TABLE");
    let backend = definition.options.backend.unwrap_or_default();
    let source = emitter.scan_source(table_name, &plan.table, plan.program.as_ref(), backend);
    let fall_back = if plan.doomed > 0 {
        FallBack::Flagged
    } else {
        FallBack::Plain
    };
    let source = ScanSource {
        fall_back,
        table_scan: TableScan::Token,
        ..source
    };
    emitter.scan_function(&format_ident!("scan"), source);
    let mut scan = quote!(scan(input, at, entry));
    if plan.defers {
        emitter.scan_function(
            &format_ident!("scan_table"),
            ScanSource {
                program: None,
                ..source
            },
        );
        let deferred = number(DEFERRED.index());
        scan = quote!(match #scan { __rt::Scan { rule: #deferred, .. } => scan_table(input, at, entry), last => last });
    }
    let mut lookups = TokenStream::new();
    for group in &plan.single_bytes {
        let (name, places) = (
            single_bytes_name(group),
            emitter.bytes("PLACES", &group.places),
        );
        let pairs = emitter.bytes("PAIRS", &group.pairs());
        lookups.extend(quote!(const #name: &'static [::core::primitive::u8] = if __rt::IS_SMALL { #pairs } else { #places };));
    }
    for lookup in &plan.keywords {
        let (name, table) = (keywords_name(lookup), emitter.keywords(&lookup.table));
        lookups.extend(quote!(const #name: &'static __rt::Keywords = &#table;));
    }
    emitter.push(quote! {
        impl __Automaton {
            const TABLE: &'static __rt::Table = &TABLE;
            #lookups

            #[inline(always)]
            fn scan(input: &[::core::primitive::u8], at: ::core::primitive::usize, entry: __rt::State) -> __rt::Scan {
                #scan
            }
        }
    });
    emitter.finish()
}

struct Writer<'a> {
    definition: &'a LexerDefinition,
    runtime: &'a Runtime,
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

    fn mode_enum(&self, case: &Condition) -> Option<TokenStream> {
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
        self.definition
            .options
            .error
            .as_ref()
            .map_or(quote!(#runtime::LexError), |error| {
                self.definition.generics.in_type(&error.0)
            })
    }

    fn lex_impl(&self, plan: &LexerPlan, act: &TokenStream) -> TokenStream {
        let Self {
            definition,
            runtime,
            lexer,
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
        let [depth, queue, doomed] = [depth, options.queue.unwrap_or(0), plan.doomed].map(number);
        let error = match &options.error {
            None => quote!(#lexer.cause()),
            Some((_, Some(callback))) => {
                let call = self.call(callback);
                quote_spanned!(Span::call_site().located_at(callback.span)=> ::core::convert::Into::into(#call))
            }
            Some((_, None)) => {
                quote!({ let _ = #lexer; <#error_type as ::core::default::Default>::default() })
            }
        };
        let (parameter, item) = (
            quote!(#lexer: &mut #runtime::Lexer<#source, Self>),
            quote!(#runtime::__private::Item<#source, Self>),
        );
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
                const TABLE: &'static #runtime::__private::Table = __Automaton::TABLE;

                #[inline(always)]
                fn scan(__input: &[::core::primitive::u8], __at: ::core::primitive::usize, __entry: #runtime::__private::State) -> #runtime::__private::Scan {
                    __Automaton::scan(__input, __at, __entry)
                }

                #[cfg_attr(debug_assertions, inline)]
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn act(#parameter, __scan: #runtime::__private::Scan) -> #item {
                    #act
                }

                #[inline]
                fn error(#parameter) -> #error_type {
                    #error
                }

                #(
                    const HAS_END: ::core::primitive::bool = true;

                    fn end(#parameter) -> #item {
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
