//! The flash that a recognizer for e-mail addresses takes.

#![no_std]
#![no_main]

use core::hint::black_box;

use automata_runtime::prelude::*;

regex_dfa! {
    Format = r"[A-Za-z0-9._%+-]+@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)*\.[A-Za-z]{2,}";
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let cases = black_box(&[("a@b.org", true), ("é@b.org", false)][..]);
    firmware::exit(
        cases
            .iter()
            .all(|&(input, expected)| Format.accepts(input) == expected),
    )
}
