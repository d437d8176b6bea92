//! A line on standard error for work that takes a while, if that is a terminal.

use std::cell::Cell;
use std::io::{IsTerminal, Write, stderr};
use std::time::{Duration, Instant};

use gfgen_core::algebra::progress;

thread_local! {
    /// When the line may next be drawn.
    static DUE: Cell<Instant> = Cell::new(Instant::now());
    static SHOWN: Cell<bool> = const { Cell::new(false) };
}

pub fn start() {
    if stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb") {
        DUE.set(Instant::now() + Duration::from_millis(400));
        progress::watch(draw);
    }
}

fn draw(task: &str, done: usize, total: usize) {
    if Instant::now() >= DUE.get() {
        DUE.set(Instant::now() + Duration::from_millis(100));
        SHOWN.set(true);
        let _ = write!(stderr(), "\r\x1b[K{task}: {}%", 100 * done / total.max(1));
    }
}

pub fn clear() {
    if SHOWN.replace(false) {
        let _ = write!(stderr(), "\r\x1b[K");
    }
}
