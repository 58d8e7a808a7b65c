//! Regular expressions as textbooks write them, translated into the regex crate's syntax.

use std::iter::Peekable;
use std::ops::Range;
use std::str::CharIndices;

use super::Pattern;
use super::signs::{ARROWS, Position, SUPERSCRIPTS, Sign, is_blank, sign, spelled_sign};
use crate::automata::{Domain, SymbolSet};
use crate::diagnostic::{Checked, Diagnostic};

/// Each level becomes up to four levels of a pattern's syntax tree.
const MAX_DEPTH: usize = super::MAX_NESTING as usize / 4 - 2;

/// A class without members.
const NOTHING: &str = "[a&&b]";

/// What is wrong with an expression, and at which bytes.
#[derive(Clone)]
pub struct Mistake {
    pub place: Range<usize>,
    pub cause: String,
    pub fix: String,
}

fn mistake<T>(
    place: Range<usize>,
    cause: impl Into<String>,
    fix: impl Into<String>,
) -> Result<T, Mistake> {
    Err(Mistake {
        place,
        cause: cause.into(),
        fix: fix.into(),
    })
}

/// A sign of an expression that has no mistake.
#[derive(Clone, PartialEq, Eq)]
pub enum Piece {
    /// A letter, `ε` or `∅`, in the regex crate's syntax.
    Atom(String),
    AnyLetter,
    Open,
    Close,
    Union,
    Intersection,
    Star,
    Plus,
    Count(u32),
    Reversal,
}

/// An expression, but for its alphabet.
pub struct Translation {
    pieces: Vec<Piece>,
    /// The place of the first `∩` or `^R`, which no pattern has.
    operation: Option<Range<usize>>,
    /// The place of the first `Σ`.
    any_letter: Option<Range<usize>>,
    /// The letters that it names.
    pub letters: SymbolSet,
    /// The letters that may be meant as signs, each with the error to give unless the alphabet is
    /// declared and has it.
    doubts: Vec<(char, Mistake)>,
}

impl Translation {
    pub fn new(text: &str) -> Result<Self, Mistake> {
        let mut reader = Reader {
            text,
            rest: text.char_indices().peekable(),
            pieces: Vec::new(),
            operation: None,
            any_letter: None,
            letters: Vec::new(),
            open: Vec::new(),
            waiting: Some(0..0),
            long_count: None,
            sure_letters: Vec::new(),
            doubts: Vec::new(),
        };
        while let Some((at, character)) = reader.rest.next() {
            if !is_blank(character) {
                reader.read(at..at + character.len_utf8(), character)?;
            }
        }
        reader.finish()
    }

    /// The pattern's text, where `Σ` stands for `alphabet`. One with an `operation` only has the same
    /// shape.
    pub fn source(&self, alphabet: &SymbolSet) -> Result<String, Mistake> {
        let is_foreign = |doubt: &&(char, Mistake)| !alphabet.contains(doubt.0.into());
        if let Some((_, mistake)) = self.doubts.iter().find(is_foreign) {
            return Err(mistake.clone());
        }
        match &self.any_letter {
            Some(place) if alphabet.is_empty() => mistake(
                place.clone(),
                "`Σ` has no letters, since the expression names none",
                r#"declare them with `#[dfa(alphabet = "[ab]")]` (`--alphabet '[ab]'` for the command)"#,
            ),
            _ => {
                let any_letter = alphabet.to_pattern(Domain::Chars);
                let text = |piece: &Piece| match piece {
                    Piece::Atom(source) => source.clone(),
                    Piece::AnyLetter => any_letter.clone(),
                    Piece::Open => "(?:".into(),
                    Piece::Close => ")".into(),
                    Piece::Union | Piece::Intersection => "|".into(),
                    Piece::Star => "*".into(),
                    Piece::Plus => "+".into(),
                    Piece::Count(count) => format!("{{{count}}}"),
                    Piece::Reversal => "{1}".into(),
                };
                Ok(self.pieces.iter().map(text).collect())
            }
        }
    }
}

/// A backslash in front of another letter is most likely LaTeX.
fn may_be_escaped(letter: char) -> bool {
    !letter.is_ascii_alphanumeric() || letter == 'U'
}

struct Reader<'a> {
    text: &'a str,
    rest: Peekable<CharIndices<'a>>,
    pieces: Vec<Piece>,
    operation: Option<Range<usize>>,
    any_letter: Option<Range<usize>>,
    letters: Vec<char>,
    /// The place of each open bracket, and its closer.
    open: Vec<(Range<usize>, char)>,
    /// The operator or the bracket that still needs an operand.
    waiting: Option<Range<usize>>,
    /// The first exponent that has several digits and no braces.
    long_count: Option<Range<usize>>,
    /// The operators that also stand where no operator can, and so are letters.
    sure_letters: Vec<char>,
    doubts: Vec<(char, Mistake)>,
}

