//! Where native work runs: always in a pool of its own, whose threads end with it.
//!
//! Outside one, any parallel step would start rayon's global pool, and a forked child would wait for ever on threads
//! that it does not have.

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::failure::without_panic;

/// With 0 threads, it has one for each core.
pub(crate) fn new(threads: usize) -> PyResult<ThreadPool> {
    let pool = ThreadPoolBuilder::new().num_threads(threads).build();
    pool.map_err(|cause| {
        PyRuntimeError::new_err(format!("cannot start threads: {cause}; ask for fewer `threads`"))
    })
}

/// Does work that takes linear time, on one thread and without the GIL.
pub(crate) fn run_briefly<T: Send>(py: Python<'_>, work: impl FnOnce() -> PyResult<T> + Send) -> PyResult<T> {
    py.detach(|| new(1)?.install(|| without_panic(work)))
}
