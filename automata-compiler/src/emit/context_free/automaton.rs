//! The code of a deterministic pushdown automaton.

use proc_macro2::TokenStream;
use quote::quote;

use super::terminals::Reader;
use crate::automata::StateId;
use crate::emit::{Emitter, number};
use crate::grammar::StackSymbol;
use crate::plan::context_free::AutomatonPlan;

/// The body of `fn(input, scratch)`: one `match` on the state, and in each state a test for each
/// move.
pub(super) fn automaton(emitter: &mut Emitter, plan: &AutomatonPlan<'_>) -> TokenStream {
    let (pda, mut reader) = (plan.pda, Reader::new(emitter, &plan.terminals));
    let list = |symbols: &mut dyn Iterator<Item = &StackSymbol>| {
        let symbols = symbols.map(|symbol| number(symbol.index()));
        quote!(&[#(#symbols),*])
    };
    let verdict = |accepts: bool| {
        if accepts {
            quote!(at == input.len())
        } else {
            quote!(false)
        }
    };
    let mut arms = Vec::new();
    for (state, row) in pda.rows().into_iter().enumerate() {
        let mut code = TokenStream::new();
        if pda.accepting.contains(&StateId::new(state)) {
            code.extend(quote!(if at == input.len() {
                return ::core::result::Result::Ok(true);
            }));
        }
        for spin in plan.spins.iter().filter(|spin| spin.state.index() == state) {
            let (depth, window, verdict) = (
                number(plan.window),
                list(&mut spin.window.iter()),
                verdict(spin.accepts),
            );
            code.extend(quote!(if stack.shows(#depth, #window) { return ::core::result::Result::Ok(#verdict); }));
        }
        for (_, step) in row {
            let (end, to, count) = (
                reader.end_of(&step.reads),
                number(step.to.index()),
                number(step.pops.len()),
            );
            let (pops, pushes) = (
                list(&mut step.pops.iter().rev()),
                list(&mut step.pushes.iter().rev()),
            );
            code.extend(quote! {
                if let ::core::option::Option::Some(last) = if stack.ends_with(#pops) { #end } else { ::core::option::Option::None } {
                    stack.replace(#count, #pushes)?;
                    (at, state) = (last, #to);
                    continue;
                }
            });
        }
        let state = number(state);
        arms.push(quote!(#state => { #code }));
    }
    let start = number(pda.starts[0].index());
    quote! {
        #![allow(unused_mut, unused_variables)]
        let (mut stack, mut at, mut state) = (__rt::Stack::new(scratch), 0, #start);
        loop {
            match state { #(#arms)* _ => {} }
            return ::core::result::Result::Ok(false);
        }
    }
}
