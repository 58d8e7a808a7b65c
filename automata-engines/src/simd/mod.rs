//! The inner loops, behind safe functions. This is the only module with `unsafe` code.
//!
//! `portable` has a plain version of every kernel. `vector` has each kernel once more, over a small
//! trait, and `arch` has that trait for each instruction set. No kernel touches a page of memory
//! that its input does not.

mod bounds;
mod byte_set;
mod chain;
mod choice;
mod chunks;
mod decoding;
mod portable;
mod prefilter;
mod ring;
mod runs;
mod shift_or;
mod stride;
#[cfg(test)]
mod tests;
mod text;
mod window;
mod zeroed;

#[cfg(all(has_vectors, not(miri)))]
mod arch;
#[cfg(all(has_vectors, not(miri)))]
mod vector;

#[cfg(not(all(has_vectors, not(miri))))]
use portable as native;
#[cfg(all(has_vectors, not(miri)))]
use vector::dispatch as native;

pub use bounds::{Bounds, Kinds};
pub use byte_set::{ByteSet, Ranges};
pub use chain::Chain;
pub use choice::{choose, choose_below};
pub use chunks::chunks_mut;
pub use chunks::{Chunk, chunks};
pub use decoding::{Class, Decoding};
pub use prefilter::{AnyProbes, Block, ByteTable, Probes, Streak, Tests, Width};
pub(crate) use ring::Ring;
pub use runs::{Bitmap, Members};
pub use shift_or::ShiftOr;
pub use zeroed::{Word, Zeroed};

pub use stride::{Aligned, Stride};
pub use text::{part, starts_character, tail};
pub use window::Storage;
pub use window::{Window, copy_bytes};
