//! The methods of a recognizer.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::regex::finder;
use super::scan::range_pattern;
use super::stride::declare_stride;
use super::{Declaration, Emitter, number};
use crate::plan::regex::RegexPlan;
use crate::plan::{Backend, Lengths, Method, RecognizerPlan, Shortcut};
use crate::regex::Haystack;

/// A search takes more to start than a table does, and gains that back within so many bytes.
const MIN_SEARCHED: usize = 256;

/// The methods of a recognizer.
pub fn recognizer(
    declaration: Declaration<'_>,
    plan: &RecognizerPlan,
    backend: Backend,
) -> TokenStream {
    recognizer_with(declaration, plan, backend, None)
}

/// The same. If its words are all texts that have a match of a pattern, `contained` is the plan for
/// that.
pub(crate) fn recognizer_with(
    declaration: Declaration<'_>,
    plan: &RecognizerPlan,
    backend: Backend,
    contained: Option<&RegexPlan>,
) -> TokenStream {
    let Declaration { name, runtime, .. } = declaration;
    let mut emitter = Emitter::new(runtime);
    let table_name = &format_ident!("TABLE");
    let source = emitter.scan_source(table_name, &plan.table, plan.program.as_ref(), backend);
    emitter.scan_function(&format_ident!("scan"), source);
    let whole = whole_input(&mut emitter, plan);
    let by_search = contained.map(|contained| {
        let (finder, min) = (finder(runtime, contained, backend), number(MIN_SEARCHED));
        emitter.push(quote!(const CONTAINED: __rt::regex::Finder = #finder;));
        let is_valid = (contained.tree.haystack == Haystack::Text).then(|| quote!(&& __rt::is_utf8(input)));
        [(quote!(input.as_bytes()), None), (quote!(input), is_valid)].map(|(input, is_valid)| {
            quote!(if !__rt::IS_SMALL && input.len() >= #min { return CONTAINED.is_match(#input, 0) #is_valid; })
        })
    });
    let [search_text, search_bytes] = by_search.unwrap_or_default();
    let validation = plan
        .needs_validation
        .then(|| quote!(&&(__rt::IS_SMALL || __rt::is_utf8(input))));
    let smallest = if plan.table.reads_wide() {
        quote!(accepts)
    } else {
        quote!(accepts_narrow)
    };
    let states = number(plan.states);
    let (bool, str, usize) = (
        quote!(::core::primitive::bool),
        quote!(::core::primitive::str),
        quote!(::core::primitive::usize),
    );
    let (bytes, length) = (
        quote!([::core::primitive::u8]),
        quote!(::core::option::Option<#usize>),
    );
    emitter.push(quote! {
        #[inline]
        fn matches(input: &#bytes) -> #bool {
            if __rt::IS_SMALL {
                return TABLE.#smallest(input);
            }
            #whole
        }

        #[allow(dead_code)]
        impl #name {
            /// The states of the minimal DFA, the dead state not counted.
            pub const STATES: #usize = #states;

            /// Whether the whole input is in the language.
            #[inline]
            #[must_use]
            pub fn accepts(&self, input: &#str) -> #bool {
                #search_text
                matches(input.as_bytes())
            }

            /// Whether the whole input is in the language. An automaton over characters rejects
            /// invalid UTF-8.
            #[inline]
            #[must_use]
            pub fn accepts_bytes(&self, input: &#bytes) -> #bool {
                #search_bytes
                matches(input) #validation
            }

            /// Whether the whole input is in the language, for use in constants.
            #[inline]
            #[must_use]
            pub const fn accepts_const(&self, input: &#str) -> #bool {
                TABLE.accepts(input.as_bytes())
            }

            /// The length in bytes of the longest prefix that is in the language.
            #[inline]
            #[must_use]
            pub fn longest_prefix(&self, input: &#str) -> #length {
                scan(input.as_bytes(), 0, TABLE.start(0)).matched()
            }

            /// A run that has read nothing yet, for input that comes in chunks.
            #[inline]
            #[must_use]
            pub const fn start(&self) -> #runtime::Run {
                #runtime::Run::new(&TABLE)
            }
        }

        #[automatically_derived]
        impl #runtime::Recognizer for #name {
            #[inline]
            fn accepts(&self, input: &#str) -> #bool {
                Self::accepts(self, input)
            }
            #[inline]
            fn accepts_bytes(&self, input: &#bytes) -> #bool {
                Self::accepts_bytes(self, input)
            }
            #[inline]
            fn longest_prefix(&self, input: &#str) -> #length {
                Self::longest_prefix(self, input)
            }
            #[inline]
            fn start(&self) -> #runtime::Run {
                Self::start(self)
            }
            #[inline]
            fn states(&self) -> #usize {
                Self::STATES
            }
        }
    });
    declaration.block(emitter)
}

