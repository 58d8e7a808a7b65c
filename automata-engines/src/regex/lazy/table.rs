//! The transitions of a lazy DFA: those in its cache, and the PikeVM for the others.

use core::ops::Range;
use core::sync::atomic::Ordering::Relaxed;

use automata_layout::regex::lazy::{CONTEXTS, Kind, NEIGHBOURS, Symbol};

use super::cache::{Cache, Lock};
use super::{Lazy, Size};
use crate::regex::Want;
use crate::regex::dfa::{DEAD, Dfa, Forward, GaveUp, Step, Table};
use crate::regex::pikevm::{Stepped, Thread};

/// In a cell: the state accepts before this column's symbols.
const ACCEPTS: u32 = 1 << 31;
/// The cell for the dead state. A cell of 0 is not known yet.
const IS_DEAD: u32 = 1 << 30;

/// The first word of a state's key. A pc and a count follow it for each thread.
#[derive(Clone, Copy)]
struct Head {
    /// The kind of the symbol that was read last, as far as an assertion can tell.
    context: usize,
    /// The pc at which a new thread starts at the next symbol, if one does.
    start: Option<u32>,
}

impl Head {
    fn encode(self) -> u32 {
        self.start.map_or(0, |pc| pc + 1) * CONTEXTS as u32 + self.context as u32
    }

    fn decode(word: u32) -> Self {
        Self {
            context: word as usize % CONTEXTS,
            start: (word / CONTEXTS as u32).checked_sub(1),
        }
    }
}

struct Cached<'a> {
    lazy: &'a Lazy<'a>,
    cache: Cache,
}

impl Lazy<'_> {
    #[inline(always)]
    fn table(&self) -> Cached<'_> {
        Cached {
            lazy: self,
            cache: Cache::new((self.cache)(Size::Current), self.symbols.len()),
        }
    }

    #[inline(always)]
    fn symbol(&self, column: usize) -> Result<Symbol<'static>, GaveUp> {
        self.symbols.get(column).map(Symbol::decode).ok_or(GaveUp)
    }

    /// Whether a thread starts at every symbol until there is a match.
    #[inline(always)]
    fn restarts(&self) -> bool {
        self.kind == Kind::Forward && !self.program.is_anchored
    }
}

/// The state with this key, and whether the cache had to be cleared for it.
fn state_for(
    lazy: &Lazy<'_>,
    lock: &mut Lock<'_>,
    key: impl Iterator<Item = u32> + Clone,
) -> Result<(usize, bool), GaveUp> {
    if let Some(state) = lock.intern(key.clone()) {
        return Ok((state, false));
    }
    // Only the first to find this cache full asks for another.
    if core::ptr::eq((lazy.cache)(Size::Current), lock.cache().words) {
        (lazy.cache)(Size::Bigger);
    }
    lock.clear();
    Ok((lock.intern(key).ok_or(GaveUp)?, true))
}

/// The `cell` of the `old` cache as one of the `new`, if that is another and has room.
fn move_to(new: &mut Cache, old: &Lock<'_>, cell: u32) -> Option<u32> {
    let state = (cell & !ACCEPTS) as usize;
    let has_key = cell & IS_DEAD == 0 && old.cache().idle_context(state).is_none();
    (has_key && !core::ptr::eq(new.words, old.cache().words)).then_some(())?;
    let key = old.key(state).iter().map(|word| word.load(Relaxed));
    Some(new.lock().ok()?.intern(key)? as u32 | cell & ACCEPTS)
}

