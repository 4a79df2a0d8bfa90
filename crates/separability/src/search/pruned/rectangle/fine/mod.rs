//! A node under the *fine* bound, which is the [two-level bound](crate::search::pruned::two_level) on a window's rulers.
//!
//! Items are [placed](super::place) as for the grid, with gains early and losses late over all slopes of the window, but
//! on hundreds or thousands of marks. So every rectangle of the window meets that bound's condition on starts.

mod plan;

use super::band::Band;
use super::bound::WeighedItems;
use super::census::Census;
use super::lanes::{Precision, View};
use super::list::List;
use super::node::work;
use super::outlook::Outlook;
use super::place::{Doubts, Purpose, RuledWindow, Sink};
use super::plan::Plan;
use super::shape::Shape;
use super::sized::gauge::Gauge;
use super::target::Target;
use super::window::{Window, frame_at, middle};
use super::{Rectangles, Region, Scratch};
use crate::search::pruned::driver::{Dive, End, Node};
use crate::search::pruned::face::Face;
use crate::search::pruned::price_control::PriceFeedback;
use crate::search::pruned::two_level::{self, Allowed, Axis, Resolution, Starts, TwoLevel, TwoLevelBound};
use crate::search::threshold::threshold;
use geom_core::Scalar;
use plan::Bounded;

/// A child that turns out to have fewer items goes to the grid after all.
const LEAST_ITEMS: usize = threshold(150, 10);
/// A longer list is not kept. Sifting the k-d cells again is as quick, and a dive's lists stay within a few megabytes.
const MOST_KEPT_ITEMS: usize = threshold(1 << 12, 30);
/// The work of placing, probing and planning, in about nanoseconds: once, and for each item.
const NODE_WORK: [u64; 2] = [5000, 3];

/// Where the bound declines, the grid takes over, unless the window has more items than this, for which it is hopeless.
const MOST_GRID_ITEMS: usize = threshold(20_000, 40);
/// Nor does it if items sweep over this share of a coarse cell, on average. Then it is the slopes that make rectangles
/// count as tiny, and cutting them is the remedy.
const BLURRED_SWEEP: f64 = 0.35;

#[derive(Default)]
pub(super) struct Buffers {
    starts: Starts,
    bound: TwoLevel,
}

/// A window whose items are in `scratch.open`.
pub(super) struct Sifted<'a> {
    pub(super) window: &'a Window,
    pub(super) band: Band,
    pub(super) census: &'a Census,
    pub(super) target: &'a Target,
}

impl<S: Scalar> Rectangles<'_, S> {
    /// `None` if the window is left to the grid.
    pub(super) fn fine_node(
        &self,
        sifted: Sifted,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut Scratch,
    ) -> Result<Option<Node<Self>>, End> {
        let Sifted { window, mut band, census, target } = sifted;
        let Scratch { open, mixed_losses, fine, sieve, .. } = scratch;
        let weighed = WeighedItems { chart: &self.chart, items: open, mixed_losses, census, target };
        let Some(bounded) = weighed.bound_finely(window, fine, &mut dive.work)? else { return Ok(None) };

        let survivors = &fine.bound.survivors;
        let window = bounded.window_of(survivors.hull()).ok_or(End::Empty)?;
        let (plan, parts) = match bounded.band_cut(survivors, target.bend()) {
            Some(plan) => (plan, Vec::new()),
            None => (Plan::Again, bounded.parts(survivors, open.len(), self.chart.aspect).ok_or(End::Empty)?),
        };
        let stall = self.stall(census, &window, bounded.is_blurred(survivors.hull()), bounded.sweeps());
        let outlook = Outlook::Grid.of_child(census, target, open, self.chart.sites.len());

        let probe = bounded.probe();
        let probed = sieve.held_lanes(&probe, open);
        if let Some(price) = target.adjustable_price() {
            let heaviest_others = sieve.held_sums(&self.chart, &probe, open).others as f64;
            band.feedback = Some(PriceFeedback { price, heaviest_others });
        }
        if probed > target.threshold && self.range.contains(&frame_at(probe.slopes[0])) {
            self.offer_single(&probe, dive, scratch);
        }
        let bound = target.level(bounded.peak.lanes.into());
        if bound <= dive.best {
            return Err(End::Bounded);
        }
        Ok(Some(Node {
            bound,
            promise: target.level(probed.into()).saturating_add(band.priority),
            region: Region { window, band, plan, parts, stall, is_crowded: census.is_crowded(), outlook },
            items: (scratch.open.len() <= MOST_KEPT_ITEMS).then(|| scratch.take_open()),
        }))
    }
}

