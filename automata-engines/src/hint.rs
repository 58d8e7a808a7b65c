//! The hints of `core::hint` where the compiler has them, and plain stand-ins in Rust 1.85.
#![allow(
    clippy::incompatible_msrv,
    reason = "the build script has checked the version"
)]

#[cfg_attr(has_cold_path, inline(always))]
#[cfg_attr(not(has_cold_path), cold, inline)]
pub fn cold_path() {
    #[cfg(has_cold_path)]
    core::hint::cold_path();
}

#[inline(always)]
pub fn select_unpredictable<T>(condition: bool, if_true: T, if_false: T) -> T {
    #[cfg(has_select_unpredictable)]
    return core::hint::select_unpredictable(condition, if_true, if_false);
    #[cfg(not(has_select_unpredictable))]
    if condition { if_true } else { if_false }
}
