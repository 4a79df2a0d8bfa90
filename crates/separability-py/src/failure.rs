//! Errors and panics as Python's exceptions.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use separability_io::read::ReadError;
use separability_io::show::Dialect;

/// A `ValueError` that names settings by their keywords.
pub(crate) fn refusal(cause: impl Display) -> PyErr {
    PyValueError::new_err(Dialect::Python.reword(&cause.to_string()))
}

/// The same for text that cannot be read. The reader's remedy may be a setting that only files have.
pub(crate) fn refusal_of_text(error: ReadError, is_optional: bool) -> PyErr {
    match error.notation_conflict() {
        Some(cause) => refusal(format_args!("{cause}; convert the column to numbers or dates first")),
        None if is_optional => refusal(format_args!("{error}; `drop` leaves a column out")),
        None => refusal(error),
    }
}

/// Turns a panic into a `RuntimeError`. Left to itself it would be an exception that `except Exception` misses, or
/// on a thread of the pool would end the interpreter.
pub(crate) fn without_panic<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no reason was given");
        Err(PyRuntimeError::new_err(format!("a fault in separability, which is worth reporting: {cause}")))
    })
}
