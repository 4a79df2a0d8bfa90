//! Why nodes end, and how many have ended for each reason.

use std::ops::AddAssign;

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
pub(super) const NAMES: [&str; 8] =
    ["empty", "blocked", "too light", "bounded", "solved", "overtaken", "divided", "interrupted"];

#[derive(Clone, Copy, Default)]
pub(super) struct NodeCounts(pub(super) [u64; NAMES.len()]);

impl NodeCounts {
    #[inline]
    pub(super) fn count(&mut self, end: End, nodes: usize) {
        self.0[end as usize] += nodes as u64;
    }
}

impl AddAssign for NodeCounts {
    fn add_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(count, more)| *count += more);
    }
}
