//! The `weighted-bst` crate.
