//! Tables as constants. All bulk data is written as byte strings, which cost rustc one token.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::{Emitter, number};
use crate::automata::{ClassId, Symbol, SymbolSet};
use crate::collections::CollectVec;
use crate::plan::vector_tables::{ByteSet, ByteTable, Chain, Ranges};
use crate::plan::{CharClasses, KeywordTable, PackedTable};

pub fn byte_literal(byte: Symbol) -> Literal {
    Literal::byte_character(byte as u8)
}

pub fn little_endian(values: &[u64], width: usize) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(values.len() * width);
    for value in values {
        bytes.extend_from_slice(&value.to_le_bytes()[..width]);
    }
    bytes
}

fn columns(classes: &[ClassId]) -> Vec<u64> {
    classes
        .iter()
        .map(|&class| PackedTable::column(class) as u64)
        .collect_vec()
}

impl Emitter {
    /// A name that this block has not used.
    pub fn fresh_name(&mut self, stem: &str) -> Ident {
        self.names += 1;
        format_ident!("{stem}_{}", self.names)
    }

    /// A reference to an array of `bytes`. It is a `static`, so that inlining does not copy it.
    pub fn bytes(&mut self, stem: &'static str, bytes: &[u8]) -> TokenStream {
        if bytes.len() <= 16 {
            return Literal::byte_string(bytes).into_token_stream();
        }
        let name = self.data(
            stem,
            bytes,
            |length, literal| quote!([::core::primitive::u8; #length] = *#literal),
        );
        quote!(&#name)
    }

    /// The name of a runtime `Aligned` array of `bytes`.
    pub fn aligned(&mut self, stem: &'static str, bytes: &[u8]) -> Ident {
        self.data(
            stem,
            bytes,
            |length, literal| quote!(__rt::Aligned<[::core::primitive::u8; #length]> = __rt::Aligned(*#literal)),
        )
    }

    /// The name of a `static` with the type and value that `declare` gives it. Equal ones are
    /// shared.
    fn data(
        &mut self,
        stem: &'static str,
        bytes: &[u8],
        declare: fn(Literal, Literal) -> TokenStream,
    ) -> Ident {
        if let Some((.., name)) = self
            .statics
            .iter()
            .find(|known| known.0 == stem && known.1 == bytes)
        {
            return name.clone();
        }
        let (name, declaration) = (
            self.fresh_name(stem),
            declare(number(bytes.len()), Literal::byte_string(bytes)),
        );
        self.push(quote!(static #name: #declaration;));
        self.statics.push((stem, bytes.to_vec(), name.clone()));
        name
    }

    /// A runtime `Cells` of the least width that holds `values`.
    pub fn cells(&mut self, stem: &'static str, values: &[u64]) -> TokenStream {
        let bits = values.iter().fold(1, |all, value| all | value).ilog2() + 1;
        let width = (bits.div_ceil(8) as usize).next_power_of_two();
        let (bytes, width) = (
            self.bytes(stem, &little_endian(values, width)),
            number(width),
        );
        quote!(__rt::Cells::new(#width, #bytes))
    }

    /// Declares `table` as the constant `name`. Its classes of characters are `name` + `_CHARS`.
    pub fn table(&mut self, name: &Ident, table: &PackedTable) {
        let byte_classes = self.cells("BYTE_CLASSES", &columns(&table.byte_classes));
        let chars = match &table.chars {
            Some(chars) => {
                let (name, chars) = (
                    format_ident!("{name}_CHARS"),
                    self.char_classes(chars, table.char_intervals()),
                );
                self.push(quote!(const #name: __rt::CharClasses = #chars;));
                quote!(::core::option::Option::Some(#name))
            }
            None => quote!(::core::option::Option::None),
        };
        let cells = self.cells("CELLS", &table.cells);
        let class_bits = number(table.class_bits as usize);
        let (ahead, starts) = (
            self.cells("AHEAD", &table.ahead),
            self.cells("STARTS", &table.starts),
        );
        self.push(quote! {
            const #name: __rt::Table = __rt::Table {
                byte_classes: #byte_classes,
                chars: #chars,
                cells: #cells,
                class_bits: #class_bits,
                ahead: #ahead,
                starts: #starts,
            };
        });
    }

    fn char_classes(&mut self, chars: &CharClasses, intervals: &[u64]) -> TokenStream {
        // For a Unicode class the list adds a quarter to the code, so only a build that uses it
        // gets it.
        let intervals = if cfg!(feature = "small") {
            self.cells("INTERVALS", intervals)
        } else {
            quote!(__rt::Cells::EMPTY)
        };
        let (planes, pages) = (
            self.cells("PLANES", &chars.planes),
            self.cells("PAGES", &chars.pages),
        );
        let blocks = self.cells("BLOCKS", &columns(&chars.blocks));
        let [rest, invalid] =
            [chars.rest, chars.invalid].map(|class| number(PackedTable::column(class)));
        quote!(__rt::CharClasses::new([#planes, #pages, #blocks], __rt::Class(#rest), #intervals, __rt::Class(#invalid)))
    }

    /// A runtime `Keywords`.
    pub fn keywords(&mut self, table: &KeywordTable) -> TokenStream {
        let folding = format_ident!("{}", format!("{:?}", table.folding));
        let keys = self.bytes(
            "KEYS",
            table
                .keys
                .iter()
                .map(|key| key.to_le_bytes())
                .collect_vec()
                .as_flattened(),
        );
        let (displacements, numbers) = (
            self.cells("DISPLACEMENTS", &table.displacements),
            self.cells("NUMBERS", &table.numbers),
        );
        let ([low, high], mask) = (
            table.seeds.map(Literal::u64_unsuffixed),
            number(table.displacements.len() - 1),
        );
        let list = self.bytes("WORDS", &table.list());
        quote! {
            __rt::Keywords::new(
                __rt::Folding::#folding,
                __rt::PerfectHash {
                    seeds: [#low, #high],
                    displacements: #displacements,
                    bucket_mask: #mask,
                    keys: __rt::chunks(#keys),
                    numbers: #numbers,
                },
                #list,
            )
        }
    }

    /// The name of a runtime `ByteSet` of `set`.
    pub fn byte_set(&mut self, set: &SymbolSet) -> Ident {
        let known = self.byte_sets.iter().position(|known| known == set);
        let name = format_ident!("SET_{}", known.unwrap_or(self.byte_sets.len()));
        if known.is_some() {
            return name;
        }
        self.byte_sets.push(set.clone());
        let ByteSet { members, ranges } = ByteSet::new(set);
        let members = self.bytes("MEMBERS", &members);
        let listed = |side: TokenStream, ranges: &[(u8, u8)]| {
            let bounds = ranges
                .iter()
                .map(|&(low, high)| [low, high].map(Literal::byte_character));
            let pairs = bounds.map(|[low, high]| quote!((#low, #high)));
            (number(ranges.len()), quote!(#side([#(#pairs),*])))
        };
        let (count, ranges) = match &ranges {
            Ranges::Inside(ranges) => listed(quote!(Inside), ranges),
            Ranges::Outside(ranges) => listed(quote!(Outside), ranges),
            Ranges::Scattered => (number(0), quote!(Scattered)),
        };
        self.push(quote! {
            const #name: __rt::ByteSet<#count> = __rt::ByteSet { members: #members, ranges: __rt::Ranges::#ranges };
        });
        name
    }

    /// A reference to a runtime `ByteTable`.
    pub fn byte_table(&mut self, table: &ByteTable) -> TokenStream {
        let [exact, low, high] =
            [&table.exact[..], &table.halves[0], &table.halves[1]].map(Literal::byte_string);
        let name = self.fresh_name("BYTE_TABLE");
        self.push(quote!(static #name: __rt::ByteTable = __rt::ByteTable { exact: *#exact, halves: [*#low, *#high] };));
        quote!(&#name)
    }

    /// The name of a runtime `Chain` of `sets`.
    pub fn chain(&mut self, sets: &[SymbolSet]) -> Ident {
        let chain = Chain::new(sets);
        let [low, high] =
            [&chain.low, &chain.high].map(|rows| rows.iter().map(|row| Literal::byte_string(row)));
        let (name, length, count) = (
            self.fresh_name("CHAIN"),
            number(sets.len()),
            number(chain.low.len()),
        );
        self.push(quote! {
            const #name: __rt::Chain<#length, #count> = __rt::Chain { low: [#(*#low),*], high: [#(*#high),*] };
        });
        name
    }
}
