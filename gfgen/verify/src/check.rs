//! Settles the claims about one operation, in each variant.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use gfgen_core::algebra::Natural;

use crate::gap::{Gap, gap};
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
        let call = Call { name, operands, result, hint_bytes: None, is_rejection: false };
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
        let mut claims = Claims { operation, all: Vec::new() };
        let mut settled = Settled::default();
        let probes = self.subject.probes.iter().enumerate();
        for (number, probe) in probes.filter(|(_, probe)| probe.operation == operation) {
            if !probe.is_other_form {
                settled.clear();
            } else if claims.all.iter().all(|claim| claim.state != State::Proved) {
                continue;
            }
            let name = &probe_name(self.number, number);
            let statement = &storage.statement(probe);
            let prover = Prover::new(statement);
            let hint_bytes = hint_bytes(statement);
            let call = Call {
                name,
                operands: &statement.operand_shapes(),
                result: &statement.result_shape(),
                hint_bytes,
                is_rejection: false,
            };
            for (target, module) in self.modules {
                let runs = machine::explore(module, &call);
                // The baseline of x86-64 has no extension. That of other targets may.
                if cfg!(target_arch = "x86_64")
                    && runs.iter().all(|run| run.extension.is_some() && run.program.is_ok())
                {
                    let program = Err(gap!(
                        "it uses instructions that not every CPU has, whatever this one reports"
                    ));
                    claims.record(
                        *target,
                        Run { extension: None, program },
                        &mut settled,
                        |program| prover.settle(program),
                    );
                }
                for run in runs {
                    claims.record(*target, run, &mut settled, |program| prover.settle(program));
                }
            }
            if probe.checks_range {
                self.check_range(name, statement, &mut claims);
            }
        }
        claims.all
    }

    /// Runs a constructor on every value that its operand's type has.
    fn check_range(&self, name: &str, statement: &Statement, claims: &mut Claims) {
        let valid = &statement.operands[0].shape;
        let any = Shape { bound: Natural::ONE << (8 * valid.bytes), ..valid.clone() };
        if any == *valid {
            return;
        }
        let mut settled = Settled::default();
        let operands = std::slice::from_ref(&any);
        let call = Call {
            name,
            operands,
            result: &statement.result_shape(),
            hint_bytes: None,
            is_rejection: true,
        };
        for (target, module) in self.modules {
            for run in machine::explore(module, &call) {
                claims.record(*target, run, &mut settled, |program| {
                    settle_rejection(program, &any, &valid.bound)
                });
            }
        }
    }
}

/// The size of a residue, where proofs are on those.
fn hint_bytes(statement: &Statement) -> Option<usize> {
    let space = &statement.result;
    (!space.field.is_binary() && !space.is_packed()).then_some(space.shape.bytes)
}

/// The programs that were settled for one statement. Variants often give the same one.
type Settled = Vec<(Program, State)>;

/// The claims about one operation.
struct Claims<'a> {
    operation: &'a str,
    all: Vec<Claim>,
}

impl Claims<'_> {
    fn record(
        &mut self,
        target: Target,
        run: Run,
        settled: &mut Settled,
        settle: impl FnOnce(&Program) -> State,
    ) {
        let digest = FixedState::default().hash_one(run.program.as_ref().ok());
        let state = match run.program {
            Err(Gap(reason)) => State::Unproved(reason),
            Ok(program) => match settled.iter().find(|(earlier, _)| *earlier == program) {
                Some((_, state)) => state.clone(),
                None => {
                    let state = settle(&program);
                    settled.push((program, state.clone()));
                    state
                }
            },
        };
        let variant = variant(target, run.extension);
        let Some(claim) = self.all.iter_mut().find(|claim| claim.variant == variant) else {
            return self.all.push(Claim {
                operation: self.operation.to_owned(),
                variant,
                state,
                digest,
            });
        };
        claim.digest = claim.digest.wrapping_add(digest);
        if state.severity() > claim.state.severity() {
            claim.state = state;
        }
    }
}

fn variant(target: Target, extension: Option<Extension>) -> &'static str {
    match (target, extension) {
        (Target::Portable, _) => "portable",
        (Target::Halves, _) => "halves",
        (_, None) => "host",
        (_, Some(Extension::Adx)) => "adx",
        (_, Some(Extension::Clmul)) => "clmul",
        (_, Some(Extension::Avx2)) => "avx2",
        (_, Some(Extension::Avx512)) => "avx512",
    }
}
