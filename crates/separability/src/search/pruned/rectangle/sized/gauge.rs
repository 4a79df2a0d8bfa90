//! Which positions of a grid go together in a rectangle of an allowed size.

use super::window::{side_range, stretch_bounds};
use super::{ChartSizes, ROUNDING};
use crate::search::pruned::face::Face;
use crate::search::pruned::rectangle::place::{Purpose, RuledWindow};
use crate::search::pruned::rectangle::ruler::MARK_ERROR;
use crate::search::pruned::two_level::{Lefts, Resolution};
use crate::search::sizes::Lengths;
use smallvec::SmallVec;

/// Heights are compared as whole numbers in lanes of 16 bits. The grid's heights span about this many units, which leaves
/// room for a difference of two, and rounds a side by a small part of a cell.
const HEIGHT_UNITS: f64 = 16_000.0;

/// A bound on a side that is linear in the grid positions of its two faces.
#[derive(Clone, Copy)]
struct SideBound {
    base: f64,
    /// For the upper face and the lower one.
    steps: [f64; 2],
}

impl SideBound {
    #[inline]
    fn at(self, upper: usize, lower: usize) -> f64 {
        self.base + self.steps[0] * f64::from(upper as i32) + self.steps[1] * f64::from(lower as i32)
    }
}

/// Lengths are sums of positions, and axes are the grid's own.
pub(in crate::search::pruned::rectangle) struct Gauge {
    /// By axis, the least and the greatest side of the rectangles that some positions stand for.
    bounds: [[SideBound; 2]; 2],
    /// For each way in which a rectangle may lie, its allowed width and height.
    ways: SmallVec<[[Lengths; 2]; 2]>,
    aspect: f64,
    /// The units of height in a length of 1.
    scale: f64,
    /// In those units, the least and then the greatest that a step of the top and of the bottom face adds to the height.
    pub(in crate::search::pruned::rectangle) height_steps: [[i32; 2]; 2],
    /// False for a probe, which only wants the best rectangle.
    pub(in crate::search::pruned::rectangle) needs_spans: bool,
}

impl Gauge {
    /// `None` if every rectangle of the window is allowed.
    pub(in crate::search::pruned::rectangle) fn new(
        limits: &ChartSizes,
        ruled: &RuledWindow,
    ) -> Option<Self> {
        let axes = [Face::RIGHT, Face::TOP].map(|face| ruled.grid_face(face).axis());
        let [under, over] = stretch_bounds(ruled.window.slopes);
        let factors = [under[0].min(under[1]), over[0].max(over[1])];
        let in_window = axes.map(|axis| {
            let [least, most] = side_range(ruled.window, axis);
            Lengths { least: least[0].min(least[1]).max(0.0), most: most[0].max(most[1]) }
        });
        let aspect = limits.ways[0].aspect * (1.0 + ROUNDING);
        let ways = limits.ways_in(ruled.window).map(|sizes| {
            let sizes = sizes.scaled(factors);
            [0, 1].map(|axis| both(sizes.sides[axes[axis]], in_window[axis]))
        });
        let ways: SmallVec<_> = ways.collect();
        let is_too_long = |axis: usize| in_window[axis].most / aspect > in_window[1 - axis].least;
        let is_binding = !ways.contains(&in_window) || is_too_long(0) || is_too_long(1);
        is_binding.then_some(())?;
        let bounds = axes.map(|axis| side_bounds(ruled, axis));
        let [short, long] = bounds[1].map(|bound| bound.steps);
        let scale = HEIGHT_UNITS / ((long[0] + long[1]) * ruled.cells as f64);
        let height_steps =
            [short.map(|step| (step * scale) as i32), long.map(|step| (step * scale) as i32 + 1)];
        Some(Self { bounds, ways, aspect, scale, height_steps, needs_spans: ruled.purpose == Purpose::Bound })
    }

    /// In how many ways a rectangle may lie.
    #[inline]
    pub(in crate::search::pruned::rectangle) fn ways(&self) -> usize {
        self.ways.len()
    }

