//! The library's error type.

use std::fmt;

/// Why a field could not be generated or written.
///
/// The message says what was given, why it fails and what would work. `Debug` prints it too, so
/// that `?` and `unwrap` read well in a build script.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(pub(crate) gfgen_core::error::Error);

impl Error {
    /// The key of the spec whose value is at fault, such as `"modulus"`.
    pub fn key(&self) -> Option<&str> {
        self.0.key()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.key() {
            Some(key) => write!(f, "{key}: {}", self.0.message),
            None => f.write_str(&self.0.message),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
