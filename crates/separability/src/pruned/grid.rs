//! The best rectangle when each of its four faces has `G` positions, by dynamic programming.
//!
//! Every item is tied to one of the left and right faces and one of the top and bottom faces, and counts from
//! a given position of each outwards. So a rectangle's value is a sum of four prefix sums, one for each
//! corner; and once left and right are fixed, top and bottom are independent. That is O(G³) for G⁴ rectangles.
//!
//! Faces are numbered right, top, left, bottom; corners are `2 * is_bottom + is_left`.

use super::scale::LANE_TOTAL;
use fearless_simd::{Level, Simd, dispatch, i32x16, prelude::*};

const LANES: usize = 16;

/// The value of a corner that holds a forbidden item: no weights make up for it, and four still fit an `i32`.
const FORBIDDEN: i32 = -LANE_TOTAL;

/// Where an item goes: `(corner * G + vertical position) * G + horizontal position`.
pub(super) type Slot = u16;

#[repr(align(64))]
pub(super) struct Grid<const G: usize> {
    /// By corner, vertical position and horizontal position.
    corners: [[[i32; G]; G]; 4],
    /// The value of the best top and of the best bottom, by left and right position.
    halves: [[[i32; G]; G]; 2],
    /// By corner and vertical position, the first horizontal position that takes in a forbidden item.
    limits: [[i32; G]; 4],
}

/// The best value, and for each face the first and last positions at which the threshold can be beaten.
pub(super) struct Survey {
    pub(super) best: i32,
    pub(super) spans: [[usize; 2]; 4],
}

impl<const G: usize> Default for Grid<G> {
    fn default() -> Self {
        Self { corners: [[[0; G]; G]; 4], halves: [[[0; G]; G]; 2], limits: [[0; G]; 4] }
    }
}

#[inline(always)]
fn load<V: Simd>(simd: V, row: &[i32], block: usize) -> i32x16<V> {
    i32x16::from_slice(simd, &row[block * LANES..][..LANES])
}

#[inline(always)]
fn store<V: Simd>(values: i32x16<V>, row: &mut [i32], block: usize) {
    values.store_slice(&mut row[block * LANES..][..LANES]);
}

/// Each lane plus all lanes before it.
#[inline(always)]
pub(super) fn running_sum<V: Simd>(mut values: i32x16<V>) -> i32x16<V> {
    values += values.shift_elements_right::<1>(0);
    values += values.shift_elements_right::<2>(0);
    values += values.shift_elements_right::<4>(0);
    values + values.shift_elements_right::<8>(0)
}

