//! The best rectangle of a solved grid among those whose size is allowed.
//!
//! A limit on the height ties the top to the bottom, so the two no longer choose alone, and their pairs are tried one by
//! one, with the right position in lanes. The plain solution still bounds each half, which rules most pairs out.

use super::Grid;
use super::table::{GridSums, LANES, Lane};
use crate::search::pruned::face::{Face, PerFace};
use crate::search::pruned::rectangle::sized::gauge::Gauge;
use crate::search::pruned::vector::level;
use fearless_simd::{Simd, dispatch, prelude::*};

/// The allowed rectangles that beat a threshold.
pub(in crate::search::pruned::rectangle) struct Solution {
    pub(in crate::search::pruned::rectangle) best: i32,
    /// The positions of the best one's faces.
    pub(in crate::search::pruned::rectangle) positions: PerFace<usize>,
    /// For each face, a first and a last position that cover them all.
    pub(in crate::search::pruned::rectangle) spans: PerFace<[usize; 2]>,
}

impl<const G: usize> Grid<G> {
    /// `None` if no allowed rectangle beats the threshold. The plain solution must beat it.
    pub(in crate::search::pruned::rectangle) fn masked(
        &self,
        gauge: &Gauge,
        threshold: i32,
    ) -> Option<Solution> {
        let plain = self.spans(threshold);
        let bits = self.dropped_bits.unwrap_or(0);
        let masked = match self.dropped_bits {
            Some(_) => solve(&self.narrow, gauge, threshold >> bits, plain),
            None => solve(&self.wide, gauge, threshold, plain),
        }?;
        Some(Solution { best: masked.best << bits, ..masked })
    }
}

fn solve<const G: usize, L: Lane>(
    table: &GridSums<G, L>,
    gauge: &Gauge,
    threshold: i32,
    plain: PerFace<[usize; 2]>,
) -> Option<Solution> {
    let threshold = threshold.max(table.least_value());
    let found = Solution { best: threshold, positions: PerFace::filled(0), spans: PerFace::filled([G, 0]) };
    let mut search = Search { table, gauge, threshold, plain, found };
    dispatch!(level(), simd => search.run(simd));
    (search.found.best > threshold).then_some(search.found)
}

impl Solution {
    #[inline(always)]
    fn cover(&mut self, face: Face, position: usize) {
        self.spans[face] = [self.spans[face][0].min(position), self.spans[face][1].max(position)];
    }
}

struct Search<'a, const G: usize, L> {
    table: &'a GridSums<G, L>,
    gauge: &'a Gauge,
    threshold: i32,
    /// The spans of the plain solution.
    plain: PerFace<[usize; 2]>,
    found: Solution,
}

impl<const G: usize, L: Lane> Search<'_, G, L> {
    #[inline(always)]
    fn run<V: Simd>(&mut self, simd: V) {
        let ([first, last], rights) = (self.plain[Face::LEFT], self.plain[Face::RIGHT]);
        // From both ends inwards, which fills the spans soonest.
        for turn in 0..last + 1 - first {
            let left = if turn % 2 == 0 { last - turn / 2 } else { first + turn / 2 };
            for block in (rights[0] / LANES..rights[1] / LANES + 1).rev() {
                for way in 0..self.gauge.ways() {
                    self.try_block(simd, [left, block], way);
                }
            }
        }
    }

    /// Where no span can grow any more, only a better rectangle matters.
    #[inline(always)]
    fn floor(&self, left: usize) -> i32 {
        let Solution { spans, best, .. } = self.found;
        let is_full = |face| spans[face] == self.plain[face];
        let is_covered = spans[Face::LEFT][0] <= left && left <= spans[Face::LEFT][1];
        let is_known = is_covered && is_full(Face::RIGHT) && is_full(Face::TOP) && is_full(Face::BOTTOM);
        if is_known || !self.gauge.needs_spans { best } else { self.threshold }
    }

    #[inline(always)]
    fn try_block<V: Simd>(&mut self, simd: V, place @ [left, block]: [usize; 2], way: usize) {
        let Self { table, gauge, plain, .. } = *self;
        let splat = |value: i32| L::Vector::<V>::splat(simd, L::of(value));
        let floor = splat(self.floor(left));
        let [best_top, best_bottom] = [table.best_half(simd, 0, place), table.best_half(simd, 1, place)];

        // Each lane's least and greatest height. No height is below 0, so a lane that is out has a greatest of -1.
        let (mut least, mut most) = ([L::of(0); LANES], [L::of(-1); LANES]);
        let mut lanes = (best_top + best_bottom).simd_gt(floor).to_bitmask();
        while lanes != 0 {
            let lane = lanes.trailing_zeros() as usize;
            lanes &= lanes - 1;
            if let Some(heights) = gauge.heights(way, block * LANES + lane, left) {
                (least[lane], most[lane]) = (L::of(heights[0]), L::of(heights[1]));
            }
        }
        let [least, most] =
            [L::Vector::<V>::from_slice(simd, &least), L::Vector::<V>::from_slice(simd, &most)];
        let is_in = most.simd_ge(splat(0));
        if !is_in.any_true() {
            return;
        }

        // The bottom positions that can pass the floor, with their values and what they add to the height.
        let [short, long] = gauge.height_steps;
        let (mut bottoms, mut count) = ([(0, floor, floor, floor); G], 0);
        for bottom in plain[Face::BOTTOM][0]..plain[Face::BOTTOM][1] + 1 {
            let values = table.half(simd, 1, place, bottom);
            bottoms[count] =
                (bottom, values, splat(short[1] * bottom as i32), splat(long[1] * bottom as i32));
            count += usize::from((is_in & (values + best_top).simd_gt(floor)).any_true());
        }
        let mut by_bottom = [floor; G];
        for top in (plain[Face::TOP][0]..plain[Face::TOP][1] + 1).rev() {
            let upper_half = table.half(simd, 0, place, top);
            if !(is_in & (upper_half + best_bottom).simd_gt(floor)).any_true() {
                continue;
            }
            let [least, most] = [least - splat(long[0] * top as i32), most - splat(short[0] * top as i32)];
            let mut by_top = floor;
            for (&(_, lower_half, shortest, longest), best) in bottoms[..count].iter().zip(&mut by_bottom) {
                let values =
                    (shortest.simd_le(most) & longest.simd_ge(least)).select(upper_half + lower_half, floor);
                (by_top, *best) = (by_top.max(values), best.max(values));
            }
            let passing = by_top.simd_gt(floor).to_bitmask();
            if passing == 0 {
                continue;
            }
            self.found.cover(Face::TOP, top);
            self.found.cover(Face::LEFT, left);
            self.found.cover(Face::RIGHT, block * LANES + passing.trailing_zeros() as usize);
            self.found.cover(Face::RIGHT, block * LANES + passing.ilog2() as usize);
            if by_top.simd_gt(splat(self.found.best)).any_true() {
                self.found.best = by_top.reduce_max().into();
                // No earlier top has reached this value, so the bottoms that have it now have it with this one.
                for (&(bottom, ..), values) in bottoms[..count].iter().zip(&by_bottom) {
                    if let Some(lane) = values.simd_eq(splat(self.found.best)).to_bitmask().checked_ilog2() {
                        self.found.positions = PerFace([block * LANES + lane as usize, left, top, bottom]);
                    }
                }
            }
        }
        for (&(bottom, ..), values) in bottoms[..count].iter().zip(&by_bottom) {
            if values.simd_gt(floor).any_true() {
                self.found.cover(Face::BOTTOM, bottom);
            }
        }
    }
}
