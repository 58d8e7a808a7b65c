//! A search by the matcher that `regex!` would have for the item's pattern.

use core::marker::PhantomData;
use core::ops::Range;

use super::Progress;
use crate::lexer::Source;
use crate::matcher::{Cursor, Goal, Matcher, Sweep};
use crate::regexes::code::Find;

/// All that finds the bounds of a pattern's matches.
#[derive(Clone, Copy)]
pub struct Finder {
    pub matcher: &'static Matcher,
    pub backward: Option<&'static Sweep>,
    pub find: Find,
}

/// An item that searches with matchers.
pub trait Walking {
    /// Whether a match of `TEXT` may start or end inside a character.
    const SPLITS_CHARACTERS: bool;
    const TEXT: Finder;
    const BYTES: Finder;
}

pub struct Walks<P> {
    cursor: Cursor,
    /// An empty match right after another match does not count.
    last_end: Option<usize>,
    pattern: PhantomData<P>,
}

impl<P> Clone for Walks<P> {
    fn clone(&self) -> Self {
        Self {
            cursor: self.cursor.clone(),
            ..*self
        }
    }
}

impl<P: Walking> Walks<P> {
    #[inline(always)]
    fn finder<S: Source + ?Sized>() -> Finder {
        const { if S::IS_TEXT { P::TEXT } else { P::BYTES } }
    }
}

impl<P: Walking> Progress for Walks<P> {
    #[inline(always)]
    fn new<S: Source + ?Sized>(haystack: &S, at: usize) -> Self {
        let Finder {
            matcher, backward, ..
        } = Self::finder::<S>();
        let cursor = Cursor::new(
            matcher,
            Goal::Bounds(backward),
            at.min(haystack.bytes().len() + 1),
        );
        Self {
            cursor,
            last_end: None,
            pattern: PhantomData,
        }
    }

    fn at(&self) -> usize {
        self.cursor.at
    }

    #[inline(always)]
    fn next<S: Source + ?Sized>(&mut self, haystack: &S) -> Option<Range<usize>> {
        while self.cursor.at <= haystack.bytes().len() {
            let found = (Self::finder::<S>().find)(haystack.bytes(), &mut self.cursor);
            self.cursor.at = found.start.saturating_add(1);
            let found = found.range()?;
            let is_whole = !(S::IS_TEXT && P::SPLITS_CHARACTERS)
                || haystack.is_boundary(found.start) && haystack.is_boundary(found.end);
            if is_whole && self.last_end.replace(found.end) != Some(found.end) {
                self.cursor.at = self.cursor.at.max(found.end);
                return Some(found);
            }
        }
        None
    }

    #[inline(always)]
    fn exists<S: Source + ?Sized>(haystack: &S) -> bool {
        if S::IS_TEXT && P::SPLITS_CHARACTERS {
            return Self::new(haystack, 0).next(haystack).is_some();
        }
        let Finder { matcher, find, .. } = Self::finder::<S>();
        find(
            haystack.bytes(),
            &mut Cursor::new(matcher, Goal::Existence, 0),
        )
        .range()
        .is_some()
    }
}
