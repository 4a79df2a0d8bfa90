//! The best rectangle when each of its four faces has `G` positions, by dynamic programming.
//!
//! An item counts from given positions of the right face, the left face, and one of the top and bottom faces
//! outwards. So once left and right are fixed, top and bottom are independent, and each is the greatest of `G`
//! prefix sums. That is O(G³) for G⁴ rectangles, with the right position in vector lanes.
//!
//! ```text
//!          left  <--+     +-->  right      Positions count outwards from 0.
//!     top ^   +-----+-----+-----+
//!         |   |      half 0     |          Half 0 has the items that the top face decides,
//!             +- - - - - - - - -+
//!         |   |      half 1     |          and half 1 those of the bottom face.
//!  bottom v   +-----------------+
//! ```

use super::entries::Entries;
use super::face::{Face, PerFace};
use super::scale::LANE_TOTAL;
use fearless_simd::{Level, Simd, dispatch, i32x16, prelude::*};

const LANES: usize = 16;

/// The value of a half that holds a forbidden item. No weights make up for it.
const FORBIDDEN: i32 = -2 * LANE_TOTAL;

/// The face that decides each half.
const HALVES: [Face; 2] = [Face::TOP, Face::BOTTOM];

/// A value for each right position.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Row<const G: usize>([i32; G]);

pub(super) struct Grid<const G: usize> {
    /// By half, left position and vertical position: first the weight that starts there, then the half's value.
    sums: Vec<Row<G>>,
    /// By half and left position, the first vertical position that takes in a forbidden item starting there.
    limits: Vec<Row<G>>,
    /// By half and left position, the half's best value.
    bests: Vec<Row<G>>,
}

impl<const G: usize> Default for Grid<G> {
    fn default() -> Self {
        let rows = |count| vec![Row([0; G]); count];
        Self { sums: rows(2 * G * G), limits: rows(2 * G), bests: rows(2 * G) }
    }
}

impl<const G: usize> Row<G> {
    #[inline(always)]
    fn load<V: Simd>(&self, simd: V, block: usize) -> i32x16<V> {
        i32x16::from_slice(simd, &self.0[block * LANES..][..LANES])
    }

    #[inline(always)]
    fn store<V: Simd>(&mut self, block: usize, values: i32x16<V>) {
        values.store_slice(&mut self.0[block * LANES..][..LANES]);
    }
}

#[inline(always)]
fn positions<V: Simd>(simd: V, block: usize) -> i32x16<V> {
    i32x16::load_array(simd, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]) + (block * LANES) as i32
}

impl<const G: usize> Grid<G> {
    /// The value of the best rectangle that holds none of the `forbidden` items.
    pub(super) fn solve(&mut self, weighted: &[&Entries], forbidden: Option<&Entries>) -> i32 {
        dispatch!(Level::new(), simd => {
            self.enter(simd, weighted, forbidden);
            self.accumulate(simd)
        })
    }

    /// Adds each item to the row where it starts, in the lanes from its right position on.
    #[inline(always)]
    fn enter<V: Simd>(&mut self, simd: V, weighted: &[&Entries], forbidden: Option<&Entries>) {
        // Slices of a known length need no checks in the loops.
        let sums = &mut self.sums[..2 * G * G];
        let limits = &mut self.limits[..2 * G];
        sums.fill(Row([0; G]));
        limits.fill(Row([G as i32; G]));
        for entries in weighted {
            for entry in entries.iter::<G>() {
                let row = &mut sums[entry.row()];
                for block in 0..G / LANES {
                    let old = row.load(simd, block);
                    let counts = positions(simd, block).simd_ge(entry.right());
                    row.store(block, counts.select(old + entry.weight(), old));
                }
            }
        }
        let Some(forbidden) = forbidden else { return };
        for entry in forbidden.iter::<G>() {
            let row = &mut limits[entry.half_and_left()];
            for block in 0..G / LANES {
                let old = row.load(simd, block);
                let counts = positions(simd, block).simd_ge(entry.right());
                row.store(block, counts.select(old.min(entry.vertical()), old));
            }
        }
    }

