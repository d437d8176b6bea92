//! Settles the claims about one operation, in each variant.

use gfgen_core::algebra::Natural;

use crate::gap::Gap;
use crate::ir::Module;
use crate::machine::{self, Call, Extension, Run};
use crate::prove::{Prover, settle_rejection};
use crate::shape::Shape;
use crate::source::{Target, layout_name, probe_name};
use crate::subject::{Statement, Storage, Subject};
use crate::term::Program;
use crate::{Claim, State, witness};

/// One file, as rustc compiled it for each target.
pub struct Compiled<'a> {
    pub subject: &'a Subject,
    /// The number of the file in its crate.
    pub number: usize,
    /// The first has every probe.
    pub modules: &'a [(Target, Module<'a>)],
}

impl Compiled<'_> {
    /// Runs a probe of the first target on some inputs.
    fn evaluate(
        &self,
        name: &str,
        operands: &[Shape],
        result: &Shape,
        inputs: &[Vec<u128>],
    ) -> Option<Vec<Vec<u128>>> {
        let call = Call { name, operands, result, hint_bytes: None };
        let program = machine::explore(&self.modules[0].1, &call).swap_remove(0).program.ok()?;
        witness::evaluate(&program, inputs).into_iter().collect()
    }

    pub fn storage(&self) -> Result<Storage, Gap> {
        let shape = Shape::below(&(Natural::ONE << 64), 2 * self.subject.types.len());
        let layouts = self
            .evaluate(&layout_name(self.number), &[], &shape, &[Vec::new()])
            .unwrap_or_default()
            .concat();
        let layouts: Vec<usize> = layouts.into_iter().map(|number| number as usize).collect();
        if layouts.is_empty() {
            return Err(Gap("the IR does not give the size of its type".to_owned()));
        }
        let call = |probe: usize, operand: &Shape, result: &Shape, inputs: &[Vec<u128>]| {
            self.evaluate(
                &probe_name(self.number, probe),
                std::slice::from_ref(operand),
                result,
                inputs,
            )
        };
        Storage::guess(self.subject, layouts.as_chunks().0, &call)
            .map_err(|name| Gap(format!("`{name}` does not have the size of an element")))
    }

    /// A claim for each variant. It takes the worst state of any probe and any CPU with that variant.
    pub fn claims(&self, storage: &Storage, operation: &str) -> Vec<Claim> {
        let mut claims: Vec<Claim> = Vec::new();
        let mut record = |target: Target, extension: Option<Extension>, state: State| {
            let variant = variant(target, extension);
            match claims.iter_mut().find(|claim| claim.variant == variant) {
                Some(claim) if state.severity() > claim.state.severity() => claim.state = state,
                Some(_) => {}
                None => claims.push(Claim { operation: operation.to_owned(), variant, state }),
            }
        };
        // A probe that forwards has the statement of the one before it.
        let mut settled = Settled::default();
        for (number, probe) in
            self.subject.probes.iter().enumerate().filter(|(_, probe)| probe.operation == operation)
        {
            if !probe.is_forwarded {
                settled = Settled::default();
            }
            let name = &probe_name(self.number, number);
            let statement = &storage.statement(probe);
            let prover = Prover::new(statement);
            let mut rejections = Settled::default();
            for (target, module) in
                &self.modules[..if probe.is_forwarded { 1 } else { self.modules.len() }]
            {
                for Run { extension, program } in
                    explore(module, name, statement, &statement.operand_shapes())
                {
                    record(
                        *target,
                        extension,
                        settled.state(program, |program| prover.settle(program)),
                    );
                }
                let Some(shape) = statement.operands.first().map(|space| &space.shape) else {
                    continue;
                };
                let any = Shape { bound: Natural::ONE << (8 * shape.bytes), ..shape.clone() };
                if probe.checks_range && any != *shape {
                    for Run { extension, program } in
                        explore(module, name, statement, std::slice::from_ref(&any))
                    {
                        let state = rejections.state(program, |program| {
                            settle_rejection(program, &any, &shape.bound)
                        });
                        record(*target, extension, state);
                    }
                }
            }
        }
        claims
    }
}

fn explore(module: &Module, name: &str, statement: &Statement, operands: &[Shape]) -> Vec<Run> {
    let space = &statement.result;
    let hint_bytes = (!space.field.is_binary() && !space.is_packed()).then_some(space.shape.bytes);
    machine::explore(
        module,
        &Call { name, operands, result: &statement.result_shape(), hint_bytes },
    )
}

/// The programs that were settled for one statement. Variants often give the same one.
#[derive(Default)]
struct Settled(Vec<(Program, State)>);

impl Settled {
    fn state(
        &mut self,
        program: Result<Program, Gap>,
        settle: impl FnOnce(&Program) -> State,
    ) -> State {
        let program = match program {
            Ok(program) => program,
            Err(Gap(reason)) => return State::Unproved(reason),
        };
        if let Some((_, state)) = self.0.iter().find(|(earlier, _)| *earlier == program) {
            return state.clone();
        }
        let state = settle(&program);
        self.0.push((program, state.clone()));
        state
    }
}

fn variant(target: Target, extension: Option<Extension>) -> &'static str {
    match (target, extension) {
        (Target::Portable, _) => "portable",
        (Target::Halves, _) => "halves",
        (Target::Host, None) => "host",
        (Target::Host, Some(Extension::Adx)) => "adx",
        (Target::Host, Some(Extension::Clmul)) => "clmul",
        (Target::Host, Some(Extension::Avx2)) => "avx2",
        (Target::Host, Some(Extension::Avx512)) => "avx512",
    }
}
