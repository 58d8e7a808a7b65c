//! The flash that the start-up code takes.

#![no_std]
#![no_main]

use core::hint::black_box;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::exit(black_box(true))
}
