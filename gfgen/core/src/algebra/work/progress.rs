//! Lets a front end watch long computations. Nothing that is computed depends on it.

use std::cell::Cell;

/// Takes what is being done, and how many of how many steps are over.
pub type Watcher = fn(&str, usize, usize);

thread_local! {
    static WATCHER: Cell<Option<Watcher>> = const { Cell::new(None) };
}

pub fn watch(watcher: Watcher) {
    WATCHER.set(Some(watcher));
}

pub fn report(task: &str, done: usize, total: usize) {
    if let Some(watcher) = WATCHER.get() {
        watcher(task, done, total);
    }
}
