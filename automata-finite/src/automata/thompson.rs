//! Thompson's construction: a parsed pattern → states of an ε-NFA.
//!
//! Each piece is built in front of the state that follows it, which saves most ε edges. Edges are
//! added in the regex crate's order of preference. The recursion is as deep as the pattern's
//! nesting, which the parser limits.

use std::rc::Rc;

use regex_syntax::hir::{Capture, Class, Hir, HirKind, Repetition};

use super::nfa::Body;
use super::utf8::Utf8Class;
use super::{Domain, Label, Language, LimitExceeded, Nfa, StateId, Symbol, SymbolSet};
use crate::collections::Map;
use crate::hir::special::Around;

/// The subset construction drops needless states of a repetition with so many optional rounds.
/// Fewer do no harm, and their subsets are shown to students as the textbook has them.
const LEAST_COUNTDOWN: u32 = 16;

type Built = Result<StateId, LimitExceeded>;

/// Adds states that read `pattern` and go on to `next`, and returns the first of them.
pub fn thompson(nfa: &mut Nfa, pattern: &Hir, next: StateId) -> Built {
    thompson_embedding(nfa, pattern, &|_| None, next)
}

/// As [`thompson`], but a group with the name of one of the `languages` reads that instead.
pub fn thompson_with(
    nfa: &mut Nfa,
    pattern: &Hir,
    languages: &Map<String, Rc<Language>>,
    next: StateId,
) -> Built {
    thompson_embedding(
        nfa,
        pattern,
        &|group| languages.get(group.name.as_deref()?).cloned(),
        next,
    )
}

/// Gives the language that a group stands in for, if there is one.
type Embedding<'a> = &'a dyn Fn(&Capture) -> Option<Rc<Language>>;

/// As [`thompson`], but a group for which `embedding` has a language reads that instead.
pub fn thompson_embedding(
    nfa: &mut Nfa,
    pattern: &Hir,
    embedding: Embedding<'_>,
    next: StateId,
) -> Built {
    Builder {
        nfa,
        embedding,
        classes: Map::default(),
        bodies: Map::default(),
    }
    .build(pattern, next)
}

#[derive(Clone)]
enum Reader {
    OneSymbol(Label),
    Encoded(Rc<Utf8Class>),
}

struct Builder<'a> {
    nfa: &'a mut Nfa,
    embedding: Embedding<'a>,
    /// By address, so that a counted repetition converts its class once.
    classes: Map<*const Class, Reader>,
    /// Likewise, the place among the NFA's bodies of each look-around.
    bodies: Map<*const Hir, usize>,
}