    /// Turns the rows into running sums over the left and the vertical position, and returns the best total.
    #[inline(always)]
    fn accumulate<V: Simd>(&mut self, simd: V) -> i32 {
        let zero = i32x16::splat(simd, 0);
        let forbidden = i32x16::splat(simd, FORBIDDEN);
        let mut best_total = i32x16::splat(simd, i32::MIN);
        for block in 0..G / LANES {
            for half in 0..2 {
                let mut columns = [zero; G];
                let mut limit = i32x16::splat(simd, G as i32);
                for left in half * G..(half + 1) * G {
                    limit = limit.min(self.limits[left].load(simd, block));
                    let mut sum = zero;
                    let mut best = forbidden;
                    let rows = &mut self.sums[left * G..][..G];
                    for vertical in 0..G {
                        columns[vertical] += rows[vertical].load(simd, block);
                        sum += columns[vertical];
                        let value = limit.simd_gt(vertical as i32).select(sum, forbidden);
                        rows[vertical].store(block, value);
                        best = best.max(value);
                    }
                    self.bests[left].store(block, best);
                }
            }
            for left in 0..G {
                best_total = best_total
                    .max(self.bests[left].load(simd, block) + self.bests[G + left].load(simd, block));
            }
        }
        best_total.reduce_max()
    }

    /// For each face, the first and last positions at which `threshold` can be beaten, as the solution does.
    pub(super) fn spans(&self, threshold: i32) -> PerFace<[usize; 2]> {
        dispatch!(Level::new(), simd => self.spans_in_lanes(simd, threshold))
    }

    #[inline(always)]
    fn spans_in_lanes<V: Simd>(&self, simd: V, threshold: i32) -> PerFace<[usize; 2]> {
        // One bit for each position that is alive.
        let mut rights = 0;
        let mut lefts = 0;
        for left in 0..G {
            for block in 0..G / LANES {
                let total = self.bests[left].load(simd, block) + self.bests[G + left].load(simd, block);
                let alive = total.simd_gt(threshold).to_bitmask();
                rights |= alive << (block * LANES);
                lefts |= u64::from(alive != 0) << left;
            }
        }
        let span = |alive: u64| [alive.trailing_zeros() as usize, alive.ilog2() as usize];
        let mut spans = PerFace::filled([0, G - 1]);
        spans[Face::RIGHT] = span(rights);
        spans[Face::LEFT] = span(lefts);
        for (half, face) in HALVES.into_iter().enumerate() {
            let [mut first, mut last] = spans[face];
            while first < last && !self.can_beat(simd, threshold, half, first, &spans) {
                first += 1;
            }
            while first < last && !self.can_beat(simd, threshold, half, last, &spans) {
                last -= 1;
            }
            spans[face] = [first, last];
        }
        spans
    }

    /// Whether a rectangle within the spans of right and left beats the threshold with this half at `vertical`.
    #[inline(always)]
    fn can_beat<V: Simd>(
        &self,
        simd: V,
        threshold: i32,
        half: usize,
        vertical: usize,
        spans: &PerFace<[usize; 2]>,
    ) -> bool {
        let [rights, lefts] = [spans[Face::RIGHT], spans[Face::LEFT]];
        let mut best = i32x16::splat(simd, i32::MIN);
        for left in lefts[0]..lefts[1] + 1 {
            let this = &self.sums[(half * G + left) * G + vertical];
            let other = &self.bests[(1 - half) * G + left];
            for block in rights[0] / LANES..rights[1] / LANES + 1 {
                best = best.max(this.load(simd, block) + other.load(simd, block));
            }
        }
        best.simd_gt(threshold).any_true()
    }

    /// The positions of the four faces in the solution.
    pub(super) fn best_positions(&self) -> PerFace<usize> {
        let total = |pair: &usize| self.bests[pair / G].0[pair % G] + self.bests[G + pair / G].0[pair % G];
        let pair = (0..G * G).max_by_key(total).unwrap_or(0);
        let (left, right) = (pair / G, pair % G);
        let [top, bottom] = [0, 1].map(|half| {
            (0..G).max_by_key(|vertical| self.sums[(half * G + left) * G + vertical].0[right]).unwrap_or(0)
        });
        PerFace([right, left, top, bottom])
    }
}
