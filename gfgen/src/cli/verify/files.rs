//! The files to verify, and the generated files that they name: shared kernels, lenders of levels, and the other
//! types of maps.

use std::path::{Path, PathBuf};

use gfgen_verify::{File, Link};

use crate::cli::header::{self, Recipe, Stored};
use gfgen_core::error::Error;
use gfgen_core::model::{Addition, Model};
use gfgen_core::notation::show;
use gfgen_core::spec::{Key, Spec};

#[derive(Default)]
pub struct Files {
    pub files: Vec<File>,
    /// For each file, the field of its header. The shared kernels have none.
    pub models: Vec<Option<Model>>,
    /// The place of each file that the user named.
    pub named: Vec<usize>,
}

fn blame(path: &Path, mut error: Error) -> Error {
    error.message =
        format!("cannot verify {}: {}", show::excerpt(&path.to_string_lossy()), error.message);
    error
}

/// The text of a file, and its spec unless it holds the shared kernels.
fn read(path: &Path) -> Result<(String, Option<Spec>), Error> {
    match header::read(path)? {
        Stored { text, recipe: Recipe::Generate(recipe) } => Ok((text, recipe.spec())),
        Stored { recipe: Recipe::Circuit(_), .. } => Err(Error::new(
            "it is a circuit, which is checked when it is written; use `gfgen check`",
        )),
    }
}

impl Files {
    pub fn gather(paths: &[PathBuf]) -> Result<Self, Error> {
        let mut this = Self::default();
        for path in paths {
            let place = this.add(path)?;
            this.named.push(place);
        }
        let mut next = 0;
        while next < this.files.len() {
            this.link(next)?;
            next += 1;
        }
        Ok(this)
    }

    /// The place of a file, which is read unless it is there already.
    fn add(&mut self, path: &Path) -> Result<usize, Error> {
        let whole = path.canonicalize().ok();
        if let Some(place) =
            self.files.iter().position(|file| file.path.canonicalize().ok() == whole)
        {
            return Ok(place);
        }
        let (text, spec) = read(path).map_err(|error| blame(path, error))?;
        self.models
            .push(spec.as_ref().map(Model::prove).transpose().map_err(|error| blame(path, error))?);
        self.files.push(File {
            path: path.to_owned(),
            text,
            links: Vec::new(),
            features: Vec::new(),
        });
        Ok(self.files.len() - 1)
    }

    /// Finds the files that one names. A map's other type matters only in a file that is verified, and for p = 2.
    fn link(&mut self, place: usize) -> Result<(), Error> {
        let Some(model) = &self.models[place] else { return Ok(()) };
        let needed =
            [(model.options.kernels.as_deref(), 0), (model.options.setting(Key::LevelsFrom), 1)];
        let needed = needed.map(|(path, names_inside)| {
            path.map(|path| Link { path: path.to_owned(), names_inside, file: None })
        });
        let maps: Vec<_> =
            model.maps.iter().map(|map| (map.path.clone(), map.feature.clone())).collect();
        let has_maps = self.named.contains(&place) && model.field().is_binary();
        let own = self.files[place].path.clone();
        // The butterflies are proved for a p of one word.
        let has_butterflies =
            self.named.contains(&place) && model.field().characteristic().bits() <= 64;
        let transforms = [Addition::FixedNtt, Addition::Ntt]
            .iter()
            .find_map(|addition| model.additions.get(addition));
        let transforms = transforms.cloned().flatten().filter(|_| has_butterflies);
        self.files[place].features.extend(transforms.clone());
        for mut link in needed.into_iter().flatten() {
            link.file = self.find(&own, &link)?;
            let last = link.path.rsplit("::").next().unwrap_or_default();
            let is_used =
                link.names_inside > 0 || self.files[place].text.contains(&format!("{last}::"));
            if link.file.is_none() && is_used {
                let path = show::excerpt(&link.path);
                let message = format!(
                    "it needs `{path}`, and no generated file beside it has that; name that file too"
                );
                return Err(blame(&own, Error::new(message)));
            }
            if let (Some(kernels), 0) = (link.file, link.names_inside) {
                self.files[kernels].features.extend(transforms.clone());
            }
            self.files[place].links.push(link);
        }
        for (path, feature) in maps {
            let mut link = Link { path, names_inside: 1, file: None };
            if has_maps {
                link.file = self.find(&own, &link)?;
            }
            self.files[place].features.extend(feature.filter(|_| link.file.is_some()));
            self.files[place].links.push(link);
        }
        Ok(())
    }

    /// The file that a path leads to. First comes the one in the same folder that has its module's name, then those
    /// that the user named, and then the rest of that folder.
    fn find(&mut self, from: &Path, link: &Link) -> Result<Option<usize>, Error> {
        let folder =
            from.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        let names: Vec<&str> = link.path.rsplit("::").collect();
        let by_module =
            names.get(link.names_inside).map(|module| folder.join(format!("{module}.rs")));
        let named = self.named.iter().map(|&place| self.files[place].path.clone());
        let mut others: Vec<PathBuf> =
            folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
        others.retain(|path| {
            path.extension().is_some_and(|extension| extension == "rs") && path.is_file()
        });
        others.sort();
        let fits = |path: &PathBuf| match read(path) {
            _ if path.canonicalize().ok() == from.canonicalize().ok() => false,
            Ok((_, None)) => link.names_inside == 0,
            Ok((_, Some(spec))) => {
                link.names_inside == 1
                    && spec.get(Key::Name).is_some_and(|name| name.trimmed() == Ok(names[0]))
            }
            Err(_) => false,
        };
        let found = by_module.into_iter().chain(named).chain(others).find(fits);
        found.map(|path| self.add(&path)).transpose()
    }
}
