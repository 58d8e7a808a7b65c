//! What the definitions in a text declare: the parts of the tuple (Q, Σ, δ, s, F).

use super::statements::Statement;
use super::tokens::{Bracket, Kind, Value, plain_name};
use crate::automata::{Domain, StateId, Symbol, SymbolSet};
use crate::collections::{CollectVec, Map};
use crate::diagnostic::suggest;
use crate::drawing::Drawing;
use crate::formats::labels::{is_epsilon_letter, spells_epsilon};
use crate::formats::{FileError, Lambda, LoadOptions};
use crate::pattern::signs::resembles_epsilon;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    StackAlphabet,
    InitialStack,
    Start,
    Accepting,
    Alphabet,
    States,
}

/// The letters by which books call each part, and what the words for it begin with.
const NAMES: [(Role, &[&str], &[&str]); 6] = [
    (
        Role::StackAlphabet,
        &["Γ", "Gamma"],
        &["stack alphabet", "stack symbols"],
    ),
    (Role::InitialStack, &["Z0", "Z"], &["stack"]),
    (Role::Start, &["q0", "s0", "s", "I"], &["start", "initial"]),
    (Role::Accepting, &["F"], &["final", "accept", "terminal"]),
    (Role::Alphabet, &["Σ", "∑", "Sigma"], &["alphabet", "input"]),
    (Role::States, &["Q", "K"], &["states"]),
];

impl Role {
    /// The roles that the words of `text` speak of.
    pub fn named_in(text: &str) -> impl Iterator<Item = Self> {
        let text = text.to_lowercase();
        let has = move |stem: &&str| {
            text.match_indices(stem)
                .any(|(at, _)| !text[..at].ends_with(char::is_alphanumeric))
        };
        NAMES
            .into_iter()
            .filter(move |entry| entry.2.iter().any(&has))
            .map(|entry| entry.0)
    }

    /// The role of the part that is called `name`. `non-final states` has none.
    pub fn of(name: &str) -> Option<Self> {
        let plain = plain_name(name);
        let by_letter = NAMES.iter().find(|entry| entry.1.contains(&&*plain));
        let is_known = |word: &str| {
            Self::named_in(word).next().is_some() && word.chars().all(|sign| sign.is_alphabetic())
                || ["state", "symbol", "symbols", "set", "of"].contains(&&*word.to_lowercase())
                || word.chars().filter(|sign| sign.is_alphabetic()).count() == 1
        };
        let roles = Self::named_in(name).collect_vec();
        let has_both = roles.contains(&Self::Start) && roles.contains(&Self::Accepting);
        let by_words = roles
            .first()
            .copied()
            .filter(|_| name.split(' ').all(is_known) && !has_both);
        by_letter.map(|entry| entry.0).or(by_words)
    }
}

/// A transition of a finite automaton: the state before, what it reads, and the states after.
pub(super) type Transition<'a> = [Value<'a>; 3];

/// The declared parts of an automaton.
#[derive(Default)]
pub(super) struct Parts<'a> {
    values: [Option<Value<'a>>; NAMES.len()],
    /// Those of a relation like `Δ = {(p, a, q)}`.
    pub relation: Vec<Transition<'a>>,
}

impl<'a> Parts<'a> {
    pub fn new(statements: &[Statement<'a>]) -> Result<Self, FileError> {
        let (mut this, mut defined, mut tuple) = (Self::default(), Vec::new(), None);
        for statement in statements {
            match statement {
                Statement::Definition(_, value)
                    if value
                        .within(Bracket::Round)
                        .is_some_and(|parts| parts.len() >= 5) =>
                {
                    tuple.map_or(Ok(()), |_| {
                        value.error("this is a second automaton", "keep one in a file")
                    })?;
                    tuple = Some(value);
                }
                Statement::Definition(name, value) => defined.push((plain_name(name), value)),
                _ => {}
            }
        }
        if let Some(tuple) = tuple {
            let is_function = |name: &str| {
                statements.iter().any(
                    |statement| matches!(statement, Statement::Equation(own, ..) if *own == name),
                )
            };
            this.add_tuple(tuple, &mut defined, &is_function)?;
        }
        for (name, value) in defined {
            match Role::of(&name) {
                Some(role) => this.declare(role, value)?,
                None if ["δ", "Δ", "∆"].contains(&&*name) || is_relation(value) => {
                    this.add_relation(value)?
                }
                None => {
                    return value.error(
                        format!("`{name}` is no part of the automaton"),
                        "name it in the tuple, or write `start:` or `F =`",
                    );
                }
            }
        }
        Ok(this)
    }

    pub fn get(&self, role: Role) -> Option<&Value<'a>> {
        self.values[role as usize].as_ref()
    }

