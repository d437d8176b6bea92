//! Why a proof stopped.

/// What kept the checker from a proof, in words that follow "unproved: ". It says nothing against the code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gap(pub String);

pub type Result<T> = std::result::Result<T, Gap>;

/// A [`Gap`] with a formatted reason.
macro_rules! gap {
    ($($format:tt)*) => { $crate::gap::Gap(format!($($format)*)) };
}
pub(crate) use gap;
