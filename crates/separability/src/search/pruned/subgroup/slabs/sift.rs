//! Makes a node's slab from its parent's, and notes how each entry stands towards all the ends.

use super::super::super::vector::{self, first_lanes, load, only, pack, width};
use super::layout::{End, MOST_AXES, Slab, Slabs};
use fearless_simd::{Simd, prelude::*};

/// An entry's *standing* is a sum of these, one for each end that has it in doubt, whose anchor cuts it off, that has it
/// in doubt and comes before the slab's own, or that is the slab's own and whose anchor cuts it off.
pub(super) const DOUBT: i32 = 1;
pub(super) const ANCHORED: i32 = 1 << 4;
pub(super) const EARLIER: i32 = 1 << 8;
pub(super) const ANCHORED_HERE: i32 = 1 << 12;
/// The greatest count that fits between two of those.
pub(super) const MOST_COUNT: i32 = 15;
const _: () = assert!(2 * MOST_AXES <= MOST_COUNT as usize);

/// The cells at which an entry's standing changes for one end, and what it then adds.
#[derive(Clone, Copy, Default)]
struct EndTest {
    least: i32,
    anchor: i32,
    most: i32,
    if_anchored: i32,
    if_in_doubt: i32,
}

/// Writes the slab of one end from `free` on, and the standing of each of its entries. Also returns the weight of
/// the entries that have left all doubt and are held, as far as the parent's slab was their first.
#[inline(always)]
pub(super) fn sift<V: Simd>(
    simd: V,
    slabs: &mut Slabs,
    (parent, free): (Slab, usize),
    ends: &[End],
    end: usize,
    standings: &mut [i32],
) -> (Slab, i32) {
    let mut slab = slabs.reserve(free, parent.len);
    let axes = slabs.tops.len().min(MOST_AXES);
    let mut tests = [[EndTest::default(); 2]; MOST_AXES];
    for (other, own) in ends.iter().enumerate() {
        let cell = |cut: i32| if other % 2 == 0 { cut } else { slabs.tops[other / 2] - cut };
        tests[other / 2][other % 2] = EndTest {
            least: cell(own.least),
            anchor: cell(own.anchor),
            most: cell(own.most),
            if_anchored: ANCHORED + if other == end { ANCHORED_HERE } else { 0 },
            if_in_doubt: DOUBT + if other < end { EARLIER } else { 0 },
        };
    }
    let own_most = tests[end / 2][end % 2].most;
    let (read, written) = slabs.values.split_at_mut(free);
    let zero = V::i32s::splat(simd, 0);
    let (mut held, mut len) = (zero, 0);
    for first in (0..parent.len).step_by(width::<V>()) {
        // Two sums, so that neither end waits for the other.
        let [mut by_lows, mut by_highs] = [zero; 2];
        let mut is_present = first_lanes(simd, parent.len - first);
        for (axis, [low, high]) in tests[..axes].iter().enumerate() {
            let cells = load(simd, read, parent.list(axis) + first);
            is_present &= cells.simd_ge(low.least) & cells.simd_le(high.least);
            by_lows = cells.simd_lt(low.anchor).select(by_lows + low.if_anchored, by_lows);
            by_lows = cells.simd_lt(low.most).select(by_lows + low.if_in_doubt, by_lows);
            by_highs = cells.simd_gt(high.anchor).select(by_highs + high.if_anchored, by_highs);
            by_highs = cells.simd_gt(high.most).select(by_highs + high.if_in_doubt, by_highs);
        }
        let standing = by_lows + by_highs;
        let own_cells = load(simd, read, parent.list(end / 2) + first);
        let stays = is_present
            & if end.is_multiple_of(2) { own_cells.simd_lt(own_most) } else { own_cells.simd_gt(own_most) };
        let marked = load(simd, read, parent.list(axes) + first);
        held += only::<V, _>(is_present & standing.simd_eq(0) & (marked & 1).simd_eq(1), marked >> 1);

        for axis in 0..axes {
            let cells = load(simd, read, parent.list(axis) + first);
            pack::<V>(cells, stays, &mut written[slab.list(axis) - free + len..]);
        }
        let marked = (standing & (MOST_COUNT * EARLIER)).simd_eq(0).select(marked | 1, marked & !1);
        pack::<V>(marked, stays, &mut written[slab.list(axes) - free + len..]);
        pack::<V>(standing, stays, &mut standings[len..]);
        len += vector::count::<V>(stays);
    }
    slab.len = len;
    // No entry has this cell, so the last one is never tied with what follows it.
    written[slab.list(end / 2) - free + len] = -1;
    (slab, held.reduce_sum())
}
