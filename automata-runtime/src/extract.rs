//! Typed fields from the groups of a match: what `#[derive(Extract)]` and lexers need at run time.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;
use core::str::FromStr;

use crate::search::Group;
use crate::search::Match;
use crate::source::Source;
use crate::target::IS_SMALL;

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

/// The value of a number of up to eight digits, with or without a minus sign. It takes no branch on
/// their count, which would often be guessed wrong.
#[inline(always)]
fn short_number(input: &[u8], Group { start, end }: Group, may_be_negative: bool) -> Option<i32> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let is_negative = may_be_negative && input.get(start) == Some(&b'-');
    let start = start + usize::from(is_negative);
    let count = end
        .checked_sub(start)
        .filter(|count| (1..=8).contains(count))?;
    let from = start.min(input.len().checked_sub(8)?);
    let word = u64::from_le_bytes(*input.get(from..)?.first_chunk()?) ^ (ONES * u64::from(b'0'));
    // The digits go to the top, behind zeros. Then neighbours are joined, three times.
    let digits = word.wrapping_shr(8 * (start - from) as u32) << (8 * (8 - count));
    if (digits | digits.wrapping_add(ONES * 6)) & (ONES * 0xF0) != 0 {
        return None;
    }
    let pairs = digits.wrapping_mul(10).wrapping_add(digits >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = pairs.wrapping_mul(100).wrapping_add(pairs >> 16) & 0x0000_FFFF_0000_FFFF;
    let value = (fours.wrapping_mul(10_000).wrapping_add(fours >> 32) & 0xFFFF_FFFF) as i32;
    Some(if is_negative { -value } else { value })
}

/// What [`Field::from_group`] gives for one of Rust's integers, only sooner.
#[inline(always)]
pub fn integer<S: Source + ?Sized, T: FromStr + TryFrom<i32>>(
    haystack: &S,
    group: Group,
) -> Option<T> {
    #[inline(never)]
    fn parse<S: Source + ?Sized, T: FromStr>(haystack: &S, group: Group) -> Option<T> {
        Field::from_group(haystack, group)
    }
    let number = if IS_SMALL {
        None
    } else {
        short_number(haystack.bytes(), group, T::try_from(-1).is_ok())
    };
    number.map_or_else(|| parse(haystack, group), |number| number.try_into().ok())
}

/// The same for an `Option` of one.
#[inline(always)]
pub fn optional_integer<S: Source + ?Sized, T: FromStr + TryFrom<i32>>(
    haystack: &S,
    group: Group,
) -> Option<Option<T>> {
    group
        .range()
        .map_or(Some(None), |_| integer(haystack, group).map(Some))
}
