//! What `generate` writes and `check` compares.

use std::path::PathBuf;

/// A file, and what belongs in it.
pub struct Job {
    pub path: PathBuf,
    pub source: String,
}
