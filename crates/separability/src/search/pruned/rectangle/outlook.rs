//! Which bound a node's children get: the plain grid, or the [fine](super::fine) bound. Either is sound anywhere.
//!
//! The grid reads k-d cells whole, so its cost hardly grows with the sites, and it soon closes in on a strong signal.
//! The fine bound reads every open site, and is far tighter on noise. The constants here were chosen by counted work on
//! the benchmarks' noise, hotspots and maps.

use super::census::Census;
use super::list::Items;
use super::target::Target;
use crate::search::pruned::two_level::drifts_too_much;
use crate::search::threshold::threshold;

/// With fewer open sites, the fine bound's tables cost more than the nodes that they save.
const FEWEST_SITES: usize = threshold(300, 14);
/// Under a bent edge, most nodes are thin rectangles at a high price, which the grid does as well.
const FEWEST_SITES_IF_BENT: usize = threshold(2000, 14);
/// Up to this many, the grid reads most of them one by one as well.
const CHEAP_SITES: usize = threshold(20_000, 30);
/// With more, the open weight must be this many times the incumbent's, so that the grid is far from pruning.
const WEIGHT_RATIO: f64 = threshold(10.0, 1.0);

/// What a node's own items show.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outlook {
    /// The grid, for all descendants too.
    GridOnly,
    Grid,
    /// The fine bound, until the incumbent reaches this level.
    FineBelow(i128),
}

impl Outlook {
    /// That of a child, whose items these are.
    pub(super) fn of_child(self, census: &Census, target: &Target, items: &Items) -> Self {
        let fewest_sites = if target.is_bent() { FEWEST_SITES_IF_BENT } else { FEWEST_SITES };
        if self == Self::GridOnly {
            return self;
        } else if target.forbids_blues || census.sites < fewest_sites {
            return Self::Grid;
        }
        let (net, magnitude) = items.net_and_magnitude();
        if census.between != [0; 2] && drifts_too_much(net, target.threshold) {
            Self::Grid
        } else if census.sites <= CHEAP_SITES {
            Self::FineBelow(i128::MAX)
        } else {
            let strong = target.level((f64::from(magnitude) / WEIGHT_RATIO) as i64);
            Self::FineBelow(strong.saturating_sub(target.level(0)))
        }
    }

    pub(super) fn is_fine(self, incumbent: i128) -> bool {
        matches!(self, Self::FineBelow(level) if incumbent < level)
    }
}
