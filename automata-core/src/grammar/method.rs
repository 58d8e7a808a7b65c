//! The three algorithms that recognize a context-free language.

use super::{EpsilonRuns, FirstSets, Grammar, Pda, TooBig};

/// With so many variables, CYK's chart for 64 symbols has half a megabyte.
const MAX_CYK_VARIABLES: usize = 2048;

/// How an item is recognized.
#[derive(Clone, Debug)]
pub enum Method {
    /// By predictive parsing of this grammar, which has no useless symbols.
    Ll1(Grammar, FirstSets),
    /// By running this automaton.
    Deterministic(Pda, EpsilonRuns),
    /// By CYK with this normal form, because of this conflict.
    Cyk(Grammar, String),
}

impl Method {
    /// CYK for `grammar`, which cannot take a faster path because of `conflict`.
    #[doc(hidden)]
    pub fn general(grammar: &Grammar, conflict: String) -> Result<Self, TooBig> {
        let normal = grammar.to_chomsky_normal_form()?;
        if normal.names.len() > MAX_CYK_VARIABLES {
            return Err(TooBig(
                MAX_CYK_VARIABLES,
                "variables in Chomsky normal form",
            ));
        }
        Ok(Self::Cyk(normal, conflict))
    }

    /// One sentence on the algorithm.
    pub fn summary(&self) -> &'static str {
        match self {
            Self::Ll1(..) => {
                "The grammar is LL(1): it runs as a predictive parser, in linear time."
            }
            Self::Deterministic(..) => {
                "The automaton is deterministic: it runs as it is written, in linear time."
            }
            Self::Cyk(..) => {
                "It runs the general algorithm, CYK, in cubic time and quadratic space."
            }
        }
    }
}
