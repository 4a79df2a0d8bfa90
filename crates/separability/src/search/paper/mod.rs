//! The paper's methods: the parallel sweeps and the in-place solvers, over the candidates that they share.

mod base;
pub mod in_place;
mod incumbent;
mod shaft;
pub(crate) mod sweep;
