//! The search of a recognizer with `#[dfa(search)]` that uses the engines of `regex!`.

use core::marker::PhantomData;

use super::{Cursor, Dfa, Find, Goal, Strategy};
use crate::search::{Group, Searches};
use crate::source::Source;

/// All that finds the bounds of a pattern's matches.
#[derive(Clone, Copy)]
pub struct Finder {
    pub strategy: &'static Strategy<'static>,
    pub reverse: Option<&'static dyn Dfa>,
    pub find: Find,
}

impl Finder {
    /// The cursor for searches of `input` from `at` on.
    #[inline(always)]
    pub(crate) fn cursor(self, input: &[u8], at: usize) -> Cursor<'static> {
        Cursor::new(self.strategy, Goal::Bounds(self.reverse), input, at)
    }

    /// Whether a match starts at `at` or later.
    #[inline(always)]
    pub(crate) fn is_match(self, input: &[u8], at: usize) -> bool {
        let cursor = &mut Cursor::new(self.strategy, Goal::Existence, input, at);
        (self.find)(input, at, cursor).range().is_some()
    }
}

/// A recognizer that has a finder for each kind of haystack.
pub trait Finders {
    /// Whether a match of `TEXT` may start or end inside a character.
    const SPLITS_CHARACTERS: bool;
    const TEXT: Finder;
    const BYTES: Finder;
}

pub struct ByRegex<P>(Cursor<'static>, PhantomData<P>);

impl<P> Clone for ByRegex<P> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

#[inline(always)]
fn finder<P: Finders, S: Source + ?Sized>() -> Finder {
    const { if S::IS_TEXT { P::TEXT } else { P::BYTES } }
}

impl<P: Finders> Searches for ByRegex<P> {
    #[inline(always)]
    fn new<S: Source + ?Sized>(haystack: &S, at: usize) -> Self {
        Self(finder::<P, S>().cursor(haystack.bytes(), at), PhantomData)
    }

    #[inline(always)]
    fn find<S: Source + ?Sized>(&mut self, haystack: &S, mut at: usize) -> Group {
        loop {
            let found = (finder::<P, S>().find)(haystack.bytes(), at, &mut self.0);
            let is_whole = || haystack.is_boundary(found.start) && haystack.is_boundary(found.end);
            if !(S::IS_TEXT && P::SPLITS_CHARACTERS) || found == Group::ABSENT || is_whole() {
                return found;
            }
            at = found.start + 1;
        }
    }

    #[inline(always)]
    fn is_match<S: Source + ?Sized>(haystack: &S) -> bool {
        if S::IS_TEXT && P::SPLITS_CHARACTERS {
            return Self::new(haystack, 0).find(haystack, 0) != Group::ABSENT;
        }
        finder::<P, S>().is_match(haystack.bytes(), 0)
    }
}
