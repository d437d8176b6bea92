//! Runs each operation that `constant_time` covers on secret operands: under valgrind's memcheck,
//! or on a target with no operating system, under qemu with the plugin in `tracer`.

#![cfg_attr(target_os = "none", no_std, no_main)]
#![cfg_attr(target_feature = "adx", allow(unused, reason = "that build runs only some fields"))]

#[cfg(target_os = "none")]
mod bare;
mod fields;
#[cfg(not(target_os = "none"))]
mod memcheck;
mod operations;

#[cfg(not(target_os = "none"))]
fn main() -> std::process::ExitCode {
    memcheck::main()
}
