//! Which positions of a grid go together in a rectangle of an allowed size.

use super::window::{side_range, stretch_bounds};
use super::{ChartSizes, ROUNDING};
use crate::search::pruned::face::Face;
use crate::search::pruned::rectangle::place::{Purpose, RuledWindow};
use crate::search::pruned::rectangle::ruler::SLACK;
use crate::search::sizes::Lengths;
use smallvec::SmallVec;
use std::ops::Range;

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
        self.base + self.steps[0] * upper as f64 + self.steps[1] * lower as f64
    }
}

/// Lengths are sums of positions, and axes are the grid's own.
pub(in crate::search::pruned::rectangle) struct Gauge {
    /// By axis, the least and the greatest side of the rectangles that some positions stand for.
    bounds: [[SideBound; 2]; 2],
    /// For each way in which a rectangle may lie, its allowed width and height.
    ways: SmallVec<[[Lengths; 2]; 2]>,
    aspect: f64,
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
        is_binding.then(|| Self { bounds: axes.map(|axis| side_bounds(ruled, axis)), ways, aspect })
    }

    /// For each way that allows a width at these positions, the heights that it then allows.
    #[inline]
    pub(in crate::search::pruned::rectangle) fn heights(
        &self,
        right: usize,
        left: usize,
    ) -> impl Iterator<Item = Lengths> {
        let [least, most] = self.bounds[0].map(|bound| bound.at(right, left));
        self.ways.iter().filter_map(move |&[widths, heights]| {
            let widths = both(widths, Lengths { least, most });
            // Without an aspect the product is infinite or NaN, and `min` passes over both.
            let heights =
                both(heights, Lengths { least: widths.least / self.aspect, most: widths.most * self.aspect });
            (widths.least <= widths.most && heights.least <= heights.most).then_some(heights)
        })
    }

    /// The positions of the bottom face at which the height may be among `heights`. The end may be far off the grid.
    #[inline]
    pub(in crate::search::pruned::rectangle) fn bottoms(&self, top: usize, heights: Lengths) -> Range<usize> {
        let [least, most] = self.bounds[1];
        let first = (heights.least - most.at(top, 0)) / most.steps[1];
        let last = (heights.most - least.at(top, 0)) / least.steps[1];
        // Conversions round down and stop at 0.
        (first + (1.0 - CELL_SLACK)) as usize..(last + (1.0 + CELL_SLACK)) as usize
    }
}

/// In cells. It outweighs the rounding of a quotient that is on the grid.
const CELL_SLACK: f64 = 1e-6;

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
    let shortest = [upper, lower].map(|ruler| ruler.step[0].min(ruler.step[1]) * (1.0 - SLACK));
    let longest = [upper, lower].map(|ruler| ruler.step[0].max(ruler.step[1]) * (1.0 + SLACK));
    let [below, above] = match ruled.purpose {
        Purpose::Bound => [0.0, longest[0] + longest[1]],
        Purpose::Probe => [longest[0].max(longest[1]), 0.0],
    };
    [
        SideBound { base: base[0].min(base[1]) - below - error, steps: shortest },
        SideBound { base: base[0].max(base[1]) + above + error, steps: longest },
    ]
}
