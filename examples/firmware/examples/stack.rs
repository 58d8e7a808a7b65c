//! The stack that `accepts` of a grammar takes, found by painting the free memory first.

#![no_std]
#![no_main]

use core::hint::black_box;

use automata_runtime::prelude::*;

grammar! {
    Sum { E => E '+' E | 'x'; }
    #[dfa(max_stack = 1024)]
    Bounded { E => E '+' E | 'x'; }
    Nested { S => '(' S ')' S | ""; }
}

/// The bytes below this function's frame that `work` writes to. It must succeed.
#[inline(never)]
fn stack_of(work: &dyn Fn() -> bool) -> usize {
    const PAINT: u32 = 0xA5A5_5A5A;
    let (bottom, top) = (
        cortex_m_rt::heap_start(),
        cortex_m::register::msp::read() as *mut u32,
    );
    let mut word = bottom;
    // SAFETY: nothing lives between the program's data and the stack pointer, and no interrupt is
    // enabled.
    unsafe {
        while word < top {
            word.write_volatile(PAINT);
            word = word.add(1);
        }
        assert!(black_box(work)());
        word = bottom;
        while word.read_volatile() == PAINT {
            word = word.add(1);
        }
    }
    top.addr() - word.addr()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let sum = |terms: usize| black_box(&"x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x"[..2 * terms - 1]);
    let nested = |depth: usize| {
        black_box(&"(((((((((((((((((((())))))))))))))))))))"[20 - depth..20 + depth])
    };
    let cases: [(&str, &dyn Fn() -> bool, usize); 6] = [
        ("CYK, 3 symbols", &|| Sum.accepts(sum(2)) == Ok(true), 512),
        ("CYK, 15 symbols", &|| Sum.accepts(sum(8)) == Ok(true), 1536),
        (
            "CYK, 39 symbols",
            &|| Sum.accepts(sum(20)) == Ok(true),
            8704,
        ),
        (
            "CYK, 39 symbols, max_stack = 1024",
            &|| Bounded.accepts(sum(20)) == Err(CapacityError),
            1536,
        ),
        (
            "LL(1), 2 levels",
            &|| Nested.accepts(nested(2)) == Ok(true),
            512,
        ),
        (
            "LL(1), 20 levels",
            &|| Nested.accepts(nested(20)) == Ok(true),
            512,
        ),
    ];
    for (name, work, most) in cases {
        let bytes = stack_of(work);
        cortex_m_semihosting::hprintln!("{}: {} bytes of stack", name, bytes);
        assert!(bytes <= most);
    }
    firmware::exit(true)
}
