//! A sweep's DFA as the dense table that the runtime's `Sweep` reads.

use automata_layout::matcher::sweep::{ACCEPTS, DEAD, EDGE, FIRST_CLASS, WIDE};
use automata_layout::unicode::KINDS;

use crate::automata::{Ahead, ClassId, StateId, Symbol};
use crate::paths::{Sweep, Sweeps};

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

/// The data of a runtime `Sweep`.
#[derive(Clone, Debug)]
pub struct SweepTable {
    pub columns: Vec<u8>,
    /// Little-endian integers of 16 bits.
    pub cells: Vec<u8>,
    pub width: u16,
    pub wide: Option<WideColumns>,
}

impl SweepTable {
    /// Adds the table that makes a forward sweep fast on characters of two bytes.
    pub(super) fn with_short_columns(mut self) -> Self {
        if let Some(wide) = &mut self.wide {
            let (mut short, mut rank) = (self.columns[..0x80].to_vec(), 0);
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

    /// The table of `sweep`, which is one of `sweeps`, unless its cells cannot name all its rows.
    pub(super) fn new(sweep: &Sweep, sweeps: &Sweeps) -> Option<Self> {
        let width = FIRST_CLASS + sweep.classes.count();
        let size = (2 + sweep.states.len()) * width;
        if size > ACCEPTS.into() || width > 256 {
            return None;
        }
        let row = |state: StateId| ((2 + state.index()) * width) as u16;
        let place = |class: ClassId| FIRST_CLASS + class.index();
        let mut cells = vec![DEAD; size];
        cells[width + EDGE] = sweep.start().map_or(DEAD, row);
        for &(class, target) in sweep.starts[1].map_or(&[][..], |reader| &sweep.state(reader).edges)
        {
            cells[width + place(class)] = row(target);
        }
        for (state, cells) in sweep.states.iter().zip(cells.chunks_mut(width).skip(2)) {
            state
                .edges
                .iter()
                .for_each(|&(class, target)| cells[place(class)] = row(target));
            if state.output != Ahead::Always(None) {
                let accepting = sweep
                    .classes
                    .ids()
                    .filter(|&class| state.output.before(class).is_some());
                accepting
                    .map(place)
                    .chain(state.output.at_end().map(|_| EDGE))
                    .for_each(|column| cells[column] |= ACCEPTS);
            }
        }
        let column = |symbol: Symbol| place(sweep.classes.of(symbol)) as u8;
        let wide = sweeps.alphabet.as_ref().map(|alphabet| WideColumns {
            bounds: alphabet
                .bounds
                .iter()
                .flat_map(|bound| bound.to_le_bytes())
                .collect(),
            places: alphabet.places,
            columns: alphabet.rows.iter().copied().map(column).collect(),
            width: alphabet.width as u8,
            invalid: (!sweeps.minds_invalid).then(|| column(0x80)),
            short: Vec::new(),
        });
        let of_byte = |byte| {
            if byte >= 0x80 && wide.is_some() {
                WIDE as u8
            } else {
                column(byte)
            }
        };
        let mut bytes = Vec::with_capacity(2 * size);
        cells
            .iter()
            .for_each(|cell| bytes.extend_from_slice(&cell.to_le_bytes()));
        Some(Self {
            columns: (0..0x100).map(of_byte).collect(),
            cells: bytes,
            width: width as u16,
            wide,
        })
    }
}
