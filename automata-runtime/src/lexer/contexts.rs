//! Trailing contexts: which rule wins at a token's end, given the text after it.
//!
//! A scan accepts a *choice* where the winner depends on that text. A choice lists rules in the
//! order in which they win, each with the contexts that must or must not match.
//!
//! A context like `[^;]*;` can be read from many places to one far end. So the answer of a long
//! reading is kept with its state, which is stepped beside later readings. One that falls into that
//! state has the same answer.

use crate::dfa::{Array, Beyond, Cells, Scan, State, Table};

/// The contexts of one lexer.
pub struct Contexts {
    /// Start `i` reads the last symbol of the token, and then context `i`.
    pub table: &'static Table,
    /// The number that stands for the first choice in a scan.
    pub first_choice: u32,
    /// Where each choice starts in `lists`.
    pub choices: Cells,
    /// For each rule of a choice: its number plus 1, the number of its tests, and for each test
    /// twice the context, plus 1 if that must match. A 0 ends the choice.
    pub lists: Cells,
}

impl Contexts {
    /// Where the choice with the number `rule` starts, if it is one.
    #[inline(always)]
    pub(crate) fn choice(&self, rule: u32) -> Option<usize> {
        let index = usize::try_from(rule.checked_sub(self.first_choice)?).ok()?;
        self.choices.get(index).map(|start| start as usize)
    }
}

/// A place in the reading of a context.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Point {
    state: State,
    at: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Matches,
    Fails,
    /// A stream has yet to bring the text that decides it. The reading has come to this state.
    Waits(State),
}

/// A long reading of a context, or room for one.
#[derive(Clone, Copy)]
pub struct Answer {
    /// A point that the reading passes. Its state is dead if this is only room.
    point: Point,
    /// Where the reading ends.
    reach: usize,
    outcome: Outcome,
}

impl Answer {
    const FREE: Self = Self {
        point: Point {
            state: State::DEAD,
            at: 0,
        },
        reach: 0,
        outcome: Outcome::Fails,
    };

    fn is_decided(&self) -> bool {
        !self.point.state.is_dead() && !matches!(self.outcome, Outcome::Waits(_))
    }
}

/// The answers that a lexer keeps. A lexer whose contexts have a greatest length needs none.
#[derive(Clone, Copy)]
pub struct Answers<A> {
    known: A,
    /// Transitions taken so far, for the tests of linear time.
    #[cfg(debug_assertions)]
    pub steps: usize,
}

/// The text at hand, and what lies after it.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    pub input: &'a [u8],
    pub beyond: Beyond,
}

/// The rule that wins, or [`Scan::NO_RULE`], and how far the text had to be read for that.
pub(crate) struct Decision {
    pub rule: u32,
    pub reach: usize,
}

