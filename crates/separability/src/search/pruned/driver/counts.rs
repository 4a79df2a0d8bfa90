//! Why nodes end, and how many have ended for each reason.

use crate::Method;
use std::ops::AddAssign;
use std::sync::atomic::{AtomicU64, Ordering};

/// Why a node needs no more attention.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::search::pruned) enum End {
    /// It has no shape that the search must try: none is allowed, or none has a red on every face.
    Empty,
    /// Each of its shapes holds a forbidden blue.
    Blocked,
    /// Not even all of its open gains, with none of its losses, would beat the incumbent.
    TooLight,
    /// Its bound does not beat the incumbent.
    Bounded,
    /// Its best shape has been offered.
    Solved,
    /// The incumbent passed its bound while it waited.
    Overtaken,
    /// Its children have taken its place.
    Divided,
    /// The dive ended in the middle of it.
    Interrupted,
}

/// In the order of [`End`].
const NAMES: [&str; 8] =
    ["empty", "blocked", "too light", "bounded", "solved", "overtaken", "divided", "interrupted"];

/// The counts of all searches of this process. No search reads them.
static TOTALS: [AtomicU64; NAMES.len()] = [const { AtomicU64::new(0) }; NAMES.len()];

#[derive(Clone, Copy, Default)]
pub(super) struct NodeCounts([u64; NAMES.len()]);

impl NodeCounts {
    #[inline]
    pub(super) fn count(&mut self, end: End, nodes: usize) {
        self.0[end as usize] += nodes as u64;
    }

    pub(super) fn publish(self) {
        for (total, count) in TOTALS.iter().zip(self.0) {
            total.fetch_add(count, Ordering::Relaxed);
        }
    }
}

impl AddAssign for NodeCounts {
    fn add_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(count, more)| *count += more);
    }
}

impl Method {
    /// For this project's benchmarks, and not a stable interface: how many nodes of the pruned search have ended for
    /// each reason since the last call, in all searches of the process.
    #[doc(hidden)]
    pub fn take_node_counts() -> Vec<(&'static str, u64)> {
        NAMES.into_iter().zip(&TOTALS).map(|(name, total)| (name, total.swap(0, Ordering::Relaxed))).collect()
    }
}
