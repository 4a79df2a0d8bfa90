//! Which bound a node's children get: the plain grid, or the [fine](super::fine) bound. Either is sound anywhere.
//!
//! The grid reads k-d cells whole, so its cost hardly grows with the sites, and it soon closes in on a strong signal.
//! The fine bound reads every open site, and is far tighter on noise. The constants here were chosen by counted work on
//! the benchmarks' noise, hotspots and maps.

use super::census::Census;
use super::list::Items;
use super::target::Target;
use crate::search::pruned::driver::Dive;
use crate::search::pruned::two_level::suitability::{has_sparse_gains, loses_too_much};
use crate::search::threshold::threshold;

/// With fewer open sites, the fine bound's tables cost more than the nodes that they save. Noise takes the same work
/// with 300, and tight clusters more.
const FEWEST_SITES: usize = threshold(1000, 14);
/// Up to this many, the grid reads most of them one by one as well.
const CHEAP_SITES: usize = threshold(20_000, 30);
/// With more, the input must look like noise: the incumbent is under this many standard deviations of the sum of all
/// weights. The best rectangle in noise has between two and three.
const NOISE_DEVIATIONS: f64 = 6.0;
/// Or the search must have done this much work for each of its sites. The grid proves a sharp hotspot in less, and a
/// signal that fades gradually, as in an aerial survey, takes it many times more.
const LONG_WORK_A_SITE: u64 = threshold(2500, 500);

/// What a node's own items show.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outlook {
    /// The grid, for all descendants too.
    GridOnly,
    Grid,
    /// The fine bound, once the search has done this much work.
    FineAfter(u64),
}

impl Outlook {
    /// That of a child, whose items these are, in a search among `all_sites`.
    pub(super) fn of_child(self, census: &Census, target: &Target, items: &Items, all_sites: usize) -> Self {
        if self == Self::GridOnly {
            return self;
        }
        // Under a cap the fine bound's probes mostly exceed it, and the incumbent stays poor for ten times as long.
        if target.caps_others() || census.sites < FEWEST_SITES {
            return Self::Grid;
        }
        let totals = items.lane_totals();
        let deviation = f64::from(totals.magnitude) / census.sites as f64 * (all_sites as f64).sqrt();
        if has_sparse_gains(totals)
            || (census.between != [0; 2] && loses_too_much(totals.net, target.threshold, 2))
        {
            Self::Grid
        } else if census.sites <= CHEAP_SITES || target.incumbent < NOISE_DEVIATIONS * deviation {
            Self::FineAfter(0)
        } else {
            Self::FineAfter(LONG_WORK_A_SITE * all_sites as u64)
        }
    }

    pub(super) fn is_fine<T>(self, dive: &Dive<T>) -> bool {
        matches!(self, Self::FineAfter(work) if dive.earlier_work >= work)
    }
}
