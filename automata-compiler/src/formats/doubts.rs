//! Warnings about a file that can be read, but may not mean what it is read as.

use super::FileError;
use super::labels::{is_epsilon_letter, spelling};
use crate::diagnostic::list;

/// A file usually repeats one habit, and a few examples of it are enough.
const MAX_DOUBTS: usize = 4;

/// The first few distinct doubts about one file.
#[derive(Default)]
pub(crate) struct Doubts(pub Vec<FileError>);

impl Doubts {
    pub fn add(&mut self, offset: usize, cause: impl Into<String>, fix: impl Into<String>) {
        let cause = cause.into();
        if self.0.len() < MAX_DOUBTS && self.0.iter().all(|known| known.cause != cause) {
            self.0.push(FileError {
                offset,
                cause,
                fix: fix.into(),
            });
        }
    }

    /// Adds a doubt if `label`, whose alternatives are read as `words`, looks like another
    /// notation.
    pub fn check_words(&mut self, offset: usize, label: &str, words: &[&str]) {
        let Some((other, fix)) = other_reading(label, words) else {
            return;
        };
        let quoted = list(words.iter().map(|word| format!("{word:?}")));
        let reading = match words {
            [only] if only.chars().count() == 1 => format!("the symbol {quoted}"),
            [_] => format!("the word {quoted}"),
            _ => format!("a choice of the words {quoted}"),
        };
        let fix = format!(
            "{fix}. To read labels as they stand, give {}",
            spelling("commas", "literal")
        );
        self.add(
            offset,
            format!("the label {label:?} is read as {reading}, but it looks like {other}"),
            fix,
        );
    }
}

/// What else `label` could mean, and how to write that.
fn other_reading(label: &str, words: &[&str]) -> Option<(&'static str, &'static str)> {
    const ONE_EACH: &str = "give each symbol its own transition";
    let is_long = |word: &str| word.chars().nth(1).is_some();
    // Words of nothing but punctuation, like `++` and `->`, are the operators of some language.
    let has_any = |marks: &[&str]| {
        words.iter().any(|word| {
            word.contains(char::is_alphanumeric) && marks.iter().any(|mark| word.contains(mark))
        })
    };
    let is_list =
        |word: &&str| is_long(word) && word.split([' ', ';']).all(|piece| !is_long(piece));
    let is_braced = label.starts_with('{')
        && label.ends_with('}')
        && words
            .iter()
            .any(|word| word.chars().count() > 2 || words.len() > 1 && is_long(word));
    let has_epsilon = |word: &&str| {
        is_long(word)
            && word
                .split(|c: char| !c.is_alphanumeric())
                .any(is_epsilon_letter)
    };
    let is_set = is_braced || has_any(&["{", "}", "..", "…"]);
    if has_any(&["->", "=>", "→", "/"]) {
        Some((
            "a pushdown automaton's move, or a transducer's",
            "write such a machine with `pda!`",
        ))
    } else if words.iter().any(|word| word.contains(['Σ', '∑'])) {
        Some(("any letter of the alphabet", "list the letters"))
    } else if words.contains(&"∅") {
        Some(("the empty language", "remove the transition"))
    } else if has_any(&["∪", "∨", "∗", "·", "¬"])
        || !is_set
            && (has_any(&["+", "*", "?", "(", ")", "[", "]", "|", "^"])
                || words.iter().any(has_epsilon))
    {
        Some(("a regular expression", ONE_EACH))
    } else if is_set || words.iter().any(is_list) {
        Some(("a set of symbols", ONE_EACH))
    } else {
        None
    }
}
