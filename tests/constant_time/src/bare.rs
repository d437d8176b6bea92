//! The program for a target with no operating system. qemu's user mode runs it, and takes its
//! system calls as Linux's.
//!
//! It reads one byte, which picks the operands. Before each operation it writes nothing, and after
//! it a line; the plugin starts and ends a trace at those two calls.

use core::arch::global_asm;

use crate::operations::{Operand, Probe};

const STACK_BYTES: usize = 1 << 20;

#[repr(align(64))]
struct Stack(#[expect(dead_code, reason = "only the stack pointer reaches it")] [u8; STACK_BYTES]);

/// The program's own stack has the same address in every run, which qemu's has not.
static mut STACK: Stack = Stack([0; STACK_BYTES]);

#[cfg(target_arch = "arm")]
global_asm!(
    ".thumb_func", ".global _start", "_start:", "ldr r0, ={stack} + {size}", "mov sp, r0", "bl {main}", ".ltorg",
    ".thumb_func", ".global system_call", "system_call:", "push {{r7, lr}}", "mov r7, r3", "svc 0", "pop {{r7, pc}}",
    stack = sym STACK, size = const STACK_BYTES, main = sym main,
);

#[cfg(target_arch = "riscv32")]
global_asm!(
    ".global _start", "_start:", "la sp, {stack} + {size}", "call {main}",
    ".global system_call", "system_call:", "mv a7, a3", "ecall", "ret",
    stack = sym STACK, size = const STACK_BYTES, main = sym main,
);

#[cfg(target_arch = "aarch64")]
global_asm!(
    ".global _start", "_start:", "ldr x0, ={stack} + {size}", "mov sp, x0", "bl {main}", ".ltorg",
    ".global system_call", "system_call:", "mov x8, x3", "svc 0", "ret",
    stack = sym STACK, size = const STACK_BYTES, main = sym main,
);

unsafe extern "C" {
    fn system_call(first: usize, buffer: *const u8, len: usize, number: usize);
}

/// Linux's numbers for `read`, `write` and `exit`.
const CALLS: [usize; 3] = if cfg!(target_arch = "arm") { [3, 4, 1] } else { [63, 64, 93] };

fn read_byte() -> u8 {
    let mut byte = 0;
    // SAFETY: `read` fills at most this one byte.
    unsafe { system_call(0, &raw mut byte, 1, CALLS[0]) };
    byte
}

fn write(text: &str) {
    // SAFETY: `write` reads only the text.
    unsafe { system_call(1, text.as_ptr(), text.len(), CALLS[1]) };
}

fn exit(status: usize) -> ! {
    loop {
        // SAFETY: `exit` touches no memory.
        unsafe { system_call(status, core::ptr::null(), 0, CALLS[2]) };
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit(101)
}

struct Marker {
    field: &'static str,
    is_control: bool,
    /// Picks the kind of operands.
    round: u8,
    state: u64,
}

impl Marker {
    fn random_byte(&mut self) -> u8 {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.state >> 56) as u8
    }
}

impl Probe for Marker {
    fn start(&mut self, field: &'static str, is_control: bool) {
        (self.field, self.is_control) = (field, is_control);
    }

    /// All zero, all one, all minus one, then edges mixed with random values, then random alone.
    fn operand(&mut self) -> Operand {
        let kind = match self.round {
            0..3 => self.round,
            3..6 => self.random_byte() % 5,
            _ => 4,
        };
        let mut bytes = [0; 80];
        match kind {
            0 => {}
            1 | 2 => bytes[0] = 1,
            3 => bytes[..8].fill(0xff),
            _ => bytes.fill_with(|| self.random_byte()),
        }
        Operand { bytes, is_negated: kind == 2 }
    }

    fn hide(&mut self, _: *mut u8, _: usize) {}

    fn count(&mut self, _: &mut dyn FnMut()) -> usize {
        0
    }

    fn watch(&mut self, operation: &'static str, _: usize, work: &mut dyn FnMut()) {
        write("");
        work();
        let kind = if self.is_control { "control\t" } else { "promised\t" };
        for part in [kind, self.field, "\t", operation, "\0"] {
            write(part);
        }
    }
}

extern "C" fn main() -> ! {
    let round = read_byte() - b'0';
    crate::fields::run(&mut Marker { field: "", is_control: false, round, state: round.into() });
    exit(0)
}
