//! `gfgen verify`

mod files;

use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use gfgen_verify::{Claim, State};
use serde_json::{Value, json};

use self::files::Files;
use super::output::Stop;
use super::{Outcome, Output, Verdict, manifest};
use gfgen_core::algebra::progress;
use gfgen_core::error::Error;
use gfgen_core::notation::show;

/// Where standard error is no terminal, progress is a line this often.
const LOG_INTERVAL: Duration = Duration::from_secs(10);

/// Prove that the arithmetic in generated files is right for every input
#[derive(clap::Args)]
#[command(after_help = "\
It proves the code as it stands, edited or not, against the field that the header names. It has rustc
compile the file, but never runs the result. Set RUSTC to choose the compiler.

Exits with 1 if a claim is refuted or left unproved.

Examples:
  gfgen verify src/p256.rs
  gfgen verify --manifest gfgen.toml")]
pub struct Args {
    #[arg(required_unless_present = "manifest", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Verify every file of this manifest
    #[arg(long, value_name = "FILE", conflicts_with = "files")]
    manifest: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args, out: &mut Output) -> Outcome {
    let paths = match &args.manifest {
        Some(path) => manifest::paths(path)?,
        None => args.files.clone(),
    };
    let gathered = Files::gather(&paths)?;
    let Files { files, models, named } = &gathered;
    let wanted: Vec<_> =
        (0..files.len()).map(|i| models[i].as_ref().filter(|_| named.contains(&i))).collect();
    let is_used =
        |place| files.iter().any(|file| file.links.iter().any(|link| link.file == Some(place)));
    let unused = named.iter().find(|&&place| models[place].is_none() && !is_used(place));
    if wanted.iter().all(Option::is_none) || unused.is_some() && args.manifest.is_none() {
        let name = unused.map_or(String::new(), |&place| {
            format!(" with {}", show::excerpt(&files[place].path.to_string_lossy()))
        });
        return Err(Error::new(format!("there is no field to verify{name}; shared kernels are verified with a field that uses them")).into());
    }
    let mut due = Instant::now() + LOG_INTERVAL;
    let claims = gfgen_verify::verify(files, &wanted, &mut |task, done, total| {
        progress::report(task, done, total);
        if !std::io::stderr().is_terminal() && Instant::now() >= due {
            due = Instant::now() + LOG_INTERVAL;
            super::report::remark(&format!("{task}: {done} of {total}"));
        }
    })?;

    let mut entries = Vec::new();
    for (path, &file) in paths.iter().zip(named) {
        let path = path.to_string_lossy();
        if args.json {
            entries.push(json!({ "path": path, "uses": gathered.used_by(file), "claims": claims[file].iter().map(as_json).collect::<Vec<_>>() }));
        } else {
            print(&show::excerpt(&path), &claims[file], out)?;
            let used: Vec<String> =
                gathered.used_by(file).iter().map(|path| show::excerpt(path)).collect();
            if !used.is_empty() {
                out.line(format_args!("  compiled with: {}", used.join(", ")))?;
            }
        }
    }
    if args.json {
        out.json(&json!({ "files": entries }))?;
    }
    Ok(if claims.iter().flatten().any(|claim| reason(claim).is_some()) {
        Verdict::No
    } else {
        Verdict::Yes
    })
}

fn state(claim: &Claim) -> &'static str {
    match claim.state {
        State::Proved => "proved",
        State::Refuted(_) => "refuted",
        State::Unproved(_) => "unproved",
        State::OutOfScope => "out_of_scope",
    }
}

/// Why a claim failed, if it did.
fn reason(claim: &Claim) -> Option<&str> {
    match &claim.state {
        State::Refuted(reason) | State::Unproved(reason) => Some(reason),
        State::Proved | State::OutOfScope => None,
    }
}

fn as_json(claim: &Claim) -> Value {
    json!({ "operation": claim.operation, "variant": claim.variant, "state": state(claim), "reason": reason(claim) })
}

/// The claims for which `key` is the same, in the order of the first of each.
fn grouped<'a, K: PartialEq>(
    claims: impl Iterator<Item = &'a Claim>,
    key: impl Fn(&'a Claim) -> K,
) -> Vec<Vec<&'a Claim>> {
    let mut groups: Vec<Vec<&Claim>> = Vec::new();
    for claim in claims {
        match groups.iter_mut().find(|group| key(group[0]) == key(claim)) {
            Some(group) => group.push(claim),
            None => groups.push(vec![claim]),
        }
    }
    groups
}

fn print(name: &str, claims: &[Claim], out: &mut Output) -> Result<(), Stop> {
    if claims.is_empty() {
        return out.title(format_args!(
            "{name}: shared kernels, which are verified with each field that uses them"
        ));
    }
    let mut counts = Vec::new();
    for word in ["refuted", "unproved", "proved"] {
        let count = claims.iter().filter(|claim| state(claim) == word).count();
        counts.extend((count > 0).then(|| format!("{count} {word}")));
    }
    out.title(format_args!("{name}: {}", counts.join(", ")))?;

    let variants =
        |group: &[&Claim]| group.iter().map(|claim| claim.variant).collect::<Vec<_>>().join(", ");
    let failed = claims.iter().filter(|claim| reason(claim).is_some());
    for group in grouped(failed, |claim| (&claim.operation, &claim.state)) {
        let first = group[0];
        let reason: String =
            reason(first).unwrap_or_default().chars().filter(|c| !show::is_invisible(*c)).collect();
        out.line(format_args!(
            "  {} {} ({}): {reason}",
            state(first),
            first.operation,
            variants(&group)
        ))?;
    }
    // One line for the operations that were proved in the same variants.
    let mut lines: Vec<(String, Vec<&str>)> = Vec::new();
    for group in
        grouped(claims.iter().filter(|claim| reason(claim).is_none()), |claim| &claim.operation)
    {
        let label = match group[0].state {
            State::Proved => format!("proved ({})", variants(&group)),
            _ => "out of scope".to_owned(),
        };
        match lines.iter_mut().find(|(own, _)| *own == label) {
            Some((_, operations)) => operations.push(&group[0].operation),
            None => lines.push((label, vec![&group[0].operation])),
        }
    }
    lines.iter().try_for_each(|(label, operations)| {
        out.line(format_args!("  {label}: {}", operations.join(", ")))
    })
}
