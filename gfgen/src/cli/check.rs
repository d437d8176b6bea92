//! `gfgen check`

use std::path::{Path, PathBuf};

use super::header::{self, Recipe};
use super::job::Job;
use super::{Outcome, Output, staleness};
use gfgen_core::error::Error;
use gfgen_core::notation::show;

/// Check that generated files are what their headers would give today
#[derive(clap::Args)]
#[command(after_help = "\
Exits with 1, and shows a diff, if a file is stale.

Example:
  gfgen check src/aes.rs src/rs.rs")]
pub struct Args {
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args, out: &mut Output) -> Outcome {
    let mut jobs = Vec::new();
    for path in &args.files {
        let source = remake(path).map_err(|mut error| {
            let name = show::excerpt(&path.to_string_lossy());
            error.message = format!("cannot check {name}: {}", error.message);
            error
        })?;
        jobs.push(Job { path: path.clone(), source });
    }
    staleness::report(&jobs, args.json, out)
}

/// What the command in a file's header gives.
fn remake(path: &Path) -> Result<String, Error> {
    match header::read(path)?.recipe {
        Recipe::Circuit(recipe) => recipe.source(),
        Recipe::Generate(recipe) => recipe.source(),
    }
}
