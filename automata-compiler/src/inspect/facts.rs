//! The text of `automata info`: size, shortest words, Myhill–Nerode classes and pumping.

use std::collections::{BTreeSet, VecDeque};

use super::grid::grid;
use crate::automata::{Dfa, Domain, Language, ShortestWords, StateId, Symbol, SymbolSet, Word};
use crate::picture::Caption;

/// More classes than this make a table that nobody reads.
const MAX_CLASSES: usize = 64;

/// The facts about `language`, whose words are over `alphabet`.
pub fn facts(language: &Language, alphabet: &SymbolSet) -> String {
    let dfa = language.dfa();
    let mut text = format!(
        "language: {}\nstates: {}, the dead state not counted\n",
        size(dfa),
        dfa.states.len()
    );
    if !language.is_empty() {
        text += &format!(
            "shortest words: {}\n",
            shortest_words(dfa, 10)
                .iter()
                .map(Word::to_string)
                .collect::<Vec<_>>()
                .join(", ")
        );
    }
    text + "\n" + &classes(dfa, alphabet)
}

/// `{a, b}`, or a class where the symbols are many.
#[doc(hidden)]
pub fn alphabet_in_words(alphabet: &SymbolSet, domain: Domain) -> String {
    const MAX_LISTED: usize = 12;
    let plain = |symbol| {
        char::from_u32(symbol)
            .filter(|letter| letter.is_alphanumeric() && domain.is_printable(symbol))
    };
    let name = |symbol| plain(symbol).map_or_else(|| domain.literal(symbol), String::from);
    if alphabet.len() > MAX_LISTED {
        Caption::of_set(alphabet, domain).text
    } else {
        format!(
            "{{{}}}",
            Vec::from_iter(alphabet.symbols().map(name)).join(", ")
        )
    }
}

fn size(dfa: &Dfa<bool>) -> String {
    match dfa.count_words() {
        None => "infinite".into(),
        Some(0) => "empty".into(),
        Some(1) => "finite, 1 word".into(),
        Some(u128::MAX) => "finite, more than 10^38 words".into(),
        Some(count) => format!("finite, {count} words"),
    }
}

/// The first `count` words by length, and then by code points, printable ones first.
pub fn shortest_words(dfa: &Dfa<bool>, count: usize) -> Vec<Word> {
    let domain = dfa.classes.domain();
    let first_symbols = |class| {
        let members = dfa.classes.members(class);
        let printable = members
            .symbols()
            .take(1000)
            .filter(|&symbol| domain.is_printable(symbol));
        printable
            .take(count)
            .chain(members.symbols().take(count))
            .collect::<BTreeSet<_>>()
    };
    let symbols: Vec<_> = dfa.classes.ids().map(first_symbols).collect();
    // A breadth-first walk, in which only the first `count` words to a state can matter.
    let (mut paths, mut visits) = (
        Vec::from_iter(dfa.start().map(|start| (start, None))),
        vec![0; dfa.states.len()],
    );
    let (mut found, mut done) = (Vec::new(), 0);
    while let Some(&(state, _)) = paths.get(done).filter(|_| found.len() < count) {
        if dfa.state(state).output {
            let steps = std::iter::successors(paths[done].1, |&(earlier, _): &(usize, Symbol)| {
                paths[earlier].1
            });
            let mut symbols: Vec<_> = steps.map(|step| step.1).collect();
            symbols.reverse();
            found.push(Word { domain, symbols });
        }
        let mut steps: Vec<_> = dfa
            .state(state)
            .edges
            .iter()
            .flat_map(|edge| {
                symbols[edge.0.index()]
                    .iter()
                    .map(|&symbol| (symbol, edge.1))
            })
            .collect();
        steps.sort_by_key(|&(symbol, _)| (!domain.is_printable(symbol), symbol));
        for (symbol, target) in steps {
            visits[target.index()] += 1;
            paths.extend(
                (visits[target.index()] <= count).then_some((target, Some((done, symbol)))),
            );
        }
        done += 1;
    }
    found
}

fn accepts(dfa: &Dfa<bool>, from: Option<StateId>, word: &[Symbol]) -> bool {
    dfa.walk(from, word)
        .is_some_and(|state| dfa.state(state).output)
}

