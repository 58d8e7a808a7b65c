//! Assertions (`^ $ \b \B` and their kin) as conditions on the symbols around a position.

use regex_syntax::hir::{HirKind, Look, LookSet};

use super::{Domain, NO_CHARACTER, Symbol, SymbolSet};

pub use crate::hir::special::Polarity;

/// All that an assertion can know of one neighbour of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Side {
    Other,
    /// The start or the end of the input.
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    UnicodeWord,
    InvalidUtf8,
}

impl Side {
    /// Indexed by discriminant.
    pub const ALL: [Self; 7] = [
        Self::Other,
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::InvalidUtf8,
    ];
}

/// The characters of `\w`.
pub fn word_characters() -> SymbolSet {
    match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(word)) => SymbolSet::from_class(&word),
        _ => SymbolSet::default(),
    }
}

/// The kinds of neighbour that some assertions tell apart. The first kind that fits counts.
pub(super) struct Sides(Vec<(Side, Vec<(Symbol, Symbol)>)>);

impl Sides {
    pub fn new(looks: LookSet, domain: Domain, word: Option<&SymbolSet>) -> Self {
        let mut sides = Vec::new();
        if looks.contains_anchor_line() {
            sides.push((Side::LineFeed, vec![(0x0A, 0x0A)]));
        }
        if looks.contains_anchor_crlf() {
            sides.push((Side::CarriageReturn, vec![(0x0D, 0x0D)]));
        }
        if looks.contains_word_ascii() {
            sides.push((
                Side::AsciiWord,
                vec![(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)],
            ));
        }
        if looks.contains_word_unicode() && domain == Domain::Chars {
            let word = word.cloned().unwrap_or_else(word_characters);
            sides.push((Side::UnicodeWord, word.ranges().to_vec()));
            sides.push((Side::InvalidUtf8, vec![(NO_CHARACTER, 0xDFFF)]));
        }
        Self(sides)
    }

    /// The sets that must be unions of classes.
    pub fn sets(&self) -> impl Iterator<Item = &[(Symbol, Symbol)]> {
        self.0.iter().map(|(_, ranges)| &ranges[..])
    }

    pub fn of(&self, symbol: Symbol) -> Side {
        let fits = |ranges: &[(Symbol, Symbol)]| {
            let first = ranges.partition_point(|range| range.1 < symbol);
            ranges.get(first).is_some_and(|range| range.0 <= symbol)
        };
        self.0
            .iter()
            .find(|(_, ranges)| fits(ranges))
            .map_or(Side::Other, |&(side, _)| side)
    }
}

/// Whether `look` holds between `before` and `after`. As in the regex crate, the Unicode
/// assertions that can hold without a word character do not hold next to invalid UTF-8.
pub(super) fn holds(look: Look, before: Side, after: Side) -> bool {
    use Side::{AsciiWord, CarriageReturn, Edge, InvalidUtf8, LineFeed, UnicodeWord};
    let ascii = (before == AsciiWord, after == AsciiWord);
    let unicode = (
        ascii.0 || before == UnicodeWord,
        ascii.1 || after == UnicodeWord,
    );
    let valid = (before != InvalidUtf8, after != InvalidUtf8);
    let inside_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::WordAscii => ascii.0 != ascii.1,
        Look::WordAsciiNegate => ascii.0 == ascii.1,
        Look::WordStartAscii => ascii == (false, true),
        Look::WordEndAscii => ascii == (true, false),
        Look::WordStartHalfAscii => !ascii.0,
        Look::WordEndHalfAscii => !ascii.1,
        Look::WordUnicode => unicode.0 != unicode.1,
        Look::WordUnicodeNegate => unicode.0 == unicode.1 && valid.0 && valid.1,
        Look::WordStartUnicode => unicode == (false, true),
        Look::WordEndUnicode => unicode == (true, false),
        Look::WordStartHalfUnicode => !unicode.0 && valid.0,
        Look::WordEndHalfUnicode => !unicode.1 && valid.1,
    }
}