impl Cached<'_> {
    /// Computes the cell of `state` in `column`, and stores it. If the DFA has a bigger cache by
    /// then, the search goes on there.
    #[cold]
    #[inline(never)]
    fn fill(&mut self, state: usize, column: usize) -> Result<u32, GaveUp> {
        let (lazy, mut lock) = (self.lazy, self.cache.lock()?);
        let (head, threads) = match (lock.cache().idle_context(state), lock.key(state)) {
            (Some(context), _) => (
                Head {
                    context,
                    start: Some(0),
                },
                &[][..],
            ),
            (None, [head, threads @ ..]) => (Head::decode(head.load(Relaxed)), threads),
            (None, []) => return Err(GaveUp),
        };
        let threads = &mut threads.chunks_exact(2).map(|thread| Thread {
            pc: thread[0].load(Relaxed),
            count: thread[1].load(Relaxed),
        });
        let (symbol, before) = (lazy.symbol(column)?, NEIGHBOURS[head.context].as_bytes());
        let mut text = [0; 8];
        let bytes = before.iter().chain(symbol.bytes);
        text.iter_mut()
            .zip(bytes)
            .for_each(|(to, from)| *to = *from);
        let text = text
            .get(..before.len() + symbol.bytes.len())
            .ok_or(GaveUp)?;

        let mut cell = Err(GaveUp);
        let store = &mut |stepped: Stepped<'_>| {
            let start = head.start.filter(|_| lazy.restarts() && !stepped.accepts);
            let context = symbol.context;
            let threads = stepped
                .threads
                .iter()
                .flat_map(|word| [(word >> 32) as u32, *word as u32]);
            let next = match (stepped.threads, start) {
                _ if symbol.bytes.is_empty() => Ok((IS_DEAD as usize, false)),
                ([], None) => Ok((IS_DEAD as usize, false)),
                ([], Some(0)) => Ok((lock.cache().idle_state(context), false)),
                _ => state_for(
                    lazy,
                    &mut lock,
                    [Head { context, start }.encode()]
                        .into_iter()
                        .chain(threads),
                ),
            };
            cell = next.map(|(next, has_cleared)| {
                let cell = next as u32 | if stepped.accepts { ACCEPTS } else { 0 };
                if !has_cleared {
                    lock.set(state + column, cell);
                }
                cell
            });
        };
        lazy.program.step(
            threads,
            head.start.is_some(),
            text,
            before.len(),
            lazy.kind,
            store,
        );
        let mut next = Cache::new((lazy.cache)(Size::Current), lazy.symbols.len());
        let moved = cell
            .as_ref()
            .ok()
            .and_then(|&cell| move_to(&mut next, &lock, cell));
        drop(lock);
        if let Some(cell) = moved {
            self.cache = next;
            return Ok(cell);
        }
        cell
    }

    /// The start of a set's pattern other than the first, whose states share the cache.
    #[inline(never)]
    fn start_of_member(&mut self, context: usize) -> Result<usize, GaveUp> {
        let start = Some(self.lazy.program.entry);
        let key = [Head { context, start }.encode()].into_iter();
        Ok(state_for(self.lazy, &mut self.cache.lock()?, key)?.0)
    }
}

impl Table for Cached<'_> {
    const FLAGS: usize = IS_DEAD as usize;
    const ACCEPTS: usize = ACCEPTS as usize;

    #[inline(always)]
    fn start(&mut self, column: usize) -> Result<usize, GaveUp> {
        let context = self.lazy.symbol(column)?.context;
        match self.lazy.program.entry {
            0 => Ok(self.cache.idle_state(context)),
            _ => self.start_of_member(context),
        }
    }

    #[inline(always)]
    fn cell(&self, state: usize, column: usize) -> usize {
        // To slice first keeps the addition out of the chain from one state to the next.
        let cell = self
            .cache
            .words
            .get(column..)
            .and_then(|cells| cells.get(state));
        cell.map_or(0, |cell| cell.load(Relaxed) as usize)
    }

    #[inline(always)]
    fn step(&mut self, state: usize, column: usize) -> Result<Step, GaveUp> {
        let cell = match self.cache.get(state + column) {
            0 => self.fill(state, column)?,
            cell => cell,
        };
        const { assert!(DEAD == 0) };
        Ok(Step {
            next: (cell & !(ACCEPTS | IS_DEAD)) as usize,
            accepts: cell & ACCEPTS != 0,
        })
    }

    #[inline(always)]
    fn idle_end(&self) -> usize {
        self.cache.idle_state(CONTEXTS)
    }
}

impl Dfa for Lazy<'_> {
    fn forward(&self, input: &[u8], at: usize, until: usize, want: Want) -> Forward {
        let mut table = self.table();
        let found = self.columns.forward(&mut table, input, at, until, want);
        match found {
            _ if table.cache.is_valid() => found,
            Forward::Match { reach, .. }
            | Forward::GaveUp { reach, .. }
            | Forward::NoMatch { reach }
            | Forward::Paused(reach) => Forward::GaveUp {
                floor: at,
                reach: reach.min(input.len()),
            },
        }
    }

    fn reverse(
        &self,
        input: &[u8],
        span: Range<usize>,
        want: Want,
    ) -> Result<Option<usize>, GaveUp> {
        let mut table = self.table();
        let found = self.columns.reverse(&mut table, input, span, want)?;
        table.cache.is_valid().then_some(found).ok_or(GaveUp)
    }
}