/// A shortest word of `symbols` that exactly one of two different states accepts.
fn separating_suffix(
    dfa: &Dfa<bool>,
    pair: [Option<StateId>; 2],
    symbols: &[Symbol],
) -> Vec<Symbol> {
    let (mut seen, mut pending) = (BTreeSet::from([pair]), VecDeque::from([(pair, Vec::new())]));
    while let Some((pair, word)) = pending.pop_front() {
        if accepts(dfa, pair[0], &[]) != accepts(dfa, pair[1], &[]) {
            return word;
        }
        for &symbol in symbols {
            let next = pair.map(|state| dfa.walk(state, &[symbol]));
            pending.extend(
                seen.insert(next)
                    .then(|| (next, [&word[..], &[symbol]].concat())),
            );
        }
    }
    Vec::new()
}

fn classes(dfa: &Dfa<bool>, alphabet: &SymbolSet) -> String {
    if dfa.states.len() > MAX_CLASSES {
        return format!(
            "Myhill–Nerode classes: one for each state; they are listed for at most {MAX_CLASSES}.\n"
        );
    }
    let domain = dfa.classes.domain();
    let word = |symbols: Vec<Symbol>| Word { domain, symbols };
    let mut symbols: Vec<_> = dfa
        .classes
        .ids()
        .filter_map(|class| {
            dfa.classes
                .members(class)
                .intersection(alphabet)
                .example(domain)
        })
        .collect();
    // Symbols that the language uses make the better examples.
    symbols.sort_by_cached_key(|&symbol| {
        (
            dfa.ids()
                .all(|state| dfa.walk(Some(state), &[symbol]).is_none()),
            symbol,
        )
    });
    let words = ShortestWords::new(dfa, dfa.start(), |_, _| true);
    let mut classes: Vec<_> = words
        .order()
        .iter()
        .map(|&state| (Some(state), words.word(state)))
        .collect();
    let mut steps = symbols
        .iter()
        .flat_map(|&symbol| words.order().iter().map(move |&state| (state, symbol)));
    let dying = steps.find(|&(state, symbol)| dfa.walk(Some(state), &[symbol]).is_none());
    let dead = dying
        .map(|(state, symbol)| [words.word(state).symbols, vec![symbol]].concat())
        .or(dfa.start().is_none().then(Vec::new));
    classes.extend(dead.map(|symbols| (None, word(symbols))));

    let mut suffixes = vec![Vec::new()];
    for (place, first) in classes.iter().enumerate() {
        for second in &classes[..place] {
            if suffixes
                .iter()
                .all(|suffix| accepts(dfa, first.0, suffix) == accepts(dfa, second.0, suffix))
            {
                suffixes.push(separating_suffix(dfa, [first.0, second.0], &symbols));
            }
        }
    }
    let mut rows = vec![
        ["class".into(), "representative".into()]
            .into_iter()
            .chain(
                suffixes
                    .iter()
                    .map(|suffix| word(suffix.clone()).to_string()),
            )
            .collect(),
    ];
    for (state, representative) in &classes {
        let own = [
            state.map_or("dead".into(), |state| format!("q{}", state.0)),
            representative.to_string(),
        ];
        rows.push(
            own.into_iter()
                .chain(suffixes.iter().map(|suffix| {
                    if accepts(dfa, *state, suffix) {
                        "yes"
                    } else {
                        "no"
                    }
                    .into()
                }))
                .collect(),
        );
    }
    format!(
        "Myhill–Nerode classes: {}. Each column is a suffix, and says whether the representative with it is accepted.\n{}",
        classes.len(),
        grid(&rows)
    )
}

/// The split xyz at the first state that `word` visits twice, or the reason why there is none.
pub fn pumping(dfa: &Dfa<bool>, word: &Word) -> Result<[Word; 3], String> {
    if !dfa.accepts(&word.symbols) {
        return Err(format!("{word} is not in the language"));
    }
    let (mut first_visits, mut state) = (vec![None; dfa.states.len()], dfa.start());
    for end in 0..=word.symbols.len() {
        if let Some(start) = state.and_then(|state| first_visits[state.index()].replace(end)) {
            return Ok(
                [0..start, start..end, end..word.symbols.len()].map(|part| Word {
                    domain: word.domain,
                    symbols: word.symbols[part].to_vec(),
                }),
            );
        }
        state = dfa.walk(state, word.symbols.get(end..=end).unwrap_or_default());
    }
    Err(format!(
        "{word} visits no state twice; every accepted word of {} or more symbols does",
        dfa.states.len()
    ))
}
