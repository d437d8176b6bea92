//! Generated code as the text of a file.

pub mod header;
mod layout;
mod source;

use gfgen_core::model::Model;
use gfgen_core::plan::Plan;
use gfgen_core::{emit, link};

/// The file for one field.
pub fn file(model: &Model) -> String {
    let plan = Plan::new(model);
    let linked = link::link(emit::module(&plan), model.options.kernels.as_deref());
    header::prepend(
        &format!("generate {}", header::flags(&model.canonical())),
        &source::render(&linked),
    )
}

/// The file that fields with the key `kernels` refer to.
pub fn kernels_file() -> String {
    header::prepend("generate --kernels-only", &source::render_kernels(&link::whole_runtime()))
}
