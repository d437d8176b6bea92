//! Runs jobs on several threads.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

/// A large proof holds a few hundred MiB, so more threads than this would take too much memory.
const MOST_THREADS: usize = 3;

/// Calls and branches of the code that is run become recursion here.
const STACK: usize = 64 << 20;

/// The result of each job, in order. `progress` is told how many are done.
pub fn map<J: Sync, R: Send>(
    jobs: &[J],
    run: impl Fn(&J) -> R + Sync,
    progress: &mut dyn FnMut(usize),
) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let (sender, receiver) = mpsc::channel();
    let mut results = Vec::new();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS) {
            let sender = sender.clone();
            let (next, run) = (&next, &run);
            let work = move || {
                let mut number = next.fetch_add(1, Ordering::Relaxed);
                while number < jobs.len() && sender.send((number, run(&jobs[number]))).is_ok() {
                    number = next.fetch_add(1, Ordering::Relaxed);
                }
            };
            thread::Builder::new()
                .stack_size(STACK)
                .spawn_scoped(scope, work)
                .expect("a thread can start");
        }
        drop(sender);
        loop {
            progress(results.len());
            match receiver.recv_timeout(std::time::Duration::from_millis(500)) {
                Ok(result) => results.push(result),
                Err(mpsc::RecvTimeoutError::Timeout) => {}
                Err(mpsc::RecvTimeoutError::Disconnected) => break,
            }
        }
    });
    results.sort_by_key(|(number, _)| *number);
    results.into_iter().map(|(_, result)| result).collect()
}
