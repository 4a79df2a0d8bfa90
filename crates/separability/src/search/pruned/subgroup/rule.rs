//! What the search is given, and what it returns: columns as ranks, and rules as cuts.

/// The rank of a missing value. It is above every other, and passes no cut.
pub(crate) const MISSING: u32 = u32::MAX;

/// A column with its values replaced by their places in ascending order.
#[derive(Clone, Debug)]
pub(crate) struct Ranked {
    /// For each row, a rank below `distinct`, or [`MISSING`].
    pub(crate) ranks: Vec<u32>,
    pub(crate) distinct: u32,
    /// Numbers are cut to an interval. Categories are cut to any subset, so their order means nothing.
    pub(crate) is_ordered: bool,
}

/// A limit on one column, in ranks. A rule is a list of cuts on different columns.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Cut {
    /// The least and the greatest rank that pass.
    Interval { column: usize, ranks: [u32; 2] },
    /// The ranks that pass, ascending.
    Subset { column: usize, levels: Vec<u32> },
}

impl Cut {
    pub(crate) fn column(&self) -> usize {
        match self {
            Self::Interval { column, .. } | Self::Subset { column, .. } => *column,
        }
    }

    #[inline]
    pub(crate) fn admits(&self, rank: u32) -> bool {
        match self {
            Self::Interval { ranks: [least, greatest], .. } => (*least..=*greatest).contains(&rank),
            Self::Subset { levels, .. } => levels.binary_search(&rank).is_ok(),
        }
    }
}
