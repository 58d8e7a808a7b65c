//! The flash that a recognizer for dates in the digits of any script takes.

#![no_std]
#![no_main]

use core::hint::black_box;

use automata_runtime::prelude::*;

regex_dfa! {
    Format = r"\d{4}-\d{2}-\d{2}";
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let cases = black_box(&[("2026-12-٢٠", true), ("2026-12-2é", false)][..]);
    firmware::exit(
        cases
            .iter()
            .all(|&(input, expected)| Format.accepts(input) == expected),
    )
}
