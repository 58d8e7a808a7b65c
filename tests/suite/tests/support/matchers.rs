//! Regexes that are compiled while a test runs, and their comparison with the regex crate. The fuzz
//! target `captures` uses this file too.
#![allow(dead_code, unused_imports, reason = "each test uses its own part")]

use std::ops::Range;

use automata_compiler::CompiledRegex;
use automata_compiler::automata::Domain;
use automata_compiler::pattern::Pattern;
use automata_compiler::plan::matcher::{self as plan, Pools, SweepTable};
use automata_compiler::plan::vector_tables;
use automata_runtime::__private::matcher::*;
use automata_runtime::__private::{ByteTable, Probes, Sieve, Streak, Tests, Width, chunks};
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

fn probes<const N: usize>(offsets: &[usize], tests: &vector_tables::Tests) -> Probes<N> {
    let tests = match tests {
        vector_tables::Tests::Bytes(bytes) => {
            Tests::Bytes(std::array::from_fn(|probe| bytes[probe]))
        }
        vector_tables::Tests::Tables(tables) => {
            Tests::Tables(std::array::from_fn(|probe| byte_table(&tables[probe])))
        }
    };
    Probes {
        offsets: std::array::from_fn(|probe| offsets[probe] as u8),
        tests,
    }
}

fn plain<const N: usize>(own: &automata_compiler::plan::Probes) -> Option<Probes<N>> {
    let (offsets, tests) = own.rarest_bytes(N)?;
    Some(probes(&offsets, &tests))
}

fn sieve<const N: usize>(
    own: &automata_compiler::plan::Probes,
    tests: &vector_tables::Tests,
) -> Sieve<N> {
    Sieve {
        probes: probes(&own.offsets, tests),
        rare: plain(own),
        pair: plain(own),
    }
}

fn clue(clue: &plan::Clue) -> Clue {
    match clue {
        plan::Clue::Probes(probes, tests) => match probes.offsets.len() {
            1 => Clue::One(sieve(probes, tests)),
            2 => Clue::Two(sieve(probes, tests)),
            3 => Clue::Three(sieve(probes, tests)),
            _ => Clue::Four(sieve(probes, tests)),
        },
        plan::Clue::Streak {
            members,
            length,
            counts_characters,
        } => Clue::Streak(Streak {
            members: byte_table(members),
            length: *length as u32,
            width: if *counts_characters {
                Width::Utf8
            } else {
                Width::Bytes
            },
        }),
        plan::Clue::End => Clue::End,
    }
}

fn way_back(
    plan::WayBack {
        before,
        least,
        most,
    }: plan::WayBack,
) -> WayBack {
    WayBack {
        before,
        least,
        most,
    }
}

fn sweep(table: &SweepTable, pools: &Pools) -> &'static Sweep {
    let wide = table.wide.as_ref().map(|wide| WideColumns {
        bounds: chunks(bytes(&wide.bounds)),
        kinds: pools.has_kinds.then_some(&KINDS),
        places: leak(wide.places),
        columns: bytes(&wide.columns),
        width: wide.width,
        invalid: wide.invalid,
        short: bytes(&wide.short),
    });
    leak(Sweep {
        columns: &chunks(bytes(&table.columns))[0],
        cells: chunks(bytes(&table.cells)),
        width: table.width,
        wide,
    })
}

/// What the macro would write for a pattern, as values that live for ever.
pub struct Loaded {
    pub matcher: &'static Matcher,
    backward: Option<&'static Sweep>,
    groups: &'static Groups,
    source: &'static str,
}

/// The ways in which a search can be made to run.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// As it does by itself.
    Interpreter,
    /// No walk has credit.
    Sweeps,
    /// Nor are there sweeps.
    Simulation,
}

impl Method {
    pub const ALL: [Self; 3] = [Self::Interpreter, Self::Sweeps, Self::Simulation];
}

