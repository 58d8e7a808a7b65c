//! What every program for the emulated board needs: a way to end.

#![no_std]

use cortex_m as _;
use cortex_m_semihosting::debug;

/// Ends the emulator, with the exit code 0 if the program `succeeded`.
pub fn exit(succeeded: bool) -> ! {
    loop {
        debug::exit(if succeeded {
            debug::EXIT_SUCCESS
        } else {
            debug::EXIT_FAILURE
        });
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(false)
}
