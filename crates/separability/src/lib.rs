//! The `separability` crate.
