//! Requests to valgrind's memcheck, which reports each branch or address that depends on bytes
//! that it was told are undefined.

use std::process::ExitCode;

use crate::operations::{Operand, Probe};

const COUNT_ERRORS: usize = 0x1201;
const MAKE_UNDEFINED: usize = 0x4d43_0001;

/// Valgrind recognises this sequence. On a real CPU it does nothing, and gives 0.
#[cfg(target_arch = "x86_64")]
fn request(code: usize, address: usize, len: usize) -> usize {
    let (arguments, mut result) = ([code, address, len, 0, 0, 0], 0);
    // SAFETY: the rotations add up to two full turns, and the exchange is of a register with itself.
    unsafe {
        std::arch::asm!("rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") arguments.as_ptr(), inout("rdx") result);
    }
    result
}

#[cfg(not(target_arch = "x86_64"))]
fn request(_: usize, _: usize, _: usize) -> usize {
    0
}

/// A field, and those of its operations that leak.
struct Verdict {
    field: &'static str,
    is_control: bool,
    leaks: Vec<&'static str>,
}

struct Memcheck(Vec<Verdict>);

impl Probe for Memcheck {
    fn start(&mut self, field: &'static str, is_control: bool) {
        self.0.push(Verdict { field, is_control, leaks: Vec::new() });
    }

    /// Any value will do, since memcheck follows where it goes.
    fn operand(&mut self) -> Operand {
        Operand { bytes: [0xa7; 80], is_negated: false }
    }

    fn hide(&mut self, address: *mut u8, len: usize) {
        request(MAKE_UNDEFINED, address.expose_provenance(), len);
    }

    fn count(&mut self, work: &mut dyn FnMut()) -> usize {
        let before = request(COUNT_ERRORS, 0, 0);
        work();
        request(COUNT_ERRORS, 0, 0) - before
    }

    fn watch(&mut self, operation: &'static str, checks: usize, work: &mut dyn FnMut()) {
        if self.count(work) > checks {
            self.0.last_mut().expect("a field was started").leaks.push(operation);
        }
    }
}

pub fn main() -> ExitCode {
    let mut probe = Memcheck(Vec::new());
    crate::fields::run(&mut probe);
    let mut failures = 0;
    for Verdict { field, is_control, leaks } in &probe.0 {
        match (is_control, leaks.is_empty()) {
            (true, true) => {
                eprintln!("{field}: its leaks went unseen; is this running under valgrind?")
            }
            (false, false) => eprintln!("{field}: {leaks:?} leak"),
            _ => continue,
        }
        failures += 1;
    }
    println!("memcheck: {} passed, {failures} failed", probe.0.len() - failures);
    ExitCode::from(u8::from(failures > 0))
}
