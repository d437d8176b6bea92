//! `gfgen.toml`: many fields, each with the file that it goes to. Users keep manifests, so every
//! later release must read what this one does.

mod siblings;
mod syntax;

use std::path::{Component, Path, PathBuf};

use self::syntax::{Document, Entry};
use super::job::Job;
use super::report;
use crate::print;
use crate::text_file;
use gfgen_core::error::Error;
use gfgen_core::model::{Additions, Model};
use gfgen_core::notation::show;
use gfgen_core::spec::{Key, Spec};

/// What is wrong, and on which line.
type Fault = (usize, Error);

struct Field {
    spec: Spec,
    /// Relative to the manifest.
    out: PathBuf,
    line: usize,
    entries: Vec<Entry>,
}

impl Field {
    /// Puts an error on the line of the key that it is about.
    fn locate(&self, error: Error) -> Fault {
        let entry = self.entries.iter().find(|entry| Some(entry.key.as_str()) == error.key());
        (entry.map_or(self.line, |entry| entry.line), error)
    }
}

/// Every file of a manifest, with its content.
pub fn jobs(path: &Path) -> Result<Vec<Job>, Error> {
    let jobs = read(path, build)?;
    Ok(jobs.into_iter().map(|job| Job { path: beside(path, &job.path), ..job }).collect())
}

/// Every file of a manifest.
pub fn paths(path: &Path) -> Result<Vec<PathBuf>, Error> {
    let Files { kernels, fields } = read(path, |text, _| files(text))?;
    let outs = kernels.iter().map(|(out, _)| out).chain(fields.iter().map(|field| &field.out));
    Ok(outs.map(|out| beside(path, out)).collect())
}

fn beside(manifest: &Path, out: &Path) -> PathBuf {
    manifest.parent().unwrap_or(Path::new("")).join(out)
}

/// Gives `parse` the text and the name of a manifest, and puts the name and the line before its error.
fn read<T>(path: &Path, parse: fn(&str, &str) -> Result<T, Fault>) -> Result<T, Error> {
    let name = show::excerpt(&path.to_string_lossy());
    let text = text_file::read(path).map_err(|error| {
        Error::new(format!("cannot read {name}: {error}; name the manifest's file"))
    })?;
    parse(&text, &name).map_err(|(line, mut error)| {
        error.message = format!("{name}:{line}: {}", error.message);
        error.place.iter_mut().for_each(|place| place.is_flag = false);
        error
    })
}

/// What a manifest lists.
struct Files {
    /// The path of the shared kernels, and its line.
    kernels: Option<(PathBuf, usize)>,
    fields: Vec<Field>,
}

fn files(text: &str) -> Result<Files, Fault> {
    let Document { shared_kernels, defaults, fields } = syntax::parse(text)?;
    if let Some(entry) = defaults.iter().find(|entry| matches!(&*entry.key, "out" | "name")) {
        let message = format!("fields cannot share `{}`; move it to a [[field]]", entry.key);
        return Err((entry.line, Error::new(message)));
    }
    let fields = fields.into_iter().map(|(line, entries)| field(line, entries, &defaults));
    let fields = fields.collect::<Result<Vec<_>, _>>()?;
    let kernels = shared_kernels.map(|entry| Ok((output_path(&entry)?, entry.line))).transpose()?;
    let mut paths: Vec<&PathBuf> = kernels.iter().map(|(path, _)| path).collect();
    for field in &fields {
        // Windows and macOS ignore case.
        if paths.iter().any(|path| path.as_os_str().eq_ignore_ascii_case(&field.out)) {
            let message = format!(
                "{} is written twice; give each field its own `out`",
                show::excerpt(&field.out.to_string_lossy())
            );
            return Err((field.line, Error::new(message)));
        }
        paths.push(&field.out);
    }
    Ok(Files { kernels, fields })
}

/// `name` is that of the manifest, for warnings.
fn build(text: &str, name: &str) -> Result<Vec<Job>, Fault> {
    let Files { kernels, mut fields } = files(text)?;
    siblings::complete_maps(&mut fields)?;
    let mut jobs = Vec::new();
    if let Some((path, line)) = &kernels {
        siblings::share_kernels(&mut fields, path).map_err(|error| (*line, error))?;
    }
    let mut additions = Additions::default();
    let mut models = Vec::new();
    for field in &fields {
        let model = Model::prove(&field.spec).map_err(|error| field.locate(error))?;
        report::remarks(&model, &format!("{name}:{}: ", field.line));
        models.push(model);
    }
    for (field, model) in fields.into_iter().zip(&models) {
        siblings::check_lender(model, &models).map_err(|error| field.locate(error))?;
        if kernels.as_ref().is_some_and(|(path, _)| path.parent() == field.out.parent()) {
            siblings::gather_additions(model, &mut additions);
        }
        jobs.push(Job { path: field.out, source: print::file(model) });
    }
    if let Some((path, _)) = kernels {
        jobs.insert(0, Job { path, source: print::kernels_file(&additions) });
    }
    Ok(jobs)
}

/// A key of the field itself replaces the default, also where that is a list.
fn field(line: usize, mut entries: Vec<Entry>, defaults: &[Entry]) -> Result<Field, Fault> {
    let is_unset = |default: &&Entry| entries.iter().all(|entry| entry.key != default.key);
    entries.extend(defaults.iter().filter(is_unset).cloned().collect::<Vec<_>>());
    let mut spec = Spec::default();
    let mut out = None;
    for entry in &entries {
        if entry.key == "out" {
            out = Some(output_path(entry)?);
        } else {
            let key = Key::parse_among(&entry.key, &["out"])
                .map_err(|message| (entry.line, Error::new(message)))?;
            spec = spec.with_items(key, &entry.items);
        }
    }
    let out = out.ok_or_else(|| {
        (line, Error::new("this field has no `out`; add its file, such as out = \"src/aes.rs\""))
    })?;
    Ok(Field { spec, out, line, entries })
}

/// A path in one spelling, whichever slash it was written with.
fn output_path(entry: &Entry) -> Result<PathBuf, Fault> {
    let text = entry.items.concat().trim().replace('\\', "/");
    if entry.items.len() != 1
        || text.contains(show::is_invisible)
        || text.ends_with('/')
        || Path::new(&text).file_name().is_none()
    {
        let message = format!(
            "`{}` cannot name a file; write a path with /, such as \"src/aes.rs\"",
            show::excerpt(&text)
        );
        return Err((entry.line, Error::new(message)));
    }
    let mut path = PathBuf::new();
    for component in
        Path::new(&text).components().filter(|component| *component != Component::CurDir)
    {
        if component != Component::ParentDir || path.file_name().is_none() || !path.pop() {
            path.push(component);
        }
    }
    Ok(path)
}
