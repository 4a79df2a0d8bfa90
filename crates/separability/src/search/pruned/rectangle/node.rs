//! From a window to a node: sift its items, set its target, bound and narrow it, probe it, and plan its division.

use super::band::Band;
use super::bound::{Estimate, GridBuffers, WeighedItems};
use super::census::Census;
use super::fine::Sifted;
use super::lattice::Slopes;
use super::list::Items;
use super::outlook::Outlook;
use super::plan::Plan;
use super::shape::Shape;
use super::sieve::Detail;
use super::sift::sift_in_doubles;
use super::stall::Stall;
use super::target::Target;
use super::window::{Window, frame_at};
use super::{Rectangles, Region, Scratch};
use crate::search::pruned::driver::{Dive, End, Node};
use crate::search::pruned::face::PerFace;
use crate::search::pruned::price_control::PriceFeedback;
use crate::search::threshold::threshold;
use geom_core::Scalar;

/// With more items than this, a grid of 32 cells costs less than the nodes that it saves.
const LARGE_GRID_ITEMS: usize = threshold(600, 12);

/// A window is probed if its bound beats the incumbent by this share of its looseness.
const PROBE_SHARE: f64 = 0.3;

/// The work of each step, in about nanoseconds: once, and for each item.
const SIFT_WORK: [u64; 2] = [400, 3];
const PRICING_WORK: [u64; 2] = [500, 8];
const SMALL_GRID_WORK: [u64; 2] = [1200, 4];
const LARGE_GRID_WORK: [u64; 2] = [5000, 5];
pub(super) const COUNT_WORK: [u64; 2] = [100, 12];

pub(super) fn work([once, each]: [u64; 2], items: usize) -> u64 {
    once + each * items as u64
}

/// A part of a node that has yet to be bounded.
pub(super) struct PendingChild<'a> {
    pub(super) window: Window,
    pub(super) band: Band,
    /// The items and the crowded faces of the node.
    pub(super) source: &'a Items,
    pub(super) is_crowded: PerFace<bool>,
    pub(super) outlook: Outlook,
}

