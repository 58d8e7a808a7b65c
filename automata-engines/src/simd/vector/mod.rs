//! Each kernel once, over the vectors of any instruction set.
//!
//! [`Vector`] has what skips and chains need, which every processor of an architecture has.
//! [`Shuffle`] adds what stride tables and prefilters need. [`Entries`] compiles those kernels with
//! a level's processor features, and `dispatch` calls the best level that the processor has.
//!
//! The parts of a kernel must be inlined into its entry, which rules out `target_feature` on them.
//! So each is `unsafe`, and needs a processor that has the features of its vector type.

#![allow(
    clippy::needless_range_loop,
    reason = "an iterator's methods would be called without the entry's features in a debug build"
)]

mod bounds;
mod chain;
mod classes;
pub(super) mod dispatch;
mod long;
mod prefilter;
mod runs;
mod shift_or;
mod skip;
mod stride;
mod traits;

#[cfg(target_arch = "x86_64")]
#[allow(unused_imports, reason = "AVX-512 needs a newer compiler")]
pub(super) use classes::{first_lanes, lane_numbers};
pub(super) use traits::{Entries, Shuffle, Vector};
pub(super) use traits::{entries, operations};

/// The bodies of the entries, for the macro `entries`.
pub(super) mod bodies {
    pub(crate) use super::bounds::bounds;
    pub(crate) use super::long::Offsets;
    pub(crate) use super::prefilter::{probes_1, probes_2, probes_3, probes_4, streak};
    pub(crate) use super::runs::{run_end, run_start};
    pub(crate) use super::shift_or::shift_or;
    pub(crate) use super::stride::{
        compose, medium, offsets, short, short_beyond_ascii, two_vectors,
    };
}
