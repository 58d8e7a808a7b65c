//! A pattern's plan as the runtime's `Program`, `Strategy` and DFAs.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::emit::prefilter::before;
use crate::emit::prefilter::prefilter_value;
use crate::emit::{Emitter, chunks, number, option};
use crate::plan::regex::{
    AroundPlan, ClassNumber, Columns, DfaPlan, Past, Pools, ProgramPlan, RegexPlan, Table,
    TilingPlan,
};
use crate::regex::look_around::Length;
use crate::regex::{Haystack, InnerGroups};

pub(super) fn class_number(ClassNumber(class): ClassNumber) -> TokenStream {
    let class = number(class.into());
    quote!(__m::ClassNumber(#class))
}

pub(super) fn count(count: u32) -> Literal {
    Literal::u32_unsuffixed(count)
}

fn kinds(pools: &Pools) -> TokenStream {
    option(pools.has_kinds.then(|| quote!(&__m::KINDS)))
}

/// The fields of a runtime `Program` that are not those of its pools.
fn own_fields(plan: &ProgramPlan) -> TokenStream {
    let ProgramPlan {
        threads,
        doomed,
        open_choices,
        leading_run,
        is_anchored,
        ..
    } = plan;
    let instructions = chunks(&plan.instructions);
    quote! {
        instructions: #instructions,
        entry: 0,
        threads: #threads,
        doomed: #doomed,
        open_choices: #open_choices,
        leading_run: #leading_run,
        is_anchored: #is_anchored,
    }
}

/// A runtime `Columns`.
pub(super) fn tiling_value(plan: &TilingPlan, pools: &Pools) -> TokenStream {
    let (columns, cells, width) = (
        columns(&plan.columns, pools),
        chunks(&plan.cells),
        plan.width,
    );
    quote!(__m::Tiling { columns: #columns, cells: #cells, width: #width })
}

fn columns(Columns { of_byte, wide }: &Columns, pools: &Pools) -> TokenStream {
    let wide = option(wide.as_ref().map(|wide| {
        let (bounds, kinds) = (chunks(&wide.bounds), kinds(pools));
        let [places, columns, short] = [&wide.places[..], &wide.columns, &wide.short].map(Literal::byte_string);
        let (width, invalid) = (wide.width, option(wide.invalid));
        quote!(__m::WideColumns { bounds: #bounds, kinds: #kinds, places: #places, columns: #columns, width: #width, invalid: #invalid, short: #short })
    }));
    let of_byte = Literal::byte_string(of_byte);
    quote!(__m::Columns { of_byte: #of_byte, wide: #wide })
}

pub(super) fn length_value(length: Length) -> TokenStream {
    match length {
        Length::Bytes(count) => quote!(__m::Length::Bytes(#count)),
        Length::Characters(count) => quote!(__m::Length::Characters(#count)),
    }
}

/// Declares a runtime `LookAround`, and gives a reference to it.
fn declare_look_around(emitter: &mut Emitter, plan: &AroundPlan) -> TokenStream {
    emitter.table(&format_ident!("ORACLES"), &plan.table);
    let oracles = plan.oracles.iter().map(|past| match past {
        Past::Bytes(count) => quote!(__m::Past::Bytes(#count)),
        Past::Tracked(slot) => quote!(__m::Past::Tracked(#slot)),
    });
    let inner = plan.inner.iter().map(|(pattern, InnerGroups { first, count, back, .. }, body)| {
        let ([pattern, first, count], back) = ([*pattern, first.index(), *count].map(number), length_value(*back));
        let body = body.encode().map(|word| Literal::byte_string(&word));
        quote!(__m::InnerGroups { pattern: #pattern, body: [#(*#body),*], first: #first, count: #count, back: #back })
    });
    let (tracked, instructions) = (number(plan.tracked), chunks(&plan.instructions));
    emitter.push(quote! {
        static LOOK_AROUND: __m::LookAround = __m::LookAround::new(&ORACLES, &[#(#oracles),*], #tracked, #instructions, &const { [#(#inner),*] });
    });
    quote!(&LOOK_AROUND)
}

/// Declares the static `PROGRAM`.
pub(super) fn declare_program(
    emitter: &mut Emitter,
    plan: &ProgramPlan,
    pools: &Pools,
    around: Option<&AroundPlan>,
    haystack: Haystack,
) {
    let look_around = option(around.map(|around| declare_look_around(emitter, around)));
    let haystack = format_ident!("{}", format!("{haystack:?}"));
    let [classes, numbers] = [&pools.classes[..], &pools.numbers].map(chunks);
    let (literals, kinds, own) = (
        Literal::byte_string(&pools.literals),
        kinds(pools),
        own_fields(plan),
    );
    emitter.push(quote! {
        static PROGRAM: __m::Program = __m::Program {
            haystack: __m::Haystack::#haystack,
            literals: #literals,
            classes: #classes,
            numbers: #numbers,
            kinds: #kinds,
            look_around: #look_around,
            #own
        };
    });
}

/// Declares the constant `STRATEGY`, after `PROGRAM`. It gives an `Option` of the reverse DFA.
pub(super) fn declare_strategy(
    emitter: &mut Emitter,
    RegexPlan {
        strategy, pools, ..
    }: &RegexPlan,
) -> TokenStream {
    let [forward, reverse] = [&strategy.forward, &strategy.reverse]
        .map(|dfa| optional_dfa(emitter, dfa.as_ref(), pools));
    let reverse_anchored = if strategy.is_reverse_anchored {
        reverse.clone()
    } else {
        option(None::<u8>)
    };
    let required = option(strategy.required.as_ref().map(|required| {
        let (literal, before) = (
            Literal::byte_string(&required.literal),
            before(required.before),
        );
        quote!(__rt::RequiredLiteral { literal: #literal, before: #before })
    }));
    let (min_length, max_input) = (strategy.min_length, option(strategy.max_input));
    let first_engine = format_ident!("{}", format!("{:?}", strategy.first_engine));
    let prefilter = prefilter_value(emitter, &strategy.prefilter);
    emitter.push(quote! {
        const PREFILTER: __rt::Prefilter = #prefilter;
        const STRATEGY: __m::Strategy<'_> = __m::Strategy {
            program: &PROGRAM,
            haystack: PROGRAM.haystack,
            min_length: #min_length,
            max_input: #max_input,
            reverse_anchored: #reverse_anchored,
            first_engine: __m::FirstEngine::#first_engine,
            prefilter: &PREFILTER,
            required: #required,
            forward: #forward,
        }
        .for_this_build();
    });
    reverse
}

/// An `Option` of a `&dyn Dfa`.
pub(super) fn optional_dfa(
    emitter: &mut Emitter,
    plan: Option<&DfaPlan>,
    pools: &Pools,
) -> TokenStream {
    let Some(plan) = plan else {
        return option(None::<u8>);
    };
    let (name, (kind, value)) = (emitter.fresh_name("DFA"), dfa_value(emitter, plan, pools));
    emitter.push(quote!(static #name: #kind = #value;));
    quote!(#name.for_this_build())
}

/// The runtime's type for a DFA, and its value.
pub(super) fn dfa_value(
    emitter: &mut Emitter,
    plan: &DfaPlan,
    pools: &Pools,
) -> (TokenStream, TokenStream) {
    let columns = columns(&plan.columns, pools);
    match &plan.table {
        Table::Dense {
            cells,
            pairs,
            width,
            idle_end,
        } => {
            let (cells, pairs) = (chunks(cells), chunks(pairs));
            (
                quote!(__m::Dense),
                quote!(__m::Dense { columns: #columns, cells: #cells, pairs: #pairs, width: #width, idle_end: #idle_end }),
            )
        }
        Table::Lazy {
            symbols,
            cache_words,
            reversed,
        } => {
            let (kind, program) = match reversed.as_ref().map(own_fields) {
                Some(own) => (quote!(Reverse), quote!(__m::Program { #own ..PROGRAM })),
                None => (quote!(Forward), quote!(PROGRAM)),
            };
            let (symbols, cache) = (chunks(symbols), emitter.fresh_name("CACHE"));
            emitter.push(quote!(static #cache: __m::Slot = __m::Slot::new();));
            let value = quote!(__m::Lazy { program: &#program, kind: __m::Kind::#kind, columns: &#columns, symbols: #symbols, cache: |count| #cache.words(count, #cache_words) });
            (quote!(__m::Lazy<'_>), value)
        }
    }
}
