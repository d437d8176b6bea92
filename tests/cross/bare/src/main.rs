//! Runs [`checks`] under Node, or on aarch64 of either byte order with no C library.

#![cfg_attr(any(target_arch = "wasm32", target_arch = "aarch64"), no_std, no_main)]

mod checks;

#[cfg(not(any(target_arch = "wasm32", target_arch = "aarch64")))]
fn main() {
    checks::run();
}

#[cfg(target_arch = "wasm32")]
mod wasm {
    use core::hint::black_box;

    #[panic_handler]
    fn panic(_: &core::panic::PanicInfo) -> ! {
        core::arch::wasm32::unreachable()
    }

    #[unsafe(no_mangle)]
    extern "C" fn check() {
        super::checks::run();
    }

    /// Runs `mul_add_bytes` on 16 KiB so many times, for benches/wasm.
    #[unsafe(no_mangle)]
    extern "C" fn mul_add(repeats: u32) {
        gf_macros::gf_field!(p = 2, modulus = 0x11d);
        let (src, mut dst) = ([0x57; 16 << 10], [0; 16 << 10]);
        for _ in 0..repeats {
            Gf256::mul_add_bytes(black_box(Gf256::new(0x83)), black_box(&src), black_box(&mut dst));
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod linux {
    fn exit(status: usize) -> ! {
        // SAFETY: this is Linux's `exit`, which does not return.
        unsafe { core::arch::asm!("svc 0", in("x8") 93, in("x0") status, options(noreturn)) }
    }

    struct Stderr;

    impl core::fmt::Write for Stderr {
        fn write_str(&mut self, text: &str) -> core::fmt::Result {
            // SAFETY: this is Linux's `write`, which reads only the text.
            unsafe {
                core::arch::asm!("svc 0", in("x8") 64, inout("x0") 2_usize => _, in("x1") text.as_ptr(), in("x2") text.len());
            }
            Ok(())
        }
    }

    #[panic_handler]
    fn panic(info: &core::panic::PanicInfo) -> ! {
        let _ = core::fmt::write(&mut Stderr, format_args!("{info}\n"));
        exit(1)
    }

    #[unsafe(no_mangle)]
    extern "C" fn _start() -> ! {
        super::checks::run();
        exit(0)
    }
}