impl<S: Scalar> Rectangles<'_, S> {
    /// The node for a part, unless no rectangle of it beats the incumbent.
    pub(super) fn child(
        &self,
        part: PendingChild,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut Scratch,
    ) -> Result<Node<Self>, End> {
        let PendingChild { mut window, mut band, source, is_crowded, outlook } = part;
        let slopes = self.slopes_that_matter(&window).ok_or(End::Empty)?;
        if self.chart.sizes.as_ref().is_some_and(|limits| !limits.narrow(&mut window)) {
            return Err(End::Empty);
        }

        // No grid tells the sites of a level row apart, and each part of a window would solve their slope again.
        let has_no_rows = slopes == Slopes::Unknown(None);
        let is_fine = has_no_rows && outlook.is_fine(dive);
        let demands = (is_crowded, if is_fine { Detail::Fine } else { Detail::Grid });
        let census =
            scratch.sieve.sift(&self.chart, &self.part_lists, &window, demands, source, &mut scratch.open);
        dive.work += work(SIFT_WORK, census.visited);
        // Only rectangles with a red on every face matter.
        if !census.has_supports {
            return Err(End::Empty);
        }

        let target = self.target(band, dive, scratch)?;
        let sifted = Sifted { window: &window, band, census: &census, target: &target };
        if is_fine && let Some(node) = self.fine_node(sifted, dive, scratch)? {
            return Ok(node);
        }
        let (estimate, probed) =
            self.bound_and_probe(&mut window, &census, &target, dive, scratch).ok_or(End::Bounded)?;
        if let Some(single) = probed {
            self.offer_single(&single, dive, scratch);
        }
        let Estimate { lanes, diagnosis, heaviest } = estimate;
        let bound = target.level(lanes.into());
        if bound <= dive.best {
            return Err(End::Bounded);
        }

        if let Some((price, heaviest)) = target.adjustable_price().zip(heaviest) {
            let heaviest_others =
                scratch.sieve.held_sums(&self.chart, &heaviest, &scratch.open).others as f64;
            band.feedback = Some(PriceFeedback { price, heaviest_others });
        }
        let plan =
            self.suit_to_lattice(diagnosis.plan(&window, self.chart.aspect, target.bend()), &window, slopes);
        let outlook = outlook.of_child(&census, &target, &scratch.open, self.chart.sites.len());
        // The fine bound divides a window into far fewer parts than the grid would, so it gets this one whole.
        let turns_fine = !is_fine && has_no_rows && outlook.is_fine(dive);
        let plan =
            if turns_fine && matches!(plan, Plan::Face(..) | Plan::Axis(..)) { Plan::Again } else { plan };
        let items = scratch.take_open();
        let stall = self.stall(&census, &window, matches!(plan, Plan::Slopes(_)), diagnosis.sweeps());
        Ok(Node {
            bound,
            promise: target
                .level(i64::from(lanes) - diagnosis.looseness() as i64)
                .saturating_add(band.priority),
            region: Region {
                window,
                band,
                plan,
                parts: Vec::new(),
                stall,
                is_crowded: census.is_crowded(),
                outlook,
            },
            items: Some(items),
        })
    }

    /// Finds a region's items again. `None` if a face turns out to have no red.
    pub(super) fn gather(
        &self,
        region: &Region,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut Scratch,
    ) -> Option<Items> {
        let Scratch { sieve, open, .. } = scratch;
        let demands = (region.is_crowded, Detail::Grid);
        let census = sieve.sift(&self.chart, &self.part_lists, &region.window, demands, &self.all, open);
        dive.work += work(SIFT_WORK, census.visited);
        census.has_supports.then(|| scratch.take_open())
    }

    /// `None` if the window has neither a slope that joins two sites nor the start of the range.
    fn slopes_that_matter(&self, window: &Window) -> Option<Slopes> {
        // A limit on size can make any slope the best.
        let lattice = self.chart.lattice.filter(|_| self.chart.sizes.is_none());
        let slopes = lattice.map_or(Slopes::Unknown(None), |lattice| lattice.slopes_in(window.slopes));
        (slopes != Slopes::None || self.has_start(window)).then_some(slopes)
    }

    /// `sweeps` are the mean shares of their window that each face's items sweep over.
    pub(super) fn stall(
        &self,
        census: &Census,
        window: &Window,
        cuts_slopes: bool,
        sweeps: PerFace<f64>,
    ) -> Stall {
        if self.chart.sizes.is_some() {
            return Stall::new(self.chart.sites_to_finish(census.sites));
        }
        let swept_sites = self.chart.aspect.angle(window.slopes) * self.chart.sites.len() as f64;
        Stall::of_node(census, cuts_slopes, sweeps, swept_sites)
    }

    fn has_start(&self, window: &Window) -> bool {
        self.range.ends().is_some_and(|[start, _]| window.orient(start).is_some())
    }

    /// Ties on a lattice loosen a bound in ways that its diagnosis does not see.
    fn suit_to_lattice(&self, plan: Plan, window: &Window, slopes: Slopes) -> Plan {
        let Some(lattice) = self.chart.lattice else { return plan };
        match (plan, slopes) {
            (Plan::Again, _) => plan,
            // Fewer slopes would still hold the one that matters.
            (Plan::Slopes(_), Slopes::None | Slopes::One(_)) => Plan::Exact,
            (_, Slopes::One(ratio)) if lattice.has_long_rows(ratio) => Plan::Exact,
            // The start of the range matters too, and may lie in a gap that would be skipped.
            (Plan::Slopes(_), Slopes::Unknown(Some(ratio))) if !self.has_start(window) => {
                Plan::CutOut(lattice, ratio)
            }
            _ => plan,
        }
    }

    /// What the items in `scratch.open` must reach.
    fn target(&self, band: Band, dive: &mut Dive<Shape<S>>, scratch: &mut Scratch) -> Result<Target, End> {
        let Scratch { open, mixed_losses, .. } = scratch;
        let Some(bar) = dive.bar() else {
            mixed_losses.reset(0);
            return Target::by_weight(&self.chart, self.rule, dive.best, open).ok_or(End::Blocked);
        };
        let target = Target::by_score(&self.chart, bar, band, open, mixed_losses);
        dive.work += work(PRICING_WORK, open.len());
        target.ok_or(End::TooLight)
    }

    /// Narrows the window. Also returns a rectangle that may beat the incumbent, if a probe finds one.
    fn bound_and_probe(
        &self,
        window: &mut Window,
        census: &Census,
        target: &Target,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut Scratch,
    ) -> Option<(Estimate, Option<Window>)> {
        let Scratch { open, mixed_losses, small_grid, large_grid, .. } = scratch;
        let weighed = WeighedItems { chart: &self.chart, items: open, mixed_losses, census, target };
        match open.len() > LARGE_GRID_ITEMS {
            true => self.on_grid(&weighed, window, large_grid, LARGE_GRID_WORK, dive),
            false => self.on_grid(&weighed, window, small_grid, SMALL_GRID_WORK, dive),
        }
    }

    fn on_grid<const G: usize>(
        &self,
        weighed: &WeighedItems<S>,
        window: &mut Window,
        buffers: &mut GridBuffers<G>,
        grid_work: [u64; 2],
        dive: &mut Dive<Shape<S>>,
    ) -> Option<(Estimate, Option<Window>)> {
        dive.work += work(grid_work, weighed.items.len());
        let estimate = weighed.bound(window, buffers)?;
        let excess = f64::from(estimate.lanes - weighed.target.threshold);
        let is_worth_probing = excess > PROBE_SHARE * estimate.diagnosis.looseness()
            && window.can_cut_slopes()
            && self.range.contains(&frame_at(window.slope_at(0.5)));
        if !is_worth_probing {
            return Some((estimate, None));
        }
        dive.work += work(grid_work, weighed.items.len());
        Some((estimate, weighed.probe(window, buffers).map(|(single, _)| single)))
    }

    /// Offers one rectangle at the sums that it surely has: a doubtful site adds only its other amount.
    pub(super) fn offer_single(&self, single: &Window, dive: &mut Dive<Shape<S>>, scratch: &mut Scratch) {
        let Scratch { open, probed, sieve, .. } = scratch;
        let single =
            &self.chart.sizes.as_ref().map_or(*single, |limits| limits.resized(single, PerFace::filled(1.0)));
        // Under a score, a heavy rectangle need not beat the bar. The node's own items show that at less cost.
        if dive.bar().is_some_and(|bar| !bar.is_beaten_by(sieve.held_sums(&self.chart, single, open))) {
            return;
        }
        let census = sift_in_doubles(&self.chart, single, &self.all, probed);
        dive.work += work(COUNT_WORK, census.visited);
        // A rectangle of limited size cannot shrink away from a doubtful site later.
        if self.chart.sizes.is_some() && probed.len() > 0 {
            return;
        }
        let mut sums = probed.held;
        sums.others += probed.open().map(|item| self.chart.sums(item).others).sum::<i128>();

        self.offer(sums, Shape::Placed(single.slopes[0], single.faces()), dive);
    }
}
