//! The front doors, and the order of work behind them.

pub(crate) mod builder;
mod classes;
pub(crate) mod problem;
pub(crate) mod significance;
pub(crate) mod verify;
pub(crate) mod workers;
