//! A crate with some generated files and the probes of their operations, and its IR from the user's rustc.

mod rewrite;
mod rustc;

use std::fmt::Write;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

use self::rewrite::Rewriter;
pub use self::rustc::{NO_STD, llvm_ir};
use crate::gap::{Gap, gap};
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
    /// The same with debug assertions, which the others are without.
    Debug,
}

impl Target {
    pub const ALL: [Self; 4] = [Self::Portable, Self::Halves, Self::Host, Self::Debug];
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
    let mut root = format!("{NO_STD}#![allow(warnings)]\n");
    for (number, (file, subject)) in files.iter().zip(subjects).enumerate() {
        let [outer, in_transforms] =
            subject.as_ref().map(|subject| probes(subject, number)).unwrap_or_default();
        let rewriter = Rewriter { target, file, in_transforms: &in_transforms };
        let text = rewriter.file().map_err(|reason| file.error(reason))? + &outer;
        write(&format!("{}.rs", module_name(number)), &text)?;
        let _ = writeln!(root, "mod {};", module_name(number));
    }
    write("lib.rs", &root)?;
    llvm_ir(folder, files, target == Target::Debug)
}

/// Each expression `ntt_words::Prime { … }` in some tokens, and an empty text for each call of `ntt_words::transform`.
fn find_primes(tokens: TokenStream, found: &mut Vec<String>) {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    for (i, token) in tokens.iter().enumerate() {
        match (token, tokens.get(i + 3..).unwrap_or_default()) {
            (TokenTree::Group(group), _) => find_primes(group.stream(), found),
            (TokenTree::Ident(module), [TokenTree::Ident(name), rest @ ..])
                if module == "ntt_words" =>
            {
                match rest {
                    [TokenTree::Group(fields), ..] if name == "Prime" => {
                        found.push(format!("{module}::{name} {fields}"))
                    }
                    _ if name == "transform" => found.push(String::new()),
                    _ => {}
                }
            }
            _ => {}
        }
    }
}

/// If a file's transforms work on words: the expression for their prime and their reduction, or why there is none.
pub fn transform_prime(text: &str) -> Option<Result<String, Gap>> {
    let mut found = Vec::new();
    find_primes(text.parse().ok()?, &mut found);
    match &found[..] {
        [] => None,
        [prime, call] if !prime.is_empty() && call.is_empty() => Some(Ok(prime.clone())),
        _ => {
            Some(Err(gap!("it does not give one `ntt_words::Prime` to one `ntt_words::transform`")))
        }
    }
}

/// A function for each probe, which reads its operands and writes its result through pointers. They make two
/// modules: one for the end of the file, and one for its module `with_transforms`.
fn probes(subject: &Subject, file: usize) -> [String; 2] {
    let mut outer = String::new();
    let mut in_transforms = subject.transform_items.clone();
    for (number, probe) in subject.probes.iter().enumerate() {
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
