//! Generated code as the text of a file.

pub mod header;
mod source;

use gfgen_core::emit;
use gfgen_core::model::Model;
use gfgen_core::plan::Plan;

/// The file for one field.
pub fn file(model: &Model) -> String {
    header::prepend(
        &header::flags(&model.canonical()),
        &source::render(&emit::module(&Plan::new(model))),
    )
}

/// The file that fields with the key `kernels` refer to.
pub fn kernels_file() -> String {
    header::prepend("--kernels-only", &source::render(&emit::kernels()))
}
