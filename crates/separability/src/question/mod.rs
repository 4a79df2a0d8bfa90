//! The front doors, and the order of work behind them.

mod classes;
pub(crate) mod problem;
pub(crate) mod significance;
pub(crate) mod verify;
