//! Grammars as textbooks write them: `S -> aSb | ε`.

mod marks;

use crate::automata::Domain;
use crate::collections::{CollectVec, Map};
use crate::formats::doubts::Doubts;
use crate::formats::labels::{Lambda, LoadOptions, spelling};
use crate::formats::{FileError, lines};
use crate::grammar::{Grammar, Part, Production, Terminals, Variable};
use crate::pattern::signs::{ARROWS, is_blank, is_epsilon, resembles_epsilon};

const BARS: [char; 3] = ['|', '∣', '│'];
const PRIMES: [char; 3] = ['\'', '′', '’'];

/// Each opening quote, and the one that closes it.
const QUOTES: [(char, char); 6] = [
    ('"', '"'),
    ('\'', '\''),
    ('“', '”'),
    ('‘', '’'),
    ('„', '“'),
    ('”', '”'),
];

/// Longer names in angle brackets are not looked for, which keeps the time linear.
const MAX_NAME: usize = 200;

const VARIABLES: &str =
    "write a variable as a capital letter like `S`, `S_1` or `S'`, or as a name like `<expr>`";

/// The name of the variable that `text` starts with, and the text after it.
pub(crate) fn variable(text: &str) -> Option<(String, &str)> {
    let first = text.chars().next()?;
    let mut rest = &text[first.len_utf8()..];
    if matches!(first, '<' | '⟨') {
        let in_name =
            |next: char| next.is_alphanumeric() || " _-".contains(next) || PRIMES.contains(&next);
        let (end, _) = rest
            .char_indices()
            .take(MAX_NAME)
            .find(|next| !in_name(next.1))?;
        let after = rest[end..]
            .strip_prefix(['>', '⟩'])
            .filter(|_| rest.starts_with(char::is_alphabetic))?;
        return Some((format!("<{}>", rest[..end].trim_end()), after));
    }
    if !first.is_uppercase() || is_epsilon(first) {
        return None;
    }
    let is_subscript = |next: char| ('₀'..='₉').contains(&next);
    let mut name = String::from(first);
    loop {
        let braced = rest
            .strip_prefix("_{")
            .map(leading_digits)
            .and_then(|(digits, after)| Some((digits, after.strip_prefix('}')?)));
        if let Some((digits, after)) = braced
            .or(rest.strip_prefix('_').map(leading_digits))
            .filter(|index| !index.0.is_empty())
        {
            (name, rest) = (name + "_" + digits, after);
        } else if rest.starts_with(is_subscript) {
            let after = rest.trim_start_matches(is_subscript);
            let digits = rest[..rest.len() - after.len()]
                .chars()
                .map(|digit| char::from(b'0' + (u32::from(digit) - u32::from('₀')) as u8));
            (name, rest) = (name + "_" + &digits.collect::<String>(), after);
        } else if let Some(after) = rest.strip_prefix(PRIMES) {
            (name, rest) = (name + "'", after);
        } else {
            return Some((name, rest));
        }
    }
}

fn leading_digits(text: &str) -> (&str, &str) {
    text.split_at(
        text.find(|next: char| !next.is_ascii_digit())
            .unwrap_or(text.len()),
    )
}

fn after_arrow(text: &str) -> Option<&str> {
    ARROWS.iter().find_map(|arrow| text.strip_prefix(arrow))
}

/// The head of the rule that `text` starts with, and the text after its arrow.
fn rule(text: &str) -> Option<(String, &str)> {
    let (head, rest) = variable(text.trim_start())?;
    Some((head, after_arrow(rest.trim_start())?))
}

/// Whether the first line of `text` with an arrow is a rule.
pub(super) fn has_rule(text: &str) -> bool {
    text.lines()
        .find(|line| ARROWS.iter().any(|arrow| line.contains(arrow)))
        .is_some_and(|line| rule(line).is_some())
}

/// The grammar in `text`, and the doubts about it. The head of its first rule is the start.
pub(in crate::formats) fn load(
    text: &str,
    options: &LoadOptions,
) -> Result<(Grammar, Doubts), FileError> {
    let grammar = Grammar {
        terminals: Terminals::new(Domain::Chars),
        names: Vec::new(),
        productions: Vec::new(),
    };
    let mut reader = Reader {
        grammar,
        variables: Map::default(),
        options,
        head: None,
        body: None,
        alternative: 0,
        doubts: Doubts::default(),
    };
    let (mut titles, mut rules) = (Vec::new(), Vec::new());
    for (offset, line) in lines(text)
        .filter(|(_, line)| !["#", "//", "```"].iter().any(|mark| line.starts_with(mark)))
    {
        let (end, is_rule) = (offset + line.len(), rule(line).is_some());
        if is_rule || reader.head.is_some() && (line.starts_with(BARS) || reader.body.is_none()) {
            reader.line(line, end)?;
            rules.push((offset, line));
        } else if let Some(arrow) = ARROWS.iter().filter_map(|arrow| line.find(arrow)).min() {
            return FileError::at(
                offset,
                format!(
                    "the left side {:?} is not one variable",
                    line[..arrow].trim()
                ),
                if line.starts_with(|first: char| first.is_ascii_digit() || first == '(') {
                    "remove the rule's number"
                } else {
                    VARIABLES
                },
            );
        } else if reader.head.is_none() && !line.contains(BARS) {
            titles.push((offset, line));
        } else {
            return no_arrow(offset);
        }
    }
    if reader.head.is_none() {
        return FileError::at(
            0,
            "the grammar has no rule",
            "write one like `S -> aSb | ε`",
        );
    }
    reader.end_alternative()?;
    let is_meant_as_rule = |line: &str| {
        variable(line).is_some_and(|(name, rest)| {
            reader.variables.get(&name).is_some()
                && rest
                    .trim_start()
                    .starts_with(['=', ':', '>', '⇒', '–', '—'])
        })
    };
    if let Some(&(offset, _)) = titles.iter().find(|title| is_meant_as_rule(title.1)) {
        return no_arrow(offset);
    }
    marks::check_titles(&titles, &reader.grammar.names)?;
    marks::check_punctuation(&rules, &mut reader.doubts)?;
    Ok((reader.grammar, reader.doubts))
}

