//! The checker behind `gfgen verify`. docs/verification.md says what it proves, and what it trusts.
//!
//! This crate is released in step with `gfgen`, and has no stable API.
//!
//! | module | job |
//! | --- | --- |
//! | `subject` | the operations that a header promises, and what each must compute |
//! | `source` | has rustc compile a call of each |
//! | `ir` | reads the LLVM IR |
//! | `machine` | runs it on unknown operands, which gives a program of `term`s |
//! | `integer`, `points` | prove such a program right |
//! | `witness` | looks for an input on which it is wrong |

#![doc(hidden)]
#![allow(missing_docs, reason = "nothing here is API")]

mod check;
mod gap;
mod integer;
mod ir;
mod machine;
mod points;
mod prove;
mod samples;
mod shape;
mod source;
mod subject;
mod term;
mod witness;
mod workers;

use std::path::PathBuf;

pub use gfgen_core::error::Error;
use gfgen_core::model::{Addition, Map, Model};
use gfgen_core::notation::show;
use gfgen_core::spec::Key;

use self::check::Compiled;
use self::gap::Gap;
use self::ir::Module;
use self::source::Target;
use self::subject::{Butterflies, OUT_OF_SCOPE, Subject};

/// A generated file.
pub struct File {
    /// For messages.
    pub path: PathBuf,
    pub text: String,
    /// The paths in its header.
    pub links: Vec<Link>,
    /// The cargo features to compile it with.
    pub features: Vec<String>,
}

/// A path from one generated file to another.
pub struct Link {
    pub path: String,
    /// How many of its last names are inside that file: 0 for a module, and 1 for a type.
    pub names_inside: usize,
    /// The place of that file among all, unless it is not at hand.
    pub file: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Claim {
    pub operation: String,
    pub variant: &'static str,
    pub state: State,
    /// A hash of the formulas that were settled. An edit that leaves it alone did not change what is computed.
    pub digest: u64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum State {
    Proved,
    /// With an input on which it fails.
    Refuted(String),
    /// With the reason.
    Unproved(String),
    OutOfScope,
}

/// Says what is being done, and how many of its parts are.
pub type Progress<'a> = &'a mut dyn FnMut(&str, usize, usize);

impl State {
    fn severity(&self) -> u8 {
        match self {
            Self::OutOfScope | Self::Proved => 0,
            Self::Unproved(_) => 1,
            Self::Refuted(_) => 2,
        }
    }
}

impl File {
    fn error(&self, reason: &str) -> Error {
        Error::new(format!(
            "cannot verify {}: {reason}",
            show::excerpt(&self.path.to_string_lossy())
        ))
    }

    /// A p of 2, 4 or 8 bytes has butterflies on words, unless the file has no `unsafe`.
    fn butterflies(&self, model: &Model) -> Option<Butterflies> {
        let is_wanted = model.has(Addition::Ntt) || model.has(Addition::FixedNtt);
        if !is_wanted || !(9..=64).contains(&model.field().characteristic().bits()) {
            return None;
        }
        let kernels =
            self.links.iter().find(|link| link.names_inside == 0).and_then(|link| link.file);
        let runtime = match kernels.filter(|_| model.options.is_on(Key::SharesAdditions)) {
            Some(file) => format!("crate::{}", source::module_name(file)),
            None => "super::super".to_owned(),
        };
        Some(Butterflies { prime: source::transform_prime(&self.text)?, runtime })
    }

    /// The path by which a probe names the other type of a map.
    fn other_type(&self, map: &Map) -> Option<String> {
        let file = self.links.iter().find(|link| link.path == map.path)?.file?;
        Some(format!("crate::{}::{}", source::module_name(file), map.path.rsplit("::").next()?))
    }
}

/// The claims about each file that has a model, which is that of its header. The other files are only compiled with them.
pub fn verify(
    files: &[File],
    models: &[Option<&Model>],
    progress: Progress,
) -> Result<Vec<Vec<Claim>>, Error> {
    let mut subjects = Vec::new();
    for (file, model) in files.iter().zip(models) {
        subjects.push(model.map(|model| {
            Subject::new(model, &|map| file.other_type(map), file.butterflies(model))
        }));
    }
    let compile = |&target: &Target| {
        let folder = tempfile::tempdir().map_err(|error| {
            Error::new(format!(
                "cannot make a temporary folder: {error}; set TMPDIR to another folder"
            ))
        })?;
        source::compile(files, &subjects, target, folder.path())
    };
    let texts = workers::map(&Target::ALL, compile, &mut |done| {
        progress("compiling", done, Target::ALL.len())
    });
    let texts = texts.into_iter().collect::<Result<Vec<String>, Error>>()?;
    let mut modules = Vec::new();
    for (target, text) in Target::ALL.into_iter().zip(&texts) {
        let module = Module::index(text).map_err(|Gap(reason)| {
            Error::new(format!("cannot read the LLVM IR of this rustc: {reason}; use another toolchain, or a newer gfgen"))
        })?;
        modules.push((target, module));
    }

    let mut compiled = Vec::new();
    for (number, subject) in subjects.iter().enumerate() {
        let Some(subject) = subject else { continue };
        let file = Compiled { subject, number, modules: &modules };
        let storage = file
            .storage()
            .map_err(|Gap(reason)| files[number].error(&format!("{reason}; generate it again")))?;
        compiled.push((file, storage));
    }
    let mut jobs = Vec::new();
    for (file, storage) in &compiled {
        jobs.extend(
            file.subject.operations().into_iter().map(|operation| (file, storage, operation)),
        );
    }
    let settle =
        |(file, storage, operation): &(&Compiled, &_, &str)| file.claims(storage, operation);
    let settled = workers::map(&jobs, settle, &mut |done| progress("proving", done, jobs.len()));

    let mut claims = vec![Vec::new(); files.len()];
    for ((file, ..), own) in jobs.iter().zip(settled) {
        claims[file.number].extend(own);
    }
    for (file, storage) in &compiled {
        let claims = &mut claims[file.number];
        for (operation, Gap(reason)) in &file.subject.unreachable {
            let state = State::Unproved(reason.clone());
            claims.push(Claim {
                operation: (*operation).to_owned(),
                variant: "any",
                state,
                digest: 0,
            });
        }
        if storage.is_observed {
            doubt_refutations(claims);
        }
        for operation in
            OUT_OF_SCOPE.iter().copied().chain(file.subject.left_out.iter().map(String::as_str))
        {
            claims.push(Claim {
                operation: operation.to_owned(),
                variant: "any",
                state: State::OutOfScope,
                digest: 0,
            });
        }
    }
    Ok(claims)
}

/// A stored form that was read off a faulty `new` makes right operations look wrong.
fn doubt_refutations(claims: &mut [Claim]) {
    let is_conversion = |claim: &Claim| {
        matches!(claim.operation.trim_start_matches("normal::"), "new" | "try_new" | "get")
    };
    if claims.iter().all(|claim| !is_conversion(claim) || claim.state == State::Proved) {
        return;
    }
    for claim in claims {
        if !is_conversion(claim) && matches!(claim.state, State::Refuted(_)) {
            claim.state = State::Unproved(
                "it disagrees with `new` and `get`, which are not proved".to_owned(),
            );
        }
    }
}
