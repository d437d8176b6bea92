//! Calls the user's rustc.

use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use gfgen_core::notation::show;

use super::module_name;
use crate::{Error, File};

/// With overflow checks on, a proof that none fails holds for a build without them too. Without LLVM's
/// passes, no function is inlined.
const FLAGS: &str = "--edition=2021 --crate-type=lib --crate-name=gfgen_probes --emit=llvm-ir --error-format=short \
    -Copt-level=0 -Cno-prepopulate-passes -Ccodegen-units=1 -Cpanic=abort -Cdebuginfo=0 \
    -Coverflow-checks=on";

/// An edited file can have a constant that takes rustc for ever.
const PATIENCE: Duration = Duration::from_secs(120);
const PATIENCE_PER_FILE: Duration = Duration::from_secs(10);

/// The first line of `lib.rs`. An unoptimised crate calls those instances of generic functions that its dependencies have
/// already, and its IR then lacks their code. So it gets `std` only if an edit needs that.
pub const NO_STD: &str = "#![cfg_attr(not(gfgen_std), no_std)]\n";

/// The most errors that are shown.
const SHOWN: usize = 3;

/// Compiles `lib.rs` of a folder. It runs in the current folder, so that rustup picks the user's toolchain.
pub fn llvm_ir(folder: &Path, files: &[File], is_debug: bool) -> Result<String, Error> {
    let rustc =
        std::env::var_os("RUSTC").filter(|name| !name.is_empty()).unwrap_or_else(|| "rustc".into());
    let name = show::excerpt(&rustc.to_string_lossy());
    let ir = folder.join("lib.ll");
    let log = folder.join("errors.txt");
    let patience = PATIENCE + PATIENCE_PER_FILE * files.len() as u32;
    let run = |has_std: bool| {
        let mut command = Command::new(&rustc);
        command.args(FLAGS.split_whitespace()).arg("-o").arg(&ir).arg(folder.join("lib.rs"));
        command.arg(format!("-Cdebug-assertions={is_debug}"));
        command.args(has_std.then_some("--cfg=gfgen_std"));
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(fs::File::create(&log)?);
        wait(command.spawn()?, patience)
    };
    let mut status = run(false);
    if matches!(status, Ok(Some(status)) if !status.success()) {
        status = run(true);
    }
    let status = status.map_err(|error| {
        Error::new(format!(
            "cannot run `{name}`: {error}; install Rust, or set RUSTC to the compiler's path"
        ))
    })?;
    let status = status.ok_or_else(|| {
        let seconds = patience.as_secs();
        Error::new(format!("`{name}` did not finish in {seconds} s; check that the files build, and verify them one by one"))
    })?;
    if status.success() {
        return fs::read_to_string(&ir).map_err(|error| {
            Error::new(format!("`{name}` wrote no LLVM IR: {error}; set RUSTC to a Rust compiler"))
        });
    }
    let messages = fs::read(&log).unwrap_or_default();
    let messages = String::from_utf8_lossy(&messages);
    let mut culprit = None;
    for (number, file) in files.iter().enumerate() {
        let copy = folder.join(format!("{}.rs", module_name(number))).display().to_string();
        culprit = culprit.or(messages.contains(&copy).then_some(file));
    }
    // The positions are in the copy, and would only mislead.
    let errors =
        messages.lines().map(|line| line.find(": error").map_or(line, |at| &line[at + 2..]));
    let lines: Vec<String> =
        errors.take(SHOWN).map(|line| line.chars().take(300).collect()).collect();
    let lines: String = lines.iter().map(|line| format!("\n  {line}")).collect();
    Err(match culprit {
        Some(file) => file.error(&format!("it does not compile; `cargo check` shows where{lines}")),
        None => Error::new(format!(
            "`{name}` failed ({status}); set RUSTC to Rust 1.89 or later{lines}"
        )),
    })
}

/// `None` if the process had to be killed.
fn wait(mut child: Child, patience: Duration) -> io::Result<Option<ExitStatus>> {
    let start = Instant::now();
    while start.elapsed() < patience {
        if let Some(status) = child.try_wait()? {
            return Ok(Some(status));
        }
        thread::sleep(Duration::from_millis(5));
    }
    child.kill()?;
    child.wait().map(|_| None)
}
