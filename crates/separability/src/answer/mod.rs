//! What a search found, in the caller's terms.

pub(crate) mod shape;
pub(crate) mod typed;
