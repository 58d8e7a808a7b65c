//! The text that Graphviz draws for a label, and what an edge with that text reads.

use super::entities::decode_entities;
use super::syntax::{Edge, Value};
use crate::automata::Domain;
use crate::collections::CollectVec;
use crate::drawing::Reading;
use crate::formats::FileError;
use crate::formats::doubts::Doubts;
use crate::formats::labels::{
    Commas, Lambda, LoadOptions, alternatives, class, is_class, is_epsilon_letter, spelling,
    spells_epsilon, word,
};

/// The letters that stand for a name after a backslash, such as `N` for the node's, each with that
/// name.
pub(super) type Names<'a> = &'a [(char, &'a str)];

/// A label as Graphviz draws it.
pub(super) struct Drawn {
    pub text: String,
    /// The characters in front of which a backslash was dropped.
    escaped: String,
}

impl Drawn {
    /// Graphviz first puts in the `names`, then replaces entities, and then looks at backslashes.
    pub fn new(value: &Value, names: Names<'_>) -> Self {
        let mut drawn = Self {
            text: String::new(),
            escaped: String::new(),
        };
        if value.is_html {
            drawn.text = decode_entities(&value.text.replace('\n', ""));
            return drawn;
        }
        let (mut named, mut characters) = (String::new(), value.text.chars());
        while let Some(character) = characters.next() {
            let escaped = if character == '\\' {
                characters.next()
            } else {
                None
            };
            match names.iter().find(|name| Some(name.0) == escaped) {
                Some((_, name)) => named += name,
                None => named.extend([character].into_iter().chain(escaped)),
            }
        }
        let decoded = decode_entities(&named);
        let mut characters = decoded.chars();
        while let Some(character) = characters.next() {
            // TeX's `\lambda` is never meant as a line break and "ambda".
            if character != '\\' || characters.as_str().starts_with("lambda") {
                drawn.text.push(character);
                continue;
            }
            match characters.next() {
                Some('n' | 'l' | 'r') => drawn.text.push('\n'),
                Some('\\') | None => drawn.text.push('\\'),
                Some(other) => {
                    drawn.text.push(other);
                    drawn.escaped.push(other);
                }
            }
        }
        drawn
    }
}

/// Reads the labels of one graph's edges.
pub(super) struct LabelReader<'a> {
    pub domain: Domain,
    pub options: &'a LoadOptions,
    pub doubts: &'a mut Doubts,
}

impl LabelReader<'_> {
    /// The alternatives that `edge` reads.
    pub fn readings(&mut self, edge: &Edge, names: Names<'_>) -> Result<Vec<Reading>, FileError> {
        let mut labels = ["label", "xlabel", "taillabel", "headlabel"]
            .into_iter()
            .filter_map(|name| edge.attributes.get(name));
        let Some(value) = labels.find(|value| !value.text.is_empty()) else {
            return Ok(vec![Reading::Word(Vec::new())]);
        };
        let (
            Drawn {
                text: label,
                escaped,
            },
            offset,
        ) = (Drawn::new(value, names), value.offset);
        if value.is_html && value.text.contains('<') {
            return FileError::at(
                offset,
                "the label has HTML markup",
                "write it as a quoted string",
            );
        }
        // `draw` shortens a long class, and keeps all of it in another attribute.
        if let Some(whole) = edge
            .attributes
            .get("symbols")
            .filter(|_| label.contains('…'))
        {
            return Ok(vec![Reading::OneOf(class(
                &Drawn::new(whole, &[]).text,
                self.domain,
                whole.offset,
            )?)]);
        }
        let (mut parts, is_literal) = (Vec::new(), self.options.commas == Some(Commas::Literal));
        for line in label.lines().map(str::trim).filter(|line| !line.is_empty()) {
            let is_one_class = is_class(line) && !line.replace(r"\]", "").contains("],");
            let own = if is_one_class || is_literal {
                vec![line]
            } else {
                alternatives(line, offset)?
            };
            if !is_literal {
                let words = own
                    .iter()
                    .copied()
                    .filter(|part| !is_class(part) && *part != "<eps>")
                    .collect_vec();
                self.doubts.check_words(offset, line, &words);
            }
            parts.extend(own);
        }
        if parts.is_empty() {
            return FileError::at(
                offset,
                "the label has nothing but white space",
                "leave it empty for ε, or write `[ ]` for a space",
            );
        }
        let matters = |character: &char| {
            character.is_alphanumeric() || parts.iter().any(|part| is_class(part))
        };
        if let Some(character) = escaped
            .chars()
            .find(matters)
            .filter(|_| !parts.iter().any(|part| spells_epsilon(part)))
        {
            let cause = format!(
                "Graphviz drops the backslash in `\\{character}`, so the label is read as {label:?}, not with an escape"
            );
            self.doubts.add(
                offset,
                cause,
                format!("write `\\\\{character}` to keep the backslash, or remove it"),
            );
        }
        parts
            .into_iter()
            .map(|part| self.reading(part, value))
            .collect()
    }

    /// What one alternative of the label `value` reads.
    fn reading(&self, part: &str, value: &Value) -> Result<Reading, FileError> {
        let (LoadOptions { commas, lambda, .. }, offset) = (self.options, value.offset);
        let (is_literal, epsilon) = (
            *commas == Some(Commas::Literal),
            Ok(Reading::Word(Vec::new())),
        );
        match part.chars().collect_vec()[..] {
            _ if part == "<eps>" || value.is_html && part == "eps" => epsilon,
            _ if is_epsilon_letter(part) && *lambda != Some(Lambda::Literal) => epsilon,
            _ if is_class(part) => class(part, self.domain, offset).map(Reading::OneOf),
            [_, ref inner @ .., _]
                if !is_literal && inner.iter().any(|c| matches!(c, '/' | '|' | '→')) =>
            {
                let cause = format!(
                    "the label {part:?} looks like a Mealy machine's input and output, a pushdown automaton's move or an expression"
                );
                let fix = format!(
                    "separate alternatives with commas, or to read labels as they stand give {}",
                    spelling("commas", "literal")
                );
                FileError::at(offset, cause, fix)
            }
            [low, '-', high] if low < high && !is_literal => FileError::at(
                offset,
                format!("the label {part:?} may be a range or a word"),
                format!(
                    "write [{part}] for the range, or for the word give {}",
                    spelling("commas", "literal")
                ),
            ),
            _ if spells_epsilon(part) && lambda.is_none() => {
                let fix = format!(
                    "for the empty word give {}; for the word, {}",
                    spelling("lambda", "epsilon"),
                    spelling("lambda", "literal")
                );
                FileError::at(
                    offset,
                    format!("the label {part:?} may be a word or the empty word"),
                    fix,
                )
            }
            _ if spells_epsilon(part) && *lambda == Some(Lambda::Epsilon) => epsilon,
            _ => Ok(word(self.domain, part)),
        }
    }
}
