//! The four assertions: their syntax, and the search for a counterexample.

use proc_macro2::{Ident, TokenStream};
use syn::Token;
use syn::parse::Parser;
use syn::punctuated::Punctuated;

use super::expression::Expression;
use crate::automata::{Language, LimitExceeded, Limits, SetOperation};
use crate::diagnostic::{Diagnostic, syntax_error, unknown_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Claim {
    Subset,
    Equivalent,
    Disjoint,
    Empty,
}

const CLAIMS: [(&str, Claim); 4] = [
    ("assert_subset", Claim::Subset),
    ("assert_equivalent", Claim::Equivalent),
    ("assert_disjoint", Claim::Disjoint),
    ("assert_empty", Claim::Empty),
];

#[derive(Clone, Debug)]
pub struct Assertion {
    pub name: Ident,
    claim: Claim,
    pub operands: Vec<Expression>,
}

impl Assertion {
    pub fn parse(name: Ident, arguments: TokenStream) -> syn::Result<Self> {
        let Some(&(_, claim)) = CLAIMS.iter().find(|claim| name == claim.0) else {
            return unknown_name("assertion", &name, &CLAIMS.map(|claim| claim.0));
        };
        let operands: Vec<_> =
            Punctuated::<Expression, Token![,]>::parse_terminated.parse2(arguments)?.into_iter().collect();
        let (count, example) = if claim == Claim::Empty { (1, "a & b") } else { (2, "a, b") };
        if operands.len() != count {
            let cause = format!("`{name}!` takes {}", if count == 1 { "one language" } else { "two languages" });
            return syntax_error(name.span(), cause, format!("write it like `{name}!({example});`"));
        }
        Ok(Self { name, claim, operands })
    }

    /// The error, if the claim is false of `languages`, the values of the operands.
    pub fn check(&self, languages: &[&Language], limits: Limits) -> Result<Option<Diagnostic>, LimitExceeded> {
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
            let side = if languages.len() == 1 { "the language" } else { ["the left side", "the right side"][index] };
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
                format!("{} accepts {word}, but {} does not", side(accepting), side(1 - accepting))
            }
        };
        let fix = "no shorter text shows this; correct a language or the assertion";
        Ok(Some(Diagnostic::error(self.name.span(), format!("`{}!` failed: {finding}", self.name), fix)))
    }
}
