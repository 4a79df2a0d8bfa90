//! LMC in O(1) workspace: every maximal empty cuboid, from a blue point on one of its faces, the *apex*.
//!
//! The cuboids are open boxes, and the same under both rules. The strict rule counts the red points in
//! them, and the touching rule those in their closure.

use super::arrange::{keep, plant};
use super::staircases::{Offset, Reach, Staircases, Step};
use crate::input::colour::BoundaryRule;
use crate::search::paper::incumbent::{Brake, Incumbent};
use crate::search::task::SearchResult;
use inplace_kd::Position;

/// For each axis, the least and the greatest coordinate of a closed box.
pub(crate) type Spans<O> = [[O; 2]; 3];

/// Which cuboids a pass finds, in the paper's terms.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Type 1, open at the top and the bottom, with the apex on the greater face in x or y.
    Column,
    /// Type 1, with the apex on the lesser face.
    MirroredColumn,
    /// Type 2: open at the top, with the apex on the bottom face.
    Standing,
    /// Type 3: the apex is on the top face.
    Hanging,
}

/// Searches from every blue point, in the order of their coordinates, permuting `red` and `blue`.
pub(super) fn search<T, O: Offset>(
    [red, blue]: [&mut [T]; 2],
    at: impl Fn(&T) -> [O; 3] + Copy,
    rule: BoundaryRule,
    mut incumbent: Incumbent<Spans<O>>,
) -> SearchResult<Spans<O>> {
    if blue.is_empty() && !incumbent.is_final() {
        incumbent.record(spans_of(red.iter().map(at)).map(|spans| (red.len() as i128, spans)));
    }
    let mut previous = None;
    while let Some(apex) = blue.iter().map(at).filter(|&point| Some(point) > previous).min()
        && !incumbent.is_final()
    {
        previous = Some(apex);
        let found = best_at_apex(red, blue, at, apex, rule, incumbent.floor(), &incumbent.brake);
        incumbent.record(found);
    }
    incumbent.into_outcome()
}

/// The best box in a maximal empty cuboid of any type with this apex, if it beats `floor`.
/// O(m²√n + mn log n).
pub(crate) fn best_at_apex<T, O: Offset>(
    red: &mut [T],
    blue: &mut [T],
    at: impl Fn(&T) -> [O; 3] + Copy,
    apex: [O; 3],
    rule: BoundaryRule,
    floor: i128,
    brake: &Brake,
) -> Option<(i128, Spans<O>)> {
    let gap = if rule == BoundaryRule::Touching { O::one() } else { O::zero() };
    let mut search = ApexSearch { at, gap, brake, value: floor, best: None };
    for kind in [Kind::Hanging, Kind::Standing, Kind::Column, Kind::MirroredColumn] {
        // Offsets from the apex; the third is the depth into the cuboid. In a column every point is in the
        // way, the apex too, whose zero offsets make it a wall on the positive side.
        let see = |item: &T| {
            let at = at(item);
            let [x, y, z] = [0, 1, 2].map(|axis| at[axis] - apex[axis]);
            match kind {
                Kind::Column => [x, y, O::one()],
                Kind::MirroredColumn => [-x, -y, O::one()],
                Kind::Standing => [x, y, z],
                Kind::Hanging => [x, y, -z],
            }
        };
        search.pass(red, blue, see, kind == Kind::Hanging);
    }
    Some((search.value, search.best?))
}

struct ApexSearch<'a, O, F> {
    at: F,
    /// A red point counts if it is less than this far beyond each face: 1 if it may touch, or else 0.
    gap: O,
    brake: &'a Brake<'a>,
    value: i128,
    best: Option<Spans<O>>,
}

impl<O: Offset, F> ApexSearch<'_, O, F> {
    /// Builds the staircases. If `may_close`, each new step is first tried as the face opposite the apex.
    fn pass<T>(&mut self, red: &mut [T], blue: &mut [T], see: impl Fn(&T) -> [O; 3] + Copy, may_close: bool)
    where
        F: Fn(&T) -> [O; 3],
    {
        let (gap, mut stairs) = (self.gap, Staircases::default());
        let mut red = keep(red, |item| see(item)[2] + gap > O::zero());
        let mut waiting = 0..keep(blue, |item| see(item)[2] > O::zero()).len();
        // Where depth does not set the order, the nearest point goes first, since it hides the most.
        let urgency = |item: &T| {
            let [x, y, depth] = see(item);
            (if may_close { depth } else { O::zero() }, x.abs() + y.abs())
        };
        // Every later cuboid holds only red points that are still in view.
        while red.len() as i128 > self.value && !self.brake.is_pulled() {
            let Some(next) = waiting.clone().min_by_key(|&index| urgency(&blue[index])) else {
                return self.count(red, blue, &stairs, see, None);
            };
            blue.swap(waiting.start, next);
            let offsets = see(&blue[waiting.start]);
            let step = Step::new(offsets);
            if may_close {
                let slab = keep(red, |item| see(item)[2] < offsets[2] + gap);
                self.count(slab, blue, &stairs, see, Some(step));
            }
            stairs.insert(blue, waiting.start, see);
            red = keep(red, |item| !step.hides(see(item), gap));
            let is_hidden = |point| step.hides(point, O::zero()) && Step::new(point).sides == step.sides;
            waiting.start += 1;
            waiting.end =
                waiting.start + keep(&mut blue[waiting.clone()], |item| !is_hidden(see(item))).len();
        }
    }

    /// Counts the red points of a slab in each maximal empty rectangle that has `inner` inside.
    fn count<T>(
        &mut self,
        slab: &mut [T],
        blue: &[T],
        stairs: &Staircases,
        see: impl Fn(&T) -> [O; 3] + Copy,
        inner: Option<Step<O>>,
    ) where
        F: Fn(&T) -> [O; 3],
    {
        if slab.len() as i128 <= self.value {
            return;
        }
        let Some(tree) = plant(slab, |a, b, axis| see(a)[axis].cmp(&see(b)[axis]), self.brake) else {
            return;
        };
        let gap = self.gap;
        let position = |reach: &Reach<O>, item: &T, axis: usize| match see(item)[axis] {
            offset if -offset >= reach[axis][0] + gap => Position::Below,
            offset if offset >= reach[axis][1] + gap => Position::Above,
            _ => Position::Within,
        };
        let mut best = None;
        stairs.rectangles(blue, see, inner, |reach| {
            let count = tree.count(|item: &T, axis| position(&reach, item, axis)) as i128;
            if count > self.value {
                (best, self.value) = (Some(reach), count);
            }
            (!self.brake.is_pulled()).then_some(())
        });
        if let Some(reach) = best {
            self.best = spans_of(tree.report(|item: &T, axis| position(&reach, item, axis)).map(&self.at));
        }
    }
}

fn spans_of<O: Offset>(points: impl Iterator<Item = [O; 3]>) -> Option<Spans<O>> {
    points
        .map(|at| at.map(|part| [part; 2]))
        .reduce(|a, b| [0, 1, 2].map(|axis| [a[axis][0].min(b[axis][0]), a[axis][1].max(b[axis][1])]))
}
