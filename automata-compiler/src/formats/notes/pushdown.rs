//! A pushdown automaton with a line for each move: `p → q: a, X → Y` reads `a`, pops `X` and pushes `Y`.
//! Several symbols are written with the top of the stack first.

use super::parts::{Parts, Role, States, word};
use super::statements::{Document, Statement};
use super::tokens::{Kind, Token, Value, plain_name};
use crate::automata::Domain;
use crate::collections::{CollectVec, Set};
use crate::formats::doubts::Doubts;
use crate::formats::labels::{is_epsilon_letter, spells_epsilon};
use crate::formats::{Acceptance, FileError, LoadOptions, stack};
use crate::grammar::{Move, Pda, StackSymbol, Terminals};
use crate::pattern::signs::resembles_epsilon;

pub(super) const WRITE_MOVES: &str =
    "write each move of a pushdown automaton like `p → q: a, X → Y`";

/// A longer name of a stack symbol is only found between spaces.
const MAX_NAME: usize = 32;

/// What a move reads, pops and pushes.
type Label<'t, 'a> = [&'t [Token<'a>]; 3];

/// The parts of each label in `tokens`, which end with the line. Semicolons separate several.
fn labels<'t, 'a>(tokens: &'t [Token<'a>]) -> Result<Vec<Label<'t, 'a>>, FileError> {
    let (mut labels, mut rest) = (Vec::new(), &tokens[..tokens.len() - 1]);
    loop {
        let offset = rest.first().unwrap_or(&tokens[0]).offset;
        let mut up_to = |end: Kind| {
            // A mark that stands first is a symbol.
            let length = rest
                .iter()
                .skip(1)
                .position(|token| token.kind == end)
                .map_or(rest.len(), |place| place + 1);
            let part = &rest[..length];
            rest = rest.get(length + 1..).unwrap_or_default();
            part
        };
        let label = [Kind::Comma, Kind::Arrow, Kind::Stop].map(&mut up_to);
        let is_stray = |token: &Token<'_>| {
            matches!(token.kind, Kind::Comma | Kind::Arrow)
                || ["|", "//"].contains(&token.text) && token.kind == Kind::Name
        };
        if label.iter().any(|part| {
            part.is_empty() || part[1..].iter().any(is_stray) || part[0].kind == Kind::Arrow
        }) {
            return FileError::at(
                offset,
                "this move is not understood",
                format!("{WRITE_MOVES}, with `ε` for nothing"),
            );
        }
        labels.push(label);
        if rest.is_empty() {
            return Ok(labels);
        }
    }
}

/// Cuts words like `AZ0` into stack symbols.
struct StackAlphabet {
    /// The declared symbols, or else those that a move pops alone.
    known: Set<String>,
    is_declared: bool,
}

/// The length of the character that `word` starts with, and of its index and its primes. Plain digits
/// count as an index if `takes_digits`.
fn first_symbol(word: &str, takes_digits: bool) -> usize {
    let Some(first) = word.chars().next() else {
        return 0;
    };
    let (rest, is_letter) = (&word[first.len_utf8()..], first.is_alphabetic());
    let index = rest.strip_prefix('_').filter(|_| is_letter);
    let has_digits = is_letter && (takes_digits || index.is_some());
    let after = index.unwrap_or(rest).trim_start_matches(|next: char| {
        has_digits && next.is_ascii_digit() || "₀₁₂₃₄₅₆₇₈₉'′’".contains(next)
    });
    word.len() - after.len()
}

impl StackAlphabet {
    fn new(declared: Option<&Value<'_>>, popped: impl Iterator<Item = String>) -> Self {
        let known = match declared {
            Some(declared) => declared.members().iter().map(Value::key).collect(),
            None => popped
                .filter(|word| first_symbol(word, true) == word.len())
                .collect(),
        };
        Self {
            known,
            is_declared: declared.is_some(),
        }
    }

    fn has(&self, name: &str) -> bool {
        self.known.contains(&plain_name(name))
    }

