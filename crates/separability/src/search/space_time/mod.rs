//! What the scans of every shape share once rows are gathered by location and time step.
//!
//! A *cell* is one location in one step; cells are numbered by step, and within a step by location. Its
//! [`Sums`](crate::score::Sums) are its cases and its *baseline*: the population, the people or the expected cases,
//! in any one unit.

mod cells;
mod runs;
mod scan;
mod statistic;

pub(crate) use crate::score::Tail;
pub(crate) use cells::CellSums;
pub(crate) use runs::{Runs, overlap};
pub(crate) use scan::CellScan;
pub(crate) use statistic::Statistic;