impl<const G: usize> Grid<G> {
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.corners.as_flattened_mut().as_flattened_mut().fill(0);
        self.limits.as_flattened_mut().fill(G as i32);
    }

    #[inline(always)]
    pub(super) fn add(&mut self, slot: Slot, weight: i32) {
        self.corners.as_flattened_mut().as_flattened_mut()[usize::from(slot) % (4 * G * G)] += weight;
    }

    #[inline(always)]
    pub(super) fn forbid(&mut self, slot: Slot) {
        let limit = &mut self.limits.as_flattened_mut()[usize::from(slot) / G % (4 * G)];
        *limit = (*limit).min(i32::from(slot) % G as i32);
    }

    /// The value of the best rectangle. Call it once, after the last item.
    pub(super) fn solve(&mut self) -> i32 {
        dispatch!(Level::new(), simd => self.solve_in_lanes(simd))
    }

    #[inline(always)]
    fn solve_in_lanes<V: Simd>(&mut self, simd: V) -> i32 {
        self.accumulate(simd);
        let mut best = i32x16::splat(simd, i32::MIN);
        for block in 0..G / LANES {
            // Eight left positions at a time stay in registers.
            for first_left in (0..G).step_by(8) {
                let mut totals = [i32x16::splat(simd, 0); 8];
                for half in 0..2 {
                    let mut bests = [i32x16::splat(simd, i32::MIN); 8];
                    for (rights, lefts) in self.corners[2 * half].iter().zip(&self.corners[2 * half + 1]) {
                        let rights = load(simd, rights, block);
                        for (best, &left) in bests.iter_mut().zip(&lefts[first_left..first_left + 8]) {
                            *best = best.max(rights + left);
                        }
                    }
                    for lane in 0..8 {
                        store(bests[lane], &mut self.halves[half][first_left + lane], block);
                        totals[lane] += bests[lane];
                    }
                }
                for total in totals {
                    best = best.max(total);
                }
            }
        }
        best.reduce_max()
    }

    #[inline(always)]
    fn accumulate<V: Simd>(&mut self, simd: V) {
        let first_positions = i32x16::load_array(simd, std::array::from_fn(|lane| lane as i32));
        for (rows, limits) in self.corners.iter_mut().zip(&self.limits) {
            let mut carries = [0; G];
            for block in 0..G / LANES {
                let positions = first_positions + (block * LANES) as i32;
                let (mut sums, mut limit) = (i32x16::splat(simd, 0), G as i32);
                for row in 0..G {
                    sums += running_sum(load(simd, &rows[row], block));
                    let values = sums + carries[row];
                    if G > LANES {
                        carries[row] = values[LANES - 1];
                    }
                    limit = limit.min(limits[row]);
                    let values = positions.simd_lt(limit).select(values, i32x16::splat(simd, FORBIDDEN));
                    store(values, &mut rows[row], block);
                }
            }
        }
    }

    /// Solves the grid; `None` if no rectangle beats `threshold`.
    pub(super) fn survey(&mut self, threshold: i32) -> Option<Survey> {
        let best = self.solve();
        (best > threshold)
            .then(|| Survey { best, spans: dispatch!(Level::new(), simd => self.spans(simd, threshold)) })
    }

    #[inline(always)]
    fn spans<V: Simd>(&self, simd: V, threshold: i32) -> [[usize; 2]; 4] {
        let (mut rights, mut lefts) = (0, 0);
        for left in 0..G {
            for block in 0..G / LANES {
                let total =
                    load(simd, &self.halves[0][left], block) + load(simd, &self.halves[1][left], block);
                let alive = total.simd_gt(threshold).to_bitmask();
                rights |= alive << (block * LANES);
                lefts |= u64::from(alive != 0) << left;
            }
        }
        let span = |alive: u64| [alive.trailing_zeros() as usize, alive.ilog2() as usize];
        let mut spans = [span(rights), [0, G - 1], span(lefts), [0, G - 1]];
        for half in 0..2 {
            let [mut first, mut last] = spans[2 * half + 1];
            while first < last && !self.can_beat(simd, threshold, half, first, &spans) {
                first += 1;
            }
            while first < last && !self.can_beat(simd, threshold, half, last, &spans) {
                last -= 1;
            }
            spans[2 * half + 1] = [first, last];
        }
        spans
    }

    /// Whether a rectangle with its top (half 0) or bottom at `position` beats the threshold.
    #[inline(always)]
    fn can_beat<V: Simd>(
        &self,
        simd: V,
        threshold: i32,
        half: usize,
        position: usize,
        [rights, _, lefts, _]: &[[usize; 2]; 4],
    ) -> bool {
        let mut beaten = false;
        for block in rights[0] / LANES..rights[1] / LANES + 1 {
            let mut best = i32x16::splat(simd, i32::MIN);
            for left in lefts[0]..lefts[1] + 1 {
                let others = load(simd, &self.halves[1 - half][left % G], block);
                best = best.max(others + self.corners[2 * half + 1][position][left % G]);
            }
            beaten |=
                (best + load(simd, &self.corners[2 * half][position], block)).simd_gt(threshold).any_true();
        }
        beaten
    }

    /// After [`solve`](Self::solve), the positions of the four faces in a best rectangle.
    pub(super) fn best_positions(&self) -> [usize; 4] {
        let total = |pair: &usize| self.halves.iter().map(|half| half.as_flattened()[*pair]).sum::<i32>();
        let pair = (0..G * G).max_by_key(total).unwrap_or(0);
        let (left, right) = (pair / G, pair % G);
        let [top, bottom] = [0, 2].map(|corner| {
            let value =
                |row: &usize| self.corners[corner][*row][right] + self.corners[corner + 1][*row][left];
            (0..G).max_by_key(value).unwrap_or(0)
        });
        [right, top, left, bottom]
    }
}
