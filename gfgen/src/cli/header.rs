//! A generated file, with the command in its header. That is only parsed, and can name nothing to read or write.

use std::path::Path;

use clap::Parser;

use super::{circuit, generate};
use crate::print::header::Header;
use crate::text_file;
use gfgen_core::error::Error;

pub struct Stored {
    pub text: String,
    pub recipe: Recipe,
}

pub enum Recipe {
    Circuit(Box<circuit::Recipe>),
    Generate(Box<generate::Recipe>),
}

/// The error follows "cannot check FILE: ".
pub fn read(path: &Path) -> Result<Stored, Error> {
    let text = text_file::read(path)
        .map_err(|error| Error::new(format!("{error}; name a generated file")))?;
    let words = &Header::parse(&text).map_err(Error::new)?.words[1..];
    let recipe = if words[0] == "circuit" {
        Parser::try_parse_from(words).map(Recipe::Circuit)
    } else {
        Parser::try_parse_from(words).map(Recipe::Generate)
    };
    let recipe = recipe.map_err(|error| {
        Error::new(format!(
            "its header's command is not understood ({}); restore it, or use a newer gfgen",
            error.kind().as_str().unwrap_or("it asks for help")
        ))
    })?;
    Ok(Stored { text, recipe })
}