impl<A: Array<Answer> + Copy> Answers<A> {
    /// Reading this many bytes again costs less than keeping the answer does.
    const SHORT: usize = 32;

    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            known: A::from_fn(|_| Answer::FREE),
            #[cfg(debug_assertions)]
            steps: 0,
        }
    }

    #[inline(always)]
    fn count_step(&mut self) {
        #[cfg(debug_assertions)]
        {
            self.steps = self.steps.wrapping_add(1);
        }
    }

    /// The winner for a token that ends at `at`, where a scan has accepted `rule`. `None` means
    /// that it depends on text yet to come.
    #[inline(always)]
    pub(crate) fn decide(
        &mut self,
        contexts: Option<&Contexts>,
        text: Text<'_>,
        rule: u32,
        at: usize,
    ) -> Option<Decision> {
        match contexts.and_then(|contexts| Some((contexts, contexts.choice(rule)?))) {
            Some((contexts, list)) => self.choose(contexts, text, list, at),
            None => Some(Decision { rule, reach: at }),
        }
    }

    #[inline]
    fn choose(
        &mut self,
        contexts: &Contexts,
        text: Text<'_>,
        mut list: usize,
        at: usize,
    ) -> Option<Decision> {
        let (table, mut reach) = (contexts.table, at);
        let before = table.class_before(text.input, at);
        loop {
            let rule = (contexts.lists.at(list) as u32).wrapping_sub(1);
            if rule == Scan::NO_RULE {
                return Some(Decision { rule, reach });
            }
            let mut tests = list + 2..list + 2 + contexts.lists.at(list + 1) as usize;
            list = tests.end;
            loop {
                let Some(test) = tests.next().map(|index| contexts.lists.at(index)) else {
                    return Some(Decision { rule, reach });
                };
                let state = table.next(table.start((test / 2) as usize), before);
                let answer = self.read(table, text, Point { state, at });
                reach = reach.max(answer.reach);
                match (answer.outcome, test % 2) {
                    (Outcome::Waits(_), _) => return None,
                    (Outcome::Matches, 1) | (Outcome::Fails, 0) => {}
                    _ => break,
                }
            }
        }
    }

    /// Reads a context from `origin` on, and keeps the answer if that takes long.
    #[inline]
    fn read(&mut self, table: &Table, text: Text<'_>, origin: Point) -> Answer {
        let mut point = origin;
        self.advance(table, text.input, origin.at);
        for answer in self.known.as_mut() {
            if let (Outcome::Waits(state), true) = (answer.outcome, answer.point == origin) {
                (point, *answer) = (
                    Point {
                        state,
                        at: answer.reach,
                    },
                    Answer::FREE,
                );
            }
        }
        let mut rivals = self
            .known
            .as_ref()
            .iter()
            .any(Answer::is_decided)
            .then_some(self.known);
        let (outcome, reach) = loop {
            let rivals = rivals.as_mut().map_or(&mut [][..], A::as_mut);
            if let Some(same) = rivals
                .iter()
                .find(|rival| rival.is_decided() && rival.point == point)
            {
                break (same.outcome, same.reach);
            }
            let Some((class, width)) = table.look(text.input, point.at, point.state, text.beyond)
            else {
                break (Outcome::Waits(point.state), point.at);
            };
            if table.rule(point.state, class) != Scan::NO_RULE {
                break (Outcome::Matches, point.at);
            }
            let step = |from: Point| Point {
                state: table.next(from.state, class),
                at: from.at + width,
            };
            if width == 0 || step(point).state.is_dead() {
                break (Outcome::Fails, point.at);
            }
            self.count_step();
            for rival in rivals
                .iter_mut()
                .filter(|rival| rival.is_decided() && rival.point.at == point.at)
            {
                rival.point = step(rival.point);
            }
            point = step(point);
        };
        let answer = Answer {
            point: origin,
            reach,
            outcome,
        };
        if point.at - origin.at > Self::SHORT {
            self.keep(answer);
        }
        answer
    }

    /// Makes room from a repeated answer, or else from the one that is furthest ahead. The room is
    /// greater than the number of states, so those that stand at the present place all fit.
    #[cold]
    fn keep(&mut self, answer: Answer) {
        let known = self.known.as_mut();
        let is_spare = |&index: &usize| {
            let point = known[index].point;
            point.state.is_dead() || known[..index].iter().any(|earlier| earlier.point == point)
        };
        let furthest = || (0..known.len()).max_by_key(|&index| known[index].point.at);
        if let Some(index) = (0..known.len()).find(is_spare).or_else(furthest) {
            known[index] = answer;
        }
    }

    /// Steps the answers that stand before `to` up to there, and drops those that end before it.
    #[inline]
    fn advance(&mut self, table: &Table, input: &[u8], to: usize) {
        for index in 0..A::LEN {
            let mut answer = self.known.as_ref()[index];
            if answer.point.state.is_dead() || answer.point.at >= to {
                continue;
            }
            if answer.reach < to || !answer.is_decided() {
                answer = Answer::FREE;
            }
            while answer.is_decided() && answer.point.at < to {
                let (class, width) = table.read(input, answer.point.at);
                answer.point = Point {
                    state: table.next(answer.point.state, class),
                    at: answer.point.at + width.max(1),
                };
                self.count_step();
            }
            self.known.as_mut()[index] = answer;
        }
    }

    /// Renumbers the positions for an input that loses its first `count` bytes.
    #[inline]
    pub(crate) fn discard(&mut self, contexts: Option<&Contexts>, input: &[u8], count: usize) {
        let Some(contexts) = contexts else { return };
        self.advance(contexts.table, input, count);
        for answer in self.known.as_mut() {
            (answer.point.at, answer.reach) = (
                answer.point.at.saturating_sub(count),
                answer.reach.saturating_sub(count),
            );
        }
    }
}