impl Reader<'_> {
    fn operand(&mut self, source: &str) {
        self.pieces.push(Piece::Atom(source.into()));
        self.waiting = None;
    }

    fn letter(&mut self, letter: char) {
        self.letters.push(letter);
        self.operand(&regex_syntax::escape(letter.encode_utf8(&mut [0; 4])));
    }

    /// Notes that the text at `place`, which starts with `letter`, may be meant as a sign.
    fn doubt(&mut self, place: Range<usize>, letter: char, advice: &str) {
        if self.doubts.iter().any(|doubt| doubt.0 == letter) {
            return;
        }
        let text = &self.text[place.clone()];
        let cause = format!("`{text}` may be meant as a sign, which textbook notation lacks here");
        let fix = if text.len() == letter.len_utf8() && may_be_escaped(letter) {
            format!("{advice}; for the letter, write `\\{letter}`")
        } else {
            format!(
                "{advice}; for the letters, write `({letter}){}`",
                &text[letter.len_utf8()..]
            )
        };
        self.doubts.push((letter, Mistake { place, cause, fix }));
    }

    /// Whether an operand stands on both sides of the character that ends at `end`.
    fn is_between_operands(&self, end: usize) -> bool {
        let next = self.text[end..].trim_start_matches(is_blank).chars().next();
        let starts_operand = |next| {
            matches!(
                sign(next),
                Sign::Letter
                    | Sign::EmptyWord
                    | Sign::EmptySet
                    | Sign::AnyLetter
                    | Sign::Open(_)
                    | Sign::Escape
                    | Sign::Doubtful(..)
            )
        };
        self.waiting.is_none() && next.is_some_and(starts_operand)
    }

    /// Refuses the sign at `place` unless an operand stands before it.
    fn check_operand(&self, place: &Range<usize>) -> Result<(), Mistake> {
        let Some(waiting) = self.waiting.clone() else {
            return Ok(());
        };
        match &self.text[waiting.clone()] {
            "+" => mistake(
                waiting,
                "`+` is a union here, and has no right side",
                "write `^+` for one or more, or `+ε` for an optional part",
            ),
            "" | "(" | "{" => mistake(
                place.clone(),
                "an expression is missing in front of this",
                r"write `ε` for the empty word, or put `\` before a sign to make it a letter",
            ),
            other => mistake(
                waiting,
                format!("`{other}` has no right side"),
                "write `ε` for the empty word",
            ),
        }
    }

    /// Adds an operator that needs an operand on both sides.
    fn infix(&mut self, place: Range<usize>, piece: Option<Piece>) -> Result<(), Mistake> {
        self.check_operand(&place)?;
        self.pieces.extend(piece);
        self.waiting = Some(place);
        Ok(())
    }

    fn postfix(&mut self, place: &Range<usize>, piece: Piece) -> Result<(), Mistake> {
        if piece == Piece::Reversal {
            self.operation.get_or_insert(place.clone());
        }
        self.check_operand(place).map(|()| self.pieces.push(piece))
    }

    fn take(&mut self, fits: impl Fn(char) -> bool) -> String {
        std::iter::from_fn(|| self.rest.next_if(|next| fits(next.1)))
            .map(|next| next.1)
            .collect()
    }

    fn end(&mut self) -> usize {
        self.rest.peek().map_or(self.text.len(), |next| next.0)
    }

    fn read(&mut self, place: Range<usize>, character: char) -> Result<(), Mistake> {
        let as_letter = format!("for the letter, write `\\{character}`");
        match sign(character) {
            Sign::Letter => {
                let (before, rest) = self.text.split_at(place.start);
                if let Some((word, advice)) = spelled_sign(before.chars().next_back(), rest) {
                    self.doubt(place.start..place.start + word.len(), character, advice);
                }
                self.letter(character)
            }
            Sign::Doubtful(position, advice) => {
                if position == Position::Anywhere || self.is_between_operands(place.end) {
                    self.doubt(place, character, advice);
                } else {
                    self.sure_letters.push(character);
                }
                self.letter(character)
            }
            Sign::EmptyWord => self.operand("(?:)"),
            Sign::EmptySet => self.operand(NOTHING),
            Sign::AnyLetter => {
                self.pieces.push(Piece::AnyLetter);
                self.any_letter.get_or_insert(place);
                self.waiting = None;
            }
            Sign::Union => self.infix(place, Some(Piece::Union))?,
            Sign::Comma if matches!(self.open.last(), Some((_, '}'))) => {
                self.infix(place, Some(Piece::Union))?
            }
            Sign::Comma => {
                return mistake(
                    place,
                    "a comma separates only the members of a set like `{a, b}`",
                    format!("write a union with `+`; {as_letter}"),
                );
            }
            Sign::Intersection => {
                self.operation.get_or_insert(place.clone());
                self.infix(place, Some(Piece::Intersection))?
            }
            Sign::Reversal => self.postfix(&place, Piece::Reversal)?,
            Sign::Dot => self.infix(place, None)?,
            Sign::Star => self.postfix(&place, Piece::Star)?,
            Sign::Plus => self.postfix(&place, Piece::Plus)?,
            Sign::Power => self.power(place)?,
            Sign::Superscript => {
                let digits = format!(
                    "{character}{}",
                    self.take(|next| SUPERSCRIPTS.contains(next))
                );
                let values = digits
                    .chars()
                    .filter_map(|digit| SUPERSCRIPTS.chars().position(|known| known == digit));
                let place = place.start..self.end();
                self.count(
                    place,
                    &values.map(|value| value.to_string()).collect::<String>(),
                )?;
            }
            Sign::Open(closer) => self.open(place, closer)?,
            Sign::Close => self.close(place, character)?,
            Sign::Escape => match self.rest.next() {
                Some((_, letter)) if may_be_escaped(letter) => self.letter(letter),
                _ => {
                    return mistake(
                        place,
                        r"`\` only makes a letter of the sign after it",
                        "write signs as they are printed, like `ε`, `∪` and `∅`",
                    );
                }
            },
            Sign::Unclear(fix) => {
                return mistake(
                    place,
                    format!("`{character}` has no agreed meaning in textbook notation"),
                    format!("{fix}; {as_letter}"),
                );
            }
        }
        Ok(())
    }

    fn open(&mut self, place: Range<usize>, closer: char) -> Result<(), Mistake> {
        if self.open.len() == MAX_DEPTH {
            return mistake(
                place,
                format!("the brackets pass the limit of {MAX_DEPTH} levels of nesting"),
                "remove needless ones",
            );
        }
        let inside = self.text[place.end..].split('}').next().unwrap_or_default();
        let is_count = closer == '}'
            && self.waiting.is_none()
            && inside.bytes().all(|byte| byte.is_ascii_digit())
            && inside.parse().is_ok_and(|count: u32| count > 1);
        if is_count {
            return mistake(
                place,
                "this may be a count, or a set with one word",
                format!("write `^{{{inside}}}` for the count, or `({inside})` for the word"),
            );
        }
        self.pieces.push(Piece::Open);
        self.open.push((place.clone(), closer));
        self.waiting = Some(place);
        Ok(())
    }

    fn close(&mut self, place: Range<usize>, character: char) -> Result<(), Mistake> {
        let Some((opener, _)) = self.open.pop().filter(|open| open.1 == character) else {
            return mistake(
                place,
                format!("`{character}` closes nothing"),
                format!("remove it; for the letter, write `\\{character}`"),
            );
        };
        if character == '}' && self.waiting == Some(opener) {
            self.operand(NOTHING);
        }
        self.postfix(&place, Piece::Close)
    }

    /// Reads the exponent after the `^` at `place`.
    fn power(&mut self, place: Range<usize>) -> Result<(), Mistake> {
        self.take(char::is_whitespace);
        let has_braces = self.rest.next_if(|next| next.1 == '{').is_some();
        let exponent = match self
            .rest
            .next_if(|next| !has_braces && "*∗+R".contains(next.1))
        {
            Some((_, sign)) => sign.into(),
            None => self.take(|next| {
                if has_braces {
                    next != '}'
                } else {
                    next.is_ascii_digit()
                }
            }),
        };
        let is_closed = !has_braces || self.rest.next().is_some();
        let place = place.start..self.end();
        match exponent.trim() {
            _ if !is_closed => mistake(place, "the exponent is not closed", "add `}`"),
            "*" | "∗" => self.postfix(&place, Piece::Star),
            "+" => self.postfix(&place, Piece::Plus),
            "R" => self.postfix(&place, Piece::Reversal),
            digits => {
                if !has_braces && digits.len() > 1 {
                    self.long_count.get_or_insert(place.clone());
                }
                self.count(place, digits)
            }
        }
    }

    fn count(&mut self, place: Range<usize>, digits: &str) -> Result<(), Mistake> {
        match digits.parse::<u32>() {
            Ok(count) => self.postfix(&place, Piece::Count(count)),
            Err(_) => mistake(
                place,
                "an exponent is `*`, `+`, `R` or a number below 2³²",
                "write `^*` for any count; a language like aⁿbⁿ needs a grammar",
            ),
        }
    }

    fn finish(mut self) -> Result<Translation, Mistake> {
        if let Some((place, closer)) = self.open.pop() {
            return mistake(
                place,
                "the bracket is not closed",
                format!("add `{closer}`"),
            );
        }
        if self.waiting == Some(0..0) {
            return mistake(
                0..0,
                "the expression is empty",
                "write `ε` for the empty word, or `∅` for the empty language",
            );
        }
        self.check_operand(&(0..0))?;
        if let Some(place) = self
            .long_count
            .take()
            .filter(|_| self.letters.iter().any(char::is_ascii_digit))
        {
            return mistake(
                place,
                "digits are letters here, so the end of this exponent is unclear",
                "put the exponent in braces, like `0^{2}1`",
            );
        }
        let inside_dollars = self
            .text
            .trim()
            .strip_prefix('$')
            .and_then(|rest| rest.strip_suffix('$'));
        if let (Some(at), Some(_)) = (
            self.text.find('$'),
            inside_dollars.filter(|inside| !inside.ends_with('\\')),
        ) {
            self.doubt(
                at..at + 1,
                '$',
                "write the expression without LaTeX's dollars",
            );
        }
        self.doubts
            .retain(|doubt| !self.sure_letters.contains(&doubt.0));
        let letters = SymbolSet::new(
            self.letters
                .into_iter()
                .map(|letter| (letter.into(), letter.into())),
        );
        Ok(Translation {
            pieces: self.pieces,
            operation: self.operation,
            any_letter: self.any_letter,
            letters,
            doubts: self.doubts,
        })
    }
}

