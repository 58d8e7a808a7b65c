//! Symbols, sets of them as sorted ranges, and words.

use std::fmt;

use regex_syntax::hir::Class;

use crate::collections::CollectVec;

/// A code point or a byte, as the [`Domain`] says.
pub type Symbol = u32;

/// A surrogate, which no pattern can name. It stands for invalid UTF-8.
pub const NO_CHARACTER: Symbol = 0xD800;

/// What an automaton reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    /// Unicode scalar values.
    Chars,
    /// Bytes.
    Bytes,
}

impl Domain {
    /// The greatest symbol.
    pub fn max(self) -> Symbol {
        match self {
            Self::Chars => char::MAX.into(),
            Self::Bytes => u8::MAX.into(),
        }
    }

    /// Every symbol.
    pub fn all(self) -> SymbolSet {
        SymbolSet::new([(0, self.max())])
    }

    /// The symbols that spell `text`.
    pub fn spell(self, text: &str) -> Word {
        let symbols = match self {
            Self::Chars => text.chars().map(Symbol::from).collect_vec(),
            Self::Bytes => text.bytes().map(Symbol::from).collect_vec(),
        };
        Word {
            domain: self,
            symbols,
        }
    }

    /// The symbols in `bytes`, which are UTF-8 if the symbols are characters.
    pub fn decode(self, bytes: &[u8]) -> Vec<Symbol> {
        match self {
            Self::Chars => self.spell(&String::from_utf8_lossy(bytes)).symbols,
            Self::Bytes => bytes.iter().map(|&byte| byte.into()).collect_vec(),
        }
    }

    /// `symbol` as a Rust literal: `'a'` or `b'\xff'`.
    pub fn literal(self, symbol: Symbol) -> String {
        match self {
            Self::Chars => format!("{:?}", as_char(symbol)),
            Self::Bytes => format!("b'{}'", (symbol as u8).escape_ascii()),
        }
    }

    /// Whether `symbol` shows as itself in a message.
    pub fn is_printable(self, symbol: Symbol) -> bool {
        match symbol {
            0..0x80 => (0x20..0x7F).contains(&symbol),
            _ => self == Self::Chars && as_char(symbol).escape_debug().len() == 1,
        }
    }
}

fn as_char(symbol: Symbol) -> char {
    char::from_u32(symbol).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// A sequence of symbols. It displays as a Rust literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    /// What the symbols are.
    pub domain: Domain,
    /// The symbols in order.
    pub symbols: Vec<Symbol>,
}

impl Word {
    /// The word as it stands in an input.
    pub fn to_bytes(&self) -> Vec<u8> {
        let symbols = self.symbols.iter().copied();
        match self.domain {
            Domain::Chars => symbols.map(as_char).collect::<String>().into_bytes(),
            Domain::Bytes => symbols.map(|symbol| symbol as u8).collect_vec(),
        }
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bytes = self.to_bytes();
        match self.domain {
            Domain::Chars => write!(f, "{:?}", String::from_utf8_lossy(&bytes)),
            Domain::Bytes => write!(f, "b\"{}\"", bytes.escape_ascii()),
        }
    }
}

/// A set of symbols: sorted inclusive ranges that neither touch nor contain a surrogate.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet(Vec<(Symbol, Symbol)>);

impl SymbolSet {
    /// The union of inclusive `ranges`, in any order.
    pub fn new(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let mut ranges = ranges.into_iter().collect_vec();
        ranges.sort_unstable();
        let mut merged: Vec<(Symbol, Symbol)> = Vec::with_capacity(ranges.len());
        for (low, high) in ranges {
            for (low, high) in [(low, high.min(0xD7FF)), (low.max(0xE000), high)] {
                match merged.last_mut() {
                    _ if low > high => {}
                    Some(last) if low <= last.1 + 1 => last.1 = last.1.max(high),
                    _ => merged.push((low, high)),
                }
            }
        }
        Self(merged)
    }

