//! [Placing](super::place) in lanes.
//!
//! Invariant: in a bound, no gain starts later here than by the definition, and no loss starts earlier.

use super::list::{CENTRE, LANE_MARGIN, List, RADIUS, WEIGHT};
use super::place::{ALMOST_ONE, Doubts, Purpose, Reached, RuledWindow, Sink};
use super::ruler::Ruler;
use super::window::reach;
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::vector::{RoughSum, level, only};
use fearless_simd::{Simd, dispatch, prelude::*};

/// As a share of a face's cells. It outweighs the last roundings of a mark that is among them, each 2⁻²⁴ of it.
const LANE_MARK_ERROR: f64 = 1.0 / (1 << 19) as f64;

impl RuledWindow<'_> {
    /// The rulers, for a list with this origin.
    #[inline]
    pub(super) fn in_lanes(&self, origin: [f64; 2]) -> PerFace<LaneRuler> {
        PerFace::from_fn(|face| {
            LaneRuler::new(&self.rulers[face], face, self.window.slopes, origin, self.cells)
        })
    }

    /// Places in lanes, which may count a gain earlier and a loss later. A probe gets no doubts and no marks.
    pub(super) fn place_in_lanes(
        &self,
        rulers: &PerFace<LaneRuler>,
        list: &List,
        sink: Sink,
        doubts: &mut Doubts,
    ) -> Reached {
        dispatch!(level(), simd => self.place(simd, rulers, list, sink, doubts))
    }

    #[inline(always)]
    fn place<V: Simd>(
        &self,
        simd: V,
        rulers: &PerFace<LaneRuler>,
        list: &List,
        mut sink: Sink,
        doubts: &mut Doubts,
    ) -> Reached {
        let is_bound = self.purpose == Purpose::Bound;
        let cells = self.cells as f32;
        let infinity = V::f32s::splat(simd, f32::INFINITY);
        let late_delay = V::f32s::splat(simd, 1.0);
        let early_delay = V::f32s::splat(simd, if is_bound { 0.0 } else { ALMOST_ONE });
        let mut in_lanes = LaneDoubts::new(simd);
        if let Sink::Grid(entries) = &mut sink {
            entries.reset(list.len());
        }
        let list = list.reader(simd);
        for first in list.firsts() {
            let filled = list.filled(first);
            let centre = [list.load(CENTRE[0], first).bitcast(), list.load(CENTRE[1], first).bitcast()];
            let radius = [list.load(RADIUS[0], first).bitcast(), list.load(RADIUS[1], first).bitcast()];
            let weights = list.load(WEIGHT, first);
            let is_late = if is_bound { weights.simd_le(0) } else { weights.simd_gt(0) };
            let delay = is_late.select(late_delay, early_delay);
            let masses = weights.abs().max(1).to_float::<V::f32s>();
            let mut starts = PerFace::filled(weights);
            let mut is_open = PerFace::filled(filled);
            let mut last_start = early_delay;
            let ranges = PerFace([
                rulers[Face::RIGHT].measure::<V>(centre, radius),
                rulers[Face::LEFT].measure::<V>(centre, radius),
                rulers[Face::TOP].measure::<V>(centre, radius),
                rulers[Face::BOTTOM].measure::<V>(centre, radius),
            ]);
            for face in Face::PLANAR {
                let MarkRange { least, greatest, blur } = ranges[face];
                let start = is_late.select(greatest, least) + delay;
                last_start = last_start.max(start);
                is_open[face] &= greatest.simd_gt(0.0);
                // Just below mark 0 the delay can round up to 1. A start there would tie the item to a face that
                // always holds it, and so count a loss that the opposite face sheds.
                starts[face] = only(is_open[face], start.max(0.0)).to_int();
                if is_bound {
                    let masses = only(is_open[face], masses);
                    in_lanes.open[face].add::<V>(first, masses);
                    in_lanes.blurred[face].add::<V>(first, masses * only(filled, blur).min(cells));
                    in_lanes.least[face] = in_lanes.least[face].min(is_open[face].select(least, infinity));
                    in_lanes.greatest[face] = in_lanes.greatest[face].max(only(filled, greatest));
                }
            }
            let [right, left, top, bottom] = is_open.0;
            let is_between = [right & left, top & bottom];
            if is_bound {
                in_lanes.between[0].add::<V>(first, only(is_between[0], masses));
                in_lanes.between[1].add::<V>(first, only(is_between[1], masses));
            }
            let counts = filled & last_start.simd_lt(cells);
            match &mut sink {
                Sink::TwoLevel(items) => items.push_lanes::<V>(counts, &starts, weights),
                Sink::Grid(entries) => {
                    let is_vague = if self.is_transposed { is_between[0] } else { is_between[1] };
                    let [right, left, top, bottom] = starts.0;
                    let starts =
                        if self.is_transposed { PerFace([top, bottom, right, left]) } else { starts };
                    entries.push_lanes::<V>(self.cells, counts & !(is_late & is_vague), &starts, weights);
                }
            }
        }
        in_lanes.add_to(simd, doubts)
    }
}

