//! What rectangles and boxes of limited size share: the limits in a cloud's units, the search in one fixed frame, and
//! the choice of sides around the members.

use super::Instance;
use super::Points;
use super::merge::{ScoredSites, Sites};
use crate::family::Found;
use crate::score::Floor;
use crate::score::fraction;
use crate::search::control::Control;
use crate::search::sized_cuboids::{self, BoxSizing};
use crate::search::sizes::{Leeway, Lengths, RankPlaces, Sizes, Stretch};
use crate::search::task::{CuboidTask, RankBox, ScoredCuboidTask, SearchResult};
use crate::{Error, SizeLimits};
use geom_core::decimal::Decimal;
use serde::Serialize;

/// By this share of itself a limit is eased where the exact one leaves no room for rounding. It is over the search's
/// own tolerance, and under the promised 10⁻⁹.
const POSE_TOLERANCE: f64 = 6e-10;
/// Halvings that find the margin to the last bit of a double.
const MARGIN_HALVINGS: usize = 60;

/// For each axis, a length at the upper face and one at the lower.
pub(crate) type ByFace = Vec<[f64; 2]>;

impl Points {
    pub(crate) fn sizes(&self, limits: &SizeLimits) -> Sizes {
        let side = |axis: usize| {
            // A length counts as the decimal that prints it, so that 0.3 is exactly three steps of 0.1.
            let in_steps = |length: f64| {
                let step = fraction::from_decimal(self.grids[axis].step());
                let steps =
                    |length| fraction::to_f64(&(fraction::from_decimal(length) / step)).min(f64::MAX / 16.0);
                Decimal::from_f64(length).map_or(length, steps)
            };
            let [least, most] = limits.side_range(axis).map(in_steps);
            Lengths { least, most }
        };
        // Fixed sides have been checked against the aspect.
        let aspect = limits.max_aspect.filter(|_| limits.sides.is_none()).unwrap_or(f64::INFINITY);
        Sizes { sides: (0..self.cloud.dimensions).map(side).collect(), aspect }
    }
}

/// Some sites as a box problem.
pub(crate) struct RankedSites {
    /// `ranks[axis][site]`.
    pub(crate) ranks: Vec<Vec<u32>>,
    pub(crate) places: Vec<RankPlaces>,
    /// In the units of the places.
    pub(crate) sizes: Sizes,
}

/// Searches in one frame. `rank` is given a point on each site. `sketch` is given a point on each face of the smallest
/// box around a shape's sites, and how far the shape's faces lie beyond those.
pub(crate) fn search_in_frame<T: Serialize>(
    instance: &Instance,
    floor: &Floor,
    control: &Control,
    rank: &dyn Fn(&[u32]) -> RankedSites,
    sketch: &dyn Fn(&[u32], ByFace) -> T,
) -> Result<Found, Error> {
    let sketch = |points: &[u32], ranks: &[Vec<u32>], sizing: &BoxSizing, spans: RankBox| {
        let supports = crate::family::cuboid::search::supports(ranks, &spans, |_| true);
        let core: RankBox =
            supports.iter().zip(ranks).map(|(ends, ranks)| ends.map(|site| ranks[site])).collect();
        let supports = Vec::from_iter(supports.as_flattened().iter().map(|&site| points[site]));
        sketch(&supports, sizing.pads(&spans, &core))
    };
    let Some(bar) = instance.bar(floor) else {
        return Found::by_weight(instance, floor, control, |control| {
            let sites = Sites::merge(instance);
            if let Some(outcome) = sites.unless_above_floor(control) {
                return Ok::<SearchResult<T>, _>(outcome);
            }
            let RankedSites { ranks, places, sizes } = rank(&sites.points);
            let task = CuboidTask { ranks, weights: sites.weights, rule: instance.rule };
            let sizing = BoxSizing::new(&places, sizes);
            let outcome = sized_cuboids::search(&task, &sizing, control);
            Ok(outcome.map(|spans| sketch(&sites.points, &task.ranks, &sizing, spans)))
        });
    };
    Found::by_score(instance, floor, || {
        let ScoredSites { points, sums } = ScoredSites::merge(instance);
        let RankedSites { ranks, places, sizes } = rank(&points);
        let (task, sizing) = (ScoredCuboidTask { ranks, sums }, BoxSizing::new(&places, sizes));
        let findings = sized_cuboids::search_scored(&task, &sizing, &bar, control);
        Ok(findings.map(|spans| sketch(&points, &task.ranks, &sizing, spans)))
    })
}

