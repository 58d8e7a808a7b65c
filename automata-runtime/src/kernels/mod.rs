//! The inner loops, behind safe functions. This is the only module with `unsafe` code.
//!
//! `portable` has a plain version of every kernel, and `x86` a vector version with the same
//! signature. Instructions beyond SSE2 are chosen at run time.

mod byte_set;
mod chain;
mod choice;
mod decoding;
mod portable;
mod prefilter;
mod stride;
#[cfg(test)]
mod tests;
mod window;

#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(target_env = "sgx"),
    not(feature = "portable")
))]
mod x86;
#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(target_env = "sgx"),
    not(feature = "portable")
)))]
use portable as native;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(target_env = "sgx"),
    not(feature = "portable")
))]
use x86 as native;

pub use byte_set::{ByteSet, Ranges};
pub use chain::Chain;
pub use choice::choose;
pub use decoding::Decoding;
pub use prefilter::{Block, ByteTable, Probes, Streak, Tests, Width};
pub use stride::{Aligned, Stride};
pub use window::Storage;
pub(crate) use window::Window;
