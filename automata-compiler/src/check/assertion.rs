//! Proves an assertion, or finds a shortest counterexample.

use std::rc::Rc;

use super::evaluate::{Evaluation, Outcome, too_big};
use crate::automata::{Language, LimitExceeded, Limits, SetOperation};
use crate::diagnostic::Diagnostic;
use crate::syntax::{Assertion, Claim, Expression, Options};

impl Evaluation {
    pub(super) fn assert(&self, assertion: &Assertion, options: &Options) -> Outcome<()> {
        // An assertion gets as much room as any item has asked for.
        let asked = self.definitions.iter().map(|(item, _)| &item.options);
        let limits = asked.chain([options]).filter_map(|options| options.limits);
        let limits = limits.max().unwrap_or_default();
        let operands = assertion.operands.iter();
        let terms = operands
            .map(|operand| self.resolve(operand))
            .collect::<Outcome<Vec<_>>>()?;
        let values = self.values(&terms, options, limits)?;
        let check = |languages: &[Rc<Language>]| {
            assertion
                .check(&Vec::from_iter(languages.iter().map(Rc::as_ref)), limits)
                .map_err(too_big(assertion.name.span()))
        };
        let mut error = check(&values.languages)?;
        if let Some((languages, two_alphabets)) = values.rival {
            if check(&languages)?.is_some() != error.is_some() {
                error = Some(two_alphabets);
            }
        }
        error.map_or(Ok(()), |error| Err(error.into()))
    }
}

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
