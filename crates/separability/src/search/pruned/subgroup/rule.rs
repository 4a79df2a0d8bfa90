//! What the search is given, and what it returns: columns as ranks, and rules as cuts.

use crate::score::fraction::Fraction;
use crate::score::{Bar, Leaders};
use num_traits::Zero;

/// The rank of a missing value. It is above every other.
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

/// Which rules are allowed, and what their conditions cost.
///
/// A *condition* is an end of an interval, a value that a set names as passing or as failing (whichever list is
/// shorter), or a mention of missing values. A limit has at least one: with no other, it asks for a value.
#[derive(Clone, Debug, Default)]
pub(crate) struct Restrictions {
    pub(crate) max_columns: usize,
    /// A column that no rule may use.
    pub(crate) without_column: Option<usize>,
    /// Whether an interval may have only one end.
    pub(crate) one_sided: bool,
    /// The most values that a set may name; at least 1.
    pub(crate) max_values: Option<u32>,
    /// Whether a limit may let missing values pass.
    pub(crate) use_missing: bool,
    /// The fewest rows that a rule may hold.
    pub(crate) min_rows: u64,
    /// The most conditions that a rule may have. They are then counted as under a cost, even one of 0.
    pub(crate) max_conditions: Option<u32>,
    /// What each condition takes from a rule's value. It is not negative, and is 0 on the curve.
    pub(crate) condition_cost: Fraction,
}

impl Restrictions {
    pub(crate) fn has_cost(&self) -> bool {
        !self.condition_cost.is_zero() || self.max_conditions.is_some()
    }

    /// A rule with any R holds one row anyway.
    pub(crate) fn has_min_rows(&self) -> bool {
        self.min_rows > 1
    }

    /// Leaders that charge a rule for its conditions.
    pub(crate) fn leaders<T>(&self, bar: &Bar, conditions: fn(&T) -> u32) -> Leaders<T> {
        let leaders = Leaders::new(bar.clone());
        if self.has_cost() {
            leaders.charging(self.condition_cost.clone(), self.max_conditions, conditions)
        } else {
            leaders
        }
    }

    /// Whether only the columns are restricted.
    pub(crate) fn is_plain(&self) -> bool {
        !(self.has_cost()
            || self.one_sided
            || self.max_values.is_some()
            || self.use_missing
            || self.has_min_rows())
    }
}

/// A rule in ranks: the rows that pass every cut.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Conjunction {
    /// On different columns.
    pub(crate) cuts: Vec<Cut>,
    /// The conditions that it has paid for; 0 without a cost. A rule that is not the best may be worded with fewer.
    pub(crate) paid_conditions: u32,
}

/// A limit on one column, in ranks. `missing` says whether a row without a value passes.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Cut {
    /// The least and the greatest rank that pass.
    Interval { column: usize, ranks: [u32; 2], missing: bool },
    /// The ranks that pass, ascending. With none, it serves a column of numbers too.
    Subset { column: usize, levels: Vec<u32>, missing: bool },
}

impl Cut {
    pub(crate) fn only_missing(column: usize) -> Self {
        Self::Subset { column, levels: Vec::new(), missing: true }
    }

    pub(crate) fn column(&self) -> usize {
        match self {
            Self::Interval { column, .. } | Self::Subset { column, .. } => *column,
        }
    }

    #[inline]
    pub(crate) fn admits(&self, rank: u32) -> bool {
        match self {
            Self::Interval { missing, .. } | Self::Subset { missing, .. } if rank == MISSING => *missing,
            Self::Interval { ranks: [least, greatest], .. } => (*least..=*greatest).contains(&rank),
            Self::Subset { levels, .. } => levels.binary_search(&rank).is_ok(),
        }
    }
}

/// Whether a row passes every cut.
pub(crate) fn passes(columns: &[Ranked], cuts: &[Cut], row: usize) -> bool {
    cuts.iter().all(|cut| cut.admits(columns[cut.column()].ranks[row]))
}