/// The argument of `textbook(..)`, as it is written.
#[derive(Clone, Debug)]
pub struct Textbook(pub Pattern);

impl Textbook {
    /// Whether it has the arrow of a rule.
    pub fn is_grammar(&self) -> bool {
        let source = &self.0.source;
        ARROWS
            .iter()
            .flat_map(|arrow| source.match_indices(arrow))
            .any(|(at, _)| !source[..at].ends_with('\\'))
    }

    fn report(&self, Mistake { place, cause, fix }: Mistake) -> Diagnostic {
        self.0.error_at(place, &cause, &fix)
    }

    fn translation(&self) -> Checked<Translation> {
        if self.is_grammar() {
            return Err(Diagnostic::error(
                self.0.span,
                "this has an arrow, so it is a grammar and no regular expression",
                "make it an item of its own in `grammar!`",
            ));
        }
        Translation::new(&self.0.source).map_err(|mistake| self.report(mistake))
    }

    /// Whether it has a `Σ`.
    pub(crate) fn has_any_letter(&self) -> bool {
        self.translation().is_ok_and(|own| own.any_letter.is_some())
    }

    /// The letters that it names, for an item that declares no alphabet.
    pub fn letters(&self) -> Checked<SymbolSet> {
        let translation = self.translation()?;
        match translation.doubts.into_iter().next() {
            Some((_, mistake)) => Err(self.report(mistake)),
            None => Ok(translation.letters),
        }
    }

    /// The pattern that it means, where `Σ` stands for `alphabet`.
    pub fn to_pattern(&self, alphabet: &SymbolSet) -> Checked<Pattern> {
        let translation = self.translation()?;
        if let Some(place) = translation.operation {
            let fix = "write the expression as `textbook(\"..\")` in a macro or a `.dfa` file";
            return Err(self
                .0
                .error_at(place, "this operation is not read here", fix));
        }
        let source = translation
            .source(alphabet)
            .map_err(|mistake| self.report(mistake))?;
        Ok(Pattern {
            source,
            ..self.0.clone()
        })
    }

    /// Its signs, if it has an operation that no pattern has. They are nested no deeper than a pattern.
    pub(crate) fn pieces(&self, alphabet: &SymbolSet) -> Checked<Option<Vec<Piece>>> {
        let translation = self.translation()?;
        let source = translation
            .source(alphabet)
            .map_err(|mistake| self.report(mistake))?;
        if translation.operation.is_none() {
            return Ok(None);
        }
        Pattern {
            source,
            ..self.0.clone()
        }
        .to_hir(Domain::Chars, super::Case::Sensitive)?;
        Ok(Some(translation.pieces))
    }
}
