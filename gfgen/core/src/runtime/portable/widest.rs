//! This target has one width of vector, or none.

//= run: prelude
/// `work()`
#[inline(always)]
pub fn run<R>(work: impl FnOnce() -> R) -> R {
    work()
}