    fn symbols(&self, words: &[Token<'_>], pda: &mut Pda) -> Result<Vec<StackSymbol>, FileError> {
        let mut symbols = Vec::new();
        for &Token { kind, text, offset } in words {
            if kind != Kind::Quoted && (is_epsilon_letter(text) || spells_epsilon(text)) {
                continue;
            }
            let is_word = text.len() > 2
                && text.chars().skip(1).all(char::is_lowercase)
                && text.chars().collect::<Set<_>>().len() > 2;
            if kind != Kind::Quoted
                && !self.is_declared
                && (is_word || text.starts_with(resembles_epsilon) || text == "∅")
            {
                let fix = "put spaces between symbols, write `ε` for none, or declare them like `Γ = {A, bottom}`";
                return FileError::at(
                    offset,
                    format!("`{text}` may be one stack symbol, several or none"),
                    fix,
                );
            }
            let mut rest = text;
            while !rest.is_empty() {
                let least = first_symbol(rest, false);
                let mut ends = (least..=rest.len().min(MAX_NAME))
                    .rev()
                    .filter(|&end| rest.is_char_boundary(end));
                let known = (rest.len() == text.len() && self.has(text)).then_some(text.len());
                let known = known.or_else(|| ends.find(|&end| self.has(&rest[..end])));
                let (name, after) = rest.split_at(known.unwrap_or(least));
                if known.is_none() && self.is_declared {
                    return FileError::at(
                        offset,
                        format!("`{name}` is not a stack symbol"),
                        "add it to Γ",
                    );
                }
                if name.len() > least
                    && !self.is_declared
                    && self.has(&name[..least])
                    && self.has(&name[least..])
                {
                    let fix = "put a space between two symbols, or write an index like `X_1`";
                    return FileError::at(
                        offset,
                        format!("`{name}` may be one stack symbol or two"),
                        fix,
                    );
                }
                symbols.push(pda.symbol(plain_name(name)));
                rest = after;
            }
        }
        Ok(symbols)
    }
}

pub(super) fn load(
    document: &Document<'_>,
    options: &LoadOptions,
    acceptance: Option<Acceptance>,
    doubts: &mut Doubts,
) -> Result<Pda, FileError> {
    document.first_error()?;
    let (parts, mut moves) = (Parts::new(&document.statements)?, Vec::new());
    let stackless = "this transition has no stack, and others have one";
    for statement in &document.statements {
        match statement {
            Statement::Arrow(arrow) => moves.extend(
                labels(&arrow.label)?
                    .into_iter()
                    .map(|label| (arrow, label)),
            ),
            Statement::Equation(_, arguments, _) => return arguments.error(stackless, WRITE_MOVES),
            Statement::Definition(..) => {}
        }
    }
    if let Some([from, ..]) = parts.relation.first() {
        return from.error(stackless, WRITE_MOVES);
    }
    let mut states = States::new(&parts, moves.iter().map(|entry| &entry.0.from))?;
    let popped = moves
        .iter()
        .flat_map(|entry| entry.1[1])
        .map(|token| plain_name(token.text));
    let (alphabet, stack_alphabet) = (
        parts.alphabet()?,
        StackAlphabet::new(parts.get(Role::StackAlphabet), popped),
    );
    let mut pda = Pda {
        terminals: Terminals::new(Domain::Chars),
        states: Vec::new(),
        symbols: Vec::new(),
        starts: Vec::new(),
        accepting: Vec::new(),
        moves: Vec::new(),
    };
    for &(arrow, [reads, pops, pushes]) in &moves {
        let mut symbols = Vec::new();
        for &token in reads {
            symbols.extend(word(
                &Value { token, inner: None },
                alphabet.as_ref(),
                options,
            )?);
        }
        let step = Move {
            from: states.one(&arrow.from)?,
            reads: pda.terminals.spell(&symbols),
            pops: stack_alphabet.symbols(pops, &mut pda)?,
            to: states.one(&arrow.to)?,
            pushes: stack_alphabet.symbols(pushes, &mut pda)?,
        };
        pda.moves.push(step);
    }
    states.give_roles(&parts, options)?;
    document.check_prose(&|word| states.has(word), doubts);
    (pda.states, pda.starts, pda.accepting) = (
        states.drawing.names,
        states.drawing.starts,
        states.drawing.accepting,
    );

    let written = parts
        .get(Role::InitialStack)
        .map_or(&[][..], Value::members)
        .iter()
        .map(|symbol| symbol.token)
        .collect_vec();
    let initial = stack_alphabet.symbols(&written, &mut pda)?;
    if let Some(number) = stack::live_moves(&pda, &initial)
        .iter()
        .position(|is_live| !is_live)
    {
        let name = moves[number].1[1]
            .iter()
            .map(|token| token.text)
            .collect_vec()
            .join(" ");
        let cause = format!("this move pops `{name}`, which is never on the stack");
        return FileError::at(
            moves[number].1[1][0].offset,
            cause,
            format!(
                "push it in an earlier move; if it is there at the start, add the line `stack: {name}`"
            ),
        );
    }
    let acceptance = match (acceptance, parts.get(Role::Accepting)) {
        (Some(acceptance), _) => acceptance,
        (None, Some(_)) => Acceptance::FinalState,
        (None, None) => {
            let fix = format!(
                "add a line like `F = {{q}}`, or give {}",
                crate::formats::labels::spelling("accept", "empty-stack")
            );
            return FileError::at(0, "the accepting states are not given", fix);
        }
    };
    if !initial.is_empty() || acceptance == Acceptance::EmptyStack {
        stack::begin_with(&mut pda, initial, acceptance);
    }
    Ok(pda)
}