/// A ruler in lanes. A point's mark at either slope is linear in its coordinates, so these are the factors of x and
/// of y, and a constant.
#[derive(Clone, Copy)]
pub(super) struct LaneRuler {
    /// The mean of the marks at the two slopes, and half their difference.
    mean: [f32; 3],
    half_blur: [f32; 3],
    /// The same for the radius of a patch, at whichever slope makes more of each term.
    radius: [f32; 3],
}

/// The marks that items reach as the slope changes.
#[derive(Clone, Copy)]
struct MarkRange<V: Simd> {
    least: V::f32s,
    greatest: V::f32s,
    /// How far the centre moves.
    blur: V::f32s,
}

impl LaneRuler {
    #[inline]
    fn new(ruler: &Ruler, face: Face, slopes: [f64; 2], origin: [f64; 2], cells: usize) -> Self {
        let [start, end] = [0, 1].map(|end| {
            let reach = |point| reach(point, face, slopes[end]);
            let per_step = 1.0 / ruler.step[end];
            [reach([1.0, 0.0]), reach([0.0, 1.0]), reach(origin) - ruler.origin[end]]
                .map(|term| term * per_step)
        });
        let [x, y, constant] = [0, 1, 2].map(|term| start[term].abs().max(end[term].abs()));
        Self {
            mean: [0, 1, 2].map(|term| ((start[term] + end[term]) / 2.0) as f32),
            half_blur: [0, 1, 2].map(|term| ((start[term] - end[term]) / 2.0) as f32),
            // An item's margin covers the six roundings of its own terms, and this those of the constant.
            radius: [x as f32, y as f32, (constant * LANE_MARGIN + LANE_MARK_ERROR * cells as f64) as f32],
        }
    }

    #[inline(always)]
    fn measure<V: Simd>(&self, [x, y]: [V::f32s; 2], [dx, dy]: [V::f32s; 2]) -> MarkRange<V> {
        let Self { mean, half_blur, radius } = self;
        let mean = x * mean[0] + y * mean[1] + mean[2];
        let half_blur = (x * half_blur[0] + y * half_blur[1] + half_blur[2]).abs();
        let doubt = half_blur + (dx * radius[0] + dy * radius[1] + radius[2]);
        MarkRange { least: mean - doubt, greatest: mean + doubt, blur: half_blur + half_blur }
    }
}

/// [`Doubts`] and [`Reached`], lane by lane.
struct LaneDoubts<V: Simd> {
    open: PerFace<RoughSum>,
    blurred: PerFace<RoughSum>,
    between: [RoughSum; 2],
    least: PerFace<V::f32s>,
    greatest: PerFace<V::f32s>,
}

impl<V: Simd> LaneDoubts<V> {
    #[inline(always)]
    fn new(simd: V) -> Self {
        Self {
            open: PerFace::filled(RoughSum::default()),
            blurred: PerFace::filled(RoughSum::default()),
            between: [RoughSum::default(); 2],
            least: PerFace::filled(V::f32s::splat(simd, f32::INFINITY)),
            greatest: PerFace::filled(V::f32s::splat(simd, 0.0)),
        }
    }

    #[inline(always)]
    fn add_to(&self, simd: V, doubts: &mut Doubts) -> Reached {
        let mut reached = PerFace::filled([0.0; 2]);
        for face in Face::PLANAR {
            doubts.open[face] += self.open[face].total(simd);
            doubts.blurred[face] += self.blurred[face].total(simd);
            reached[face] = [self.least[face].reduce_min().into(), self.greatest[face].reduce_max().into()];
        }
        for axis in 0..2 {
            doubts.between[axis] += self.between[axis].total(simd);
        }
        reached
    }
}

#[cfg(test)]
mod tests {
    use super::super::entries::Entries;
    use super::super::item::Item;
    use super::super::patch::Patch;
    use super::super::window::Window;
    use super::*;

    #[test]
    fn a_loss_starts_at_0_on_a_face_that_just_holds_it() {
        const CELLS: usize = 16;
        let patch = Patch::of_point([0.0; 2]);
        let mut list = List::default();
        list.reset(1);
        list.push(Item::site(0), patch, [0.0; 2], -1);
        let ruled = RuledWindow {
            window: &Window::over(patch, [0.0; 2]),
            rulers: PerFace::filled(Ruler { origin: [0.0; 2], step: [1.0; 2] }),
            cells: CELLS,
            is_transposed: false,
            purpose: Purpose::Bound,
        };
        let at_mark = |mark| LaneRuler { mean: [0.0, 0.0, mark], half_blur: [0.0; 3], radius: [0.0; 3] };
        let mut rulers = PerFace::filled(at_mark(-1e-9));
        rulers[Face::BOTTOM] = at_mark(0.5);
        let [mut placed, mut expected] = [Entries::default(), Entries::default()];
        ruled.place_in_lanes(&rulers, &list, Sink::Grid(&mut placed), &mut Doubts::none());

        expected.reset(1);
        expected.push_one(CELLS, PerFace::from_fn(|face| usize::from(face == Face::BOTTOM)), -1);
        let slots =
            |entries: &Entries| Vec::from_iter(entries.iter::<CELLS>().map(|at| (at.row(), at.right())));
        assert_eq!(slots(&placed), slots(&expected));
    }
}
