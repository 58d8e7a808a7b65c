//! The text before a token, for a lexer whose rules look behind. A table reads it, and its state says
//! which start the token's scan takes.

use super::Automaton;
use crate::dfa::{Array, Class, State, Table};

pub struct Leading {
    /// Its rule is the number of the start for the first mode.
    pub table: &'static Table,
    /// So many bytes before a token are enough, unless there is no such bound.
    pub reach: Option<u16>,
}

/// The state of that table at a place in the source.
#[derive(Clone, Copy)]
pub struct Preceding {
    at: usize,
    state: State,
}

/// Has a `Preceding` if the lexer needs one.
#[derive(Clone, Copy)]
pub(crate) struct Reader<A>(A);

impl<A: Array<Preceding>> Reader<A> {
    #[inline(always)]
    pub fn new<L: Automaton>() -> Self {
        let state = L::LEADING.map_or(State::DEAD, |leading| leading.table.start(0));
        Self(A::from_fn(|_| Preceding { at: 0, state }))
    }

    /// What the text before `at` adds to the number of a mode's start.
    #[inline(always)]
    pub fn first_start<L: Automaton>(&mut self, input: &[u8], at: usize) -> usize {
        let (Some(Leading { table, reach }), [known]) = (L::LEADING, self.0.as_mut()) else {
            return 0;
        };
        let enough = reach.map_or(0, |reach| at.saturating_sub(reach.into()));
        if !(enough..=at).contains(&known.at) {
            *known = Preceding {
                at: enough,
                state: table.start(0),
            };
        }
        *known = Preceding {
            at,
            state: table.pass(known.state, input.get(known.at..at).unwrap_or_default()),
        };
        table.rule(known.state, Class::END) as usize
    }

    /// Renumbers its place for an input that loses its first `count` bytes.
    #[inline]
    pub fn discard<L: Automaton>(&mut self, input: &[u8], count: usize) {
        self.first_start::<L>(input, count);
        self.0.as_mut().iter_mut().for_each(|known| known.at = 0);
    }
}
