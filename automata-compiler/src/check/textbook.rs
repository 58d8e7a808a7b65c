//! A textbook's expression with `∩` or `^R`, as operations on languages. Concatenation binds tighter
//! than intersection, and that tighter than union.

use super::term::Term;
use crate::automata::{Domain, SetOperation, SymbolSet};
use crate::pattern::Pattern;
use crate::pattern::textbook::Piece;
use crate::syntax::{Function, Operator};

const LEVELS: [(Piece, SetOperation); 2] = [
    (Piece::Union, SetOperation::Union),
    (Piece::Intersection, SetOperation::Intersection),
];

/// The term of `pieces`, which are `written` so. `Σ` stands for `alphabet`.
pub(super) fn to_term(pieces: &[Piece], written: &Pattern, alphabet: &SymbolSet) -> Term {
    Reader {
        rest: pieces,
        span: written.span,
        any_letter: alphabet.to_pattern(Domain::Chars),
    }
    .chain(0)
}

struct Reader<'a> {
    rest: &'a [Piece],
    span: proc_macro2::Span,
    any_letter: String,
}

impl Reader<'_> {
    /// Reads operands that are joined by the operator of this `level`. The last level concatenates.
    fn chain(&mut self, level: usize) -> Term {
        let operand = |this: &mut Self| {
            if level < LEVELS.len() {
                this.chain(level + 1)
            } else {
                this.factor()
            }
        };
        let (first, mut links) = (operand(self), Vec::new());
        loop {
            let operator = match (LEVELS.get(level), self.rest) {
                (Some((sign, operation)), [next, rest @ ..]) if next == sign => {
                    self.rest = rest;
                    Operator::Set(*operation)
                }
                (None, [Piece::Atom(_) | Piece::AnyLetter | Piece::Open, ..]) => {
                    Operator::Concatenation
                }
                _ if links.is_empty() => return first,
                _ => return Term::Chain(Box::new(first), links),
            };
            links.push((operator, operand(self)));
        }
    }

    fn factor(&mut self) -> Term {
        let pattern = |source: &String| {
            Term::Pattern(Pattern {
                source: source.clone(),
                written_as: Domain::Chars,
                span: self.span,
            })
        };
        let mut term = match &self.rest[0] {
            Piece::Atom(source) => pattern(source),
            Piece::AnyLetter => pattern(&self.any_letter),
            _ => {
                self.rest = &self.rest[1..];
                self.chain(0)
            }
        };
        loop {
            self.rest = &self.rest[1..];
            let function = match self.rest.first() {
                Some(Piece::Star) => Function::Star,
                Some(Piece::Plus) => Function::Plus,
                Some(&Piece::Count(count)) => Function::Repeat(count as usize),
                Some(Piece::Reversal) => Function::Reverse,
                _ => return term,
            };
            term = Term::Apply(function, self.span, Box::new(term));
        }
    }
}
