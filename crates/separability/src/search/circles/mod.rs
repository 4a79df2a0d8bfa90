//! The scan over circles and ellipses that are centred on the locations, in every run of time steps.
//!
//! A *zone* is the set of locations in such a shape. The zones of one centre and one [`Oval`] are nested, so they are
//! the prefixes of one list of [`Neighbours`], and a pass along that list visits them all.
//!
//! | Step | Its job |
//! |---|---|
//! | [`oval`], [`map`], [`neighbours`] | Which locations enter a zone, in what order |
//! | [`best`] | Each centre's best cluster in the observed cases |
//! | [`replicates`], [`thresholds`], [`lanes`] | Which values each of many replicates reaches |
//!
//! Doubles only filter. Every order and every value that decides something comes from exact sums.

mod best;
mod lanes;
mod map;
mod neighbours;
mod oval;
mod replicates;
#[cfg(test)]
mod tests;
mod thresholds;

pub(crate) use best::Cylinder;
pub(crate) use map::Map;
pub(crate) use oval::Oval;

/// The most replicates that one pass over a list of neighbours serves.
pub(crate) const LANES: usize = <u16 as lanes::Count>::LANES;

use super::space_time::{CellSums, Runs};
use super::threshold::threshold;
use crate::score::fraction::Fraction;
use neighbours::{Neighbours, ZoneLimits};
use std::borrow::Cow;
use std::sync::OnceLock;

/// Lists of neighbours are kept for later passes if they cannot have more entries than this, which take 80 MB.
/// Otherwise each is sorted again when it is needed, so that memory stays linear.
const MOST_KEPT_NEIGHBOURS: usize = threshold(1 << 24, 400);

/// The zones and runs to look among.
#[derive(Debug)]
pub(crate) struct Cylinders {
    pub(crate) map: Map,
    pub(crate) ovals: Vec<Oval>,
    runs: Runs,
    limits: ZoneLimits,
    /// For each centre and oval, or empty.
    kept: Vec<OnceLock<Neighbours>>,
}

impl Cylinders {
    /// A zone's locations have at most `most_baseline` over the whole period. The radius limits the short semi-axis.
    pub(crate) fn new(
        map: Map,
        ovals: Vec<Oval>,
        runs: Runs,
        cells: &CellSums,
        most_baseline: i128,
        max_radius: Option<Fraction>,
    ) -> Self {
        let lists = map.len() * ovals.len();
        let kept_lists = if lists.saturating_mul(map.len()) <= MOST_KEPT_NEIGHBOURS { lists } else { 0 };
        let limits = ZoneLimits::new(cells.baselines(), most_baseline, max_radius);
        Self { map, ovals, runs, limits, kept: (0..kept_lists).map(|_| OnceLock::new()).collect() }
    }

    fn neighbours(&self, centre: usize, oval: usize) -> Cow<'_, Neighbours> {
        let sort = || Neighbours::new(&self.map.around(centre, &self.ovals[oval]), &self.limits);
        match self.kept.get(centre * self.ovals.len() + oval) {
            Some(kept) => Cow::Borrowed(kept.get_or_init(sort)),
            None => Cow::Owned(sort()),
        }
    }

    /// The locations of a cylinder's zone, nearest first.
    pub(crate) fn zone(&self, cylinder: &Cylinder) -> Vec<u32> {
        self.neighbours(cylinder.centre, cylinder.oval).order[..cylinder.size].to_vec()
    }
}
