//! Finishes a window in exact arithmetic. In one direction, rectangles are boxes of ranks.
//!
//! Invariant: for each rectangle of the window that beats the incumbent, in one of the directions that
//! [`Events`] proves to be enough, a rectangle at least as good is offered.

use super::box_problem::SORT_WORK_A_SITE;
use super::events::{EventSite, Events};
use super::item::Item;
use super::lattice::Slopes;
use super::list::Items;
use super::patch::Patch;
use super::shape::{Shape, Supported};
use super::window::{Line, Window};
use super::{Rectangles, Region, Scratch};
use crate::input::colour::BoundaryRule;
use crate::score::Sums;
use crate::search::pruned::cuboid;
use crate::search::pruned::driver::{Dive, Interrupted, Space};
use crate::search::pruned::face::{Face, PerFace};
use crate::search::task::RankBox;
use crate::search::threshold::threshold;
use geom_core::{Frame, Scalar, Turn};
use std::iter::successors;

/// The work of each step, in about nanoseconds.
const PAIR_WORK: u64 = 10;
const SIDE_WORK: u64 = 200;

/// Directions are sought in samples of this many sites, then of ever more by this factor.
const FIRST_SAMPLE: usize = threshold(16, 4);
const SAMPLE_GROWTH: usize = 4;

/// Sites that are open in one frame, with the sums of those that are held.
struct Remainder<'a> {
    sites: &'a [usize],
    held: Sums,
    /// Where the faces may lie; anywhere if `None`.
    window: Option<&'a Window>,
}

