//! Context-free languages: grammars, pushdown automata, the conversions between them, and the tests
//! for whether they can be recognized in linear time.

mod conversions;
mod determinism;
mod ll1;
mod method;
mod normal_form;
mod productions;
mod pushdown;
mod terminals;

pub use determinism::EpsilonRuns;
#[doc(hidden)]
pub use determinism::{MoveConflict, Spin};
pub use ll1::FirstSets;
#[doc(hidden)]
pub use ll1::RuleConflict;
pub use method::Method;
pub use productions::{Grammar, Part, Production, TooBig, Variable};
pub use pushdown::{Move, Pda, StackSymbol};
pub use terminals::{Terminal, TerminalId, Terminals};

use crate::automata::Domain;

/// A context-free language as the user gave it.
#[derive(Clone, Debug)]
pub enum Source {
    /// A grammar.
    Grammar(Grammar),
    /// A pushdown automaton.
    Pda(Pda),
}

impl Source {
    /// What the words are made of.
    pub fn domain(&self) -> Domain {
        let (Self::Grammar(Grammar { terminals, .. }) | Self::Pda(Pda { terminals, .. })) = self;
        terminals.domain
    }

    /// A grammar for the language.
    pub fn to_grammar(&self) -> Result<Grammar, TooBig> {
        match self {
            Self::Grammar(grammar) => Ok(grammar.clone()),
            Self::Pda(pda) => pda.to_grammar(),
        }
    }
}
