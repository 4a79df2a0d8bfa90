//! The `geom-core` crate.
