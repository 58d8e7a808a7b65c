//! One step of a stream over the text that it holds.
//!
//! A token that lies within that text is found by the lexer's fast code. One that reaches the end
//! of it is scanned by the table, which can wait and go on where it stopped.

use automata_layout::piece::FORGOTTEN;

use super::{LOOK_AHEAD, Step, Streamable, TokenTooLong};
use crate::dfa::{Beyond, Doomed, Failures, Progress, Scan};
use crate::lexer::{
    Answers, Automaton, BLOCK_BYTES, Block, Item, Lex, LexError, Lexeme, Lexer, Mode, Modes, Queue,
    Reader, Span, Supply, Text, Tracker,
};
use crate::source::Source;
use crate::target::IS_SMALL;

type Queued<T> = Queue<
    <T as Streamable>::Token<'static>,
    <<T as Streamable>::Token<'static> as Lex<'static>>::Queue,
>;

/// All but the text. Positions count from the start of the window.
pub(super) struct StreamState<T: Streamable> {
    /// Absent only while an action has it.
    pub extras: Option<T::Extras>,
    pub limit: usize,
    pub offset: usize,
    pub start: usize,
    pub end: usize,
    pub supply: Supply,
    pub modes: Modes<T::Mode, T::ModeStack>,
    pub queue: Queued<T>,
    pub tracker: Tracker,
    pub doomed: Doomed<T::Doomed>,
    pub preceding: Reader<T::Preceding>,
    pub answers: Answers<T::Answers>,
    pub progress: Option<Progress<T::Doomed>>,
    /// A callback asked for more input: the bytes after `end` that make it worth another call.
    pub awaited: usize,
    pub too_long: bool,
    /// Whatever moves `end` or the text makes it forget its next piece.
    pub block: Block,
}

