//! Typed fields from the groups of a match: what `#[derive(Extract)]` and lexers need at run time.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;
use core::str::FromStr;

use crate::matcher::Group;
use crate::{Match, Source};

/// Why a text is not a value of a type with `#[derive(Extract)]`.
///
/// ```
/// # use automata_runtime::prelude::*;
/// #[derive(Extract, Debug)]
/// #[extract("(?<hour>[0-9]+):(?<minute>[0-9]+)")]
/// struct Time {
///     hour: u8,
///     minute: u8,
/// }
///
/// let error = Time::extract("9.30").unwrap_err();
/// assert_eq!(error.to_string(), "the input stops matching at byte 1");
///
/// let error = Time::extract("9:300").unwrap_err();
/// assert_eq!((error.field(), error.span()), (Some("minute"), 2..5));
/// assert_eq!(error.to_string(), "the field `minute` at bytes 2..5 does not parse as `u8`");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ExtractError {
    field: Option<&'static FieldName>,
    start: usize,
    end: usize,
}

/// A field and its type, as they are written.
#[doc(hidden)]
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct FieldName {
    pub name: &'static str,
    pub type_name: &'static str,
}

impl ExtractError {
    #[doc(hidden)]
    #[inline]
    pub fn __mismatch(at: usize) -> Self {
        Self {
            field: None,
            start: at,
            end: at,
        }
    }

    #[doc(hidden)]
    #[inline]
    pub fn __in_field(field: &'static FieldName, Group { start, end }: Group) -> Self {
        Self {
            field: Some(field),
            start,
            end,
        }
    }

    /// The field whose text did not parse, or `None` if the input did not match. A field without a
    /// name has its number, and one of an enum has its variant in front: `Move.0`.
    #[inline]
    pub fn field(&self) -> Option<&'static str> {
        self.field.map(|field| field.name)
    }

    /// The byte at which that field starts, or at which the input stopped matching. The text before
    /// the latter is the start of some match. It is the input's length if the input ends too soon.
    #[inline]
    pub fn position(&self) -> usize {
        self.start
    }

    /// The bytes of that field, or an empty range at the position.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl fmt::Display for ExtractError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { field, start, end } = self;
        match field {
            None => write!(f, "the input stops matching at byte {start}"),
            Some(FieldName { name, type_name }) => {
                write!(
                    f,
                    "the field `{name}` at bytes {start}..{end} does not parse as `{type_name}`"
                )
            }
        }
    }
}

impl core::error::Error for ExtractError {}

/// Marks the fields that hold a group's text. Without such marks, the impls would overlap.
pub struct Borrowed;

/// Marks the fields that are parsed from it.
pub struct Parsed;

/// Marks an `Option` of a field with the mark `M`.
pub struct Optional<M>(PhantomData<M>);

/// What a group of a match in an `S` can fill.
#[diagnostic::on_unimplemented(
    message = "a group cannot fill a field of type `{Self}`",
    label = "this field is filled from a group",
    note = "a field is `&{S}`, `Match`, a type with `FromStr`, or an `Option` of one of those"
)]
pub trait Field<'s, S: ?Sized, Mark>: Sized {
    /// The value for `group`, unless its text does not parse.
    fn from_group(haystack: &'s S, group: Group) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<'s: 'a, 'a, S: Source + ?Sized> Field<'s, S, Borrowed> for &'a S {
    #[inline(always)]
    fn from_group(haystack: &'s S, group: Group) -> Option<Self> {
        Some(haystack.part(group.start..group.end))
    }
}

#[diagnostic::do_not_recommend]
impl<'s: 'a, 'a, S: ?Sized> Field<'s, S, Borrowed> for Match<'a, S> {
    #[inline(always)]
    fn from_group(haystack: &'s S, group: Group) -> Option<Self> {
        Some(Match::new(haystack, group.start..group.end))
    }
}

#[diagnostic::do_not_recommend]
impl<S: Source + ?Sized, T: FromStr> Field<'_, S, Parsed> for T {
    #[inline(always)]
    fn from_group(haystack: &S, group: Group) -> Option<Self> {
        haystack
            .part(group.start..group.end)
            .as_text()?
            .parse()
            .ok()
    }
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized, M, T: Field<'s, S, M>> Field<'s, S, Optional<M>> for Option<T> {
    #[inline(always)]
    fn from_group(haystack: &'s S, group: Group) -> Option<Self> {
        match group.range() {
            Some(_) => T::from_group(haystack, group).map(Some),
            None => Some(None),
        }
    }
}
