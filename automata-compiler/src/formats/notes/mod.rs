//! The forms in which lecture notes print an automaton. A file's text says which it has.
//!
//! `latex` turns commands into the signs that they print. `tokens` and `statements` read the lines
//! like `F = {q}` that all forms share, and `parts` says what those declare. Then each form has a
//! reader: `table`, `transitions`, `pushdown`, `expression` and `rules`.

mod expression;
mod latex;
mod parts;
mod pushdown;
pub(crate) mod rules;
mod statements;
mod table;
mod tokens;
mod transitions;

use self::statements::{Document, Statement};
#[cfg(feature = "inspect")]
pub(crate) use self::tokens::plain_name;
use super::doubts::Doubts;
use super::{Acceptance, FileError, Finite, LoadOptions};
use crate::grammar::Source;

/// A line and its offset.
type Line<'a> = (usize, &'a str);

/// What a text holds.
pub(super) enum Content {
    Finite(Finite),
    ContextFree(Source),
}

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("# ") || line.starts_with("//")
}

/// What `text` holds, and the doubts about it.
pub(super) fn load(
    text: &str,
    options: &LoadOptions,
    acceptance: Option<Acceptance>,
) -> Result<(Content, Doubts), FileError> {
    if let Some(finite) = expression::load(text) {
        return Ok((Content::Finite(finite?), Doubts::default()));
    }
    // Markdown has a few commands between dollars, and a plain table may have `\epsilon`.
    let plain = (!latex::has_layout(text)).then(|| load_plain(text, options, acceptance));
    match plain {
        Some(result)
            if !latex::has_commands(text) || matches!(result, Ok((Content::Finite(_), _))) =>
        {
            return result;
        }
        _ => {}
    }
    let printed = latex::Printed::new(text)?;
    let (content, doubts) =
        load_plain(&printed.text, options, acceptance).map_err(|error| printed.in_source(error))?;
    Ok((
        content,
        Doubts(Vec::from_iter(
            doubts.0.into_iter().map(|doubt| printed.in_source(doubt)),
        )),
    ))
}

fn load_plain(
    text: &str,
    options: &LoadOptions,
    acceptance: Option<Acceptance>,
) -> Result<(Content, Doubts), FileError> {
    let table_error = match table::load(text, options) {
        Ok((finite, doubts)) => return Ok((Content::Finite(finite), doubts)),
        Err(error) => error,
    };
    let (document, mut doubts) = (Document::new(text), Doubts::default());
    let has_stack = |statement: &Statement<'_>| matches!(statement, Statement::Arrow(arrow) if arrow.has_stack());
    let content = if document.statements.iter().any(has_stack) {
        Content::ContextFree(Source::Pda(pushdown::load(
            &document,
            options,
            acceptance,
            &mut doubts,
        )?))
    } else if document.has_transitions() {
        Content::Finite(transitions::load(&document, options, &mut doubts)?)
    } else if rules::has_rule(text) {
        let (grammar, doubts) = rules::load(text, options)?;
        return Ok((Content::ContextFree(Source::Grammar(grammar)), doubts));
    } else {
        return Err(table_error);
    };
    Ok((content, doubts))
}
