//! What a search found, in the caller's terms.

pub(crate) mod fit;
pub(crate) mod number;
pub(crate) mod outline;
pub(crate) mod rule;
pub(crate) mod shape;
pub(crate) mod significance;
pub(crate) mod solution;
pub(crate) mod tracing;
pub(crate) mod typed;
