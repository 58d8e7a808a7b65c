//! JFLAP's pushdown automata and grammars.

use super::labels::Machine;
use crate::automata::Domain;
use crate::collections::CollectVec;
use crate::drawing::Reading;
use crate::formats::doubts::Doubts;
use crate::formats::labels::{is_epsilon_letter, spelling};
use crate::formats::{Acceptance, FileError, Jflap, Lambda, LoadOptions, stack};
use crate::grammar::{Grammar, Move, Part, Pda, Production, Source, Terminal, Terminals, Variable};

/// The contents of a file whose type is `pda` or `grammar`, and the doubts about them.
pub(crate) fn load(
    text: &str,
    options: &LoadOptions,
    acceptance: Option<Acceptance>,
) -> Result<(Source, Vec<FileError>), FileError> {
    Jflap::read(text, |file| {
        let mut doubts = Doubts::default();
        let source = if file.kind() == "pda" {
            Source::Pda(pda(file, options, acceptance, &mut doubts)?)
        } else {
            Source::Grammar(grammar(file, options, &mut doubts)?)
        };
        Ok((source, doubts.0))
    })
}

/// An automaton without a final state can only be meant to accept by empty stack.
fn pda(
    file: &Jflap<'_>,
    options: &LoadOptions,
    acceptance: Option<Acceptance>,
    doubts: &mut Doubts,
) -> Result<Pda, FileError> {
    let (drawing, transitions) = file.graph(options)?;
    let acceptance = acceptance.unwrap_or(if drawing.accepting.is_empty() {
        Acceptance::EmptyStack
    } else {
        Acceptance::FinalState
    });
    let mut pda = Pda {
        terminals: Terminals::new(Domain::Chars),
        states: drawing.names,
        symbols: Vec::new(),
        starts: drawing.starts,
        accepting: drawing.accepting,
        moves: Vec::new(),
    };
    // JFLAP starts with `Z` on the stack.
    let initial = vec![pda.symbol("Z".into())];
    stack::begin_with(&mut pda, initial, acceptance);
    for (from, entry, to) in transitions {
        let mut symbols = |name| {
            Ok(entry
                .settle_lambda(name, &entry.field(name), options)?
                .chars()
                .map(|symbol| pda.symbol(symbol.into()))
                .collect_vec())
        };
        let (pops, pushes) = (symbols("pop")?, symbols("push")?);
        for reading in entry.readings(Machine::Pushdown, options, doubts)? {
            let reads = match reading {
                Reading::OneOf(set) => vec![pda.terminals.intern(Terminal::Set(set))],
                Reading::Word(word) => pda.terminals.spell(&word),
                Reading::Pattern(_) => continue,
            };
            pda.moves.push(Move {
                from,
                reads,
                pops: pops.clone(),
                to,
                pushes: pushes.clone(),
            });
        }
    }
    Ok(pda)
}

/// Each capital letter is a variable, and the first production has the start.
fn grammar(
    file: &Jflap<'_>,
    options: &LoadOptions,
    doubts: &mut Doubts,
) -> Result<Grammar, FileError> {
    let mut grammar = Grammar {
        terminals: Terminals::new(Domain::Chars),
        names: Vec::new(),
        productions: Vec::new(),
    };
    for entry in file.entries("production") {
        let mut part = |symbol: char| match grammar
            .names
            .iter()
            .position(|name| name.starts_with(symbol))
        {
            Some(known) => Part::Variable(Variable::new(known)),
            None if symbol.is_uppercase() => Part::Variable(grammar.add_variable(symbol.into())),
            None => Part::Terminal(grammar.terminals.spell(&[symbol.into()])[0]),
        };
        let (left, right) = (entry.field("left"), entry.field("right"));
        let [Part::Variable(head)] = left.trim().chars().map(&mut part).collect_vec()[..] else {
            return FileError::at(
                entry.offset_of("left"),
                format!(
                    "the left side {left:?} is not one variable, so the grammar is not context-free"
                ),
                "write one capital letter there",
            );
        };
        // A capital Λ among other letters is a variable.
        let is_lambda = |symbol: char| {
            symbol.is_lowercase() && is_epsilon_letter(symbol.encode_utf8(&mut [0; 4]))
        };
        let mut body = entry.settle_lambda("right", &right, options)?.to_owned();
        body.retain(|symbol| !is_lambda(symbol) || options.lambda != Some(Lambda::Epsilon));
        let parts = body.chars().map(part).collect_vec();
        grammar.productions.push(Production { head, body: parts });
        let cause = format!(
            "in {right:?}, every character but a capital letter is a terminal, as in JFLAP"
        );
        if right.chars().count() > 1 && body.contains(['|', ' ']) {
            doubts.add(
                entry.offset_of("right"),
                cause,
                "give each alternative its own production, without spaces",
            );
        } else if options.lambda.is_none() && body.contains(is_lambda) {
            doubts.add(
                entry.offset_of("right"),
                cause,
                format!("for the empty word give {}", spelling("lambda", "epsilon")),
            );
        }
    }
    if grammar.names.is_empty() {
        return FileError::at(0, "the grammar has no production", "add one");
    }
    Ok(grammar)
}