    fn declare(&mut self, role: Role, value: &Value<'a>) -> Result<(), FileError> {
        let keys = |value: &Value<'a>| Value::set(value.token, value.members().to_vec()).key();
        match self.values[role as usize].replace(value.clone()) {
            Some(earlier) if keys(&earlier) != keys(value) => value.error(
                format!("this part has been given as `{}`", earlier.key()),
                "give it once, with all its members",
            ),
            _ => Ok(()),
        }
    }

    fn add_relation(&mut self, relation: &Value<'a>) -> Result<(), FileError> {
        for member in relation.members() {
            let parts = match member.within(Bracket::Round) {
                Some([arguments, to]) => [
                    arguments.within(Bracket::Round).unwrap_or_default(),
                    std::slice::from_ref(to),
                ]
                .concat(),
                parts => parts.unwrap_or_default().to_vec(),
            };
            let Ok(transition) = parts.try_into() else {
                return member.error(
                    "this is no transition like `(p, a, q)`",
                    super::pushdown::WRITE_MOVES,
                );
            };
            self.relation.push(transition);
        }
        Ok(())
    }

    /// Declares the parts of `tuple`, and takes those that it names out of `defined`. Books differ in
    /// where δ stands, and a few in the order of the others.
    fn add_tuple(
        &mut self,
        tuple: &Value<'a>,
        defined: &mut Vec<(String, &Value<'a>)>,
        is_function: &dyn Fn(&str) -> bool,
    ) -> Result<(), FileError> {
        let (mut parts, mut functions) = (Vec::new(), 0);
        for written in tuple.within(Bracket::Round).unwrap_or_default() {
            let place = defined
                .iter()
                .position(|entry| written.name().is_some() && entry.0 == written.key());
            let value = place.map(|place| defined.remove(place).1);
            let is_delta = written
                .name()
                .is_some_and(|name| ["δ", "Δ", "∆", "delta"].contains(&name) || is_function(name));
            let known = value.or(written.inner.as_ref().map(|_| written));
            if is_delta || known.is_some_and(is_relation) && functions == 0 && !parts.is_empty() {
                functions += 1;
                known.map_or(Ok(()), |relation| self.add_relation(relation))?;
            } else {
                parts.push((written, known));
            }
        }
        let mut roles = match (parts.len(), functions) {
            (4, 1) => vec![Role::States, Role::Alphabet, Role::Start, Role::Accepting],
            (5, 1) => vec![Role::States, Role::Alphabet, Role::StackAlphabet, Role::Start, Role::Accepting],
            (6, 1) => vec![Role::States, Role::Alphabet, Role::StackAlphabet, Role::Start, Role::InitialStack, Role::Accepting],
            _ => return tuple.error("the parts of this tuple are not understood", "write `(Q, Σ, δ, s, F)`: the states, the alphabet, the transitions, the start and the accepting states"),
        };
        let role_by_name = |place: usize| parts[place].0.name().and_then(Role::of);
        let value_at = |place: usize| parts[place].1.unwrap_or(parts[place].0);
        if parts.len() == 4 {
            let is_set = |place: usize| value_at(place).within(Bracket::Brace).is_some();
            if role_by_name(2) == Some(Role::Accepting)
                || is_set(2) && !is_set(3) && role_by_name(3) == Some(Role::Start)
            {
                roles.swap(2, 3);
            }
            let start = value_at(if roles[2] == Role::Start { 2 } else { 3 }).key();
            let has_start = |place: usize| {
                value_at(place)
                    .members()
                    .iter()
                    .any(|state| state.key() == start)
            };
            if role_by_name(0) == Some(Role::Alphabet) || has_start(1) && !has_start(0) && is_set(0)
            {
                roles.swap(0, 1);
            }
        }
        for (role, (written, known)) in roles.into_iter().zip(parts) {
            // A start that is not defined is the name of a state, unless another line gives one.
            let is_given = defined.iter().any(|entry| Role::of(&entry.0) == Some(role));
            let is_literal = matches!(role, Role::Start | Role::InitialStack) && !is_given
                || written.members().is_empty();
            if let Some(value) = known.or(is_literal.then_some(written)) {
                self.declare(role, value)?;
            }
        }
        Ok(())
    }

    /// The declared input symbols.
    pub fn alphabet(&self) -> Result<Option<SymbolSet>, FileError> {
        let symbol =
            |member: &Value<'_>| match member.name().and_then(|name| name.parse::<char>().ok()) {
                Some(symbol) if symbol != '…' => Ok((symbol.into(), symbol.into())),
                _ => member.error(
                    format!("`{}` is not one symbol", member.key()),
                    "list the symbols, each as one character",
                ),
            };
        let Some(alphabet) = self.get(Role::Alphabet) else {
            return Ok(None);
        };
        let is_letter =
            |member: &&Value<'_>| member.token.kind == Kind::Quoted || member.token.text != "ε";
        let ranges = alphabet
            .members()
            .iter()
            .filter(is_letter)
            .map(symbol)
            .collect::<Result<Vec<_>, _>>()?;
        Ok(Some(SymbolSet::new(ranges)))
    }
}

