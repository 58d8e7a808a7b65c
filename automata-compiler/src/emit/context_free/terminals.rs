//! The code that reads terminals, and that chooses by the next symbol.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::automata::{SymbolSet, Word};
use crate::collections::{CollectVec, Map};
use crate::emit::data::byte_literal;
use crate::emit::scan::range_pattern;
use crate::emit::{Emitter, number};
use crate::grammar::TerminalId;
use crate::plan::Backend;
use crate::plan::context_free::{ScanPlan, TerminalScans};

pub(super) struct Reader<'a> {
    emitter: &'a mut Emitter,
    pub terminals: &'a TerminalScans<'a>,
    /// For each terminal whose scan has been declared, the expression for where it ends.
    ends: Map<TerminalId, TokenStream>,
}

impl<'a> Reader<'a> {
    pub fn new(emitter: &'a mut Emitter, terminals: &'a TerminalScans<'a>) -> Self {
        Self {
            emitter,
            terminals,
            ends: Map::default(),
        }
    }

    /// Declares a scanning function, and gives an expression for its result at `at`.
    fn scan(&mut self, plan: &ScanPlan) -> TokenStream {
        let table_name = &self.emitter.fresh_name("TABLE");
        let name = format_ident!("scan_{}", table_name.to_string().to_lowercase());
        let source = self.emitter.scan_source(
            table_name,
            &plan.table,
            plan.program.as_ref(),
            Backend::Auto,
        );
        self.emitter.scan_function(&name, source);
        quote!(#name(input, at, #table_name.start(0)))
    }

    /// An expression for where `reads` end, if they stand at `at`. They are one terminal, or fixed
    /// symbols.
    pub fn end_of(&mut self, reads: &[TerminalId]) -> TokenStream {
        let terminals = self.terminals;
        let Some((id, plan)) = reads
            .first()
            .and_then(|&id| Some((id, terminals.scan(id)?)))
        else {
            let symbols = reads
                .iter()
                .filter_map(|&id| terminals.list[id].only_symbol())
                .collect_vec();
            let word = Literal::byte_string(
                &Word {
                    domain: terminals.list.domain,
                    symbols,
                }
                .to_bytes(),
            );
            return quote!(__rt::after_word(input, at, #word));
        };
        if self.ends.get(&id).is_none() {
            let scan = self.scan(plan);
            self.ends.insert(id, quote!(#scan.matched()));
        }
        self.ends[&id].clone()
    }

    /// A `match` that runs the code of the set that has the next symbol. Without a `choice`, that
    /// is one byte.
    pub fn choose(
        &mut self,
        choice: Option<&ScanPlan>,
        arms: &[(&SymbolSet, TokenStream)],
        otherwise: &TokenStream,
    ) -> TokenStream {
        let codes = arms.iter().map(|arm| &arm.1);
        let Some(choice) = choice else {
            let patterns = arms
                .iter()
                .map(|arm| range_pattern(arm.0.ranges(), byte_literal));
            return quote!(match input.get(at) { #(::core::option::Option::Some(#patterns) => { #codes })* _ => { #otherwise } });
        };
        let (scan, rules) = (self.scan(choice), (0..arms.len()).map(number));
        quote!(match #scan.rule { #(#rules => { #codes })* _ => { #otherwise } })
    }
}
