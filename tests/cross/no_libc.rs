//! The start of a program that must link with no C library. `run` appends a field to it.

#![no_std]
#![no_main]

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

#[unsafe(no_mangle)]
extern "C" fn _start(a: u128) -> u128 {
    Gf2p128::new(a).square().get()
}
