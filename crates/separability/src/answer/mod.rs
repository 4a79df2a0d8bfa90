//! What a search found, in the caller's terms.

mod display;
pub(crate) mod evidence;
pub(crate) mod figures;
pub(crate) mod finding;
pub(crate) mod means;
pub(crate) mod outline;
pub(crate) mod purity;
mod ring;
pub(crate) mod rule_set;
pub(crate) mod shape;
pub(crate) mod significance;
pub(crate) mod solution;
pub(crate) mod study;
pub(crate) mod typed;
