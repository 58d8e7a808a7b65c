//! Regexes that are compiled while a test runs, and their comparison with the regex crate. The fuzz
//! target `captures` uses this file too.
#![allow(dead_code, unused_imports, reason = "each test uses its own part")]

use std::ops::Range;

use automata_compiler::CompiledRegex;
use automata_compiler::automata::Domain;
use automata_compiler::pattern::Pattern;
use automata_compiler::plan::prefilter::{self as planned, PrefilterPlan};
use automata_compiler::plan::regex::{
    self as plan, AroundPlan, DfaPlan, Pools, ProgramPlan, Table,
};
use automata_compiler::plan::{PackedTable, vector_tables};
use automata_runtime::__private::regex::*;
use automata_runtime::__private::{
    AnyProbes, Atoms, Before, Bitmap, ByteTable, Cells, CharClasses, Class, Needle, Prefilter,
    Probes, RareBytes, RequiredLiteral, ShiftOr, Streak, Table as Packed, Tests, Width, Word,
    Zeroed, chunks,
};
use automata_runtime::{Regex, Source};

/// The most groups of a pattern here.
pub const GROUPS: usize = 64;

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn bytes(bytes: &[u8]) -> &'static [u8] {
    bytes.to_vec().leak()
}

fn byte_table(table: &vector_tables::ByteTable) -> &'static ByteTable {
    leak(ByteTable {
        exact: table.exact,
        halves: table.halves,
    })
}

fn probes<const N: usize>(offsets: &[usize], tests: &planned::Tests) -> Probes<N> {
    let tests = match tests {
        planned::Tests::PackedPair(bytes) => {
            Tests::PackedPair(std::array::from_fn(|probe| bytes[probe]))
        }
        planned::Tests::Teddy(tables) => {
            Tests::Teddy(std::array::from_fn(|probe| byte_table(&tables[probe])))
        }
    };
    Probes {
        offsets: std::array::from_fn(|probe| offsets[probe] as u8),
        tests,
    }
}

fn any_probes((offsets, tests): (Vec<usize>, planned::Tests)) -> AnyProbes {
    match offsets.len() {
        1 => AnyProbes::One(probes(&offsets, &tests)),
        2 => AnyProbes::Two(probes(&offsets, &tests)),
        3 => AnyProbes::Three(probes(&offsets, &tests)),
        _ => AnyProbes::Four(probes(&offsets, &tests)),
    }
}

fn needle(needle: &planned::Needle) -> Needle {
    match needle {
        planned::Needle::Probes { probes: own, rare } => Needle::Probes(RareBytes {
            probes: any_probes((own.offsets.clone(), own.tests())),
            rare: rare[0].clone().map(any_probes),
            pair: rare[1].clone().map(any_probes),
        }),
        planned::Needle::Streak {
            bytes,
            length,
            counts_characters,
        } => Needle::Streak(Streak {
            members: byte_table(&vector_tables::ByteTable::of_members(bytes)),
            length: *length as u32,
            width: if *counts_characters {
                Width::Utf8
            } else {
                Width::Bytes
            },
        }),
        planned::Needle::End => Needle::End,
    }
}

macro_rules! before {
    ($summary:expr) => {
        Before {
            bytes: Bitmap(leak($summary.bytes.to_bitmap())),
            min: $summary.min,
            max: $summary.max,
        }
    };
}

fn prefilter(plan: &PrefilterPlan) -> Prefilter {
    match plan {
        PrefilterPlan::None => Prefilter::None,
        PrefilterPlan::Anchored => Prefilter::Anchored,
        PrefilterPlan::Prefix(own) => Prefilter::Prefix(needle(own)),
        PrefilterPlan::AfterByte(own) => Prefilter::AfterByte(needle(own)),
        PrefilterPlan::ReverseInner(own, summary) => {
            Prefilter::ReverseInner(needle(own), before!(summary))
        }
        PrefilterPlan::Atoms(table) => Prefilter::Atoms(leak(Atoms {
            shift_or: table
                .shift_or
                .as_deref()
                .map(|table| leak(ShiftOr(table.try_into().unwrap()))),
            filter: chunks(bytes(&table.filter)),
            buckets: chunks(bytes(&table.buckets)),
            lists: chunks(bytes(&table.lists)),
            atoms: chunks(chunks(bytes(&table.atoms))),
            reach: table.reach,
            before: chunks(bytes(&table.before)),
        })),
    }
}