/// An expression for whether all of `input` is accepted.
fn whole_input(emitter: &mut Emitter, plan: &RecognizerPlan) -> TokenStream {
    let scan = match plan.program {
        Some(_) => quote!(
            scan(input, 0, TABLE.start(0)).matched() == ::core::option::Option::Some(input.len())
        ),
        None => quote!(TABLE.accepts(input)),
    };
    let Lengths { least, most } = plan.lengths;
    let (low, high) = (number(least), most.map(number).into_iter());
    let scan = match most {
        None if least == 0 => scan,
        None => quote!(input.len() >= #low && #scan),
        Some(_) => quote!(::core::matches!(input.len(), #low #(..= #high)*) && #scan),
    };
    let mut answer = verdict(emitter, plan, &plan.method, &scan);
    if let Some(Shortcut { most, method }) = &plan.shortcut {
        let (most, short, long) = (
            number(*most),
            verdict(emitter, plan, method, &scan),
            out_of_line(emitter, &answer),
        );
        answer = quote!(if input.len() > #most { #long } else { #short });
    }
    if !plan.chains.is_empty() {
        let otherwise = out_of_line(emitter, &answer);
        let arms = plan.chains.iter().map(|sets| {
            let (length, chain) = (number(sets.len()), emitter.chain(sets));
            quote!(#length => #chain.matches(input, 0),)
        });
        answer = quote!(match input.len() { #(#arms)* _ => #otherwise });
    }
    answer
}

/// A call of a new function that computes `answer`. The registers that it needs are then saved only
/// for the inputs that come here.
fn out_of_line(emitter: &mut Emitter, answer: &TokenStream) -> TokenStream {
    let name = emitter.fresh_name("matches");
    emitter.push(quote! {
        #[inline(never)]
        fn #name(input: &[::core::primitive::u8]) -> ::core::primitive::bool {
            #answer
        }
    });
    quote!(#name(input))
}

/// An expression for whether `method` accepts `input`.
fn verdict(
    emitter: &mut Emitter,
    plan: &RecognizerPlan,
    method: &Method,
    scan: &TokenStream,
) -> TokenStream {
    match method {
        Method::Scan => scan.clone(),
        Method::Words(table) => {
            let words = emitter.keywords(table);
            emitter.push(quote!(const WORDS: __rt::Keywords = #words;));
            quote!(WORDS.contains(input))
        }
        Method::Stride(table) => {
            let accepting = range_pattern(&table.accepting, |state| number(state.into()));
            let (name, start) = (declare_stride(emitter, table), number(table.start.into()));
            let (mut at_once, mut otherwise) = (
                quote!(#name.run_at_once(#start, input)),
                quote!(::core::matches!(#name.run(#start, input), #accepting)),
            );
            if let Some(set) = plan.hopeless.as_ref().map(|bytes| emitter.byte_set(bytes)) {
                // An inlined `false` would let the compiler turn the caller's use of every answer
                // into a branch.
                at_once = quote!(if #set.starts(input) { ::core::option::Option::None } else { #at_once });
                otherwise = quote!(!#set.starts(input) && #otherwise);
            }
            let otherwise = out_of_line(emitter, &otherwise);
            quote! {
                match #at_once {
                    ::core::option::Option::Some(state) => ::core::matches!(state, #accepting),
                    ::core::option::Option::None => #otherwise,
                }
            }
        }
    }
}