    /// The set of one symbol.
    pub fn single(symbol: Symbol) -> Self {
        Self(vec![(symbol, symbol)])
    }

    /// The members of a pattern's class.
    pub fn from_class(class: &Class) -> Self {
        match class {
            Class::Unicode(set) => {
                Self::new(set.iter().map(|r| (r.start().into(), r.end().into())))
            }
            Class::Bytes(set) => Self::new(set.iter().map(|r| (r.start().into(), r.end().into()))),
        }
    }

    /// The union of `sets`.
    pub fn union<'a>(sets: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::new(sets.into_iter().flat_map(|set| set.0.iter().copied()))
    }

    /// The inclusive ranges, in order.
    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.0
    }

    /// The members, in order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0
            .iter()
            .map(|&(low, high)| (high - low + 1) as usize)
            .sum()
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `symbol` is a member.
    pub fn contains(&self, symbol: Symbol) -> bool {
        let after = self.0.partition_point(|&(low, _)| low <= symbol);
        after > 0 && symbol <= self.0[after - 1].1
    }

    /// The members that `other` has too.
    pub fn intersection(&self, other: &Self) -> Self {
        let (mut i, mut j, mut both) = (0, 0, Vec::new());
        while let (Some(a), Some(b)) = (self.0.get(i), other.0.get(j)) {
            let (low, high) = (a.0.max(b.0), a.1.min(b.1));
            if low <= high {
                both.push((low, high));
            }
            if a.1 < b.1 { i += 1 } else { j += 1 }
        }
        Self(both)
    }

    /// The members that `other` lacks.
    pub fn difference(&self, other: &Self) -> Self {
        let (mut gaps, mut next) = (Vec::new(), 0);
        for &(low, high) in &other.0 {
            if low > next {
                gaps.push((next, low - 1));
            }
            next = high + 1;
        }
        gaps.push((next, Symbol::MAX));
        self.intersection(&Self(gaps))
    }

    /// The member to show in a message: the least printable one, or else the least.
    pub fn example(&self, domain: Domain) -> Option<Symbol> {
        // Private-use planes hold no printable character; there is no need to try them all.
        let mut candidates = self
            .0
            .iter()
            .flat_map(|&(low, high)| (low..=high).take(256));
        candidates
            .find(|&symbol| domain.is_printable(symbol))
            .or(self.symbols().next())
    }

    /// The set in pattern syntax: `a`, `\.`, `[a-z_]` or `[^"]`.
    pub fn to_pattern(&self, domain: Domain) -> String {
        let rest = domain.all().difference(self);
        match self.0[..] {
            [] => r"[^\s\S]".into(),
            _ if rest.is_empty() => "(?s:.)".into(),
            _ if rest == Self::single(b'\n'.into()) => ".".into(),
            [(low, high)] if low == high => escaped(low, domain, r"\.+*?()|[]{}^$"),
            _ if rest.0.len() < self.0.len() => format!("[^{}]", rest.listing(domain)),
            _ => format!("[{}]", self.listing(domain)),
        }
    }

    /// The members as they stand between the brackets of a class.
    pub fn listing(&self, domain: Domain) -> String {
        let end = |symbol| escaped(symbol, domain, r"\[]^-&~");
        let range = |&(low, high): &(Symbol, Symbol)| match high - low {
            0 => end(low),
            1 => end(low) + &end(high),
            _ => format!("{}-{}", end(low), end(high)),
        };
        self.0.iter().map(range).collect()
    }
}

fn escaped(symbol: Symbol, domain: Domain, special: &str) -> String {
    match as_char(symbol) {
        character @ ('\n' | '\r' | '\t') => character.escape_default().to_string(),
        character if special.contains(character) => format!("\\{character}"),
        character if domain.is_printable(symbol) => character.into(),
        _ if symbol <= 0xFF => format!("\\x{symbol:02X}"),
        _ => format!("\\x{{{symbol:X}}}"),
    }
}
