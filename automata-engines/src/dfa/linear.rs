//! Longest match in linear time over a whole input, in constant memory, and resumable.
//!
//! Plain longest match is quadratic when scans run far past their last accept and then fail. The
//! state that such a scan had at that accept is *doomed* there: it reaches no later accept. Doomed
//! states are stepped beside later scans, and a scan that falls into one of them stops at once.

use super::{Array, Beyond, Class, Scan, State, Table};

/// Whether a scan that has matched nothing needs its exact reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failures {
    /// It does: a lexer's error spans that text, which is therefore not scanned again.
    Consume,
    /// It does not: a search moves on by one symbol, so a failure is an overrun like any other.
    Retry,
}

/// Some states at one position.
#[derive(Clone, Copy)]
struct States<A> {
    states: A,
    len: usize,
}

impl<A: Array<State>> States<A> {
    fn live(&self) -> &[State] {
        self.states.as_ref().get(..self.len).unwrap_or_default()
    }

    /// Steps all states, and keeps those that `keep` accepts, given the ones kept so far. A state
    /// that cannot go on failing for ever is not worth its steps.
    #[inline]
    fn step(&mut self, table: &Table, class: Class, keep: impl Fn(&[State], State) -> bool) {
        let states = self.states.as_mut();
        let mut kept = 0;
        for index in 0..self.len.min(states.len()) {
            let next = table.next(states[index], class);
            if table.may_overrun(next) && keep(&states[..kept], next) {
                states[kept] = next;
                kept += 1;
            }
        }
        self.len = kept;
    }
}

/// The states that are known to be doomed.
#[derive(Clone, Copy)]
pub struct Doomed<A> {
    states: States<A>,
    at: usize,
    /// No doomed state lives past this position.
    horizon: usize,
    /// Transitions taken so far, for the tests of linear time.
    #[cfg(debug_assertions)]
    pub steps: usize,
}

impl<A: Array<State> + Copy> Default for Doomed<A> {
    #[inline]
    fn default() -> Self {
        Self {
            states: States {
                states: A::from_fn(|_| State::DEAD),
                len: 0,
            },
            at: 0,
            horizon: 0,
            #[cfg(debug_assertions)]
            steps: 0,
        }
    }
}

impl<A: Array<State> + Copy> Doomed<A> {
    /// Whether a scan from `at` must go through [`scan`](Self::scan).
    #[inline(always)]
    pub fn watches(&self, at: usize) -> bool {
        A::LEN > 0 && at < self.horizon
    }

    /// Makes the next scan from `at` go through [`scan`](Self::scan).
    #[inline]
    pub fn watch(&mut self, at: usize) {
        (self.states.len, self.at, self.horizon) = (0, at, at + 1);
    }

    #[inline(always)]
    pub fn count(&mut self, _steps: usize) {
        crate::steps::count(_steps);
        #[cfg(debug_assertions)]
        {
            self.steps = self.steps.wrapping_add(_steps);
        }
    }

    /// The longest match from `entry` at `at`, in a complete input.
    #[cold]
    #[inline(never)]
    pub fn scan(
        &mut self,
        table: &Table,
        input: &[u8],
        at: usize,
        entry: State,
        failures: Failures,
        decide: impl FnMut(u32, usize) -> Option<u32>,
    ) -> Scan {
        let mut progress = self.begin(table, input, at, entry);
        self.resume(
            table,
            input,
            &mut progress,
            Beyond::Nothing,
            failures,
            decide,
        )
        .unwrap_or(Scan::none(at))
    }

    /// A scan from `entry` at `at` that has read nothing.
    pub fn begin(&mut self, table: &Table, input: &[u8], at: usize, entry: State) -> Progress<A> {
        self.advance(table, input, at);
        Progress {
            state: entry,
            at,
            last: Scan::none(at),
            last_state: entry,
            rivals: self.states,
        }
    }

    /// Continues a scan, and gives its result unless that depends on input yet to come. `decide`
    /// says which rule an accept at a position comes to, once trailing contexts are tested.
    pub fn resume(
        &mut self,
        table: &Table,
        input: &[u8],
        progress: &mut Progress<A>,
        beyond: Beyond,
        failures: Failures,
        mut decide: impl FnMut(u32, usize) -> Option<u32>,
    ) -> Option<Scan> {
        let Progress {
            state,
            at,
            last,
            last_state,
            rivals,
        } = progress;
        loop {
            let (class, width) = table.look(input, *at, *state, beyond)?;
            let rule = decide(table.rule(*state, class), *at)?;
            if rule != Scan::NO_RULE {
                (*last, *last_state) = (Scan::accept(rule, *at), *state);
            }
            let next = table.next(*state, class);
            if width == 0 || next.is_dead() {
                break;
            }
            self.count(1 + rivals.len);
            (*state, *at) = (next, *at + width);
            rivals.step(table, class, |_, _| true);
            if rivals.live().contains(&next)
                && (failures == Failures::Retry || last.rule != Scan::NO_RULE)
            {
                break;
            }
        }
        let scan = last.stopped_at(*at);
        if A::LEN > 0
            && scan.overran()
            && (failures == Failures::Retry || scan.rule != Scan::NO_RULE)
        {
            self.advance(table, input, scan.end);
            if let Some(free) = self.states.states.as_mut().get_mut(self.states.len) {
                *free = *last_state;
                self.states.len += 1;
                self.horizon = self.horizon.max(scan.reach);
            }
        }
        Some(scan)
    }

    /// Steps the doomed states up to `to`.
    fn advance(&mut self, table: &Table, input: &[u8], to: usize) {
        if A::LEN == 0 {
            return;
        }
        if to < self.at || to >= self.horizon {
            self.states.len = 0;
        }
        while self.at < to && self.states.len > 0 {
            let (class, width) = table.read(input, self.at);
            self.count(self.states.len);
            self.at += width.max(1);
            // Repeats only cost time, so it is enough to drop them at the last step.
            let is_last = self.at >= to;
            self.states.step(table, class, |kept, state| {
                !is_last || !kept.contains(&state)
            });
        }
        if self.states.len == 0 {
            self.horizon = 0;
        }
        self.at = to;
    }

    /// Renumbers the positions for an input that loses its first `count` bytes.
    pub fn discard(&mut self, table: &Table, input: &[u8], count: usize) {
        self.advance(table, input, count);
        (self.at, self.horizon) = (0, self.horizon.saturating_sub(count));
    }
}

/// A scan that can wait for more input.
#[derive(Clone, Copy)]
pub struct Progress<A> {
    state: State,
    at: usize,
    last: Scan,
    /// The state at `last.end`.
    last_state: State,
    /// The doomed states, stepped to `at`.
    rivals: States<A>,
}

impl<A> Progress<A> {
    /// Renumbers the positions for an input that loses its first `count` bytes.
    pub fn discard(&mut self, count: usize) {
        self.at -= count;
        self.last = Scan::accept(self.last.rule, self.last.end - count);
    }
}