    /// If a way allows a width at these positions: what the longest steps of the top and the bottom must add up to at
    /// least, and their shortest steps at most.
    #[inline(always)]
    pub(in crate::search::pruned::rectangle) fn heights(
        &self,
        way: usize,
        right: usize,
        left: usize,
    ) -> Option<[i32; 2]> {
        let [widths, heights] = self.ways[way];
        let widths = both(
            widths,
            Lengths { least: self.bounds[0][0].at(right, left), most: self.bounds[0][1].at(right, left) },
        );
        let heights = both(heights, self.across(widths));
        let [shortest, longest] = self.bounds[1];
        // One unit either way outweighs rounding, and a height that is off the grid is held just beyond it.
        let units = |length: f64| (length * self.scale).clamp(-2.0, HEIGHT_UNITS + 256.0) as i32;
        (widths.least <= widths.most && heights.least <= heights.most)
            .then(|| [units(heights.least - longest.base) - 1, units(heights.most - shortest.base) + 1])
    }

    /// With the top and the bottom in these coarse cells, the cells of the left face that each of the right's may have.
    pub(in crate::search::pruned::rectangle) fn coarse_lefts(
        &self,
        resolution: Resolution,
        [top, bottom]: [usize; 2],
    ) -> Lefts {
        let [first, last] = [0, 1].map(|end| move |cell: usize| resolution.first_of(cell + end) - end);
        let side = |axis: usize, upper: usize, lower: usize| Lengths {
            least: self.bounds[axis][0].at(first(upper), first(lower)),
            most: self.bounds[axis][1].at(last(upper), last(lower)),
        };
        let mut lefts = Lefts::default();
        for &[widths, heights] in &self.ways {
            let heights = both(heights, side(1, top, bottom));
            let widths = both(widths, self.across(heights));
            if heights.least > heights.most || widths.least > widths.most {
                continue;
            }
            // As the right face moves out, both ends of the left face's cells move in.
            let [mut start, mut end] = [resolution.coarse; 2];
            for (right, lefts) in lefts[..resolution.coarse].iter_mut().enumerate() {
                while start > 0 && side(0, right, start - 1).most >= widths.least {
                    start -= 1;
                }
                while end > 0 && side(0, right, end - 1).least > widths.most {
                    end -= 1;
                }
                *lefts |= (1_u64 << end).saturating_sub(1 << start) as u32;
            }
        }
        lefts
    }

    /// What the aspect allows of the other side. Without one the product is infinite or NaN, and `min` passes over both.
    #[inline(always)]
    fn across(&self, side: Lengths) -> Lengths {
        Lengths { least: side.least / self.aspect, most: side.most * self.aspect }
    }
}

#[inline]
fn both(first: Lengths, second: Lengths) -> Lengths {
    Lengths { least: first.least.max(second.least), most: first.most.min(second.most) }
}

/// In a bound, a position stands for a cell. In a probe it stands for a mark, from which a side may shrink by a step.
fn side_bounds(ruled: &RuledWindow, axis: usize) -> [SideBound; 2] {
    let [upper, lower] = [Face::upper(axis), Face::lower(axis)].map(|face| ruled.rulers[face]);
    let base = [0, 1].map(|end| upper.origin[end] + lower.origin[end]);
    let magnitude: f64 = upper.origin.iter().chain(&lower.origin).map(|origin| origin.abs()).sum();
    let error = ROUNDING * magnitude;
    let shortest = [upper, lower].map(|ruler| ruler.step[0].min(ruler.step[1]) * (1.0 - MARK_ERROR));
    let longest = [upper, lower].map(|ruler| ruler.step[0].max(ruler.step[1]) * (1.0 + MARK_ERROR));
    let [below, above] = match ruled.purpose {
        Purpose::Bound => [0.0, longest[0] + longest[1]],
        Purpose::Probe => [longest[0].max(longest[1]), 0.0],
    };
    [
        SideBound { base: base[0].min(base[1]) - below - error, steps: shortest },
        SideBound { base: base[0].max(base[1]) + above + error, steps: longest },
    ]
}
