//! `separability._native`: the private module beneath the Python package.
//!
//! Columns arrive as immutable bytes, and a search runs on threads that never touch Python. The package polls it,
//! and so handles signals, progress and executors in ordinary Python code. `_native.pyi` declares all that is here.

mod answer;
mod column;
mod failure;
mod map;
mod place;
mod pool;
mod question;
mod region;
mod satscan;
mod search;
mod settings;
mod step;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the command line, and gives its exit code.
#[pyfunction]
fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> PyResult<u8> {
    py.detach(|| failure::without_panic(|| Ok(separability_cli::run(arguments))))
}

#[pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use super::{
        answer::Answer,
        column::{doubles, spellings},
        map::{locate, rate_map},
        region::Region,
        run_command,
        satscan::read_satscan,
        search::Search,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
