//! The node counts of all searches of this process, for benchmarks. No search reads them.

use super::counts::{NAMES, NodeCounts};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

static TOTALS: [AtomicU64; NAMES.len()] = [const { AtomicU64::new(0) }; NAMES.len()];

pub(super) fn add(counts: NodeCounts) {
    for (total, count) in TOTALS.iter().zip(counts.0) {
        total.fetch_add(count, Relaxed);
    }
}

/// How many nodes of the pruned search have ended for each reason since the last call, in all searches of the process.
/// It needs the feature `node-counts`, which is for this project's benchmarks and may change in any release.
pub fn take_node_counts() -> Vec<(&'static str, u64)> {
    NAMES.into_iter().zip(&TOTALS).map(|(name, total)| (name, total.swap(0, Relaxed))).collect()
}
