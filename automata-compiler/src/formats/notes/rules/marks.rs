//! Finds what lecture notes print beside their rules: remarks, numbers and punctuation.
//!
//! Any character can be a terminal, so these would silently become a part of the language. What is
//! hardly ever meant as terminals is an error. What may well be is read so, with a warning.

use super::{BARS, rule, variable};
use crate::collections::CollectVec;
use crate::formats::FileError;
use crate::formats::doubts::Doubts;
use crate::formats::notes::Line;
use crate::pattern::signs::{ARROWS, is_epsilon};

/// A sign is judged by so many bytes after it, which keeps the time linear in a long line.
const MAX_LOOK_AHEAD: usize = 200;

const IN_QUOTES: &str = "if these are terminals, write the first in quotes";

/// Whether nothing of the current alternative stands in `before`.
fn starts_alternative(before: &str) -> bool {
    let before = before.trim_end();
    before.is_empty() || before.ends_with(BARS) || ARROWS.iter().any(|end| before.ends_with(end))
}

/// The most words in a row in `text` that have at least `letters` letters and a small one.
fn words_in_a_row(text: &str, letters: usize) -> usize {
    let (mut most, mut count) = (0, 0);
    for word in text.split(' ') {
        let is_variable = word.starts_with(['<', '⟨']);
        let word = word.trim_matches(|edge: char| !edge.is_alphabetic());
        let is_word = !is_variable
            && word.chars().count() >= letters
            && word.chars().skip(1).all(char::is_lowercase);
        count = if is_word { count + 1 } else { 0 };
        most = most.max(count);
    }
    most
}

/// Whether `rest` starts with a remark. `is_set_off` says that a gap stands in front of it.
fn is_remark(rest: &str, is_set_off: bool) -> bool {
    let after = |marks: &[&str]| marks.iter().find_map(|mark| rest.strip_prefix(mark));
    if let Some(text) = after(&["#", "//", "/*", "(*"]) {
        let text = text.trim();
        let is_symbols = text
            .chars()
            .all(|next| next.is_uppercase() || !next.is_alphanumeric());
        let has_word =
            words_in_a_row(text, 2) > 0 && !(rest.starts_with("//") && text.contains(BARS));
        return !text.is_empty()
            && (is_set_off
                || has_word
                || text.parse::<u32>().is_ok()
                || !is_symbols && text.contains(['^', '=']));
    }
    // These are also operators and brackets of programming languages.
    after(&["%", "--", ";", "(", "[", "—", "←", "<-"]).is_some_and(|text| {
        let words = words_in_a_row(text, 2);
        let is_enclosed = rest.starts_with(['(', '[']) && rest.ends_with([')', ']']);
        !text.contains(BARS) && (words > 2 || words == 2 && is_enclosed || is_set_off && words > 0)
    })
}

/// Whether `rest` starts with a number in brackets that ends its alternative.
fn is_number(rest: &str) -> bool {
    let inside = rest
        .strip_prefix(['(', '['])
        .and_then(|inside| inside.split_once([')', ']']));
    inside.is_some_and(|(number, after)| {
        let digits = number.trim_start_matches(['r', 'R', 'p', 'P']);
        let after = after.trim_start_matches([' ', ',', ';', '.']);
        digits.starts_with(|first: char| first.is_ascii_digit())
            && digits
                .chars()
                .all(|next| next.is_ascii_digit() || next == '.')
            && (after.is_empty() || after.starts_with(BARS))
    })
}

/// Checks the sign that `rest` starts with. It stands after `before` in its line, at `offset`.
pub(super) fn check_sign(
    before: &str,
    rest: &str,
    offset: usize,
    doubts: &mut Doubts,
) -> Result<(), FileError> {
    let cut = (0..=rest.len().min(MAX_LOOK_AHEAD)).rfind(|&end| rest.is_char_boundary(end));
    let rest = &rest[..cut.unwrap_or(0)];
    let (is_first, earlier) = (starts_alternative(before), before.trim_end());
    let (is_spaced, is_set_off) = (
        earlier.len() < before.len(),
        before.ends_with("  ") || before.ends_with('\t'),
    );
    let is_after_epsilon = earlier.ends_with(is_epsilon);
    let refuse = |what: &str, fix: &str| {
        FileError::at(
            offset,
            format!("this looks like {what}, and would be read as terminals"),
            format!("{fix}; {IN_QUOTES}"),
        )
    };
    if !is_first && (is_spaced || is_after_epsilon) && is_number(rest) {
        return refuse("a rule's number", "remove it");
    }
    if !is_first && (is_spaced || is_after_epsilon) && is_remark(rest, is_set_off) {
        return refuse(
            "a remark",
            "give it a line of its own, which starts with `#`",
        );
    }
    if ["...", "…", "⋯"].iter().any(|dots| rest.starts_with(dots)) && is_first {
        return refuse("an ellipsis", "list all the alternatives");
    }
    if let Some(after) = rest.strip_prefix([',', ';', '.', '/', '+', '#', '}']) {
        let is_last = after.trim().is_empty();
        if is_after_epsilon
            || after.trim_start().starts_with(is_epsilon)
            || rest.starts_with(',') && is_last && !is_first
        {
            return refuse(
                "punctuation",
                "put `|` between alternatives, and nothing after a rule",
            );
        }
    }
    if let [b'[', low, b'-', high, ..] = rest.as_bytes() {
        if low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric() && low < high {
            let cause = "this looks like a range, and is read as terminals one after another";
            doubts.add(offset, cause, format!("list the alternatives; {IN_QUOTES}"));
        }
    }
    Ok(())
}

