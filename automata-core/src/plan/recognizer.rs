//! Chooses how a recognizer answers `accepts`.
//!
//! Direct code wins where its branches are predictable: chains and long self-loops. Everywhere
//! else it loses a dozen cycles to each wrong guess, and a table without branches wins.

use super::{
    Backend, Encoding, Flow, Folding, KeywordTable, PackedTable, Program, Skip, Step, StrideTable,
    fixed_lengths, frequency, narrow_symbols, reads_wide, scanner_of, wide_classes,
};
use crate::automata::{Covers, Dfa, Domain, Reach, ShortestWords, StateId, SymbolSet, Word};
use crate::collections::CollectVec;

/// More nodes than this cost more to compile than direct code gains.
const MAX_DIRECT_NODES: usize = 96;

/// Bigger automata do not get under `MAX_DIRECT_NODES` by forming chains.
const MAX_DIRECT_STATES: usize = 2048;

/// If less than this share of all text leaves a self-loop, its runs are long enough to pay for the
/// mispredicted branch at their end.
const LONG_RUN_EXITS: f64 = 0.025;

/// A hash table takes 20 to 40 bytes a word. A list of words has about as many states as words; a
/// language with far more words than that is a pattern, and its automaton is much smaller.
const MAX_WORDS_PER_STATE: usize = 8;

/// One vector of the widest kernel: the longest input that counts as short.
const SHORT: usize = 64;

/// The most states in a row that is quick for short inputs. Longer rows take up to twice the time.
const QUICK_WIDTH: usize = 32;

/// A cover automaton for fewer bytes than this would miss too many ordinary inputs.
const LEAST_COVER: usize = 24;

/// The first byte is tested on its own if more than this share of all text cannot start a word.
/// Otherwise the test is not worth its three instructions.
const RARELY: f64 = 0.05;

/// A way to answer `accepts`.
#[derive(Clone, Debug)]
pub enum Method {
    /// The scanning function, or the compressed table if there is none.
    Scan,
    /// A stride table.
    Stride(Box<StrideTable>),
    /// A hash table of the words.
    Words(KeywordTable),
}

/// A faster method that is right for short inputs.
#[derive(Clone, Debug)]
pub struct Shortcut {
    /// The most bytes that it takes.
    pub most: usize,
    /// The method for those inputs.
    pub method: Method,
}

/// Bounds on the length in bytes of an accepted input.
#[derive(Clone, Copy, Debug)]
pub struct Lengths {
    /// No word is shorter.
    pub least: usize,
    /// No word is longer.
    pub most: Option<usize>,
}

/// All that the code of a recognizer is made from.
#[derive(Clone, Debug)]
pub struct RecognizerPlan {
    /// States of the minimal DFA.
    pub states: usize,
    /// For constants and chunks, and for all else that has no faster code.
    pub table: PackedTable,
    /// The function that finds the longest prefix.
    pub program: Option<Program>,
    /// For some lengths of input: the bytes at each place, which is all that `accepts` checks then.
    pub chains: Vec<Vec<SymbolSet>>,
    /// The bytes that no word starts with, if `accepts` would otherwise be slow to notice them.
    pub hopeless: Option<SymbolSet>,
    /// How `accepts` works on short inputs.
    pub shortcut: Option<Shortcut>,
    /// How `accepts` works on all other inputs.
    pub method: Method,
    /// The bounds that are checked before a scan.
    pub lengths: Lengths,
    /// Whether the fast code may accept invalid UTF-8, so that bytes must be validated.
    pub needs_validation: bool,
}

