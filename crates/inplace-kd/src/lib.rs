//! The `inplace-kd` crate.