impl Builder<'_> {
    fn build(&mut self, pattern: &Hir, next: StateId) -> Built {
        if let Some(around) = Around::of(pattern) {
            return self.look_around(around, next);
        }
        match pattern.kind() {
            HirKind::Empty => self.nfa.charge().map(|()| next),
            HirKind::Literal(literal) => self
                .nfa
                .domain()
                .decode(&literal.0)
                .into_iter()
                .rev()
                .try_fold(next, |next, symbol| {
                    let label = self.nfa.symbol(symbol);
                    self.nfa.add_state_before(label, next)
                }),
            HirKind::Class(class) => self.class(class, next),
            HirKind::Look(look) => self.nfa.add_state_before(Label::Look(*look), next),
            HirKind::Capture(capture) => match (self.embedding)(capture) {
                Some(language) => language.embed(self.nfa, next),
                None => self.build(&capture.sub, next),
            },
            HirKind::Concat(parts) => parts
                .iter()
                .rev()
                .try_fold(next, |next, part| self.build(part, next)),
            HirKind::Alternation(branches) => self.alternation(branches, next),
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
        }
    }

    fn look_around(&mut self, around: Around<'_>, next: StateId) -> Built {
        let address = std::ptr::from_ref(around.body);
        if !self.bodies.contains_key(&address) {
            let end = self.nfa.add_state()?;
            let (direction, start) = (around.direction, self.build(around.body, end)?);
            self.bodies.insert(address, self.nfa.bodies.len());
            self.nfa.bodies.push(Body {
                direction,
                start,
                end,
            });
        }
        let guard = self.nfa.add_state_before(Label::Epsilon, next)?;
        self.nfa
            .guards
            .insert(guard, (self.bodies[&address], around.polarity));
        Ok(guard)
    }

    fn class(&mut self, class: &Class, next: StateId) -> Built {
        let nfa = &mut *self.nfa;
        let reader = self.classes.entry(class).or_insert_with(|| match class {
            Class::Unicode(chars) if nfa.domain() == Domain::Bytes && !chars.is_ascii() => {
                Reader::Encoded(Rc::new(Utf8Class::new(chars, nfa)))
            }
            _ => Reader::OneSymbol(nfa.any_of(&SymbolSet::from_class(class))),
        });
        match reader {
            Reader::OneSymbol(label) => nfa.add_state_before(*label, next),
            Reader::Encoded(encoded) => encoded.build(nfa, next),
        }
    }

    /// Literal branches go into a trie, which keeps the ε-closures of a word list small.
    fn alternation(&mut self, branches: &[Hir], next: StateId) -> Built {
        let root = self.nfa.add_state()?;
        for branch in branches {
            let (mut state, mut exit) = (root, next);
            match branch.kind() {
                HirKind::Literal(literal) => {
                    for symbol in self.nfa.domain().decode(&literal.0) {
                        state = self.trie_child(state, symbol)?;
                    }
                }
                _ => exit = self.build(branch, next)?,
            }
            self.nfa.add_edge(state, Label::Epsilon, exit)?;
        }
        Ok(root)
    }

    /// An edge is shared only if no ε edge came after it, so the order of preference is kept.
    fn trie_child(&mut self, state: StateId, symbol: Symbol) -> Built {
        let label = self.nfa.symbol(symbol);
        let mut edges = self.nfa.edges(state);
        while let [earlier @ .., edge] = edges {
            match (edge.label, label) {
                (Label::Symbols(old), Label::Symbols(new)) if old.0 == new.0 => {
                    return Ok(edge.target);
                }
                (Label::Epsilon, _) => break,
                _ => edges = earlier,
            }
        }
        let child = self.nfa.add_state()?;
        self.nfa.add_edge(state, label, child)?;
        Ok(child)
    }

    fn repetition(&mut self, repetition: &Repetition, next: StateId) -> Built {
        let Repetition {
            min,
            max,
            greedy,
            ref sub,
        } = *repetition;
        let choose = |nfa: &mut Nfa, choice: StateId, again: StateId| -> Built {
            for target in if greedy { [again, next] } else { [next, again] } {
                nfa.add_edge(choice, Label::Epsilon, target)?;
            }
            Ok(choice)
        };
        let (mut start, mut required) = (next, min);
        if let Some(max) = max {
            let mut first = None;
            for _ in min..max {
                let body = self.build(sub, start)?;
                let choice = self.nfa.add_state()?;
                if max - min >= LEAST_COUNTDOWN {
                    self.nfa.states[choice.index()].countdown = Some(*first.get_or_insert(choice));
                }
                start = choose(self.nfa, choice, body)?;
            }
        } else {
            let choice = self.nfa.add_state()?;
            let body = self.build(sub, choice)?;
            start = choose(self.nfa, choice, body)?;
            if min > 0 {
                (start, required) = (body, min - 1);
            } else if sub
                .properties()
                .minimum_len()
                .is_none_or(|length| length == 0)
            {
                // `x*` is `(x+)?` here: an empty pass through `x` must be able to leave the loop.
                let entry = self.nfa.add_state()?;
                start = choose(self.nfa, entry, body)?;
            }
        }
        (0..required).try_fold(start, |next, _| self.build(sub, next))
    }
}
