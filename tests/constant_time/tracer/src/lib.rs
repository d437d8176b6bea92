//! A plugin for qemu 7.2. For each operation that the guest marks, it prints a hash of the address
//! of every block of code that ran and of every load and store. It also lists the division
//! instructions that ran, on standard error.

#![cfg(target_os = "linux")]

use std::ffi::{CStr, c_char, c_int, c_void};
use std::io::Write;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

type Opaque = *mut c_void;
type OnRun = extern "C" fn(u32, Opaque);
type OnSystemCall = extern "C" fn(u64, u32, i64, u64, u64, u64, u64, u64, u64, u64, u64);

const NO_REGISTERS: c_int = 0;
const LOADS_AND_STORES: c_int = 3;

unsafe extern "C" {
    fn qemu_plugin_register_vcpu_tb_trans_cb(id: u64, callback: extern "C" fn(u64, Opaque));
    fn qemu_plugin_register_vcpu_syscall_cb(id: u64, callback: OnSystemCall);
    fn qemu_plugin_register_vcpu_tb_exec_cb(
        block: Opaque,
        callback: OnRun,
        flags: c_int,
        data: usize,
    );
    fn qemu_plugin_register_vcpu_insn_exec_cb(
        instruction: Opaque,
        callback: OnRun,
        flags: c_int,
        data: usize,
    );
    fn qemu_plugin_register_vcpu_mem_cb(
        instruction: Opaque,
        callback: extern "C" fn(u32, u32, u64, Opaque),
        flags: c_int,
        access: c_int,
        data: usize,
    );
    fn qemu_plugin_tb_vaddr(block: Opaque) -> u64;
    fn qemu_plugin_tb_n_insns(block: Opaque) -> usize;
    fn qemu_plugin_tb_get_insn(block: Opaque, index: usize) -> Opaque;
    fn qemu_plugin_insn_vaddr(instruction: Opaque) -> u64;
    fn qemu_plugin_insn_data(instruction: Opaque) -> *const u8;
    fn qemu_plugin_insn_size(instruction: Opaque) -> usize;
}

/// The version of qemu's plugin interface that this is written for.
#[unsafe(no_mangle)]
pub static qemu_plugin_version: c_int = 1;

// The guest has one thread, so plain loads and stores will do.
static HASH: AtomicU64 = AtomicU64::new(0);
static IS_TRACING: AtomicBool = AtomicBool::new(false);
static TARGET: Mutex<String> = Mutex::new(String::new());

/// What qemu calls first.
///
/// # Safety
///
/// `info` points to qemu's description of itself, which starts with the target's name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qemu_plugin_install(id: u64, info: *const *const c_char) -> c_int {
    // SAFETY: the caller vouches for `info`, and `id` is the one that qemu gave.
    unsafe {
        *TARGET.lock().unwrap() = CStr::from_ptr(*info).to_string_lossy().into_owned();
        qemu_plugin_register_vcpu_tb_trans_cb(id, on_translation);
        qemu_plugin_register_vcpu_syscall_cb(id, on_system_call);
    }
    0
}

fn record(address: u64) {
    let mixed = (HASH.load(Relaxed) ^ address).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    HASH.store(mixed.rotate_left(29), Relaxed);
}

extern "C" fn on_translation(_: u64, block: Opaque) {
    extern "C" fn on_block(_: u32, address: Opaque) {
        record(address.addr() as u64);
    }
    extern "C" fn on_access(_: u32, _: u32, address: u64, _: Opaque) {
        record(address);
    }
    extern "C" fn on_division(_: u32, site: Opaque) {
        if IS_TRACING.load(Relaxed) {
            eprintln!("{} {} {}", site.addr() >> 16, site.addr() >> 8 & 0xff, site.addr() & 0xff);
        }
    }
    let target = TARGET.lock().unwrap();
    // SAFETY: the block and its instructions are valid throughout this callback.
    unsafe {
        let address = qemu_plugin_tb_vaddr(block) as usize;
        qemu_plugin_register_vcpu_tb_exec_cb(block, on_block, NO_REGISTERS, address);
        for index in 0..qemu_plugin_tb_n_insns(block) {
            let instruction = qemu_plugin_tb_get_insn(block, index);
            qemu_plugin_register_vcpu_mem_cb(
                instruction,
                on_access,
                NO_REGISTERS,
                LOADS_AND_STORES,
                0,
            );
            let size = qemu_plugin_insn_size(instruction);
            let bytes = std::slice::from_raw_parts(qemu_plugin_insn_data(instruction), size);
            if let Some([dividend, divisor]) = division_operands(&target, bytes) {
                let site =
                    qemu_plugin_insn_vaddr(instruction) << 16 | u64::from(dividend << 8 | divisor);
                qemu_plugin_register_vcpu_insn_exec_cb(
                    instruction,
                    on_division,
                    NO_REGISTERS,
                    site as usize,
                );
            }
        }
    }
}

/// The numbers of the two source registers, if the instruction is a division or a remainder.
fn division_operands(target: &str, bytes: &[u8]) -> Option<[u32; 2]> {
    let word = u32::from_le_bytes(bytes.try_into().ok()?);
    match target {
        "arm" => (word & 0xf0f0_ffd0 == 0xf0f0_fb90).then_some([word & 15, word >> 16 & 15]),
        "aarch64" => {
            (word & 0x7fe0_f800 == 0x1ac0_0800).then_some([word >> 5 & 31, word >> 16 & 31])
        }
        _ => (word & 0xfe00_407f == 0x0200_4033).then_some([word >> 15 & 31, word >> 20 & 31]),
    }
}

/// A write of no bytes starts a trace, and the next call ends it.
extern "C" fn on_system_call(
    _: u64,
    _: u32,
    _: i64,
    file: u64,
    _: u64,
    len: u64,
    _: u64,
    _: u64,
    _: u64,
    _: u64,
    _: u64,
) {
    if IS_TRACING.swap(file == 1 && len == 0, Relaxed) {
        let mut out = std::io::stdout();
        write!(out, "{:016x}\t", HASH.load(Relaxed)).and_then(|()| out.flush()).unwrap();
    }
    HASH.store(0, Relaxed);
}