fn cells(values: impl IntoIterator<Item = u64>) -> Cells {
    Cells::new(
        8,
        Vec::from_iter(values.into_iter().flat_map(u64::to_le_bytes)).leak(),
    )
}

fn look_around(plan: &AroundPlan) -> &'static LookAround {
    let (packed, column) = (&plan.table, |&class: &_| PackedTable::column(class) as u64);
    let chars = packed.chars.as_ref().map(|chars| {
        let trie = [
            cells(chars.planes.clone()),
            cells(chars.pages.clone()),
            cells(chars.blocks.iter().map(column)),
        ];
        let [rest, invalid] = [chars.rest, chars.invalid].map(|class| Class(column(&class) as u32));
        CharClasses::new(trie, rest, Cells::EMPTY, invalid)
    });
    let table = Packed {
        byte_classes: cells(packed.byte_classes.iter().map(column)),
        chars,
        cells: cells(packed.cells.clone()),
        class_bits: packed.class_bits,
        ahead: cells(packed.ahead.clone()),
        starts: cells(packed.starts.clone()),
    };
    let inner = plan
        .inner
        .iter()
        .map(|(pattern, groups, body)| InnerGroups {
            pattern: *pattern,
            body: body.encode(),
            first: groups.first.index(),
            count: groups.count,
            back: groups.back,
        });
    let (instructions, inner) = (
        chunks(bytes(&plan.instructions)),
        Vec::from_iter(inner).leak(),
    );
    leak(LookAround::new(
        leak(table),
        plan.oracles.clone().leak(),
        plan.tracked,
        instructions,
        inner,
    ))
}

fn program(plan: &ProgramPlan, pools: &Pools, haystack: Haystack) -> &'static Program {
    leak(Program {
        haystack,
        instructions: chunks(bytes(&plan.instructions)),
        entry: 0,
        literals: bytes(&pools.literals),
        classes: chunks(bytes(&pools.classes)),
        numbers: chunks(bytes(&pools.numbers)),
        kinds: pools.has_kinds.then_some(&KINDS),
        look_around: None,
        threads: plan.threads,
        doomed: plan.doomed,
        open_choices: plan.open_choices,
        leading_run: plan.leading_run,
        is_anchored: plan.is_anchored,
    })
}

