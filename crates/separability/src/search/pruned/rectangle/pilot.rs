//! A short search on the plain grid alone, before the proof.
//!
//! Its incumbent shows whether the signal is strong or the input is [noisy](super::outlook). Starting afresh keeps the
//! proof's first windows whole: the grid cuts them into many, and the fine bound would read most sites for each.

use super::Rectangles;
use super::band::Band;
use super::item::Item;
use super::outlook::Outlook;
use super::shape::{Shape, Supported};
use crate::input::colour::BoundaryRule;
use crate::score::Leaders;
use crate::search::control::Control;
use crate::search::pruned::driver::{self, Heuristic, Incumbent, ProofState};
use crate::search::pruned::face::PerFace;
use crate::search::threshold::threshold;
use geom_core::{Frame, Scalar};

/// With fewer sites, a poor first incumbent costs less than the pilot.
const LEAST_SITES: usize = threshold(3000, 20);
/// The pilot's work: a hundred nodes or so. On large inputs it may take about a tenth as long as building the k-d
/// trees.
const LEAST_WORK: u64 = threshold(2_000_000, 5000);
const WORK_A_SITE: u64 = 10;

pub(super) struct Pilot<'a, S: Scalar> {
    pub(super) space: &'a Rectangles<'a, S>,
    pub(super) control: &'a Control<'a>,
}

impl<S: Scalar> Heuristic<Shape<S>> for Pilot<'_, S> {
    fn improve(&mut self, incumbent: &mut Incumbent<Shape<S>>, proof: ProofState) {
        let Self { space, control } = *self;
        let sites = space.chart.sites.len();
        // A search that only asks whether a value is reached gains nothing from shapes below it.
        let is_wanted = proof.work == 0 && !control.stop_at_first;
        if !is_wanted
            || sites < LEAST_SITES
            || space.rule != BoundaryRule::Weighted
            || space.chart.has_narrow_sizes()
        {
            return;
        }
        let roots = space.roots(Band::ALL, proof.upper_bound).map(|mut root| {
            root.region.outlook = Outlook::GridOnly;
            root
        });
        driver::search_briefly(space, roots, incumbent, control, LEAST_WORK.max(WORK_A_SITE * sites as u64));
    }
}

impl<S: Scalar> Rectangles<'_, S> {
    /// In a scan the best single place is a fair incumbent, without which the edge has no bend to cut bands by.
    pub(super) fn offer_single_sites(&self, leaders: &mut Leaders<Shape<S>>) {
        if !self.chart.has_mixed_sites() || self.chart.has_least_side() {
            return;
        }
        let frame = self.range.ends().map_or_else(Frame::axis_parallel, |[start, _]| start);
        for site in self.chart.sites_of(self.chart.all_reds) {
            let supports = PerFace::filled(self.chart.sites[site].at);
            leaders.offer(self.chart.sums(Item::site(site)), || Shape::Exact(Supported { frame, supports }));
        }
    }
}