impl<T: Streamable> StreamState<T> {
    /// The next token, if it is a listed piece.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_listed<'s>(
        &mut self,
        source: &'s T::Source,
    ) -> Option<Step<T::Token<'s>, T::Error>> {
        let next = self.block.next;
        if !self.block.has_listed::<T::Automaton>() {
            return None;
        }
        self.doomed.count(next.end - self.end);
        (self.start, self.end) = (next.start, next.end);
        self.block.advance::<T::Automaton>(source.bytes(), next.end);
        let token = Lex::listed(next.code as usize, source.part(next.start..next.end))?;
        Some(Step::Item(Ok(token), self.span()))
    }

    #[inline(always)]
    fn span(&self) -> Span {
        self.offset.wrapping_add(self.start)..self.offset.wrapping_add(self.end)
    }

    /// Looks up the piece after the token that has just been scanned. No piece is longer than a block,
    /// so with a limit above that, none needs a check of its length.
    #[inline(always)]
    fn look_ahead(&mut self, input: &[u8]) {
        let is_at_rest = self.queue.is_empty() && !self.too_long && self.awaited == 0;
        if is_at_rest && self.limit >= BLOCK_BYTES {
            self.block
                .look_ahead::<T::Automaton>(input, self.end, self.modes.current().index());
        }
    }

    /// `invalid` is the length of the invalid sequence after `source`, if that is `beyond` it. The
    /// window has `held` bytes in all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step<'s>(
        &mut self,
        source: &'s T::Source,
        beyond: Beyond,
        invalid: usize,
        held: usize,
    ) -> Step<T::Token<'s>, T::Error> {
        let input = source.bytes();
        loop {
            self.block.next.code = FORGOTTEN;
            let at = self.end;
            self.start = at;
            let left = input.len() - at;
            let item = if let Some(token) = self.queue.pop() {
                T::rebind(token).map(Ok)
            } else if self.too_long {
                return self.refuse();
            } else if beyond == Beyond::Unknown && (left == 0 || left < self.awaited) {
                return self.wait(held);
            } else if left > 0 {
                let Some(scan) = self.scan(input, beyond) else {
                    return self.wait(held);
                };
                if self.too_long || scan.reach - at > self.limit {
                    return self.refuse();
                }
                self.end = scan.end;
                let item = self.act(source, beyond, |lexer| {
                    Lex::act(lexer, scan, Lexeme::new(input, at))
                });
                self.look_ahead(input);
                if item.is_none() {
                    if let Some(step) = self.take_listed(source) {
                        return step;
                    }
                }
                item
            } else if beyond == Beyond::Invalid {
                let item = self.act(source, beyond, |lexer| {
                    lexer.fault = Some(LexError::InvalidUtf8);
                    lexer.cursor.end += invalid;
                    lexer.__fail()
                });
                self.end = at + invalid;
                item
            } else {
                let Some(item) = self.act(source, beyond, Lexer::finish) else {
                    return Step::End;
                };
                Some(item)
            };
            if let Some(item) = item {
                return Step::Item(item, self.span());
            }
        }
    }

    /// Asks for more text, unless the token has taken all the room that it may.
    fn wait<U>(&mut self, held: usize) -> Step<U, T::Error> {
        if held - self.end >= self.limit + LOOK_AHEAD {
            return self.refuse();
        }
        Step::NeedMore
    }

    fn refuse<U>(&mut self) -> Step<U, T::Error> {
        self.too_long = true;
        Step::TooLong(TokenTooLong {
            start: self.offset.wrapping_add(self.end),
            limit: self.limit,
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan(&mut self, input: &[u8], beyond: Beyond) -> Option<Scan> {
        let table = T::Automaton::TABLE;
        let at = self.end;
        let entry = table.start(
            self.preceding.first_start::<T::Automaton>(input, at) + self.modes.current().index(),
        );
        let mut decide = |rule, end| {
            // As a constant, this removes the rest from a lexer without contexts.
            let Some(contexts) = T::Automaton::CONTEXTS else {
                return Some(rule);
            };
            let decision =
                self.answers
                    .decide(Some(contexts), Text { input, beyond }, rule, end)?;
            self.too_long |= decision.reach - at > self.limit;
            Some(decision.rule)
        };
        // The table that can wait does all that the other scan does, only more slowly.
        if !IS_SMALL && self.progress.is_none() && !self.doomed.watches(at) {
            let scan = T::Automaton::scan(input, at, entry);
            self.doomed.count(scan.reach - at);
            if scan.reach < input.len() && scan.rule != Scan::OVERRUN {
                match decide(scan.rule, scan.end) {
                    Some(rule) if rule != Scan::NO_RULE || scan.rule == Scan::NO_RULE => {
                        return Some(Scan { rule, ..scan });
                    }
                    _ => {}
                }
            }
        }
        let progress = self
            .progress
            .get_or_insert_with(|| self.doomed.begin(table, input, at, entry));
        let scan = self
            .doomed
            .resume(table, input, progress, beyond, Failures::Consume, decide)?;
        self.progress = None;
        Some(scan)
    }

    /// Runs `action` on a lexer that stands at the current token, and takes over its changes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act<'s>(
        &mut self,
        source: &'s T::Source,
        beyond: Beyond,
        action: impl FnOnce(&mut Lexer<'s, T::Token<'s>>) -> Item<'s, T::Token<'s>>,
    ) -> Item<'s, T::Token<'s>> {
        let Some(extras) = self.extras.take() else {
            self.too_long = true;
            return None;
        };
        let mut lexer = Lexer::with_extras(source, extras);
        (lexer.cursor.start, lexer.cursor.end, lexer.offset) = (self.start, self.end, self.offset);
        (lexer.modes, lexer.tracker, lexer.preceding) = (self.modes, self.tracker, self.preceding);
        lexer.supply = if beyond == Beyond::Invalid {
            Supply::Complete
        } else {
            self.supply
        };
        let mut item = action(&mut lexer);
        if lexer.supply == Supply::Wanted {
            // Waiting for a sixteenth more keeps the callback's work linear. Short texts do not
            // wait.
            let left = source.bytes().len() - self.start;
            self.awaited = (left + 1 + left.saturating_sub(256) / 16).min(self.limit.max(left) + 1);
            (self.end, item) = (self.start, None);
        } else if lexer.cursor.end - lexer.cursor.start > self.limit.max(LOOK_AHEAD) {
            (self.end, self.too_long, item) = (self.start, true, None);
        } else {
            while let Some(token) = lexer.queue.pop() {
                if !T::rebind(token).is_some_and(|token| self.queue.push(token)) {
                    lexer.fault = Some(LexError::QueuedBorrow);
                    item = lexer.__fail();
                }
            }
            (self.end, self.modes, self.awaited) = (lexer.cursor.end, lexer.modes, 0);
        }
        if lexer.supply == Supply::Exhausted {
            self.supply = Supply::Exhausted;
        }
        (self.tracker, self.extras) = (lexer.tracker, Some(lexer.extras));
        item
    }
}