thread_local! {
    /// The forward and the reverse cache of the regex that this thread has loaded last.
    static CACHES: std::cell::Cell<[&'static [Word]; 2]> = const { std::cell::Cell::new([&[]; 2]) };
}

/// A cache holds about a hundred states, so that it is often cleared.
const CACHE_WORDS: usize = 4096;

fn dfa(plan: &DfaPlan, pools: &Pools, forward: &'static Program) -> Option<&'static dyn Dfa> {
    let wide = plan.columns.wide.as_ref().map(|wide| WideColumns {
        bounds: chunks(bytes(&wide.bounds)),
        kinds: pools.has_kinds.then_some(&KINDS),
        places: leak(wide.places),
        columns: bytes(&wide.columns),
        width: wide.width,
        invalid: wide.invalid,
        short: bytes(&wide.short),
    });
    let columns = Columns {
        of_byte: &chunks(bytes(&plan.columns.of_byte))[0],
        wide,
    };
    match &plan.table {
        &Table::Dense {
            ref cells,
            ref pairs,
            width,
            idle_end,
        } => leak(Dense {
            columns,
            cells: chunks(bytes(cells)),
            pairs: chunks(bytes(pairs)),
            width,
            idle_end,
        })
        .for_this_build(),
        Table::Lazy {
            symbols, reversed, ..
        } => {
            let mut caches = CACHES.get();
            caches[usize::from(reversed.is_some())] = leak(Zeroed::<CACHE_WORDS>::new()).words();
            CACHES.set(caches);
            let (kind, program, cache): (_, _, fn(Size) -> _) = match reversed {
                None => (Kind::Forward, forward, |_| CACHES.get()[0]),
                Some(own) => (Kind::Reverse, program(own, pools, forward.haystack), |_| {
                    CACHES.get()[1]
                }),
            };
            leak(Lazy {
                program,
                kind,
                columns: leak(columns),
                symbols: chunks(bytes(symbols)),
                cache,
            })
            .for_this_build()
        }
    }
}

/// The ways in which a search can be made to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// As it does by itself.
    Interpreter,
    /// The backtracker has no budget.
    Dfas,
    /// Nor is any DFA finished.
    LazyDfas,
    /// Nor are there DFAs.
    PikeVm,
}

impl Method {
    pub const ALL: [Self; 4] = [Self::Interpreter, Self::Dfas, Self::LazyDfas, Self::PikeVm];
}

/// What the macro would write for a pattern, as values that live for ever. It works until this
/// thread loads the next one.
pub struct Loaded {
    strategy: &'static Strategy<'static>,
    reverse: Option<&'static dyn Dfa>,
    groups: &'static Groups,
    source: &'static str,
    method: Method,
}

impl Loaded {
    pub fn new(source: &str, domain: Domain, method: Method) -> Result<Self, String> {
        let pattern = Pattern {
            source: source.into(),
            written_as: Domain::Chars,
            span: proc_macro2::Span::call_site(),
        };
        let max_states = matches!(method, Method::LazyDfas | Method::PikeVm).then_some(0);
        let CompiledRegex { plan, groups } =
            CompiledRegex::new(&pattern, domain, max_states).map_err(|error| error.message)?;
        let haystack = if domain == Domain::Chars {
            Haystack::Text
        } else {
            Haystack::Bytes
        };
        let (own, look_around) = (&plan.strategy, plan.around.as_ref().map(look_around));
        let program = leak(Program {
            look_around,
            ..*program(&plan.program, &plan.pools, haystack)
        });
        let [forward, reverse] = [&own.forward, &own.reverse].map(|own| {
            dfa(
                own.as_ref().filter(|_| method != Method::PikeVm)?,
                &plan.pools,
                program,
            )
        });
        let strategy = Strategy {
            program,
            haystack: program.haystack,
            min_length: own.min_length,
            max_input: own.max_input,
            reverse_anchored: reverse.filter(|_| own.is_reverse_anchored),
            first_engine: own.first_engine,
            prefilter: leak(prefilter(&own.prefilter)),
            required: own.required.as_ref().map(|required| RequiredLiteral {
                literal: bytes(&required.literal),
                before: before!(required.before),
            }),
            forward,
        };
        let names = groups
            .names
            .into_iter()
            .map(|name| name.map(|name| &*name.leak()));
        Ok(Self {
            strategy: leak(strategy.for_this_build()),
            reverse,
            groups: leak(Groups {
                names: Vec::from_iter(names).leak(),
                static_len: groups.static_len,
            }),
            source: source.to_owned().leak(),
            method,
        })
    }

    pub fn regex<S: Source + ?Sized>(&self) -> Regex<S, GROUPS> {
        struct Wasteful;
        impl Attempt for Wasteful {
            fn attempt(
                backtracker: &mut Backtracker<'_>,
                _: &mut [Group],
                _: usize,
            ) -> Option<usize> {
                backtracker.waste();
                None
            }
        }
        let find: Find = match self.method {
            Method::Interpreter => find_by_interpreter,
            _ => |input, at, cursor, groups| {
                find::<Wasteful>(cursor.strategy, input, at, cursor, groups)
            },
        };
        let capture = capture::<S, GROUPS, GROUPS>;
        Regex::__new(
            self.strategy,
            self.reverse,
            find,
            capture,
            self.groups,
            self.source,
        )
    }

    /// The groups of the match in `span`, as the PikeVM finds them.
    fn pikevm_groups(&self, haystack: &[u8], Range { start, end }: Range<usize>) -> Spans {
        let (whole, mut groups) = (
            Group { start, end },
            vec![Group::ABSENT; self.groups.names.len() - 1],
        );
        assert!(
            self.strategy
                .program
                .pikevm_groups(haystack, whole, &mut groups, &mut { Memory::NEW })
        );
        [whole]
            .iter()
            .chain(&groups)
            .map(|group| group.range())
            .collect()
    }
}

/// The span of each group of a match.
pub type Spans = Vec<Option<Range<usize>>>;

/// What a regex says about a haystack.
#[derive(Debug, PartialEq, Eq)]
pub struct Answers {
    pub is_match: bool,
    pub matches: Vec<Range<usize>>,
    pub captures: Vec<Spans>,
    /// For the search from the middle of the haystack.
    pub later: Option<Spans>,
}

/// The `Answers` of a regex of either crate.
macro_rules! answers {
    ($regex:expr, $haystack:expr) => {{
        let (regex, haystack) = (&$regex, $haystack);
        let mut locations = regex.capture_locations();
        let later = regex.captures_read_at(&mut locations, haystack, haystack.len() / 2);
        $crate::engines::Answers {
            is_match: regex.is_match(haystack),
            matches: regex
                .find_iter(haystack)
                .map(|found| found.range())
                .collect(),
            captures: regex
                .captures_iter(haystack)
                .map(|caps| {
                    caps.iter()
                        .map(|group| group.map(|group| group.range()))
                        .collect()
                })
                .collect(),
            later: later.map(|_| {
                (0..locations.len())
                    .map(|group| locations.get(group).map(|(start, end)| start..end))
                    .collect()
            }),
        }
    }};
}
pub(crate) use answers;

/// Checks every method of a search for `pattern` against the regex crate, on all `haystacks` that
/// suit it. It says whether the regex crate takes the pattern.
pub fn agrees(pattern: &str, domain: Domain, haystacks: &[Vec<u8>]) -> bool {
    macro_rules! check {
        ($theirs:expr, $kind:ty, $haystacks:expr) => {{
            let Some(theirs) = $theirs
                .ok()
                .filter(|theirs| theirs.captures_len() <= GROUPS)
            else {
                return false;
            };
            let expected: Vec<_> = $haystacks
                .map(|haystack| (haystack, answers!(theirs, haystack)))
                .collect();
            for method in Method::ALL {
                let loaded = Loaded::new(pattern, domain, method)
                    .unwrap_or_else(|error| panic!("{pattern}: {error}"));
                let ours = loaded.regex::<$kind>();
                assert!(ours.capture_names().eq(theirs.capture_names()), "{pattern}");
                assert_eq!(
                    ours.static_captures_len(),
                    theirs.static_captures_len(),
                    "{pattern}"
                );
                for (haystack, expected) in &expected {
                    let bytes = AsRef::<[u8]>::as_ref(*haystack);
                    let shown = bytes.escape_ascii();
                    assert_eq!(
                        &answers!(ours, *haystack),
                        expected,
                        "{method:?}: {pattern} on \"{shown}\""
                    );
                    for spans in expected
                        .captures
                        .iter()
                        .take(3)
                        .filter(|_| method == Method::PikeVm)
                    {
                        let groups = loaded.pikevm_groups(bytes, spans[0].clone().unwrap());
                        assert_eq!(&groups, spans, "{pattern} on \"{shown}\"");
                    }
                }
            }
        }};
    }
    match domain {
        Domain::Chars => check!(
            regex::Regex::new(pattern),
            str,
            haystacks
                .iter()
                .flat_map(|bytes| std::str::from_utf8(bytes))
        ),
        Domain::Bytes => check!(
            regex::bytes::Regex::new(pattern),
            [u8],
            haystacks.iter().map(|bytes| &bytes[..])
        ),
    }
    true
}
