//! `gfgen generate`

use std::path::{Path, PathBuf};

use serde_json::json;

use super::flags::{CodeFlags, FieldFlags};
use super::job::Job;
use super::{Outcome, Output, Verdict, manifest, report, staleness};
use crate::files::{self, Overwrite};
use crate::print;
use gfgen_core::error::Error;
use gfgen_core::model::{Model, shared_additions};
use gfgen_core::spec::{Key, Spec};

/// Prove a field and write Rust for it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gfgen generate --p 2 --modulus 'x^8+x^4+x^3+x+1' --name Aes --mul-by 2,3 -o src/aes.rs
  gfgen generate --p 2 --n 128 --constant-time
  gfgen generate --manifest gfgen.toml --check")]
pub struct Args {
    /// The file to write [default: standard output]
    #[arg(short, long, visible_alias = "output", value_name = "FILE")]
    out: Option<PathBuf>,
    /// Write each `[[field]]` of this TOML file to its `out`
    #[arg(long, value_name = "FILE", conflicts_with_all = ["out", "kernels_only", "FieldFlags", "CodeFlags"])]
    manifest: Option<PathBuf>,
    /// Write nothing, but exit with 1 if a file is stale
    #[arg(long)]
    check: bool,
    /// Replace a file even if gfgen did not generate it
    #[arg(long, conflicts_with = "check")]
    force: bool,
    /// Print JSON: the source, or each file with its state
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    recipe: Recipe,
}

/// The flags that decide what is in a file, as its header records them.
#[derive(clap::Parser)]
pub struct Recipe {
    /// Write the module that --kernels refers to, rather than a field
    #[arg(long, conflicts_with_all = ["FieldFlags", "CodeFlags"])]
    kernels_only: bool,
    /// With --kernels-only, include these additions of --with, for fields with --shares-additions
    #[arg(long, value_name = "ADDITION,...", requires = "kernels_only", conflicts_with_all = ["FieldFlags", "CodeFlags"])]
    additions: Option<String>,
    #[command(flatten)]
    field: FieldFlags,
    #[command(flatten)]
    code: CodeFlags,
}

impl Recipe {
    /// `None` for the shared kernels.
    pub fn spec(&self) -> Option<Spec> {
        (!self.kernels_only).then(|| self.code.add_to(self.field.spec()))
    }

    pub fn source(&self) -> Result<String, Error> {
        let Some(spec) = self.spec() else {
            let list = Spec::default().with(Key::With, &self.additions);
            let additions = shared_additions(list.list(Key::With))
                .map_err(|error| Error::new(format!("--additions: {}", error.message)))?;
            return Ok(print::kernels_file(&additions));
        };
        let model = Model::prove(&spec)?;
        report::remarks(&model, "");
        Ok(print::file(&model))
    }
}

pub fn run(args: &Args, out: &mut Output) -> Outcome {
    let jobs = match (&args.manifest, args.out.as_ref().filter(|path| path.as_os_str() != "-")) {
        (Some(manifest), _) => manifest::jobs(manifest)?,
        (None, Some(path)) => vec![Job { path: path.clone(), source: args.recipe.source()? }],
        (None, None) if args.check => {
            return Err(Error::new("--check needs a file; add -o FILE or --manifest FILE").into());
        }
        (None, None) => {
            let source = args.recipe.source()?;
            return if args.json {
                out.json(&json!({ "source": source }))
            } else {
                out.text(source)
            }
            .map(|()| Verdict::Yes);
        }
    };
    if args.check {
        return staleness::report(&jobs, args.json, out);
    }
    let overwrite = if args.force { Overwrite::Any } else { Overwrite::Generated };
    if let Some(manifest) = &args.manifest {
        prepare_folders(&jobs, manifest, overwrite)?;
    }
    let staged = jobs
        .iter()
        .map(|job| files::stage(&job.path, &job.source, overwrite))
        .collect::<Result<Vec<_>, _>>()?;
    let states = jobs.iter().zip(&staged).map(|(job, staged)| json!({ "path": job.path.to_string_lossy(), "written": staged.is_change() }));
    let states = json!({ "files": states.collect::<Vec<_>>() });
    staged.into_iter().try_for_each(files::Staged::commit)?;
    if args.json {
        out.json(&states)?;
    }
    Ok(Verdict::Yes)
}

/// Creates the folders of a manifest's files, once it is clear that no file stands in the way.
fn prepare_folders(jobs: &[Job], manifest: &Path, overwrite: Overwrite) -> Result<(), Error> {
    for job in jobs.iter().filter(|job| job.path.exists()) {
        if job.path.canonicalize().ok() == manifest.canonicalize().ok() {
            return Err(Error::new(format!(
                "{} is the manifest itself; choose another `out`",
                job.path.display()
            )));
        }
        files::needs_writing(&job.path, &job.source, overwrite)?;
    }
    let mut folders = jobs.iter().filter_map(|job| job.path.parent());
    folders.try_for_each(|folder| {
        std::fs::create_dir_all(folder).map_err(|error| files::failure(folder, &error))
    })
}
