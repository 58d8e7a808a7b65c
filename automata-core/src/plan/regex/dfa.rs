//! A pattern's DFA as the tables that the runtime reads: all of a finished one, and the columns of
//! a lazy one.

use automata_layout::regex::column::{EDGE, FIRST_CLASS, WIDE};
use automata_layout::regex::dense::ACCEPTS;
use automata_layout::regex::lazy;
use automata_layout::unicode::KINDS;

use super::ProgramPlan;
use crate::automata::{Ahead, ClassId, Scanner, StateId, Symbol};
use crate::collections::{CollectVec, Map, Set};
use crate::regex::{Symbols, Wide};

/// Every cache of a lazy DFA may grow to the 2 MiB that the regex crate's has, and some to 16 MiB.
/// In between, it has room for about a state for each instruction, which a list of words needs.
const MIN_CACHE_WORDS: usize = 1 << 19;
const MAX_CACHE_WORDS: usize = 1 << 22;

/// Many threads make many states, each with a long key. The greatest cache is for 33 threads or more.
const WORDS_PER_THREAD: usize = 1 << 16;

/// A table of pairs with so many bytes leaves half of a first-level cache for the text.
const MAX_PAIR_BYTES: usize = 16 << 10;

/// The data of a runtime `WideColumns`.
#[derive(Clone, Debug)]
pub struct WideColumns {
    /// Little-endian integers of 32 bits.
    pub bounds: Vec<u8>,
    pub places: [u8; 64],
    pub columns: Vec<u8>,
    pub width: u8,
    pub invalid: Option<u8>,
    pub short: Vec<u8>,
}

/// The data of a runtime `Columns`.
#[derive(Clone, Debug)]
pub struct Columns {
    pub of_byte: Vec<u8>,
    pub wide: Option<WideColumns>,
}

#[derive(Clone, Debug)]
pub struct DfaPlan {
    pub columns: Columns,
    pub table: Table,
}

#[derive(Clone, Debug)]
pub enum Table {
    /// The data of a runtime `Dense`. Its cells are little-endian.
    Dense {
        cells: Vec<u8>,
        pairs: Vec<u8>,
        width: u16,
        idle_end: u16,
    },
    /// The data of a runtime `Lazy`. The reverse DFA has a program of its own.
    Lazy {
        symbols: Vec<u8>,
        cache_words: u32,
        reversed: Option<ProgramPlan>,
    },
}

impl Columns {
    pub(super) fn new(symbols: &Symbols, column: &dyn Fn(Symbol) -> u8) -> Self {
        let of_byte = |byte| match (byte, &symbols.wide) {
            (..0x80, _) | (_, Wide::Bytes) => column(byte),
            _ => WIDE as u8,
        };
        let wide = match &symbols.wide {
            Wide::Characters(alphabet) => Some(WideColumns {
                bounds: alphabet
                    .bounds
                    .iter()
                    .flat_map(|bound| bound.to_le_bytes())
                    .collect_vec(),
                places: alphabet.places,
                columns: alphabet.rows.iter().copied().map(column).collect_vec(),
                width: alphabet.width as u8,
                // A Unicode word boundary tells invalid UTF-8 from characters in no class.
                invalid: (!symbols.looks.contains_word_unicode()).then(|| column(0x80)),
                short: Vec::new(),
            }),
            _ => None,
        };
        Self {
            of_byte: (0..0x100).map(of_byte).collect_vec(),
            wide,
        }
    }

    /// Adds the table that makes a forward DFA fast on characters of two bytes.
    pub(super) fn with_short_columns(mut self) -> Self {
        if let Some(wide) = &mut self.wide {
            let (mut short, mut rank) = (self.of_byte[..0x80].to_vec(), 0);
            let mut bounds = wide
                .bounds
                .chunks(4)
                .flat_map(<[u8; 4]>::try_from)
                .map(u32::from_le_bytes)
                .peekable();
            for code in 0x80..0x800 {
                while bounds.next_if(|&bound| bound <= code).is_some() {
                    rank += 1;
                }
                let place = wide.places[usize::from(KINDS.of(code))];
                short.push(wide.columns[rank * usize::from(wide.width) + usize::from(place)]);
            }
            while short.len() > 0x81 && short[short.len() - 2] == short[short.len() - 1] {
                short.pop();
            }
            wide.short = short;
        }
        self
    }
}

impl DfaPlan {
    pub(super) fn with_short_columns(self) -> Self {
        Self {
            columns: self.columns.with_short_columns(),
            ..self
        }
    }

