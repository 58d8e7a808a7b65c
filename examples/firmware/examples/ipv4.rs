//! The flash that a recognizer for IPv4 addresses takes.

#![no_std]
#![no_main]

use core::hint::black_box;

use automata_runtime::prelude::*;

regex_dfa! {
    Format = r"((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let cases = black_box(&[("10.0.0.255", true), ("1.2.3.256", false)][..]);
    firmware::exit(
        cases
            .iter()
            .all(|&(input, expected)| Format.accepts(input) == expected),
    )
}
