//! What the fuzz targets share.

pub use gfgen_core::{algebra, error, model, notation, spec};

/// It is private in gfgen, so its file is compiled again here.
#[path = "../../../gfgen/src/print/header.rs"]
pub mod header;

/// The value, or else nothing once the error has proved fit to show.
pub fn reported<T>(result: Result<T, error::Error>) -> Option<T> {
    let error = match result {
        Ok(value) => return Some(value),
        Err(error) => error,
    };
    let place = error.place.as_ref().expect("an error points into the text");
    assert!(place.text.get(place.range.clone()).is_some(), "no caret can be drawn: {error:?}");
    assert!(!error.message.contains(notation::show::is_invisible), "{:?}", error.message);
    None
}

/// The first byte picks one of `choices`, and the rest is text.
pub fn split<'a, 'b, T>(input: &'a [u8], choices: &'b [T]) -> Option<(&'b T, &'a str)> {
    let (&first, rest) = input.split_first()?;
    Some((&choices[usize::from(first) % choices.len()], str::from_utf8(rest).ok()?))
}

/// The field with this p and modulus.
pub fn field(p: &str, modulus: &str) -> model::Definition {
    model::Definition::prove(
        &spec::Spec::default().with(spec::Key::P, [p]).with(spec::Key::Modulus, [modulus]),
    )
    .unwrap()
}
