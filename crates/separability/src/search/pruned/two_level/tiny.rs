//! Rectangles so small that one loss seems to be beyond all four faces.
//!
//! Every gain that such a rectangle holds starts before that loss on each face. On one axis, write `u` and `l` for an
//! item's upper and lower starts, and take any factor `k ≥ 0`. Let `u + k·l` be at least `least` for all gains, and at
//! most `most` for the losses that are open on all faces. Then for such a gain and loss,
//!
//! ```text
//!   u(loss) > u(gain) ≥ least − k·l(gain) ≥ least − k·l(loss) ≥ u(loss) − (most − least)
//! ```
//!
//! So the gains of a tiny rectangle lie in a box of `most − least` positions on each axis, and those bound its weight.
//! With `k` the ratio of the two faces' cells, `u + k·l` hardly varies, and that box is small.
//!
//! Such a gain's own sum is at most `most` too. That leaves out the gains that are far inside a face's inner limit,
//! which all start at 0 there and would crowd into one box.

use super::starts::{START_BITS, START_MASK, Starts};
use super::{Axis, Resolution};
use crate::search::pruned::vector::{first_lanes, level, load, width};
use fearless_simd::{Simd, dispatch, prelude::*};

/// The factor is a multiple of the reciprocal of this. With the limit on the ratio, a sum stays under 2³⁰.
const ONE: i32 = 1 << 10;
const MOST_RATIO: f64 = 128.0;

/// The most that a tiny rectangle can weigh; `None` if there are none. `bins` is a buffer.
pub(super) fn most_gains(
    items: &Starts,
    resolution: Resolution,
    axes: &[Axis; 2],
    bins: &mut Vec<i32>,
) -> Option<i32> {
    let factors =
        axes.each_ref().map(|axis| (axis.cell_ratio.min(MOST_RATIO) * f64::from(ONE)).max(0.0) as i32);
    let [least, most] = dispatch!(level(), simd => extreme_sums(simd, items, factors));
    if most[0] < 0 {
        return None;
    }
    let sides = [0, 1].map(|axis| ((most[axis] - least[axis]).max(0) / ONE) as u32);
    // Bins of a quarter of the box add little to it. Under half a coarse cell they would cost more than they save.
    let bits = sides.map(|side| (side / 4).max(1).ilog2().max(resolution.fine_bits - 1));
    // The first row and column stay 0.
    let [rows, columns] = bits.map(|bits| ((resolution.fine() - 1) >> bits) + 2);
    bins.clear();
    bins.resize(rows * columns, 0);
    for (starts, weight) in items.iter() {
        let [row, column] = [0, 1].map(|axis| ((starts[axis] & START_MASK) >> bits[axis]) as usize + 1);
        let sum =
            |axis: usize| ONE * (starts[axis] & START_MASK) + factors[axis] * (starts[axis] >> START_BITS);
        let may_be_held = (sum(0) <= most[0]) & (sum(1) <= most[1]);
        bins[row * columns + column] += weight.max(0) * i32::from(may_be_held);
    }
    for row in 1..rows {
        let (before, this) = bins[(row - 1) * columns..].split_at_mut(columns);
        let mut sum = 0;
        for (bin, before) in this.iter_mut().zip(before) {
            sum += *bin;
            *bin = sum + *before;
        }
    }
    // The most bins that the box can meet.
    let [height, width] =
        [0, 1].map(|axis| ((sides[axis] >> bits[axis]) as usize + 2).min([rows, columns][axis] - 1));
    let most_between = |(before, last): (&[i32], &[i32])| {
        let strip = last.iter().zip(before).map(|(last, before)| last - before);
        let ends = last[width..].iter().zip(&before[width..]).map(|(last, before)| last - before);
        ends.zip(strip).fold(0, |most, (end, start)| most.max(end - start))
    };
    let strips = bins.chunks_exact(columns).zip(bins[height * columns..].chunks_exact(columns));
    strips.map(most_between).max()
}

/// On each axis, the least sum of a gain, and the greatest of a loss that is open on all faces, or -1.
#[inline(always)]
fn extreme_sums<V: Simd>(simd: V, items: &Starts, factors: [i32; 2]) -> [[i32; 2]; 2] {
    let [highest, none] = [V::i32s::splat(simd, i32::MAX), V::i32s::splat(simd, -1)];
    let [mut least, mut most] = [[highest; 2], [none; 2]];
    let columns = items.columns();
    for item in (0..items.len()).step_by(width::<V>()) {
        let filled = first_lanes(simd, items.len() - item);
        let weights = load(simd, columns[2], item);
        let mut is_open_loss = filled & weights.simd_lt(0);
        let mut sums = [none; 2];
        for axis in 0..2 {
            let starts = load(simd, columns[axis], item);
            let [uppers, lowers] = [starts & START_MASK, starts >> START_BITS];
            is_open_loss &= uppers.min(lowers).simd_gt(0);
            sums[axis] = uppers * ONE + lowers * factors[axis];
        }
        for axis in 0..2 {
            least[axis] = least[axis].min((filled & weights.simd_gt(0)).select(sums[axis], highest));
            most[axis] = most[axis].max(is_open_loss.select(sums[axis], none));
        }
    }
    [[least[0].reduce_min(), least[1].reduce_min()], [most[0].reduce_max(), most[1].reduce_max()]]
}
