//! Proves an assertion, or finds a shortest counterexample.

use crate::automata::{Language, LimitExceeded, Limits, SetOperation};
use crate::diagnostic::Diagnostic;
use crate::syntax::{Assertion, Claim, Expression};

impl Assertion {
    /// The error, if the claim is false of `languages`, the values of the operands.
    pub fn check(
        &self,
        languages: &[&Language],
        limits: Limits,
    ) -> Result<Option<Diagnostic>, LimitExceeded> {
        let operation = match self.claim {
            Claim::Subset => SetOperation::Difference,
            Claim::Equivalent => SetOperation::SymmetricDifference,
            Claim::Disjoint | Claim::Empty => SetOperation::Intersection,
        };
        let witness = match languages {
            [left, right] => left.combine(operation, right, limits)?.witness(),
            _ => languages[0].witness(),
        };
        let Some(word) = witness else { return Ok(None) };
        let side = |index: usize| {
            let side = if languages.len() == 1 {
                "the language"
            } else {
                ["the left side", "the right side"][index]
            };
            match &self.operands[index] {
                Expression::Name(name) => format!("{side}, `{name}`,"),
                _ => side.to_owned(),
            }
        };
        let accepting = usize::from(!languages[0].dfa().accepts(&word.symbols));
        let finding = match self.claim {
            Claim::Empty => format!("{} accepts {word}", side(0)),
            Claim::Disjoint => format!("{} and {} both accept {word}", side(0), side(1)),
            Claim::Subset | Claim::Equivalent => {
                format!(
                    "{} accepts {word}, but {} does not",
                    side(accepting),
                    side(1 - accepting)
                )
            }
        };
        let fix = "no shorter text shows this; correct a language or the assertion";
        Ok(Some(Diagnostic::error(
            self.name.span(),
            format!("`{}!` failed: {finding}", self.name),
            fix,
        )))
    }
}
