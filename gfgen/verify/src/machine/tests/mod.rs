//! The model of each instruction against the CPU. The functions in `probes.rs` are compiled into this test, and
//! also to IR as a user's file is. Both must give the same results.

#![cfg(target_arch = "x86_64")]

mod probes;

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::{Call, explore};
use crate::gap::Result;
use crate::ir::Module;
use crate::samples::Random;
use crate::shape::Shape;
use crate::term::Program;
use crate::{source, witness};

fn shape() -> Shape {
    Shape::below(&(BigUint::ONE << 64), 8)
}

fn ir() -> &'static str {
    static IR: OnceLock<String> = OnceLock::new();
    IR.get_or_init(|| {
        let folder = tempfile::tempdir().unwrap();
        let text = [source::NO_STD, include_str!("probes.rs")].concat();
        std::fs::write(folder.path().join("lib.rs"), text).unwrap();
        source::llvm_ir(folder.path(), &[], false).unwrap()
    })
}

fn program(name: &str) -> Result<Program> {
    let call = Call {
        name,
        operands: &[shape(), shape()],
        result: &shape(),
        hint_bytes: None,
        is_rejection: false,
    };
    explore(&Module::index(ir())?, &call).remove(0).program
}

#[test]
fn each_model_agrees_with_the_cpu() {
    let mut random = Random::default();
    let mut number = |_| u128::try_from(random.edgy_number(&shape())).unwrap();
    let inputs: Vec<Vec<u128>> = (0..2000).map(|_| (0..16).map(&mut number).collect()).collect();
    for (name, native, is_supported) in probes::all() {
        let program = program(name).unwrap_or_else(|gap| panic!("{name}: {gap:?}"));
        // That one has a `None`, whose payload is never written.
        assert_eq!(program.has_unknowns(), name == "branches", "{name}");
        if !is_supported {
            eprintln!("This CPU cannot run {name}.");
            continue;
        }
        for (input, modelled) in inputs.iter().zip(witness::evaluate(&program, &inputs)) {
            let [a, b] = [0, 8].map(|start| std::array::from_fn(|i| input[start + i] as u64));
            let mut out = [0; 8];
            // SAFETY: the CPU has the features that the function enables.
            unsafe { native(&a, &b, &mut out) };
            assert_eq!(modelled, Some(out.map(u128::from).to_vec()), "{name} of {a:x?} and {b:x?}");
        }
    }
}

#[test]
fn a_panic_is_a_fault_exactly_where_it_happens() {
    let program = program("sometimes_panics").unwrap();
    let input = |a: u128, b: u128| [vec![a; 8], vec![b; 8]].concat();
    let inputs = [
        input(7, 1),
        input(8, 1),
        input(u64::MAX.into(), 0),
        input(u64::MAX.into(), 1),
        input(101, 1),
    ];
    let passes =
        witness::evaluate(&program, &inputs).iter().map(Option::is_some).collect::<Vec<_>>();
    assert_eq!(passes, [true, false, true, false, true]);
}

#[test]
fn what_is_not_modelled_gives_no_program() {
    for (name, reason) in [
        ("unknown_instruction", "`bsr"),
        ("undefined_flag", "a flag that is undefined"),
        ("written_input", "writes to an input"),
        ("late_output", "after it has written a late output"),
        ("denied_memory", "uses the memory"),
        ("denied_write", "writes to memory"),
        ("denied_flags", "uses the flags"),
        ("unbound_register", "not one of its operands"),
        ("endless_loop", "cannot be bounded"),
        ("counter", "writes to the static"),
        ("float", "not modelled"),
    ] {
        let gap = program(name).expect_err(name);
        assert!(gap.0.contains(reason), "{name}: {gap:?}");
    }
}

/// Rust 1.89 does not tell LLVM of `readonly` without `pure`, so there the write does no harm.
#[test]
fn a_write_under_readonly_alone_is_refused_if_llvm_is_told() {
    let is_told = ir().contains("memory(read, inaccessiblemem: readwrite)");
    let is_refused = program("impure_write").is_err_and(|gap| gap.0.contains("writes to memory"));
    assert_eq!(is_refused, is_told);
}
