//! The library's way from a spec to a file.

use std::fmt;
use std::path::Path;

use gfgen_core::model::Model;

use crate::files::{self, Overwrite};
use crate::{Error, Spec, print};

/// The source of a field. `Display` gives the text.
///
/// It works as a module of its own and through `include!`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Generated {
    source: String,
    warnings: Vec<String>,
}

impl Spec {
    /// Proves the field and writes its source.
    ///
    /// In a build script, it also prints each of the [`warnings`](Generated::warnings) for cargo to show.
    ///
    /// # Errors
    ///
    /// If a value cannot be read, is past a limit, or does not define a field.
    pub fn generate(&self) -> Result<Generated, Error> {
        let model = Model::prove(&self.0).map_err(Error)?;
        let omissions = model.warnings().into_iter().map(|warning| warning.message);
        let warnings: Vec<String> = omissions.chain(model.definition.take_notes()).collect();
        // Cargo sets these two for build scripts alone.
        if ["OUT_DIR", "CARGO_CFG_TARGET_ARCH"].iter().all(|name| std::env::var_os(name).is_some())
        {
            warnings
                .iter()
                .for_each(|warning| println!("cargo::warning={}: {warning}", model.name));
        }
        Ok(Generated { source: print::file(&model), warnings })
    }
}

impl Generated {
    /// What was asked for and left out, and values that may not have been read as they were meant.
    #[must_use]
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Saves the source. The file is replaced whole or not at all, and is left alone if it already
    /// has this content.
    ///
    /// # Errors
    ///
    /// If the file cannot be written, or holds something that gfgen did not generate.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        files::stage(path.as_ref(), &self.source, Overwrite::Generated)
            .and_then(files::Staged::commit)
            .map_err(Error)
    }
}

impl fmt::Display for Generated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.source)
    }
}