impl<S: Scalar> Rectangles<'_, S> {
    /// Finds the best rectangles of a region, unless that takes more than `limit` directions: then false.
    pub(super) fn finish(
        &self,
        region: &Region,
        items: Option<&Items>,
        limit: usize,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut Scratch,
    ) -> Result<bool, Interrupted> {
        let window = &region.window;
        let mut gather = |dive: &mut Dive<Shape<S>>| {
            self.gather(region, dive, scratch).filter(|items| self.weight_of(items.held).is_some())
        };
        let mut fresh = None;
        let items = match items {
            Some(items) => items,
            None => {
                let Some(gathered) = gather(dive) else { return Ok(true) };
                fresh.insert(gathered)
            }
        };
        let Some(events) = self.events(window, items, limit, dive)? else { return Ok(false) };
        if self.candidates(window, &events).next().is_none() {
            return Ok(true);
        }
        // A window can reach beyond its parent's, where the ancestors' sifting does not hold. So all items are sifted
        // afresh.
        let Some(fresh) = fresh.or_else(|| gather(dive)) else { return Ok(true) };
        let sites: Vec<usize> = fresh.open().flat_map(|item| self.chart.sites_of(item)).collect();
        let remainder = Remainder { sites: &sites, held: fresh.held, window: Some(window) };
        Self::recycle(fresh, scratch);
        for frame in self.candidates(window, &events) {
            self.finish_frame(frame, &remainder, dive, &mut scratch.boxes)?;
        }
        Ok(true)
    }

    /// The directions that matter; `None` if there are more than `limit`. A sample usually shows that at once.
    pub(super) fn events(
        &self,
        window: &Window,
        items: &Items,
        limit: usize,
        dive: &mut Dive<Shape<S>>,
    ) -> Result<Option<Events<S>>, Interrupted> {
        let mut events = Events::new(limit);
        if let Some(Slopes::One(ratio)) = self.chart.lattice.map(|lattice| lattice.slopes_in(window.slopes))
            && let Some(frame) = ratio.frame()
        {
            events.frames.push(frame);
            return Ok(Some(events));
        }
        let sites = items.open().flat_map(|item| self.chart.sites_of(item));
        let count: usize = items.open().map(|item| self.chart.sites_of(item).len()).sum();
        let strides = successors(Some(count / FIRST_SAMPLE), |stride| Some(stride / SAMPLE_GROWTH));
        for stride in strides.take_while(|&stride| stride > 1).chain([1]) {
            for face in Face::PLANAR {
                let open = self.open_on(window, face, sites.clone().step_by(stride));
                dive.work += SIDE_WORK + SORT_WORK_A_SITE * open.len() as u64;
                let mut may_go_on = |pairs: usize| {
                    dive.work += PAIR_WORK * pairs as u64;
                    !dive.must_end()
                };
                if !may_go_on(0) || events.add_side(window, face.side(), open, &mut may_go_on).is_err() {
                    return if dive.must_end() { Err(Interrupted) } else { Ok(None) };
                }
            }
        }
        Ok(Some(events))
    }

    fn open_on(&self, window: &Window, face: Face, sites: impl Iterator<Item = usize>) -> Vec<EventSite<S>> {
        let is_open = |&site: &usize| {
            self.chart.patch(Item::site(site)).may_pass(face, window.slopes, window.inner[face])
        };
        let describe = |site: usize| {
            let sums = self.chart.sums(Item::site(site));
            EventSite { at: self.chart.sites[site].at, supports: sums.class > 0, harms: sums.others > 0 }
        };
        sites.filter(is_open).map(describe).collect()
    }

    /// Unless it may touch, a blue must stay outside, so an event's frame stops just short of meeting it. The
    /// last frame is for rectangles that no blue stops from turning.
    pub(super) fn candidates(&self, window: &Window, events: &Events<S>) -> impl Iterator<Item = Frame<S>> {
        let turn = if self.rule == BoundaryRule::Touching { Turn::None } else { Turn::Counterclockwise };
        let fixed = self.range.ends().map_or_else(Frame::axis_parallel, |[start, _]| start);
        let turned = events.frames.iter().map(move |frame| frame.turned(turn));
        turned.filter(|frame| self.range.contains(frame)).chain(window.orient(fixed))
    }

    /// Offers the best rectangles in one frame, each after a count of all sites.
    fn finish_frame(
        &self,
        frame: Frame<S>,
        remainder: &Remainder,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut cuboid::Scratch,
    ) -> Result<(), Interrupted> {
        let mut are_claims_true = true;
        for (claim, shape) in self.best_in_frame(frame, remainder, dive, scratch)? {
            dive.work += self.recount_work();
            if dive.must_end() {
                return Err(Interrupted);
            }
            let sums = self.count(&shape);
            are_claims_true &= match dive.bar() {
                Some(_) => sums.dominates(claim),
                None => self.weight_of(sums) >= self.weight_of(claim),
            };
            self.offer(sums, Shape::Exact(shape), dive);
        }
        if are_claims_true || remainder.window.is_none() {
            return Ok(());
        }
        // A rectangle was worth less than claimed. So one of its faces lay just outside the window, where the held and
        // the dropped sites can be wrong. Its false value may have pruned a good rectangle, so the frame is solved on
        // all sites.
        let sites: Vec<usize> = (0..self.chart.sites.len()).collect();
        self.finish_frame(frame, &Remainder { sites: &sites, held: Sums::ZERO, window: None }, dive, scratch)
    }

    /// The rectangles in a frame that seem to beat the incumbent, with their sums. A weight is all class amount.
    fn best_in_frame(
        &self,
        frame: Frame<S>,
        remainder: &Remainder,
        dive: &mut Dive<Shape<S>>,
        scratch: &mut cuboid::Scratch,
    ) -> Result<Vec<(Sums, Supported<S>)>, Interrupted> {
        let sites = remainder.sites;
        let ranks = self.rank_sites(sites, &frame, dive)?;
        let Some(spans) = self.support_spans(&frame, remainder, &ranks) else { return Ok(Vec::new()) };
        let window =
            cuboid::Window::new([0, 1].map(|axis| [spans[Face::lower(axis)], spans[Face::upper(axis)]]));
        let problem = self.box_problem(sites, ranks, remainder.held, dive);
        let supported = |spans: RankBox| {
            let support = |face: Face| {
                let rank = spans[face.axis()][usize::from(face.is_upper())];
                let index = problem.ranks()[face.axis()].iter().position(|&other| other == rank);
                self.chart.sites[sites[index.expect("ranks are dense")]].at
            };
            Supported { frame, supports: PerFace::from_fn(support) }
        };
        let found = problem.best_boxes(window, None, dive, scratch)?;
        Ok(found.into_iter().map(|(sums, spans)| (sums, supported(spans))).collect())
    }

    /// For each face, the least and the greatest rank of a red that may support it. `None` if a face has none.
    fn support_spans(
        &self,
        frame: &Frame<S>,
        remainder: &Remainder,
        ranks: &[Vec<u32>],
    ) -> Option<PerFace<[u32; 2]>> {
        let [from, to] = frame.ends();
        let slope = to[1].minus(from[1]) / to[0].minus(from[0]);
        let mut spans = PerFace::filled([u32::MAX, 0]);
        for (index, &site) in
            remainder.sites.iter().enumerate().filter(|(_, site)| self.chart.sites[**site].weight > 0)
        {
            let patch = self.chart.patch(Item::site(site));
            for face in Face::PLANAR {
                if remainder.window.is_none_or(|window| may_lie_on(window, &patch, face, slope)) {
                    let rank = ranks[face.axis()][index];
                    spans[face] = [spans[face][0].min(rank), spans[face][1].max(rank)];
                }
            }
        }
        spans.0.iter().all(|[least, greatest]| least <= greatest).then_some(spans)
    }
}