impl RecognizerPlan {
    /// Plans the recognizer for a minimal `dfa`.
    pub fn new(dfa: &Dfa<bool>, backend: Backend) -> Self {
        let scanner = scanner_of(dfa);
        let flow = |start| Flow::new(&scanner, &[start], backend, Encoding::Valid);
        let program = dfa.start().and_then(|start| match backend {
            Backend::Match => Some(Program::structured_or_flat(flow(start))),
            Backend::Auto if dfa.states.len() <= MAX_DIRECT_STATES => Some(flow(start))
                .filter(|flow| flow.reachable().len() <= MAX_DIRECT_NODES)
                .and_then(Program::structured)
                .filter(|program| {
                    !program.has_dispatch()
                        || has_only_cycles_through(dfa, &program.flow, LONG_RUN_EXITS)
                }),
            Backend::Auto | Backend::Table => None,
        });
        let flow = program.as_ref().map(|program| &program.flow);
        let wants_table =
            backend == Backend::Auto && dfa.start().is_some() && !flow.is_some_and(is_straight);
        let table = PackedTable::new(&scanner);
        let (shortcut, method) = if wants_table {
            methods(dfa, flow)
        } else {
            (None, Method::Scan)
        };
        let lengths = lengths(dfa);
        let chains = if wants_table {
            fixed_lengths::chains(dfa, lengths.least)
        } else {
            Vec::new()
        };
        let strides = matches!(
            shortcut
                .as_ref()
                .map_or(&method, |shortcut| &shortcut.method),
            Method::Stride(_)
        );
        let hopeless = dfa
            .start()
            .filter(|_| strides && chains.is_empty())
            .map(|start| narrow_symbols(&dfa.classes, |class| dfa.next(start, class).is_none()))
            .filter(|bytes| frequency::chance(bytes) > RARELY);
        let only_table = program.is_none()
            && shortcut.is_none()
            && chains.is_empty()
            && matches!(method, Method::Scan);
        Self {
            states: dfa.states.len(),
            table,
            lengths: if only_table {
                Lengths {
                    least: 0,
                    most: None,
                }
            } else {
                lengths
            },
            needs_validation: !only_table && reads_wide(dfa),
            program,
            chains,
            hopeless,
            shortcut,
            method,
        }
    }
}

/// The methods for an automaton whose direct code would branch unpredictably.
fn methods(dfa: &Dfa<bool>, flow: Option<&Flow>) -> (Option<Shortcut>, Method) {
    if let Some(words) = short_words(dfa) {
        return (
            Some(Shortcut {
                most: KeywordTable::MAX_LENGTH,
                method: Method::Words(words),
            }),
            Method::Scan,
        );
    }
    let method = |table| Method::Stride(Box::new(table));
    let whole = StrideTable::new(dfa, &dfa.classes);
    let rank = |table: &StrideTable| (table.width <= QUICK_WIDTH, table.step);
    let cover = (dfa.states.len() >= QUICK_WIDTH)
        .then(|| cover(dfa))
        .flatten()
        .filter(|(_, table)| Some(rank(table)) > whole.as_ref().map(rank));
    // The fastest shuffles are nearly as fast as a vectorized self-loop, and no slower if text
    // keeps leaving it.
    let exits = if whole
        .as_ref()
        .is_some_and(|table| table.width == 16 && table.step == 4)
    {
        0.0
    } else {
        LONG_RUN_EXITS
    };
    let skips = flow.is_some_and(|flow| has_only_cycles_through(dfa, flow, exits));
    let (short, long) = match (cover, whole) {
        (None, Some(whole)) if skips && whole.decoding.is_none() => (Some((SHORT, whole)), None),
        other => other,
    };
    (
        short.map(|(most, table)| Shortcut {
            most,
            method: method(table),
        }),
        long.map_or(Method::Scan, method),
    )
}

/// A length in bytes, and the table of a cover automaton that is right up to it.
fn cover(dfa: &Dfa<bool>) -> Option<(usize, StrideTable)> {
    let covers = Covers::new(dfa, SHORT)?;
    // A length under `SHORT` only pays just below the bound of a counter like `{1,63}`. There the
    // cover automaton has as many states as it has for half the length.
    let fits = |&length: &usize| {
        let states = covers.states(length);
        (1..QUICK_WIDTH).contains(&states)
            && (length == SHORT || states == covers.states(length / 2))
    };
    let length = (LEAST_COVER..=SHORT).rfind(fits).unwrap_or(SHORT);
    let cover = Some(covers.dfa(length)).filter(|cover| cover.start().is_some())?;
    Some((length, StrideTable::new(&cover, &dfa.classes)?))
}

