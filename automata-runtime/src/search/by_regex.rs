//! The search of a recognizer with `#[dfa(search)]` that uses the engines of `regex!`.

use core::marker::PhantomData;

use super::{Group, Searches};
use crate::regex::{Cursor, Finder};
use crate::source::Source;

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
            let found = (finder::<P, S>().find)(haystack.bytes(), at, &mut self.0, &mut []);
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