fn is_relation(value: &Value<'_>) -> bool {
    value.members().first().is_some_and(Value::is_transition)
}

/// The symbols that a transition reads, which are none for ε. A word of several needs an `alphabet`
/// that has them, since it could be the name of a symbol.
pub(super) fn word(
    label: &Value<'_>,
    alphabet: Option<&SymbolSet>,
    options: &LoadOptions,
) -> Result<Vec<Symbol>, FileError> {
    let (text, is_bare) = (label.token.text, label.token.kind != Kind::Quoted);
    let symbols = Domain::Chars.spell(text).symbols;
    let is_declared =
        alphabet.is_some_and(|alphabet| symbols.iter().all(|&symbol| alphabet.contains(symbol)));
    let is_epsilon = is_bare && !is_declared && (is_epsilon_letter(text) || spells_epsilon(text));
    match label.name() {
        Some(_) if is_epsilon && options.lambda != Some(Lambda::Literal) => Ok(Vec::new()),
        Some(_) if is_declared => Ok(symbols),
        Some(_) if is_bare && (text.starts_with(resembles_epsilon) || ["Σ", "∅"].contains(&text)) => {
            label.error(format!("`{text}` may be a letter or a sign"), format!("write `ε` for the empty word, and the letter as \"{text}\""))
        }
        Some(_) if alphabet.is_some() => label.error(format!("`{text}` is not in the alphabet"), "add it there, or write `ε` for the empty word"),
        Some(_) if symbols.len() == 1 => Ok(symbols),
        _ => label.error(format!("`{}` is not one symbol", label.key()), "give each symbol its own transition; for a word, declare its letters like `Σ = {a, b}`"),
    }
}

/// The states of an automaton whose transitions are listed.
pub(super) struct States {
    pub drawing: Drawing,
    numbers: Map<String, StateId>,
    /// Whether all are declared, so that another name is a mistake.
    is_closed: bool,
}

impl States {
    /// The declared states, or else those that the transitions leave.
    pub fn new<'v>(
        parts: &'v Parts<'_>,
        sources: impl Iterator<Item = &'v Value<'v>>,
    ) -> Result<Self, FileError> {
        let mut this = Self {
            drawing: Drawing::new(Domain::Chars),
            numbers: Map::default(),
            is_closed: false,
        };
        for state in parts.get(Role::States).map_or(&[][..], Value::members) {
            this.one(state)?;
        }
        this.is_closed = parts.get(Role::States).is_some();
        for state in sources {
            this.one(state)?;
        }
        Ok(this)
    }

    pub fn has(&self, name: &str) -> bool {
        self.numbers.get(&plain_name(name)).is_some()
    }

    pub fn one(&mut self, state: &Value<'_>) -> Result<StateId, FileError> {
        let key = state.key();
        match self.numbers.get(&key) {
            Some(&number) => Ok(number),
            None if self.is_closed => state.error(
                format!("there is no state `{key}`"),
                suggest(&key, &self.drawing.names, "add it to the states"),
            ),
            None if ["...", "…", "⋯"].contains(&&*key) => {
                state.error("an ellipsis is not understood", "list all the states")
            }
            None if key.starts_with(['*', '←', '>', '+']) && key.contains(char::is_alphabetic)
                || key.ends_with('*') =>
            {
                state.error(
                    format!("the mark on `{key}` is not understood"),
                    "write lines like `start: p` and `F = {q}`",
                )
            }
            None => {
                let number = self.drawing.add_state(key.clone());
                self.numbers.insert(key, number);
                Ok(number)
            }
        }
    }

    /// The state that `value` names, or else the members of that set.
    pub fn some(&mut self, value: &Value<'_>) -> Result<Vec<StateId>, FileError> {
        match self.numbers.get(&value.key()) {
            Some(&number) => Ok(vec![number]),
            None if ["-", "–", "—"].contains(&value.token.text) => Ok(Vec::new()),
            None => value
                .members()
                .iter()
                .map(|state| self.one(state))
                .collect(),
        }
    }

    /// Marks the start and the accepting states, once the transitions have named all states.
    pub fn give_roles(
        &mut self,
        parts: &Parts<'_>,
        options: &LoadOptions,
    ) -> Result<(), FileError> {
        self.is_closed |= !self.drawing.names.is_empty();
        if let Some(start) = parts.get(Role::Start).filter(|_| options.starts.is_empty()) {
            self.drawing.starts = self.some(start)?;
        }
        for state in parts.get(Role::Accepting).map_or(&[][..], Value::members) {
            let state = self.one(state)?;
            self.drawing.accepting.push(state);
        }
        let names = self.drawing.names.clone();
        options.settle_starts(
            &mut self.drawing,
            &names.iter().map(String::as_str).collect_vec(),
            0,
            "add a line like `start: p`",
        )
    }
}