/// True whenever the face, at about this slope, can pass through the point and stay in the window.
fn may_lie_on(window: &Window, patch: &Patch, face: Face, slope: f64) -> bool {
    let [start, end] = window.slopes;
    // The slope has three roundings. Allow for their effect on the line, and for the line's own.
    let at_slope = |line: Line, outwards: f64| {
        if start == end {
            return if outwards > 0.0 { line[0].max(line[1]) } else { line[0].min(line[1]) };
        }
        let lean = (line[1] - line[0]) / (end - start);
        let error = 8.0 * f64::EPSILON * (line[0].abs() + line[1].abs() + (lean * slope).abs());
        line[0] + lean * (slope - start) + outwards * error
    };
    patch.furthest(face, slope) >= at_slope(window.inner[face], -1.0)
        && patch.nearest(face, slope) <= at_slope(window.outer[face], 1.0)
}

#[cfg(test)]
mod tests {
    use super::super::chart::Chart;
    use super::*;
    use crate::DirectionRange;
    use crate::search::control::Control;
    use crate::search::task::Site;
    use geom_core::FrameRange;

    /// Random inputs do not come within rounding error of a window's edge, so the false claim is made by hand.
    #[test]
    fn a_false_claim_is_recounted_and_hides_no_true_one() {
        let mut sites =
            [([0, 0], 2), ([1, 0], -5), ([2, 0], 3)].map(|(at, weight)| Site::<i64> { at, weight }).to_vec();
        let range = FrameRange::new(&DirectionRange::default()).unwrap();
        let space = Rectangles::new(Chart::weighted(&mut sites), Some(BoundaryRule::Weighted), range);
        let lighter = space.chart.sites.iter().position(|site| site.weight == 2).unwrap();
        let window = Window::over(space.chart.patch(space.chart.all_reds), [0.0; 2]);
        let remainder =
            Remainder { sites: &[lighter], held: Sums { class: 10, others: 0 }, window: Some(&window) };
        let control = Control::unlimited();
        let mut dive = Dive::by_weight(&control);
        let ending =
            space.finish_frame(Frame::axis_parallel(), &remainder, &mut dive, &mut Default::default());
        assert!(ending.is_ok());
        assert_eq!(dive.best, 3);
    }
}
