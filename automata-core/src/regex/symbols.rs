//! What a DFA of some patterns reads: characters or bytes, and which of them it must tell apart.

use automata_layout::regex::lazy::NEIGHBOURS;
use regex_syntax::hir::{Hir, HirKind, LookSet};

use super::alphabet::{FIRST_STAND_IN, Pieces};
use super::{Alphabet, ByteMask, ClassSet, Haystack, Tables, Tree};
use crate::automata::{Symbol, word_characters};
use crate::collections::{CollectVec, Set};

/// What a DFA does with the bytes beyond ASCII.
#[derive(Clone, Debug)]
pub enum Wide {
    /// It reads them one by one.
    Bytes,
    /// It reads a stand-in for each character.
    Characters(Box<Alphabet>),
    /// It gives up there. The patterns read both characters and their parts, or have too many
    /// classes.
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Symbols {
    pub wide: Wide,
    /// Those of the patterns, and one for each character beyond ASCII in a literal.
    pub(super) classes: ClassSet,
    literal_bytes: ByteMask,
    pub looks: LookSet,
}

impl Symbols {
    /// The symbols of `patterns`, each of which has its tree.
    pub fn new(patterns: &[(&Hir, &Tree)], tables: Tables) -> Self {
        let (mut classes, mut literal_bytes) = (ClassSet::new(tables), ByteMask::NONE);
        let (mut looks, mut characters) = (LookSet::empty(), Set::default());
        let (mut is_text, mut splits_characters, mut can_be_empty) = (false, false, false);
        for &(pattern, tree) in patterns {
            tree.classes
                .all()
                .iter()
                .for_each(|class| classes.adopt(class));
            looks = looks.union(pattern.properties().look_set());
            is_text |= tree.haystack == Haystack::Text;
            can_be_empty |= tree.min_length == 0;
            // In bytes, an empty match may lie inside a character, and a byte may be a part of one.
            splits_characters |= !is_text && (can_be_empty || !pattern.properties().is_utf8());
            let mut pending = vec![pattern];
            while let Some(piece) = pending.pop() {
                pending.extend(piece.kind().subs());
                if let HirKind::Literal(literal) = piece.kind() {
                    literal
                        .0
                        .iter()
                        .for_each(|&byte| literal_bytes |= ByteMask::single(byte));
                    if !literal.0.is_ascii() {
                        let text = String::from_utf8_lossy(&literal.0);
                        characters.extend(text.chars().filter(|next| !next.is_ascii()));
                    }
                }
            }
        }
        let has_wide_classes = classes.all().iter().any(|class| class.wide.is_some());
        let can_read_bytes = !(has_wide_classes || is_text && can_be_empty);
        let alphabet = ((is_text || has_wide_classes) && !splits_characters).then(|| {
            let mut pieces = Pieces::new(&mut classes);
            // An alphabet has no room for more than that.
            let few = characters.iter().take(u128::BITS as usize + 1);
            few.for_each(|&symbol| _ = pieces.of_character(symbol));
            Alphabet::new(&classes)
        });
        Self {
            wide: match alphabet.flatten() {
                Some(alphabet) => Wide::Characters(Box::new(alphabet)),
                None if can_read_bytes => Wide::Bytes,
                None => Wide::Unknown,
            },
            classes,
            literal_bytes,
            looks,
        }
    }

    /// The classes of symbols that the patterns cannot tell apart. Stand-ins are symbols too.
    pub fn partition(&self) -> Vec<Vec<Symbol>> {
        let all = if matches!(self.wide, Wide::Bytes) {
            ByteMask::ALL
        } else {
            ByteMask::ASCII
        };
        let of_context = |context| {
            let bytes = ByteMask::ASCII
                .bytes()
                .filter(|&byte| self.context_of(&[byte]) == context);
            bytes.fold(ByteMask::NONE, |all, byte| all | ByteMask::single(byte))
        };
        let mut masks: Set<_> = self
            .classes
            .all()
            .iter()
            .map(|class| class.narrow)
            .collect();
        masks.extend(self.literal_bytes.bytes().map(ByteMask::single));
        masks.extend((0..NEIGHBOURS.len()).map(of_context));
        let mut parts = vec![all];
        for &mask in &masks {
            for place in 0..parts.len() {
                if parts[place].meets(mask) && parts[place].meets(!mask) {
                    parts.push(parts[place] & !mask);
                    parts[place] = parts[place] & mask;
                }
            }
        }
        let mut classes = parts
            .iter()
            .map(|part| part.bytes().map(Symbol::from).collect_vec())
            .collect_vec();
        if let Wide::Characters(alphabet) = &self.wide {
            classes.extend(
                (FIRST_STAND_IN..)
                    .take(alphabet.examples.len())
                    .map(|symbol| vec![symbol]),
            );
        }
        classes
    }

    /// The bytes of `symbol`, or of a character that it stands in for.
    pub fn example(&self, symbol: Symbol) -> Vec<u8> {
        match (&self.wide, symbol.checked_sub(FIRST_STAND_IN)) {
            (Wide::Characters(alphabet), Some(stand_in)) => alphabet.examples[stand_in as usize]
                .map_or(vec![0xFF], |example| example.to_string().into_bytes()),
            _ => vec![symbol as u8],
        }
    }

    /// The place in `NEIGHBOURS` of the symbol that the assertions take `symbol` for. It has no
    /// bytes for the edge of the input.
    pub fn context_of(&self, symbol: &[u8]) -> usize {
        let is_word = |text: &str| {
            text.chars()
                .any(|own| word_characters().contains(own.into()))
        };
        let neighbour = match symbol {
            [] if self.looks.contains_anchor() => "",
            b"\n" if self.looks.contains_anchor_line() => "\n",
            b"\r" if self.looks.contains_anchor_crlf() => "\r",
            [byte]
                if self.looks.contains_word()
                    && (byte.is_ascii_alphanumeric() || *byte == b'_') =>
            {
                "a"
            }
            [_, _, ..]
                if self.looks.contains_word_unicode()
                    && is_word(&String::from_utf8_lossy(symbol)) =>
            {
                "é"
            }
            _ => " ",
        };
        NEIGHBOURS
            .iter()
            .position(|&known| known == neighbour)
            .unwrap_or(0)
    }
}