impl Sites {
    /// The outcome if even all red sites together do not pass the floor.
    pub(crate) fn unless_above_floor<T>(&self, control: &Control) -> Option<SearchResult<T>> {
        self.settle(control, || None)
    }
}

/// The smallest shape around the members in one frame, and the room around it.
pub(crate) struct Surroundings {
    /// Its side on each axis.
    pub(crate) spans: Vec<f64>,
    /// How far each face is from the nearest point that it has to leave out.
    pub(crate) rooms: ByFace,
    /// The margin to aim for, where the rooms allow it.
    pub(crate) wanted_margin: f64,
    /// A margin up to this does not outlast the rounding of the corners. It is negative if any margin will do.
    pub(crate) rounding: f64,
}

/// A shape of an allowed size around the members.
pub(crate) struct Padding {
    /// How far each face lies beyond the members.
    pub(crate) pads: ByFace,
    /// No point, member or not, is nearer to a face that decides it.
    pub(crate) margin: f64,
}

impl Surroundings {
    /// The smallest shape with the greatest margin, if one meets the limits exactly and outlasts rounding.
    pub(crate) fn exact_padding(&self, sizes: &Sizes) -> Option<Padding> {
        self.padding(sizes).filter(|padding| padding.margin > self.rounding)
    }

    /// The same within the tolerance, with any margin.
    pub(crate) fn eased_padding(&self, sizes: &Sizes) -> Option<Padding> {
        self.padding(&sizes.eased(POSE_TOLERANCE))
    }

    /// The best of those. Where the coordinates are too coarse for either, the members come before the limits.
    pub(crate) fn best_padding(&self, sizes: &Sizes) -> Padding {
        let nearest = || self.with_margin(sizes, 0.0);
        self.exact_padding(sizes).or_else(|| self.eased_padding(sizes)).unwrap_or_else(nearest)
    }

    /// By how much, in all, the sides that the members allow are too long or too short.
    pub(crate) fn shortfall(&self, sizes: &Sizes) -> f64 {
        let of_axis = |(axis, side): (usize, &Lengths)| {
            let Leeway { span, gap } = Leeway::between(self.stretches(axis, 0.0));
            (span - side.most).max(side.least - gap).max(0.0)
        };
        sizes.sides.iter().enumerate().map(of_axis).sum()
    }

    fn padding(&self, sizes: &Sizes) -> Option<Padding> {
        let fits = |margin| sizes.misfit(|axis| Leeway::between(self.stretches(axis, margin))).is_none();
        let most =
            self.rooms.as_flattened().iter().fold(self.wanted_margin, |most, room| most.min(room / 2.0));
        fits(0.0).then_some(())?;
        let [mut margin, mut too_wide] = [if fits(most) { most } else { 0.0 }, most];
        for _ in 0..MARGIN_HALVINGS {
            let middle = margin.midpoint(too_wide);
            if fits(middle) { margin = middle } else { too_wide = middle }
        }
        // A margin that vanishes when it is added to a side only seems to fit.
        let is_real = self.spans.iter().all(|span| margin > span * f64::EPSILON);
        Some(self.with_margin(sizes, if is_real { margin } else { 0.0 }))
    }

    fn with_margin(&self, sizes: &Sizes, margin: f64) -> Padding {
        let stretches = Vec::from_iter((0..self.spans.len()).map(|axis| self.stretches(axis, margin)));
        let faces = sizes.smallest(&stretches).into_iter().zip(&self.spans);
        Padding { pads: faces.map(|([upper, lower], span)| [upper - span, lower]).collect(), margin }
    }

    /// Positions count from the lower face of the smallest shape.
    fn stretches(&self, axis: usize, margin: f64) -> [Stretch; 2] {
        let stretch = |start: f64, room: f64| Stretch { near: start + margin, far: start + room - margin };
        [stretch(self.spans[axis], self.rooms[axis][0]), stretch(0.0, self.rooms[axis][1])]
    }
}
