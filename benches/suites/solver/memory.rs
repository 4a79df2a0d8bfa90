//! Peak heap memory over all threads, by a counting allocator.

use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

/// A thread reports once its balance has moved this far. Small allocations then share no cache line,
/// so the count can stay on while solves are timed, and it is off by less than this for each thread.
const STEP: isize = 1024;

static HELD: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

/// The allocator calls this, so it must neither allocate nor unwind.
pub(crate) fn record(bytes: isize) {
    let balance = UNREPORTED.replace(0) + bytes;
    if balance.abs() < STEP {
        UNREPORTED.set(balance);
    } else {
        let held = HELD.fetch_add(balance, Relaxed) + balance;
        if held > PEAK.load(Relaxed) {
            PEAK.fetch_max(held, Relaxed);
        }
    }
}

/// Runs `work`, and tells the most bytes that the heap held meanwhile beyond what it held before.
pub(crate) fn peak<R>(work: impl FnOnce() -> R) -> (R, usize) {
    let before = HELD.load(Relaxed);
    PEAK.store(before, Relaxed);
    let result = work();
    (result, (PEAK.load(Relaxed) - before).max(0) as usize)
}
