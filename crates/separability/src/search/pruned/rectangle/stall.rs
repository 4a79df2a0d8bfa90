//! Notices when dividing has stopped deciding sites, which is the sign of ties.
//!
//! An exact finish is tried once the stall has cost about as much as the finish would, and again whenever it can
//! pay for twice as many directions.
//!
//! A long row of level sites needs a quicker sign. Its order along the face is the same at a slope of 10⁻⁶ as at
//! 10⁻¹², so each halving of the slopes towards the row's own meets the same doubt again, in ever more windows. The
//! sites may well become fewer meanwhile. So a finish is also tried, for a few directions, as soon as the slopes are
//! still being cut though some face has all but settled its order, and the sites are crowded.

use super::census::Census;
use super::plan::Plan;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::threshold::threshold;

/// So few open sites are always finished exactly.
const FEW_SITES: usize = threshold(10, 3);
/// A node knows only its ancestors' work, but a stall may be repeated in all their other descendants. With this few
/// sites an early finish costs little, so that is assumed, and the work counts half as much again at each level. With
/// more, the search is usually just closing in on fine detail.
const CHEAP_SITES: usize = 400;
/// About the work of an exact finish, for each site and direction.
const FINISH_WORK: u64 = 100;
/// Finding the directions costs as much as solving this many.
const SETUP_DIRECTIONS: u64 = 4;

/// What has come of trying to finish a node.
#[derive(Clone, Copy)]
pub(super) enum Finish {
    Done,
    /// The node is divided by this plan, and its parts go on as any others.
    Later(Plan),
    /// The node is divided by this plan, and each part is finished at once: no other division would help.
    InEachPart(Plan),
}

/// A face shows that its order is settled only if it has this many items. In general position the slopes are cut while
/// items sweep over a tenth of their window, where so many would change places some 60 times.
const TELLING_ITEMS: usize = threshold(24, 3);
/// The directions that are tried on that sign, and the changes of place that count as settled.
const FEW_DIRECTIONS: usize = 8;
/// The short faces of any sliver settle early. A row differs in that it has this many times the sites that its slopes
/// account for. Anything from 30 to 1,000 takes the same work, on noise and on rows of forest fires.
const ROW_CROWDING: f64 = threshold(100.0, 0.1);

#[derive(Clone, Copy)]
pub(super) struct Stall {
    /// Roughly how many sites are open now, and when they last became a quarter fewer.
    sites: usize,
    sites_at_start: usize,
    /// The work of dividing all ancestors since then.
    work: u64,
    /// The directions that the last attempt allowed.
    tried: usize,
    /// Whether the slopes are being cut for the sake of a level row, by the sign above.
    suspects_row: bool,
}

impl Stall {
    pub(super) fn new(sites: usize) -> Self {
        Self { sites, sites_at_start: sites, work: 0, tried: 1, suspects_row: false }
    }

    /// `sweeps` are the mean shares of their window that each face's items sweep over. An item changes places with
    /// about that share of the others.
    ///
    /// `swept_sites` is about how many sites a line across the chart would sweep over within the window's slopes, if all
    /// were spread evenly.
    pub(super) fn of_node(
        census: &Census,
        cuts_slopes: bool,
        sweeps: PerFace<f64>,
        swept_sites: f64,
    ) -> Self {
        let items = census.counts;
        let is_settled = |face: Face| {
            items[face] >= TELLING_ITEMS
                && sweeps[face] * (items[face] as f64).powi(2) <= FEW_DIRECTIONS as f64
        };
        let is_crowded = census.sites as f64 > ROW_CROWDING * swept_sites;
        let suspects_row = cuts_slopes && is_crowded && Face::PLANAR.into_iter().any(is_settled);
        Self { suspects_row, ..Self::new(census.sites) }
    }

    /// Takes over the stall of a parent that took `work` to divide, unless this node has got out of it.
    pub(super) fn inherit(&mut self, parent: Self, work: u64) {
        if self.sites > parent.sites_at_start - parent.sites_at_start / 4 {
            let tried = parent.due().unwrap_or(parent.tried);
            let interest = if self.sites <= CHEAP_SITES { parent.work / 2 } else { 0 };
            *self = Self {
                sites: self.sites,
                work: parent.work.saturating_add(interest + work),
                tried,
                suspects_row: self.suspects_row,
                ..parent
            };
        }
    }

    /// For how many directions an exact finish is worth trying now.
    pub(super) fn exact_limit(self, plan: Plan) -> Option<usize> {
        if matches!(plan, Plan::Exact) || self.sites <= FEW_SITES {
            return Some(usize::MAX);
        }
        self.due().max(self.suspects_row.then_some(FEW_DIRECTIONS))
    }

    fn due(self) -> Option<usize> {
        let affordable =
            (self.work / FINISH_WORK / self.sites as u64).saturating_sub(SETUP_DIRECTIONS) as usize;
        (affordable / 2 >= self.tried).then_some(affordable)
    }
}
