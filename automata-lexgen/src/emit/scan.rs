//! A [`Program`] as a function that finds the longest match at a position. Recognizers, lexers and
//! search all run this code.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::data::byte_literal;
use super::{Emitter, number};
use crate::automata::{ClassId, Domain, RuleId};
use crate::collections::CollectVec;
use crate::plan::{Arm, Backend, Branch, Encoding, Jump, NodeId, PackedTable, Program, Step, Then};

/// rustc tests range patterns one after another, but makes one jump table of single values. Up to
/// this many ranges, the tests are faster.
const MAX_TESTED_RANGES: usize = 4;

/// An unoptimized WebAssembly function has about three locals for each node and arm, and some
/// engines crash on 12,000 locals. A debug build for WebAssembly runs the table in place of a
/// program with more nodes and arms than this.
const MAX_PARTS_IN_DEBUG_WASM: usize = 1000;

/// What a scanning function is made from.
#[derive(Clone, Copy)]
pub struct ScanSource<'a> {
    pub program: Option<&'a Program>,
    pub table: &'a PackedTable,
    /// The constant that `table` was declared as.
    pub table_name: &'a Ident,
    pub backend: Backend,
    pub fall_back: FallBack,
    pub table_scan: TableScan,
}

/// The method of the runtime's `Table` that stands in for a program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TableScan {
    /// It looks for an accept in every state.
    General,
    /// It expects the match to end where the scan does.
    Token,
}

/// How a scan returns an accept that it has passed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FallBack {
    Plain,
    /// After a long overrun, with a flag in place of the rule. Tokens that end where their scan
    /// does then pay nothing for the check.
    Flagged,
}

