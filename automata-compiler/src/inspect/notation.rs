//! The two ways to write a regular expression.

use super::simplify::{Kind, Regex};
use crate::automata::{Domain, SymbolSet, class_pattern};
use crate::pattern::signs::{is_plain_letter, spelled_sign};

/// A textbook has no classes, and a union of more letters than this cannot be read.
const MAX_LETTERS: usize = 64;

/// How an expression is written.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// In the regex crate's syntax.
    Pattern,
    /// With `+`, `ε` and `∅`.
    Textbook,
}

impl Notation {
    /// The text of `expression`, which is absent for the empty language.
    pub(super) fn write(
        self,
        expression: Option<&Regex>,
        domain: Domain,
    ) -> Result<String, String> {
        match (self, expression) {
            (Self::Pattern, None) => Ok(SymbolSet::default().to_pattern(domain)),
            (Self::Pattern, Some(expression)) => Ok(Some(expression.to_pattern(domain))
                .filter(|text| !text.is_empty())
                .unwrap_or("()".into())),
            (Self::Textbook, None) => Ok("∅".into()),
            (Self::Textbook, Some(expression)) => match expression.unwritable_class(domain) {
                Some(set) => Err(format!(
                    "textbook notation has no form for {}\nhelp: narrow the symbols with `--alphabet`, or leave out `--notation`",
                    class_pattern(set, domain)
                )),
                None => Ok(expression.to_textbook(domain)),
            },
        }
    }
}

/// The letters of `set`, if a textbook could list them.
fn letters(set: &SymbolSet, domain: Domain) -> Option<Vec<String>> {
    let letter = |symbol| {
        let letter = char::from_u32(symbol).filter(|_| domain.is_printable(symbol))?;
        // The end of an arrow would make the text a grammar, and dollars would make it LaTeX.
        Some(if is_plain_letter(letter) && !">$".contains(letter) {
            letter.into()
        } else {
            format!("\\{letter}")
        })
    };
    (set.len() <= MAX_LETTERS).then(|| set.symbols().map(letter).collect())?
}

/// How tightly a text holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concatenation,
    Letter,
}

impl Regex {
    fn unwritable_class(&self, domain: Domain) -> Option<&SymbolSet> {
        match self.kind() {
            Kind::Set(set) => letters(set, domain).is_none().then_some(set),
            kind => kind
                .parts()
                .iter()
                .find_map(|part| part.unwritable_class(domain)),
        }
    }

    /// The text in a textbook's notation. A large class keeps the form that it has in a pattern.
    pub(super) fn to_textbook(&self, domain: Domain) -> String {
        let text = self.within(Binding::Union, domain);
        // Letters that spell a sign, like `eps`, are kept apart.
        let words = text.split_inclusive(|next: char| !next.is_alphanumeric());
        let kept_apart = |word: &str| match spelled_sign(None, word) {
            Some(_) => format!("{}·{}", &word[..1], &word[1..]),
            None => word.into(),
        };
        words.map(kept_apart).collect()
    }

    fn within(&self, least: Binding, domain: Domain) -> String {
        let each = |parts: &[Self], binding| {
            Vec::from_iter(parts.iter().map(|part| part.within(binding, domain)))
        };
        let (text, binding) = match self.kind() {
            Kind::Set(set) => match letters(set, domain) {
                Some(letters) => (
                    letters.join("+"),
                    if letters.len() == 1 {
                        Binding::Letter
                    } else {
                        Binding::Union
                    },
                ),
                None => (class_pattern(set, domain), Binding::Letter),
            },
            Kind::Sequence(parts) if parts.is_empty() => ("ε".into(), Binding::Letter),
            Kind::Sequence(parts) => (
                each(parts, Binding::Concatenation).concat(),
                Binding::Concatenation,
            ),
            Kind::Choice(parts) => (each(parts, Binding::Union).join("+"), Binding::Union),
            Kind::Repeat(body, 0, Some(1)) => {
                (body.within(Binding::Union, domain) + "+ε", Binding::Union)
            }
            Kind::Repeat(body, least, most) => {
                let power = |base: &str, count: usize| {
                    if count < 2 || base.chars().count() * count < 5 {
                        base.repeat(count)
                    } else {
                        format!("{base}^{{{count}}}")
                    }
                };
                let base = body.within(Binding::Letter, domain);
                let rest = match most {
                    None => format!("{base}*"),
                    Some(most) if most == least => String::new(),
                    Some(most) => power(
                        &format!("({}+ε)", body.within(Binding::Union, domain)),
                        most - least,
                    ),
                };
                (power(&base, *least) + &rest, Binding::Concatenation)
            }
        };
        if binding < least {
            format!("({text})")
        } else {
            text
        }
    }
}
