//! What a search found, in the caller's terms.

pub(crate) mod number;
pub(crate) mod outline;
pub(crate) mod rule;
pub(crate) mod shape;
pub(crate) mod solution;
pub(crate) mod typed;