impl<S: Scalar> WeighedItems<'_, S> {
    /// Ties and fine detail are left to the grid, which can go on in doubles.
    fn suits_fine_bound(&self, window: &Window) -> bool {
        let precision = View::new(window, self.items.origin).precision(window, self.census.is_crowded());
        !self.target.forbids_blues
            && (LEAST_ITEMS..=two_level::MOST_ITEMS).contains(&(self.items.len() + self.mixed_losses.len()))
            && window.can_cut_slopes()
            && precision == Precision::Lanes
    }

    /// `None` if the window is left to the grid.
    fn bound_finely<'w>(
        &self,
        window: &'w Window,
        Buffers { starts, bound }: &mut Buffers,
        spent: &mut u64,
    ) -> Result<Option<Bounded<'w>>, End> {
        if !self.suits_fine_bound(window) {
            return Ok(None);
        }
        let resolution = Resolution::for_items(self.items.len());
        let ruled = self.rule(window, resolution.fine(), Purpose::Bound, Precision::Lanes);
        let ruled = RuledWindow { is_transposed: false, ..ruled };
        let rulers = ruled.in_lanes(self.items.origin);
        let mut doubts = Doubts::none();
        starts.reset(self.items.len() + self.mixed_losses.len());
        let mut place =
            |list: &List| ruled.place_in_lanes(&rulers, list, Sink::TwoLevel(starts), &mut doubts);
        let red_marks = self.chart.marks_to_keep(window, place(&self.items.reds));
        place(&self.items.blues);
        place(self.mixed_losses);

        let gauge = self.chart.sizes.as_ref().and_then(|limits| Gauge::new(limits, &ruled));
        let by_size = gauge.as_ref().map(|gauge| move |cells| gauge.coarse_lefts(resolution, cells));
        let allowed = Allowed {
            axes: [0, 1].map(|axis| real_pairs(&ruled, resolution, axis)),
            by_size: by_size.as_ref().map(|lefts| lefts as _),
        };
        let verdict = bound.solve(starts, resolution, &allowed, self.target.threshold);
        *spent += work(NODE_WORK, self.items.len()) + bound.work;
        let open_weight: f64 = doubts.open.0.iter().sum();
        let mean_sweep = doubts.blurred.0.iter().sum::<f64>() / open_weight / resolution.first_of(1) as f64;
        let peak = match verdict {
            TwoLevelBound::Pruned => return Err(End::Bounded),
            TwoLevelBound::Open(peak) => peak,
            TwoLevelBound::Declined(tiny)
                if mean_sweep > BLURRED_SWEEP || self.items.len() > MOST_GRID_ITEMS =>
            {
                let before = bound.work;
                let peak = bound.bound_anyway(starts, resolution, &allowed, [self.target.threshold, tiny]);
                *spent += bound.work - before;
                peak
            }
            TwoLevelBound::Declined(_) => return Ok(None),
        };
        Ok((open_weight > 0.0).then_some(Bounded { ruled, resolution, doubts, red_marks, peak }))
    }
}

/// Two opposite cells hold only rectangles that are inside out if their outer marks have crossed at both slopes.
fn real_pairs(ruled: &RuledWindow, resolution: Resolution, axis: usize) -> Axis {
    let [upper, lower] = [Face::upper(axis), Face::lower(axis)].map(|face| ruled.rulers[face]);
    let outer_mark = |cell: usize| resolution.first_of(cell + 1) as f64;
    Axis::from_sides(resolution.coarse, middle(lower.step) / middle(upper.step), |upper_cell, lower_cell| {
        let [upper, lower] =
            [upper.line(outer_mark(upper_cell), 1.0), lower.line(outer_mark(lower_cell), 1.0)];
        upper[0] + lower[0] >= 0.0 || upper[1] + lower[1] >= 0.0
    })
}