impl FallBack {
    fn at(self, reach: &TokenStream) -> TokenStream {
        match self {
            Self::Plain => quote!(last.stopped_at(#reach)),
            Self::Flagged => quote!(last.fallen_back_from(#reach)),
        }
    }

    fn stop(self, rule: Option<RuleId>) -> TokenStream {
        let scan = rule.map_or_else(|| self.at(&quote!(at)), |rule| accept(rule, &quote!(at)));
        quote!(return #scan;)
    }
}

impl Emitter {
    /// Declares `table` as the constant `table_name`, and gives the source of a scan over it.
    pub fn scan_source<'a>(
        &mut self,
        table_name: &'a Ident,
        table: &'a PackedTable,
        program: Option<&'a Program>,
        backend: Backend,
    ) -> ScanSource<'a> {
        self.table(table_name, table);
        ScanSource {
            program,
            table,
            table_name,
            backend,
            fall_back: FallBack::Plain,
            table_scan: TableScan::General,
        }
    }

    /// Declares `fn name(input: &[u8], at: usize, entry: State) -> Scan`.
    pub fn scan_function(&mut self, name: &Ident, source: ScanSource<'_>) {
        let table = source.table_name;
        let (mut at, result) = (quote!(at), source.fall_back.at(&quote!(last.reach)));
        let scan = if source.table_scan == TableScan::Token {
            quote!(scan_token)
        } else {
            quote!(scan)
        };
        let by_table = quote!(let last = #table.#scan(input, at, entry); #result);
        let body = match source.program {
            None => by_table,
            Some(program) => {
                let mut writer = Writer {
                    emitter: self,
                    program,
                    source,
                    records: false,
                    advances: false,
                    parts: 0,
                };
                let first = program.landing(None, program.flow.entry);
                let code = writer.node(first);
                let last = if writer.records {
                    quote!(mut last)
                } else {
                    quote!(last)
                };
                let last = mentions(code.clone(), "last")
                    .then(|| quote!(let #last = __rt::Scan::none(at);));
                at = if writer.advances { quote!(mut at) } else { at };

                let start = (first != program.flow.entry)
                    .then(|| number(program.flow.entry.index()))
                    .into_iter();
                let state = program
                    .has_dispatch()
                    .then(|| quote!(let mut state: ::core::primitive::u32 #(= #start)*;));
                let is_too_big = (writer.parts > MAX_PARTS_IN_DEBUG_WASM).then(|| {
                    quote!(|| ::core::cfg!(all(target_family = "wasm", debug_assertions)))
                });
                quote!(if __rt::IS_SMALL #is_too_big { return { #by_table }; } #last #state #code)
            }
        };

        self.push(quote! {
            #[allow(unused_assignments)]
            #[cfg_attr(debug_assertions, inline)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name(input: &[::core::primitive::u8], #at: ::core::primitive::usize, entry: __rt::State) -> __rt::Scan {
                #body
            }
        });
    }
}

fn mentions(code: TokenStream, name: &str) -> bool {
    code.into_iter().any(|token| match token {
        proc_macro2::TokenTree::Ident(ident) => ident == name,
        proc_macro2::TokenTree::Group(group) => mentions(group.stream(), name),
        _ => false,
    })
}

fn label(stem: &str, node: NodeId) -> Lifetime {
    Lifetime::new(&format!("'{stem}_{}", node.0), Span::call_site())
}

fn accept(rule: RuleId, end: &TokenStream) -> TokenStream {
    let rule = number(rule.index());
    quote!(__rt::Scan::accept(#rule, #end))
}

fn class_pattern(classes: &[ClassId]) -> TokenStream {
    let columns = classes
        .iter()
        .map(|&class| number(PackedTable::column(class)));
    quote!(#(#columns)|*)
}

/// A pattern for the members of inclusive `ranges`.
pub fn range_pattern<T: Copy + Eq>(
    ranges: &[(T, T)],
    literal: impl Fn(T) -> proc_macro2::Literal,
) -> TokenStream {
    let ranges = ranges.iter().map(|&(low, high)| {
        let (low, high) = (
            literal(low),
            (low != high).then(|| literal(high)).into_iter(),
        );
        quote!(#low #(..= #high)*)
    });
    quote!(#(#ranges)|*)
}

struct Writer<'a> {
    emitter: &'a mut Emitter,
    program: &'a Program,
    source: ScanSource<'a>,
    /// Whether the code assigns to `last`.
    records: bool,
    /// Whether the code assigns to `at`.
    advances: bool,
    /// The number of nodes and arms that have been written.
    parts: usize,
}

/// The node being written, and the successor whose code follows its `match` instead of nesting.
#[derive(Clone, Copy)]
struct Place {
    node: NodeId,
    falls_to: Option<NodeId>,
}

impl Writer<'_> {
    /// The code of `node` and of all that it dominates. Control never reaches its end.
    fn node(&mut self, node: NodeId) -> TokenStream {
        let program = self.program;
        let body = &program.flow.nodes[node.index()];
        let inlined = body
            .successors()
            .into_iter()
            .filter_map(|to| match program.jump(node, to) {
                Jump::Inline(next) => Some(next),
                Jump::Break(_) | Jump::Continue(_) => None,
            });
        let falls_to = if let [only] = inlined.collect_vec()[..] {
            Some(only)
        } else {
            None
        };
        let place = Place { node, falls_to };
        self.parts += 1;

        let mut code = TokenStream::new();
        if let Some(skip) = &body.skip {
            self.advances = true;
            code = if skip.bytes == Domain::Bytes.all() {
                quote!(at = input.len();)
            } else {
                let set = self.emitter.byte_set(&skip.bytes);
                let method = if skip.often_empty {
                    quote!(skip_if_any)
                } else {
                    quote!(skip)
                };
                quote!(at = #set.#method(input, at);)
            };
        }
        code.extend(match &body.step {
            Step::Branch(branch) => self.branch(place, branch),
            Step::Chain(sets, then) => {
                let chain = self.emitter.chain(sets);
                let (length, failed) = (
                    number(sets.len()),
                    self.source
                        .fall_back
                        .at(&quote!(#chain.mismatch(input, at))),
                );
                let then = self.arm(
                    place,
                    Arm {
                        accept: None,
                        then: *then,
                    },
                    &quote!(#length),
                );
                quote! {
                    if !#chain.matches(input, at) {
                        return #failed;
                    }
                    #then
                }
            }
            Step::Enter(targets) => {
                let table = self.source.table;
                let row = |target: &NodeId| table.row(crate::automata::StateId(target.0));
                let cases = targets
                    .iter()
                    .map(|target| (number(row(target)), self.jump(place, *target)));
                let (rows, jumps): (Vec<_>, Vec<_>) = cases.unzip();
                quote!(match entry.0 { #(#rows => { #jumps })* _ => { return last; } })
            }
            Step::Dispatch(targets) => {
                let cases = targets.iter().enumerate().map(|(index, &target)| {
                    let (state, jump) = (number(target.index()), self.jump(place, target));
                    if index + 1 == targets.len() {
                        quote!(_ => { #jump })
                    } else {
                        quote!(#state => { #jump })
                    }
                });
                quote!(match state { #(#cases)* })
            }
        });
        code.extend(falls_to.map(|next| self.node(next)));
        for &follower in program.followers(node) {
            let (label, rest) = (label("before", follower), self.node(follower));
            code = quote!(#label: { #code } #rest);
        }
        if program.opens_loop(node) {
            let label = label("state", node);
            code = quote!(#label: loop { #code });
        }
        code
    }

    fn jump(&mut self, place: Place, to: NodeId) -> TokenStream {
        let selected = (self.program.landing(Some(place.node), to) != to)
            .then(|| number(to.index()))
            .into_iter();
        let transfer = match self.program.jump(place.node, to) {
            Jump::Inline(node) if place.falls_to == Some(node) => TokenStream::new(),
            Jump::Inline(node) => self.node(node),
            Jump::Break(node) => {
                let label = label("before", node);
                quote!(break #label;)
            }
            Jump::Continue(node) => {
                let label = label("state", node);
                quote!(continue #label;)
            }
        };
        quote!(#(state = #selected;)* #transfer)
    }

    fn arm(&mut self, place: Place, arm: Arm, width: &TokenStream) -> TokenStream {
        self.parts += 1;
        match arm.then {
            Then::Stop => self.source.fall_back.stop(arm.accept),
            Then::Finish(rule) => {
                let scan = accept(rule, &quote!(at + #width));
                quote!(return #scan;)
            }
            Then::Go(to) => {
                self.records |= arm.accept.is_some();
                self.advances = true;
                let record = arm.accept.map(|rule| accept(rule, &quote!(at))).into_iter();
                let jump = self.jump(place, to);
                quote!(#(last = #record;)* at += #width; #jump)
            }
        }
    }

    fn branch(&mut self, place: Place, branch: &Branch) -> TokenStream {
        let mut arms = Vec::new();
        let ranges: usize = branch.narrow.iter().map(|arm| arm.0.ranges().len()).sum();
        let accelerated = self.source.backend == Backend::Auto;
        for (bytes, arm) in &branch.narrow {
            let pattern = if accelerated && bytes.ranges().len() > 2 && branch.narrow.len() <= 3 {
                let set = self.emitter.byte_set(bytes);
                quote!(::core::option::Option::Some(&byte) if #set.contains(byte))
            } else if accelerated && ranges > MAX_TESTED_RANGES && branch.narrow.len() > 3 {
                let values = bytes.symbols().map(byte_literal);
                quote!(::core::option::Option::Some(#(#values)|*))
            } else {
                let ranges = range_pattern(bytes.ranges(), byte_literal);
                quote!(::core::option::Option::Some(#ranges))
            };
            let code = self.arm(place, *arm, &quote!(1));
            arms.push(quote!(#pattern => { #code }));
        }
        arms.extend(self.wide_arm(place, &branch.wide));
        let otherwise = self.source.fall_back.stop(branch.at_end);
        if arms.is_empty() {
            otherwise
        } else {
            quote!(match input.get(at) { #(#arms)* _ => { #otherwise } })
        }
    }

    fn wide_arm(&mut self, place: Place, wide: &[(Vec<ClassId>, Arm)]) -> Option<TokenStream> {
        let ((_, otherwise), listed) = wide.split_first()?;
        let reads = |arm: &Arm| arm.then != Then::Stop;
        if listed.is_empty() {
            let byte = if reads(otherwise) {
                quote!(&byte @ 0x80..)
            } else {
                quote!(0x80..)
            };
            let code = self.arm(place, *otherwise, &quote!(__rt::char_width(byte)));
            return Some(quote!(::core::option::Option::Some(#byte) => { #code }));
        }
        let chars = format_ident!("{}_CHARS", self.source.table_name);
        let read = if self.program.flow.encoding == Encoding::Valid {
            quote!(read)
        } else {
            quote!(read_checked)
        };
        let width = if wide.iter().any(|arm| reads(&arm.1)) {
            quote!(width)
        } else {
            quote!(_)
        };
        let patterns = listed.iter().map(|arm| class_pattern(&arm.0));
        let codes = listed
            .iter()
            .map(|arm| self.arm(place, arm.1, &width))
            .collect_vec();
        let otherwise = self.arm(place, *otherwise, &width);
        Some(quote! {
            ::core::option::Option::Some(0x80..) => {
                let (class, #width) = #chars.#read(input, at);
                match class.0 { #(#patterns => { #codes })* _ => { #otherwise } }
            }
        })
    }
}
