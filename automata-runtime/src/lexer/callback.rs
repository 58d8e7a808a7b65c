//! What a callback may return, and what each value means.

use super::{Item, Lex, Lexer};

/// Returned by a callback to skip the text.
///
/// ```
/// # use automata_runtime::prelude::*;
/// #[derive(Lex, Debug, PartialEq)]
/// enum Token {
///     #[token(" ", |_| Skip)]
///     Space,
///     #[token("a")]
///     Letter,
/// }
///
/// assert_eq!(Token::lexer(" a").next(), Some(Ok(Token::Letter)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides whether to skip the text.
///
/// ```
/// # use automata_runtime::prelude::*;
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip " +")]
/// enum Token {
///     #[regex("[0-9]+", |lex| match lex.slice().len() {
///         1 => Filter::Skip,
///         digits => Filter::Emit(digits),
///     })]
///     Long(usize),
/// }
///
/// assert_eq!(Token::lexer("1 234").next(), Some(Ok(Token::Long(3))));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Make the token from this.
    Emit(T),
    /// Skip the text.
    Skip,
}

/// Returned by a callback that may skip the text or fail.
///
/// ```
/// # use automata_runtime::prelude::*;
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip " +")]
/// enum Token {
///     #[regex("[0-9]+", |lex| match lex.slice().parse() {
///         Ok(0) => FilterResult::Skip,
///         Ok(byte) => FilterResult::Emit(byte),
///         Err(_) => FilterResult::Error(LexError::Invalid),
///     })]
///     Byte(u8),
/// }
///
/// let items: Vec<_> = Token::lexer("0 7 300").collect();
/// assert_eq!(items, [Ok(Token::Byte(7)), Err(LexError::Invalid)]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Make the token from this.
    Emit(T),
    /// Skip the text.
    Skip,
    /// Yield this error.
    Error(E),
}

/// A callback that skips the text.
///
/// ```
/// # use automata_runtime::prelude::*;
/// #[derive(Lex, Debug, PartialEq)]
/// enum Token {
///     #[regex("#.*", automata_runtime::skip)]
///     Comment,
/// }
///
/// assert_eq!(Token::lexer("# nothing").next(), None);
/// ```
#[inline]
pub fn skip<'s, T: Lex<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// Calls `callback`, and so tells a closure the type of its parameter.
#[inline(always)]
pub fn call<'a, 's, T: Lex<'s>, R>(
    lexer: &'a mut Lexer<'s, T>,
    callback: impl FnOnce(&'a mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// The result of a callback on a variant of `T` that holds a `P`, or `()` if it holds nothing.
#[diagnostic::on_unimplemented(
    message = "a callback on a variant that holds `{P}` cannot return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "return `{P}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it; a variant without a field also takes `bool`, `Skip` or a token",
    note = "the error in a `Result` must convert into the lexer's error type; if it does not, add `.ok()` for the default error, or use `.map_err(..)`"
)]
pub trait Outcome<'s, P, T: Lex<'s>> {
    /// The item that the result stands for.
    fn resolve(variant: impl FnOnce(P) -> T, result: Self, lexer: &mut Lexer<'s, T>)
    -> Item<'s, T>;
}

/// The result of a callback on a `skip` rule.
#[diagnostic::on_unimplemented(
    message = "a callback on a `skip` rule cannot return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "return `()`, `Skip`, or a `Result` of either whose error converts into the lexer's error type"
)]
pub trait SkipOutcome<'s, T: Lex<'s>> {
    /// The item that the result stands for.
    fn resolve(result: Self) -> Item<'s, T>;
}

macro_rules! outcomes {
    ($([$($generics:tt)*] $payload:ty, $type:ty, |$variant:pat_param, $result:pat_param, $lexer:pat_param| $item:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lex<'s>, $($generics)*> Outcome<'s, $payload, T> for $type {
            #[inline(always)]
            fn resolve($variant: impl FnOnce($payload) -> T, $result: Self, $lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
                $item
            }
        }
    )*};
}

outcomes! {
    [P] P, P, |variant, value, _| Some(Ok(variant(value)));
    [P] P, Option<P>, |variant, result, lexer| match result {
        Some(value) => Some(Ok(variant(value))),
        None => lexer.__fail(),
    };
    [P, E: Into<T::Error>] P, Result<P, E>, |variant, result, _| Some(result.map(variant).map_err(E::into));
    [P] P, Filter<P>, |variant, result, _| result.emitted().map(variant).map(Ok);
    [P, E: Into<T::Error>] P, FilterResult<P, E>, |variant, result, _| result.into_item(variant);
    [] (), bool, |variant, accepted, lexer| if accepted { Some(Ok(variant(()))) } else { lexer.__fail() };
    [] (), Skip, |_, _, _| None;
    [E: Into<T::Error>] (), Result<Skip, E>, |_, result, _| result.err().map(|error| Err(error.into()));
    [] (), T, |_, token, _| Some(Ok(token));
    [E: Into<T::Error>] (), Result<T, E>, |_, result, _| Some(result.map_err(E::into));
    [] (), Filter<T>, |_, result, _| result.emitted().map(Ok);
    [E: Into<T::Error>] (), FilterResult<T, E>, |_, result, _| result.into_item(|token| token);
}

impl<P> Filter<P> {
    #[inline(always)]
    fn emitted(self) -> Option<P> {
        if let Self::Emit(value) = self {
            Some(value)
        } else {
            None
        }
    }
}

impl<P, E> FilterResult<P, E> {
    #[inline(always)]
    fn into_item<T, F>(self, variant: impl FnOnce(P) -> T) -> Option<Result<T, F>>
    where
        E: Into<F>,
    {
        match self {
            Self::Emit(value) => Some(Ok(variant(value))),
            Self::Skip => None,
            Self::Error(error) => Some(Err(error.into())),
        }
    }
}

macro_rules! skip_outcomes {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lex<'s>> SkipOutcome<'s, T> for $type {
            #[inline(always)]
            fn resolve(_: Self) -> Item<'s, T> {
                None
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'s, T: Lex<'s>, E: Into<T::Error>> SkipOutcome<'s, T> for Result<$type, E> {
            #[inline(always)]
            fn resolve(result: Self) -> Item<'s, T> {
                result.err().map(|error| Err(error.into()))
            }
        }
    )*};
}

skip_outcomes!((), Skip);

/// What a variant without a callback can hold: the text itself.
#[diagnostic::on_unimplemented(
    message = "a variant that holds `{Self}` needs a callback",
    label = "without a callback, a variant holds the matched `&{S}`",
    note = "add one to the rule, like `|lex| lex.slice().parse().ok()`"
)]
pub trait FromSlice<'s, S: ?Sized> {
    /// The text as it is.
    fn from_slice(slice: &'s S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'s: 'a, 'a, S: ?Sized> FromSlice<'s, S> for &'a S {
    #[inline(always)]
    fn from_slice(slice: &'s S) -> Self {
        slice
    }
}