    /// Adds the table for two steps at once, if this is a small finished DFA.
    pub(super) fn add_pairs(&mut self) {
        let Table::Dense {
            cells,
            pairs,
            width,
            ..
        } = &mut self.table
        else {
            return;
        };
        let width = usize::from(*width);
        if width * cells.len() > MAX_PAIR_BYTES {
            return;
        }
        let plain =
            |place: usize| match u16::from_le_bytes([cells[2 * place], cells[2 * place + 1]]) {
                ACCEPTS.. => 0,
                next => next,
            };
        for first in 0..width {
            for row in (0..cells.len() / 2).step_by(width) {
                let between = usize::from(plain(row + first));
                for second in 0..width {
                    pairs.extend_from_slice(&plain(between + second).to_le_bytes());
                }
            }
        }
    }

    /// Whether the cells of a table can name all rows of `dfa`.
    pub(super) fn fits(dfa: &Scanner) -> bool {
        let width = FIRST_CLASS + dfa.classes.count();
        width <= 256 && (2 + dfa.states.len()) * width <= ACCEPTS.into()
    }

    /// The table of `dfa`, which fits. If it `searches`, its start states are idle.
    pub(super) fn dense(dfa: &Scanner, symbols: &Symbols, searches: bool) -> Self {
        let width = FIRST_CLASS + dfa.classes.count();
        let after_symbol = dfa.starts[1].map_or(&[][..], |reader| &dfa.state(reader).edges);
        let mut order: Set<_> = after_symbol
            .iter()
            .map(|edge| edge.1)
            .chain(dfa.start())
            .collect();
        let idle_end = if searches {
            (2 + order.len()) * width
        } else {
            0
        };
        order.extend(dfa.ids());
        let mut rows = vec![0; order.len()];
        for (state, number) in order.iter().zip(2..) {
            rows[state.index()] = (number * width) as u16;
        }
        let row = |state: StateId| rows[state.index()];
        let column = |class: ClassId| FIRST_CLASS + class.index();
        let mut cells = vec![0; (2 + order.len()) * width];
        cells[width + EDGE] = dfa.start().map_or(0, row);
        for &(class, target) in after_symbol {
            cells[width + column(class)] = row(target);
        }
        for (&state, cells) in order.iter().zip(cells.chunks_mut(width).skip(2)) {
            let state = dfa.state(state);
            for &(class, target) in &state.edges {
                cells[column(class)] = row(target);
            }
            if state.output != Ahead::Always(None) {
                let accepting = dfa
                    .classes
                    .ids()
                    .filter(|&class| state.output.before(class).is_some());
                for column in accepting
                    .map(column)
                    .chain(state.output.at_end().map(|_| EDGE))
                {
                    cells[column] |= ACCEPTS;
                }
            }
        }
        let mut bytes = Vec::with_capacity(2 * cells.len());
        for cell in cells {
            bytes.extend_from_slice(&cell.to_le_bytes());
        }
        Self {
            columns: Columns::new(symbols, &|symbol| column(dfa.classes.of(symbol)) as u8),
            table: Table::Dense {
                cells: bytes,
                pairs: Vec::new(),
                width: width as u16,
                idle_end: idle_end as u16,
            },
        }
    }

    /// The lazy DFA of `program`, or of the `reversed` one, unless it would have too many columns.
    pub(super) fn lazy(
        symbols: &Symbols,
        program: &ProgramPlan,
        reversed: Option<ProgramPlan>,
    ) -> Option<Self> {
        let classes = symbols.partition();
        let width = Some(FIRST_CLASS + classes.len()).filter(|&width| width <= 256)?;
        let (mut columns, mut examples) = (Map::default(), vec![Vec::new(); FIRST_CLASS]);
        for class in &classes {
            columns.extend(class.iter().map(|&symbol| (symbol, examples.len() as u8)));
            examples.push(symbols.example(class[0]));
        }
        let encode = |bytes: &Vec<u8>| {
            lazy::Symbol {
                bytes,
                context: symbols.context_of(bytes),
            }
            .encode()
        };
        let of_counts = if reversed.is_none() {
            WORDS_PER_THREAD * program.threads as usize
        } else {
            0
        };
        let cache_words = (program.len() * width)
            .max(of_counts.min(MAX_CACHE_WORDS))
            .next_power_of_two();
        Some(Self {
            columns: Columns::new(symbols, &|symbol| columns[&symbol]),
            table: Table::Lazy {
                symbols: examples.iter().flat_map(encode).collect_vec(),
                cache_words: cache_words.clamp(MIN_CACHE_WORDS, MAX_CACHE_WORDS) as u32,
                reversed,
            },
        })
    }
}
