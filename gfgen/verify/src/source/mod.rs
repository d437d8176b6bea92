//! A crate with some generated files and the probes of their operations, and its IR from the user's rustc.

mod rewrite;
mod rustc;

use std::fmt::Write;
use std::path::Path;

use proc_macro2::TokenStream;

use self::rewrite::Rewriter;
pub use self::rustc::llvm_ir;
use crate::subject::Subject;
use crate::{Error, File};

/// A choice among the versions of the code that a file has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// A 64-bit target for which gfgen has no instructions.
    Portable,
    /// A 32-bit one.
    Halves,
    /// The target that rustc compiles for.
    Host,
}

impl Target {
    pub const ALL: [Self; 3] = [Self::Portable, Self::Halves, Self::Host];
}

pub fn probe_name(file: usize, probe: usize) -> String {
    format!("gfgen_probe_{file}_{probe}")
}

/// The probe that gives the size and the alignment of each type.
pub fn layout_name(file: usize) -> String {
    format!("gfgen_layout_{file}")
}

/// The module that holds a file.
pub fn module_name(file: usize) -> String {
    format!("gfgen_file_{file}")
}

/// The IR of one crate with all the files. `subjects` has the claims of each that is to be proved.
pub fn compile(
    files: &[File],
    subjects: &[Option<Subject>],
    target: Target,
    folder: &Path,
) -> Result<String, Error> {
    let write = |name: &str, text: &str| {
        std::fs::write(folder.join(name), text).map_err(|error| {
            Error::new(format!(
                "cannot write to {}: {error}; set TMPDIR to another folder",
                folder.display()
            ))
        })
    };
    let mut root = "#![no_std]\n#![allow(warnings)]\n".to_owned();
    for (number, (file, subject)) in files.iter().zip(subjects).enumerate() {
        let [outer, in_transforms] =
            subject.as_ref().map(|subject| probes(subject, number, target)).unwrap_or_default();
        let rewriter = Rewriter { target, file, in_transforms: &in_transforms };
        let text = rewriter.file().map_err(|reason| file.error(reason))? + &outer;
        write(&format!("{}.rs", module_name(number)), &text)?;
        let _ = writeln!(root, "mod {};", module_name(number));
    }
    write("lib.rs", &root)?;
    llvm_ir(folder, files)
}

/// The expression for the prime and the reduction of a file's transforms, if they work on words.
pub fn transform_prime(text: &str) -> Option<String> {
    let start = text.find("let prime = ntt_words::Prime")? + "let prime = ".len();
    let tokens: TokenStream = text[start..].split_once(';')?.0.parse().ok()?;
    Some(tokens.to_string())
}

/// A function for each probe, which reads its operands and writes its result through pointers. They make two
/// modules: one for the end of the file, and one for its module `with_transforms`.
fn probes(subject: &Subject, file: usize, target: Target) -> [String; 2] {
    let mut outer = String::new();
    let mut in_transforms = subject.transform_items.clone();
    for (number, probe) in subject.probes.iter().enumerate() {
        if probe.is_forwarded && target != Target::ALL[0] {
            continue;
        }
        let mut parameters = String::new();
        for (name, place) in ["a", "b", "c", "d"].iter().zip(&probe.operands) {
            let _ = write!(parameters, "&(mut {name}): &{}, ", subject.rust_type(place));
        }
        let _ = writeln!(
            if probe.is_in_transforms { &mut in_transforms } else { &mut outer },
            "#[unsafe(no_mangle)] fn {}({parameters}out: &mut {}) {{ *out = {}; }}",
            probe_name(file, number),
            subject.rust_type(&probe.result),
            probe.body,
        );
    }
    let mut layouts = String::new();
    for kind in &subject.types {
        let _ = write!(layouts, "[size_of::<{0}>(), align_of::<{0}>()], ", kind.name);
    }
    let count = subject.types.len();
    let _ = writeln!(
        outer,
        "#[unsafe(no_mangle)] fn {}(out: &mut [[usize; 2]; {count}]) {{ *out = [{layouts}]; }}",
        layout_name(file)
    );
    [outer, in_transforms].map(|items| format!("\nmod gfgen_probes {{\nuse super::*;\n{items}}}\n"))
}
