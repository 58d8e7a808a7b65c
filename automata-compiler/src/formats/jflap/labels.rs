//! What the label of a JFLAP transition reads.
//!
//! JFLAP reads a label as a word, with one exception. In a finite automaton, any label with a `[`
//! is one symbol of a range, whose ends are the first and the third character after the bracket. A
//! label is read here where JFLAP and its looks agree, and refused where they differ.

use super::Entry;
use crate::automata::{Domain, SymbolSet};
use crate::collections::CollectVec;
use crate::drawing::Reading;
use crate::formats::FileError;
use crate::formats::doubts::Doubts;
use crate::formats::labels::{
    Commas, Lambda, LoadOptions, alternatives, is_epsilon_letter, spelling, word,
};

/// The kind of automaton that a transition belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Machine {
    Finite,
    Pushdown,
}

impl Entry<'_> {
    /// `part` of the child `name`, with a typed `λ` settled.
    pub(super) fn settle_lambda<'t>(
        self,
        name: &'static str,
        part: &'t str,
        options: &LoadOptions,
    ) -> Result<&'t str, FileError> {
        match options.lambda {
            Some(Lambda::Epsilon) if is_epsilon_letter(part.trim()) => Ok(""),
            None if is_epsilon_letter(part.trim()) => FileError::at(
                self.offset_of(name),
                format!(
                    "JFLAP reads the label {part:?} as a letter, but it usually means the empty word"
                ),
                format!(
                    "for the empty word give {}; for the letter, {}",
                    spelling("lambda", "epsilon"),
                    spelling("lambda", "literal")
                ),
            ),
            _ => Ok(part),
        }
    }

    /// The alternatives that `<read>` reads.
    pub(super) fn readings(
        self,
        machine: Machine,
        options: &LoadOptions,
        doubts: &mut Doubts,
    ) -> Result<Vec<Reading>, FileError> {
        let (label, offset) = (self.field("read"), self.offset_of("read"));
        if label.contains('\n') {
            return FileError::at(
                offset,
                format!("the label {label:?} has a line break"),
                "write it on one line, like <read>a</read>",
            );
        }
        let is_literal = options.commas == Some(Commas::Literal);
        let is_one_list =
            bracketed(&label).is_some_and(|inside| inside != "," && !inside.contains("],"));
        let parts = match options.commas {
            _ if label == "," || !label.contains(',') || is_one_list || is_literal => {
                vec![label.as_str()]
            }
            Some(_) => alternatives(&label, offset)?,
            None => return Err(comma_error(&label, machine, offset)),
        };
        let (mut readings, mut words) = (Vec::new(), Vec::new());
        for part in parts {
            readings.push(match machine {
                Machine::Finite if has_range(part) => Reading::OneOf(range(part, options, offset)?),
                Machine::Pushdown if bracketed(part).is_some() && !is_literal => {
                    let cause = format!("JFLAP has no ranges in a pushdown automaton, and reads the label {part:?} as {} characters in a row", part.chars().count());
                    let fix = format!("give each symbol its own transition, or for JFLAP's reading give {}", spelling("commas", "literal"));
                    return FileError::at(offset, cause, fix);
                }
                _ => {
                    words.push(self.settle_lambda("read", part, options)?);
                    word(Domain::Chars, words[words.len() - 1])
                }
            });
        }
        if !is_literal {
            doubts.check_words(offset, &label, &words);
        }
        Ok(readings)
    }
}

/// What stands between the brackets, if `label` is something in brackets.
fn bracketed(label: &str) -> Option<&str> {
    label
        .strip_prefix('[')?
        .strip_suffix(']')
        .filter(|inside| !inside.is_empty())
}

/// The ends of the range that JFLAP takes `label` for, unless the label is too short to have them.
fn ends_of_range(label: &str) -> Option<(char, char)> {
    let mut after = label.split_once('[')?.1.chars();
    Some((after.next()?, after.nth(1)?))
}

/// Whether `label` is, or looks like, a range. JFLAP fails on a label like `[` or `[]`, and all
/// that such a label can mean is itself.
fn has_range(label: &str) -> bool {
    ends_of_range(label).is_some() || bracketed(label).is_some()
}

/// What JFLAP makes of a `label` with a `[` in a finite automaton.
fn account_of_range(label: &str) -> String {
    match ends_of_range(label) {
        Some((low, high)) if low <= high => {
            format!("JFLAP reads it as one symbol from {low:?} to {high:?}")
        }
        Some((low, high)) => format!("JFLAP takes it for the empty range from {low:?} to {high:?}"),
        None => "JFLAP takes it for a range, and fails to find its ends".into(),
    }
}

/// The symbols of a label with brackets, if JFLAP reads those that it lists.
fn range(label: &str, options: &LoadOptions, offset: usize) -> Result<SymbolSet, FileError> {
    let between = |(low, high): (char, char)| SymbolSet::new([(low.into(), high.into())]);
    let inside = bracketed(label).unwrap_or_default().chars().collect_vec();
    let members = inside
        .split(|&symbol| symbol == ',')
        .map(|member| String::from_iter(member).trim().to_owned())
        .collect_vec();
    let is_comma_list =
        members.len() > 1 && members.iter().all(|member| member.chars().count() == 1);
    let listed = match inside[..] {
        [low, '-', high] => between((low, high)),
        _ if is_comma_list => SymbolSet::new(
            members
                .concat()
                .chars()
                .map(|symbol| (symbol.into(), symbol.into())),
        ),
        _ => SymbolSet::new(inside.iter().map(|&symbol| (symbol.into(), symbol.into()))),
    };
    let is_chosen = is_comma_list && options.commas == Some(Commas::Or);
    if !listed.is_empty()
        && (is_chosen || ends_of_range(label).map(between).as_ref() == Some(&listed))
    {
        return Ok(listed);
    }
    let choice = if is_comma_list {
        format!("; for a choice give {}", spelling("commas", "or"))
    } else {
        String::new()
    };
    FileError::at(
        offset,
        format!(
            "the label {label:?} is not one range; {}",
            account_of_range(label)
        ),
        format!(
            "write one range or one symbol a transition, like [0-9], the lower end first{choice}"
        ),
    )
}

fn comma_error(label: &str, machine: Machine, offset: usize) -> FileError {
    let choice = format!("for a choice give {}", spelling("commas", "or"));
    let (cause, fix) = if machine == Machine::Finite && label.contains('[') {
        (
            format!(
                "the label {label:?} looks like a choice, but {}",
                account_of_range(label)
            ),
            choice,
        )
    } else {
        (
            format!(
                "JFLAP reads the label {label:?} as {} characters in a row, but it usually means a choice",
                label.chars().count()
            ),
            format!(
                "{choice}; for JFLAP's reading, {}",
                spelling("commas", "literal")
            ),
        )
    };
    FileError { offset, cause, fix }
}