impl Loaded {
    pub fn new(source: &str, domain: Domain) -> Result<Self, String> {
        let pattern = Pattern {
            source: source.into(),
            written_as: Domain::Chars,
            span: proc_macro2::Span::call_site(),
        };
        let CompiledRegex { matching, groups } =
            CompiledRegex::new(&pattern, domain, None).map_err(|error| error.message)?;
        let (plan, pools) = (&matching.plan, &matching.pools);
        let backward = plan.backward.as_ref().map(|table| sweep(table, pools));
        let starts = match &plan.starts {
            plan::Starts::Everywhere => Starts::Everywhere,
            plan::Starts::Anchored => Starts::Anchored,
            plan::Starts::At(mark) => Starts::At(clue(mark)),
            plan::Starts::Behind(mark) => Starts::Behind(clue(mark)),
            plan::Starts::Before(inner) => Starts::Before(Inner {
                clue: clue(&inner.clue),
                way_back: way_back(inner.way_back),
            }),
            plan::Starts::Keys(table) => Starts::Keys(leak(Keys {
                pairs: table
                    .pairs
                    .as_deref()
                    .map(|table| leak(Pairs(table.try_into().unwrap()))),
                filter: chunks(bytes(&table.filter)),
                buckets: chunks(bytes(&table.buckets)),
                lists: chunks(bytes(&table.lists)),
                keys: chunks(chunks(bytes(&table.keys))),
                reach: table.reach,
                unbounded: table.unbounded,
            })),
            plan::Starts::FromEnd => Starts::FromEnd(backward.unwrap()),
        };
        let matcher = Matcher {
            haystack: if domain == Domain::Chars {
                Haystack::Text
            } else {
                Haystack::Bytes
            },
            instructions: chunks(bytes(&plan.instructions)),
            literals: bytes(&pools.literals),
            classes: chunks(bytes(&pools.classes)),
            numbers: chunks(bytes(&pools.numbers)),
            kinds: pools.has_kinds.then_some(&KINDS),
            threads: plan.threads,
            open_choices: plan.open_choices,
            shortest: plan.shortest,
            longest_input: plan.longest_input,
            leading_run: plan.leading_run,
            first_method: plan.first_method,
            starts,
            waypoint: plan.waypoint.as_ref().map(|waypoint| Waypoint {
                literal: bytes(&waypoint.literal),
                way_back: way_back(waypoint.way_back),
            }),
            forward: plan.forward.as_ref().map(|table| sweep(table, pools)),
        };
        let names: Vec<_> = groups
            .names
            .into_iter()
            .map(|name| name.map(|name| &*name.leak()))
            .collect();
        Ok(Self {
            matcher: leak(matcher.for_this_build()),
            backward,
            groups: leak(Groups {
                names: names.leak(),
                static_len: groups.static_len,
            }),
            source: source.to_owned().leak(),
        })
    }

    pub fn regex<S: Source + ?Sized>(&self, method: Method) -> Regex<S, GROUPS> {
        fn wasteful<const N: usize>(
            walk: &mut Walk<'_>,
            _: &mut [Group; N],
            _: usize,
        ) -> Option<usize> {
            walk.waste();
            None
        }
        let without_walks = Code::direct(
            |input, cursor| find(cursor.matcher(), input, cursor, wasteful),
            |haystack, cursor, groups| {
                capture(
                    cursor.matcher(),
                    haystack,
                    cursor,
                    groups,
                    wasteful::<GROUPS>,
                )
            },
        );
        let (matcher, code) = match method {
            Method::Interpreter => (self.matcher, Code::INTERPRETED),
            Method::Sweeps => (self.matcher, without_walks),
            Method::Simulation => (
                leak(Matcher {
                    forward: None,
                    ..*self.matcher
                }),
                without_walks,
            ),
        };
        Regex::__new(matcher, self.backward, code, self.groups, self.source)
    }

    /// The groups of the match in `span`, as the simulation finds them.
    pub fn simulated_groups(&self, haystack: &[u8], span: Range<usize>) -> Spans {
        let mut groups = vec![Group::ABSENT; self.groups.names.len() - 1];
        let whole = Group {
            start: span.start,
            end: span.end,
        };
        assert!(self.matcher.simulate_groups(haystack, whole, &mut groups));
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
        $crate::matchers::Answers {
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
            let loaded =
                Loaded::new(pattern, domain).unwrap_or_else(|error| panic!("{pattern}: {error}"));
            let regexes = Method::ALL.map(|method| (method, loaded.regex::<$kind>(method)));
            assert!(
                regexes[0].1.capture_names().eq(theirs.capture_names()),
                "{pattern}"
            );
            assert_eq!(
                regexes[0].1.static_captures_len(),
                theirs.static_captures_len(),
                "{pattern}"
            );
            for haystack in $haystacks {
                let (expected, bytes) =
                    (answers!(theirs, haystack), AsRef::<[u8]>::as_ref(haystack));
                for (method, ours) in &regexes {
                    assert_eq!(
                        answers!(ours, haystack),
                        expected,
                        "{method:?}: {pattern} on \"{}\"",
                        bytes.escape_ascii()
                    );
                }
                for spans in expected.captures.iter().take(3) {
                    let groups = loaded.simulated_groups(bytes, spans[0].clone().unwrap());
                    assert_eq!(&groups, spans, "{pattern} on \"{}\"", bytes.escape_ascii());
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
