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
                    "it needs `{path}`, and no generated file of that name lies beside it; name that file too"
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

    /// The generated file that a path leads to. It is one that the user named, or one beside the file `from`, and its own
    /// path ends with as many of the path's modules as any. The error is for two that fit equally well.
    fn find(&mut self, from: &Path, link: &Link) -> Result<Option<usize>, Error> {
        let whole = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let folder =
            from.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        let names: Vec<&str> = link.path.rsplit("::").collect();
        let modules = &names[link.names_inside..];
        let mut paths: Vec<PathBuf> =
            self.named.iter().map(|&place| self.files[place].path.clone()).collect();
        let named = paths.len();
        match modules.first().filter(|module| !["crate", "self", "super"].contains(module)) {
            Some(module) => paths
                .extend([folder.join(format!("{module}.rs")), folder.join(module).join("mod.rs")]),
            // The path is only a type's name, which any file of the folder can have.
            None => paths.extend(
                folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()),
            ),
        }

        let mut candidates = Vec::new();
        for (i, path) in paths.iter().enumerate() {
            let own = whole(path);
            let is_rust = i < named
                || own.is_file() && own.extension().is_some_and(|extension| extension == "rs");
            if !is_rust || own == whole(from) || !self.fits(path, link, names[0]) {
                continue;
            }
            let module = if own.ends_with("mod.rs") {
                own.with_file_name("")
            } else {
                own.with_extension("")
            };
            let matches =
                module.iter().rev().zip(modules).take_while(|(own, name)| own == *name).count();
            let is_beside = module.parent() == Some(&whole(folder));
            candidates.push(((matches, is_beside, i < named), own, path));
        }
        candidates.sort();
        match &candidates[..] {
            [.., (rank, first, _), (best, second, _)] if rank == best && first != second => {
                let [path, first, second] = [Path::new(&link.path), first, second]
                    .map(|path| show::excerpt(&path.to_string_lossy()));
                Err(blame(
                    from,
                    Error::new(format!(
                        "`{path}` could be {first} or {second}; name only the right one too"
                    )),
                ))
            }
            [.., (_, _, path)] => self.add(path).map(Some),
            [] => Ok(None),
        }
    }

    /// Whether a file has the shared kernels, or the type of this name, as the link needs.
    fn fits(&self, path: &Path, link: &Link, name: &str) -> bool {
        if let Some(place) = self.files.iter().position(|file| file.path == path) {
            return self.models[place].as_ref().map(|model| &*model.name)
                == (link.names_inside > 0).then_some(name);
        }
        match read(path) {
            Ok((_, None)) => link.names_inside == 0,
            Ok((_, Some(spec))) => {
                link.names_inside > 0
                    && spec.get(Key::Name).is_some_and(|own| own.trimmed() == Ok(name))
            }
            Err(_) => false,
        }
    }

    /// The paths of the other files that one is compiled with.
    pub fn used_by(&self, place: usize) -> Vec<String> {
        let places = self.files[place].links.iter().filter_map(|link| link.file);
        places.map(|place| self.files[place].path.to_string_lossy().into_owned()).collect()
    }
}