fn no_arrow<T>(offset: usize) -> Result<T, FileError> {
    FileError::at(
        offset,
        "this line has no arrow",
        "write a rule like `S -> aSb | ε`, or start a comment with `#`",
    )
}

struct Reader<'a> {
    grammar: Grammar,
    variables: Map<String, Variable>,
    options: &'a LoadOptions,
    head: Option<Variable>,
    /// The current alternative, once it has a sign.
    body: Option<Vec<Part>>,
    /// The offset of the arrow or the bar in front of it.
    alternative: usize,
    doubts: Doubts,
}

impl Reader<'_> {
    fn variable(&mut self, name: String) -> Variable {
        *self
            .variables
            .entry(name)
            .or_insert_with_key(|name| self.grammar.add_variable(name.clone()))
    }

    fn end_alternative(&mut self) -> Result<(), FileError> {
        match (self.head, self.body.take()) {
            (Some(head), Some(body)) => self.grammar.productions.push(Production { head, body }),
            (Some(_), None) => {
                return FileError::at(
                    self.alternative,
                    "the alternative after this is empty",
                    "write `ε` for the empty word",
                );
            }
            (None, _) => {}
        }
        Ok(())
    }

    /// Reads a line, which ends at the offset `end`.
    fn line(&mut self, line: &str, end: usize) -> Result<(), FileError> {
        let mut rest = line;
        while !rest.is_empty() {
            let offset = end - rest.len();
            let may_start_rule = if rest.len() == line.len() {
                Some(rest)
            } else {
                rest.strip_prefix([',', ';'])
            };
            rest = if let Some((head, after)) = may_start_rule.and_then(rule) {
                self.end_alternative()?;
                (self.head, self.alternative) = (Some(self.variable(head)), offset);
                after
            } else if let Some(after) = rest.strip_prefix(BARS) {
                self.end_alternative()?;
                self.alternative = offset;
                after
            } else {
                let before = &line[..line.len() - rest.len()];
                marks::check_sign(before, rest, offset, &mut self.doubts)?;
                let (parts, after) = self.parts(rest, offset)?;
                self.body.get_or_insert_default().extend(parts);
                after
            }
            .trim_start_matches(is_blank);
        }
        Ok(())
    }

    /// What the first sign of `text` adds to a body, and the text after it.
    fn parts<'t>(
        &mut self,
        text: &'t str,
        offset: usize,
    ) -> Result<(Vec<Part>, &'t str), FileError> {
        if let Some((name, after)) = variable(text) {
            return Ok((vec![Part::Variable(self.variable(name))], after));
        }
        if after_arrow(text).is_some() {
            return FileError::at(
                offset,
                "the rule has a second arrow",
                "give each rule a line, or write the terminals in quotes",
            );
        }
        let first = text.chars().next().unwrap_or(' ');
        let (letter, after) = text.split_at(first.len_utf8());
        let closer = QUOTES.iter().find(|quotes| quotes.0 == first);
        let quoted = closer
            .and_then(|quotes| after.split_once(quotes.1))
            .filter(|quoted| !(quoted.0.len() > 1 && quoted.0.contains(" | ")));
        let is_whole = |after: &&str| {
            after
                .trim_start()
                .chars()
                .next()
                .is_none_or(|next| BARS.contains(&next))
        };
        let spelled = ["eps", "epsilon", "lambda"]
            .iter()
            .find_map(|name| {
                text.trim_start_matches('\\')
                    .strip_prefix(name)
                    .filter(is_whole)
            })
            .filter(|_| self.body.is_none());
        let (word, after) = match (self.options.lambda, spelled) {
            (None, Some(_)) => {
                let fix = format!(
                    "write `ε` or give {}; for the word, put it in quotes",
                    spelling("lambda", "epsilon")
                );
                return FileError::at(offset, "this may be a word or the empty word", fix);
            }
            (Some(Lambda::Epsilon), Some(after)) => ("", after),
            (None | Some(Lambda::Epsilon), _) if is_epsilon(first) => ("", after),
            _ if quoted.is_none() && "“”‘’„".contains(first) => {
                let fix = "put a terminal between two quotes, like \"if\"";
                return FileError::at(offset, format!("the quote `{first}` has no partner"), fix);
            }
            _ if first == '∅' || resembles_epsilon(first) => {
                return FileError::at(
                    offset,
                    format!("`{first}` has no agreed meaning in a rule"),
                    "write `ε` for the empty word, or the terminal in quotes",
                );
            }
            _ => quoted.unwrap_or((letter, after)),
        };
        let terminals = self
            .grammar
            .terminals
            .spell(&Domain::Chars.spell(word).symbols);
        Ok((
            terminals.into_iter().map(Part::Terminal).collect_vec(),
            after,
        ))
    }
}
