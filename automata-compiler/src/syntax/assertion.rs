//! The syntax of the four assertions.

use proc_macro2::{Ident, TokenStream};
use syn::Token;
use syn::parse::Parser;
use syn::punctuated::Punctuated;

use super::expression::Expression;
use crate::collections::CollectVec;

use crate::diagnostic::{syntax_error, unknown_name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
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
    pub claim: Claim,
    pub operands: Vec<Expression>,
}

impl Assertion {
    pub fn parse(name: Ident, arguments: TokenStream) -> syn::Result<Self> {
        let Some(&(_, claim)) = CLAIMS.iter().find(|claim| name == claim.0) else {
            return unknown_name("assertion", &name, &CLAIMS.map(|claim| claim.0));
        };
        let operands = Punctuated::<Expression, Token![,]>::parse_terminated
            .parse2(arguments)?
            .into_iter()
            .collect_vec();
        let (count, example) = if claim == Claim::Empty {
            (1, "a & b")
        } else {
            (2, "a, b")
        };
        if operands.len() != count {
            let cause = format!(
                "`{name}!` takes {}",
                if count == 1 {
                    "one language"
                } else {
                    "two languages"
                }
            );
            return syntax_error(
                name.span(),
                cause,
                format!("write it like `{name}!({example});`"),
            );
        }
        Ok(Self {
            name,
            claim,
            operands,
        })
    }
}
