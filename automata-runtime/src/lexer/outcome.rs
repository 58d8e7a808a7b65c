//! What each result of a callback means. `T` is the token type and `E` the error type.

use super::{Filter, FilterResult, Skip};

/// Calls `callback`, and so tells a closure the type of its parameter.
#[inline(always)]
pub fn call<'a, L, R>(lexer: &'a mut L, callback: impl FnOnce(&'a mut L) -> R) -> R {
    callback(lexer)
}

/// Marks the results that have the variant's value, or none.
pub struct Value;

/// Marks the results that have a whole token. Without the mark, their impls would overlap the
/// others.
pub struct Whole;

/// The result of a callback on a variant that holds a `P`, or `()` if it holds nothing.
#[diagnostic::on_unimplemented(
    message = "a callback on a variant that holds `{P}` cannot return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "return `{P}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it; a variant without a field also takes `bool`, `Skip` or a token",
    note = "the error in a `Result` must convert into the lexer's error type; if it does not, add `.ok()` for the default error, or use `.map_err(..)`"
)]
pub trait Outcome<P, T, E, Mark> {
    /// The item that the result stands for. `fail` gives the item for a refusal.
    fn resolve(
        variant: impl FnOnce(P) -> T,
        result: Self,
        fail: impl FnOnce() -> Option<Result<T, E>>,
    ) -> Option<Result<T, E>>;
}

/// The result of a callback on a variant without a field. `Variant` is a type with its name.
#[diagnostic::on_unimplemented(
    message = "the variant `{Variant}` has no field, so its callback cannot return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "give `{Variant}` a field for the value; or return `()`, `bool`, `Skip`, a token, or a `Result` or `Filter` of one",
    note = "the error in a `Result` must convert into the lexer's error type; if it does not, add `.ok()` for the default error, or use `.map_err(..)`"
)]
pub trait Fieldless<Variant, T, E, Mark> {
    /// As [`Outcome::resolve`].
    fn item(
        self,
        token: impl FnOnce() -> T,
        fail: impl FnOnce() -> Option<Result<T, E>>,
    ) -> Option<Result<T, E>>;
}

#[diagnostic::do_not_recommend]
impl<R: Outcome<(), T, E, Mark>, Variant, T, E, Mark> Fieldless<Variant, T, E, Mark> for R {
    #[inline(always)]
    fn item(
        self,
        token: impl FnOnce() -> T,
        fail: impl FnOnce() -> Option<Result<T, E>>,
    ) -> Option<Result<T, E>> {
        R::resolve(|()| token(), self, fail)
    }
}

/// The result of a callback on a `skip` rule.
#[diagnostic::on_unimplemented(
    message = "a callback on a `skip` rule cannot return `{Self}`",
    label = "this callback returns `{Self}`",
    note = "return `()`, `Skip`, or a `Result` of either whose error converts into the lexer's error type"
)]
pub trait SkipOutcome<E> {
    /// The item that the result stands for.
    fn resolve<T>(result: Self) -> Option<Result<T, E>>;
}

macro_rules! outcomes {
    ($($mark:ident [$($generics:tt)*] $payload:ty, $type:ty, |$variant:pat_param, $result:pat_param, $fail:pat_param| $item:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, E, $($generics)*> Outcome<$payload, T, E, $mark> for $type {
            #[inline(always)]
            fn resolve(
                $variant: impl FnOnce($payload) -> T,
                $result: Self,
                $fail: impl FnOnce() -> Option<Result<T, E>>,
            ) -> Option<Result<T, E>> {
                $item
            }
        }
    )*};
}

outcomes! {
    Value [P] P, P, |variant, value, _| Some(Ok(variant(value)));
    Value [P] P, Option<P>, |variant, result, fail| match result {
        Some(value) => Some(Ok(variant(value))),
        None => fail(),
    };
    Value [P, F: Into<E>] P, Result<P, F>, |variant, result, _| Some(result.map(variant).map_err(F::into));
    Value [P] P, Filter<P>, |variant, result, _| result.emitted().map(variant).map(Ok);
    Value [P, F: Into<E>] P, FilterResult<P, F>, |variant, result, _| result.into_item(variant);
    Value [] (), bool, |variant, accepted, fail| if accepted { Some(Ok(variant(()))) } else { fail() };
    Value [] (), Skip, |_, _, _| None;
    Value [F: Into<E>] (), Result<Skip, F>, |_, result, _| result.err().map(|error| Err(error.into()));
    Whole [] (), T, |_, token, _| Some(Ok(token));
    Whole [F: Into<E>] (), Result<T, F>, |_, result, _| Some(result.map_err(F::into));
    Whole [] (), Filter<T>, |_, result, _| result.emitted().map(Ok);
    Whole [F: Into<E>] (), FilterResult<T, F>, |_, result, _| result.into_item(|token| token);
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
        impl<E> SkipOutcome<E> for $type {
            #[inline(always)]
            fn resolve<T>(_: Self) -> Option<Result<T, E>> {
                None
            }
        }

        #[diagnostic::do_not_recommend]
        impl<E, F: Into<E>> SkipOutcome<E> for Result<$type, F> {
            #[inline(always)]
            fn resolve<T>(result: Self) -> Option<Result<T, E>> {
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
