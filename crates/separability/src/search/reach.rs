//! The replicates that a search is given, and what it finds out about each.

use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Replicates of a scan, which a search draws as it needs them.
pub(crate) struct CaseDraws<'a> {
    pub(crate) numbers: Range<usize>,
    /// Adds the cases of the replicate with this number to a count for each point.
    pub(crate) add_cases: &'a (dyn Fn(usize, &mut [u32]) + Sync),
    /// Hears how many more replicates' worth of work is done.
    pub(crate) done: &'a (dyn Fn(usize) + Sync),
}

/// Of some ascending values, how many of the lowest are reached and how many of the highest are not. Any between
/// are undecided, as all are by default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reach {
    pub(crate) reached: u32,
    pub(crate) missed: u32,
}
