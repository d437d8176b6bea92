//! Any text as LLVM IR for the checker. In a function that is read, each block and register that an
//! exit, a phi or a result names must exist, because the interpreter indexes by them.

#![no_main]

// The reader is private in the checker, so its files are compiled again here.
#[path = "../../../../gfgen/verify/src/gap.rs"]
mod gap;
#[allow(dead_code, unused_imports, reason = "the interpreter uses the rest")]
#[path = "../../../../gfgen/verify/src/ir/mod.rs"]
mod ir;

use self::ir::{Exit, Function, Item, Module, Operand};

/// Without it, most inputs would be refused before any item is read.
const LAYOUT: &str = "target datalayout = \"e-i128:128\"\n";

fn check(function: &Function) {
    let Function { parameters, registers, blocks, .. } = function;
    assert!(parameters <= registers && !blocks.is_empty());
    for block in blocks {
        let mut targets = Vec::from_iter(block.join);
        let mut operands = Vec::new();
        match &block.exit {
            Exit::Return(value) => {
                assert!(!block.is_doomed);
                operands.extend(value);
            }
            Exit::Unreachable => assert!(block.is_doomed),
            Exit::Jump(target) => targets.push(*target),
            Exit::Switch { cases, otherwise, value } => {
                operands.push(value);
                targets.extend(cases.iter().map(|&(_, target)| target));
                targets.push(*otherwise);
            }
        }
        for phi in &block.phis {
            assert!(phi.register < *registers);
            targets.extend(phi.sources.iter().map(|&(source, _)| source));
            operands.extend(phi.sources.iter().map(|(_, value)| value));
        }
        for operand in operands {
            assert!(!matches!(operand, Operand::Register(register) if register >= registers));
        }
        assert!(targets.iter().all(|&target| target < blocks.len()));
        for instruction in &block.instructions {
            assert!(instruction.register.is_none_or(|register| register < *registers));
        }
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Ok(text) = str::from_utf8(input) else { return };
    let text = [LAYOUT, text].concat();
    let Ok(module) = Module::index(&text) else { return };
    // Each symbol has an `@` of its own.
    for symbol in 0..text.matches('@').count() {
        if let Ok(Item::Function(function)) = module.item(symbol) {
            check(function);
        }
    }
});
