//! Writing files so that none is ever lost or half written.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};

use crate::{print, text_file};
use gfgen_core::error::Error;

/// Which existing files may be replaced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Overwrite {
    /// Those that gfgen wrote, and empty ones.
    Generated,
    Any,
}

/// New content that lies beside its file, and is removed unless it is committed.
#[must_use]
pub struct Staged {
    path: PathBuf,
    /// `None` when there is nothing left to do.
    temporary: Option<PathBuf>,
}

/// Whether an existing file must be written to have this content. Line ends do not count.
///
/// # Errors
///
/// If it must, but may not.
pub fn needs_writing(path: &Path, content: &str, overwrite: Overwrite) -> Result<bool, Error> {
    match text_file::read(path) {
        Ok(old) if old == content => Ok(false),
        Ok(old)
            if overwrite == Overwrite::Any
                || old.is_empty()
                || print::header::is_generated(&old) =>
        {
            Ok(true)
        }
        Ok(_) => Err(Error::new(format!(
            "{} exists and gfgen did not generate it; remove it, choose another path, or give the command --force",
            path.display()
        ))),
        Err(error) => Err(failure(path, &error)),
    }
}

/// Does all of a write that is likely to fail, without touching the file itself.
pub fn stage(path: &Path, content: &str, overwrite: Overwrite) -> Result<Staged, Error> {
    let fail = |error: io::Error| failure(path, &error);
    // Through a link, it is the file at the far end that is replaced.
    let mut staged = Staged {
        path: fs::canonicalize(path).unwrap_or_else(|_| path.to_owned()),
        temporary: None,
    };
    let existing = fs::metadata(path).ok();
    match &existing {
        // A device or a pipe has no content to lose, and must not be renamed over.
        Some(metadata) if !metadata.is_file() => {
            return fs::write(path, content).map(|()| staged).map_err(fail);
        }
        Some(_) if !needs_writing(path, content, overwrite)? => return Ok(staged),
        _ => {}
    }
    let (temporary, mut file) = create_beside(&staged.path).map_err(fail)?;
    staged.temporary = Some(temporary);
    file.write_all(content.as_bytes()).and_then(|()| file.sync_all()).map_err(fail)?;
    existing
        .map_or(Ok(()), |metadata| file.set_permissions(metadata.permissions()))
        .map_err(fail)?;
    Ok(staged)
}

fn create_beside(path: &Path) -> io::Result<(PathBuf, File)> {
    static COUNT: AtomicU32 = AtomicU32::new(0);
    loop {
        let name =
            format!(".gfgen-{}-{}.tmp", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let temporary = path.with_file_name(name);
        match File::create_new(&temporary) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            result => return result.map(|file| (temporary, file)),
        }
    }
}

impl Staged {
    pub fn is_change(&self) -> bool {
        self.temporary.is_some()
    }

    /// Puts the new content in place, in one step.
    pub fn commit(mut self) -> Result<(), Error> {
        if let Some(temporary) = &self.temporary {
            fs::rename(temporary, &self.path).map_err(|error| failure(&self.path, &error))?;
        }
        self.temporary = None;
        Ok(())
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        if let Some(temporary) = &self.temporary {
            // The error that led here is the one to report.
            let _ = fs::remove_file(temporary);
        }
    }
}

pub fn failure(path: &Path, error: &io::Error) -> Error {
    let remedy = match error.kind() {
        ErrorKind::NotFound => "create its folder first",
        ErrorKind::IsADirectory => "name a file in that folder",
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "free some space",
        _ => "choose a path that can be written",
    };
    Error::new(format!("cannot write {}: {error}; {remedy}", path.display()))
}
