//! Notices when dividing has stopped deciding sites, which is the sign of ties.
//!
//! An exact finish is tried once the stall has cost about as much as the finish would, and again whenever it can
//! pay for twice as many directions.

use super::plan::Plan;
use crate::search::threshold::threshold;

/// So few open sites are always finished exactly.
const FEW_SITES: usize = threshold(10, 3);
/// A stall may be widening in other branches too, as when sites are closer together than their margins. With this
/// few sites an early finish costs little, so that is assumed. With more, it is usually a zoom into fine detail.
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

#[derive(Clone, Copy)]
pub(super) struct Stall {
    /// Roughly how many sites are open now, and when they last became a quarter fewer.
    sites: usize,
    sites_at_start: usize,
    /// The work of dividing all ancestors since then.
    work: u64,
    /// The directions that the last attempt allowed.
    tried: usize,
}

impl Stall {
    pub(super) fn new(sites: usize) -> Self {
        Self { sites, sites_at_start: sites, work: 0, tried: 1 }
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
                ..parent
            };
        }
    }

    /// For how many directions an exact finish is worth trying now.
    pub(super) fn exact_limit(self, plan: Plan) -> Option<usize> {
        if matches!(plan, Plan::Exact) || self.sites <= FEW_SITES { Some(usize::MAX) } else { self.due() }
    }

    fn due(self) -> Option<usize> {
        let affordable =
            (self.work / FINISH_WORK / self.sites as u64).saturating_sub(SETUP_DIRECTIONS) as usize;
        (affordable / 2 >= self.tried).then_some(affordable)
    }
}
