//! The front doors, and the order of work behind them.
//!
//! ```text
//! Question -> settings -> setup, worth --+                +-> finding -> Solution
//!                                        +-> inquiry      |
//! Problem (typed) -----------------------+   series ------+-> Answer
//!                                              contest (of classes) -> pose -> a search, here or spread
//!                                            replicates -> chance
//! ```

pub(crate) mod builder;
mod chance;
mod contest;
mod finding;
mod inquiry;
mod places;
mod pose;
pub(crate) mod problem;
mod replicates;
mod series;
mod settings;
mod setup;
mod solve;
mod spread;
mod terms;
pub(crate) mod verify;
mod wire;
pub(crate) mod workers;
mod worth;