/// The table of a finite language's short words, if those are few, and are most of its words.
fn short_words(dfa: &Dfa<bool>) -> Option<KeywordTable> {
    let count = usize::try_from(dfa.count_words()?)
        .ok()
        .filter(|&count| count <= MAX_WORDS_PER_STATE * dfa.states.len())?;
    let (domain, mut words) = (dfa.classes.domain(), Vec::new());
    let spell = |symbol| {
        Word {
            domain,
            symbols: vec![symbol],
        }
        .to_bytes()
    };
    let mut spellings = vec![None::<Vec<_>>; dfa.classes.count()];
    let mut pending = vec![(dfa.start()?, Vec::new())];
    while let Some((state, word)) = pending.pop() {
        for &(class, target) in &dfa.state(state).edges {
            for bytes in spellings[class.index()].get_or_insert_with(|| {
                dfa.classes
                    .members(class)
                    .symbols()
                    .map(spell)
                    .collect_vec()
            }) {
                if word.len() + bytes.len() <= KeywordTable::MAX_LENGTH {
                    pending.push((target, [&word[..], bytes].concat()));
                }
            }
        }
        words.extend(dfa.state(state).output.then_some(word));
    }
    (2 * words.len() > count).then(|| {
        KeywordTable::new(
            &words.iter().map(Vec::as_slice).collect_vec(),
            Folding::None,
        )
    })
}

/// Whether there is one path, of one length in bytes.
pub(super) fn is_straight(flow: &Flow) -> bool {
    flow.reachable()
        .iter()
        .map(|node| &flow.nodes[node.index()])
        .all(|node| match &node.step {
            Step::Branch(branch) => {
                node.skip.is_none()
                    && branch.narrow.len() == 1
                    && branch.wide.is_empty()
                    && branch.at_end.is_none()
            }
            _ => true,
        })
}

/// Whether a long input spends its time in vectorized skips: there is one, and every cycle but a
/// self-loop passes through one that less than `most_exits` of all text leaves.
fn has_only_cycles_through(dfa: &Dfa<bool>, flow: &Flow, most_exits: f64) -> bool {
    let exits = |skip: &Skip| Domain::Bytes.all().difference(&skip.bytes);
    let fast_skip = |state: StateId| {
        let skip = flow.nodes[state.index()].skip.as_ref();
        skip.filter(|skip| {
            Skip::is_vectorizable(&skip.bytes) || Skip::is_vectorizable(&exits(skip))
        })
    };
    let is_long =
        |state| fast_skip(state).is_some_and(|skip| frequency::chance(&exits(skip)) < most_exits);
    let mut rest = dfa.clone();
    for state in dfa.ids().filter(|&state| fast_skip(state).is_some()) {
        rest.states[state.index()]
            .edges
            .retain(|edge| edge.1 != state);
    }
    dfa.ids().any(|state| fast_skip(state).is_some())
        && !rest
            .reached_from_cycle(Reach::Forward, |state| !is_long(state))
            .contains(&true)
}

fn lengths(dfa: &Dfa<bool>) -> Lengths {
    let words = ShortestWords::new(dfa, dfa.start(), |_, _| true);
    let shortest = words.order().iter().find(|&&state| dfa.state(state).output);
    let order = dfa.acyclic_order(Reach::Backward, |_| true);
    let wide = wide_classes(&dfa.classes);
    let mut longest = vec![0; dfa.states.len()];
    for &state in &order {
        for (class, target) in &dfa.state(state).edges {
            let width = if wide.binary_search(class).is_ok() {
                4
            } else {
                1
            };
            longest[state.index()] = longest[state.index()].max(width + longest[target.index()]);
        }
    }
    Lengths {
        least: shortest.map_or(0, |&state| words.word(state).symbols.len()),
        most: dfa
            .start()
            .filter(|_| order.len() == dfa.states.len())
            .map(|start| longest[start.index()]),
    }
}
