//! Finds the signs of textbook notation in an ordinary pattern, where they mean something else.

use regex_syntax::ast::{self, AssertionKind, Ast, LiteralKind};

use super::{Pattern, Spacing};
use crate::diagnostic::{Diagnostic, Lint};

/// The warning for a pattern that looks like a textbook's expression or grammar.
pub(crate) fn textbook_warning(pattern: &Pattern) -> Option<Diagnostic> {
    let source = &pattern.source;
    // Most patterns are not parsed a second time.
    if source.is_ascii()
        && !["^*", "^+", " -> ", " ::= "]
            .iter()
            .any(|sign| source.contains(sign))
    {
        return None;
    }
    let (cause, kind) =
        ast::visit(&pattern.to_ast(Spacing::Significant).ok()?, Signs(source)).err()?;
    let fix = format!(
        "for a textbook's {kind} write `textbook(\"..\")` (the command has `--notation textbook`, and `--notation pattern` for this reading)"
    );
    Some(Diagnostic::warning(Lint::Words, pattern.span, cause, fix))
}

/// Stops at the first sign, and gives what it means here and what it is a sign of.
struct Signs<'a>(&'a str);

impl ast::Visitor for Signs<'_> {
    type Output = ();
    type Err = (String, &'static str);

    fn finish(self) -> Result<(), Self::Err> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        let literal = match ast {
            Ast::Repetition(repetition) if matches!(&*repetition.ast, Ast::Assertion(start) if start.kind == AssertionKind::StartLine) =>
            {
                return Err((
                    "in a pattern, `^` is the start of the input, and no exponent".into(),
                    "expression,",
                ));
            }
            Ast::Literal(literal) if literal.kind == LiteralKind::Verbatim => literal,
            _ => return Ok(()),
        };
        let (before, rest) = self.0.split_at(literal.span.start.offset);
        if let Some(arrow) = [" -> ", " → ", " ::= "]
            .iter()
            .find(|arrow| rest.starts_with(**arrow))
        {
            return Err((
                format!(
                    "in a pattern, `{}` matches itself, and makes no rule",
                    arrow.trim()
                ),
                "grammar, use a `.cfg` file or",
            ));
        }
        let neighbours = [before.chars().next_back(), rest.chars().nth(1)];
        let is_in_greek_word = neighbours
            .iter()
            .flatten()
            .any(|&next| ('Ά'..='ώ').contains(&next) && !"εΣ".contains(next));
        let meaning = match literal.c {
            '∪' => "a union",
            '∅' => "the empty language",
            'ε' | 'ϵ' if !is_in_greek_word => "the empty word",
            'λ' if neighbours.contains(&Some('+')) => "the empty word",
            'Σ' if !is_in_greek_word => "any letter",
            _ => return Ok(()),
        };
        Err((
            format!(
                "in a pattern, `{}` matches that character, and does not mean {meaning}",
                literal.c
            ),
            "expression,",
        ))
    }
}
