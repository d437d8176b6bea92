//! What is claimed of a file: its operations, and what each must compute in the field that its header names.

mod butterflies;
mod operations;
mod space;
mod statement;
mod storage;

pub use self::butterflies::Butterflies;
pub use self::operations::{OUT_OF_SCOPE, Subject};
pub use self::space::Space;
pub use self::statement::Statement;
pub use self::storage::Storage;
