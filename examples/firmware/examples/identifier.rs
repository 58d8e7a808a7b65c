//! The flash that a recognizer for Unicode identifiers takes.

#![no_std]
#![no_main]

use core::hint::black_box;

use automata_runtime::prelude::*;

regex_dfa! {
    Format = r"\p{XID_Start}\p{XID_Continue}*";
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let cases = black_box(&[("größe変数1", true), ("a€", false)][..]);
    firmware::exit(
        cases
            .iter()
            .all(|&(input, expected)| Format.accepts(input) == expected),
    )
}
