//! The block with a lexer's tables and its scan. It stands apart, so that its names stay out of the
//! sight of callbacks.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::emit::scan::{FallBack, ScanSource, TableScan};
use crate::emit::{Emitter, Runtime, number, option};
use crate::plan::lexing::{Contexts, Lexing, PieceTables, Pieces};
use crate::plan::{DEFERRED, Lookup, SingleBytes};
use crate::syntax::lexer::{Dialect, LexerDefinition};

pub(super) fn keywords_name(table: &Lookup) -> Ident {
    format_ident!("KEYWORDS_{}", table.host.0)
}

pub(super) fn single_bytes_name(group: &SingleBytes) -> Ident {
    format_ident!("SINGLE_BYTES_{}", group.joined.0)
}

pub(super) fn automaton(
    definition: &LexerDefinition,
    runtime: &Runtime,
    lexing: &Lexing,
) -> TokenStream {
    let (mut emitter, plan) = (Emitter::new(runtime), &lexing.scan);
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
    if definition.dialect == Dialect::Logos {
        let leads = emitter.cells("LEADS", &lexing.leads);
        lookups.extend(quote!(const LEADS: __rt::Cells = #leads;));
    }
    let pieces = lexing
        .pieces
        .as_ref()
        .map(|pieces| emitter.pieces(pieces))
        .into_iter();
    let contexts = lexing
        .contexts
        .as_ref()
        .map(|contexts| emitter.contexts(contexts))
        .into_iter();
    let leading = lexing.leading.as_ref().map(|(table, reach)| {
        emitter.table(&format_ident!("LEADING"), table);
        // The runtime's count has 16 bits, for the smallest targets.
        let reach = option(reach.and_then(|reach| u16::try_from(reach).ok()));
        quote!(const LEADING: ::core::option::Option<&'static __rt::Leading> = ::core::option::Option::Some(&__rt::Leading { table: &LEADING, reach: #reach });)
    });
    let may_overrun = plan.doomed > 0;
    emitter.push(quote! {
        impl __Automaton {
            #lookups
        }

        impl __rt::Automaton for __Automaton {
            const TABLE: &'static __rt::Table = &TABLE;
            #leading
            const MAY_OVERRUN: ::core::primitive::bool = #may_overrun;
            #(const PIECES: ::core::option::Option<&'static [__rt::Pieces]> = ::core::option::Option::Some(&const { #pieces });)*
            #(const CONTEXTS: ::core::option::Option<&'static __rt::Contexts> = ::core::option::Option::Some(&const { #contexts });)*

            #[inline(always)]
            fn scan(input: &[::core::primitive::u8], at: ::core::primitive::usize, entry: __rt::State) -> __rt::Scan {
                #scan
            }
        }
    });
    emitter.finish()
}

impl Emitter {
    /// An array of the runtime's `Pieces`.
    fn pieces(&mut self, pieces: &Pieces) -> TokenStream {
        let modes = pieces
            .modes
            .iter()
            .map(|tables| self.piece_tables(tables, pieces.listed.len()));
        quote!([#(#modes),*])
    }

    fn piece_tables(&mut self, pieces: &PieceTables, listed: usize) -> TokenStream {
        let PieceTables {
            skips_blanks,
            folds,
            ..
        } = pieces;
        let [mode, listed, slots, buckets] =
            [pieces.mode, listed, pieces.slots, pieces.buckets].map(number);
        let (tables, seed) = (
            self.bytes("PIECES", &pieces.tables),
            Literal::u64_unsuffixed(pieces.seed),
        );
        let sets = pieces.sets.iter().map(|set| Literal::byte_string(set));
        let ranges = pieces
            .ranges
            .iter()
            .map(|ranges| Literal::byte_string(ranges));
        let kinds = format_ident!("KINDS_{}", pieces.mode);
        self.push(quote! {
            static #kinds: __rt::Kinds = __rt::Kinds { sets: [#(*#sets),*], ranges: [#(#ranges),*], skips_blanks: #skips_blanks };
        });
        quote! {
            __rt::Pieces {
                mode: #mode,
                kinds: &#kinds,
                listed: #listed,
                folds: #folds,
                seed: #seed,
                slots: #slots,
                buckets: #buckets,
                tables: #tables,
            }
        }
    }

    /// A runtime `Contexts`.
    fn contexts(&mut self, contexts: &Contexts) -> TokenStream {
        self.table(&format_ident!("CONTEXTS"), &contexts.table);
        let (choices, lists) = (
            self.cells("CHOICES", &contexts.choices),
            self.cells("LISTS", &contexts.lists),
        );
        let first = number(contexts.first_choice.index());
        quote!(__rt::Contexts { table: &CONTEXTS, first_choice: #first, choices: #choices, lists: #lists })
    }
}