/// Checks the signs that end the `rules`, and a slash that may stand for the bar.
pub(super) fn check_punctuation(rules: &[Line<'_>], doubts: &mut Doubts) -> Result<(), FileError> {
    let end_of = |&(offset, line): &Line<'_>| {
        let mark = line
            .chars()
            .next_back()
            .filter(|last| ",;.".contains(*last))?;
        Some((offset + line.len() - 1, mark))
    };
    let fix = |mark| format!("remove it, or write the terminal in quotes: \"{mark}\"");
    let ends = rules.iter().map(end_of).collect_vec();
    if let Some(&Some((offset, mark))) = ends.first() {
        if ends.iter().all(|end| end.is_some_and(|end| end.1 == mark)) {
            let cause =
                format!("every rule ends with `{mark}`, which may be a terminal or punctuation");
            return FileError::at(offset, cause, fix(mark));
        }
    }
    let Some((last, earlier)) = ends.split_last() else {
        return Ok(());
    };
    let is_alone = |(_, line): &Line<'_>| starts_alternative(&line[..line.len() - 1]);
    let separator = earlier
        .first()
        .copied()
        .flatten()
        .filter(|_| earlier.iter().all(Option::is_some));
    let full_stop = last.filter(|end| end.1 == '.' && !is_alone(&rules[earlier.len()]));
    if let Some((offset, mark)) = separator.or(full_stop) {
        let cause = format!("this `{mark}` is read as a terminal, and may be meant as punctuation");
        doubts.add(offset, cause, fix(mark));
    }
    let mut heads = rules
        .iter()
        .filter_map(|line| Some(rule(line.1)?.0))
        .collect_vec();
    heads.dedup();
    if heads.len() == rules.len() && !rules.iter().any(|line| line.1.contains(BARS)) {
        let slash = |&(offset, line): &Line<'_>| {
            Some(
                offset
                    + line
                        .find('/')
                        .filter(|&at| !line[..at].ends_with(['"', '\'']))?,
            )
        };
        if let Some(offset) = rules.iter().find_map(slash) {
            let cause = "this `/` is read as a terminal, and may be meant to separate alternatives";
            doubts.add(
                offset,
                cause,
                "write `|`, or write the terminal in quotes: \"/\"",
            );
        }
    }
    Ok(())
}

/// Refuses a title that names another start than the first of the `variables`.
pub(super) fn check_titles(titles: &[Line<'_>], variables: &[String]) -> Result<(), FileError> {
    for &(offset, title) in titles {
        let is_tuple = title.contains('{') && title.trim_end_matches(['.', ':']).ends_with(')');
        let names_start = ["start", "axiom", "initial"]
            .iter()
            .any(|word| title.to_lowercase().contains(word));
        let words = title.split(|next: char| next.is_whitespace() || ",:=(){}.".contains(next));
        let mut named = words
            .filter_map(variable)
            .filter(|(name, rest)| rest.is_empty() && variables.contains(name))
            .map(|found| found.0)
            .collect_vec();
        if is_tuple {
            // Books put the start last or next to last, and the set of variables first.
            named.drain(..named.len().saturating_sub(1));
        }
        if let (true, Some(start)) = (is_tuple || names_start, named.last()) {
            if !named.contains(&variables[0]) {
                return FileError::at(
                    offset,
                    format!(
                        "this names `{start}` as the start, but the first rule is for `{}`",
                        variables[0]
                    ),
                    format!("put a rule for `{start}` first, or start this line with `#`"),
                );
            }
        }
    }
    Ok(())
}
