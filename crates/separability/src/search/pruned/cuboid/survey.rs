//! Measurements of a list along one axis at a time, which every bound uses.

use super::list::{List, reaches};
use super::window::{ByFace, Window};
use crate::search::pruned::face::Face;
use crate::search::pruned::vector::{level, only};
use fearless_simd::{Simd, dispatch, prelude::*};

/// Moves each outer limit in to the furthest red. A box that reaches beyond that gains nothing by it, so the box
/// without the overhang is as good, and is in the window too.
pub(super) fn fit_to_reds(window: &mut Window, reds: &List) {
    dispatch!(level(), simd => fit_in_lanes(simd, window, reds));
}

#[inline(always)]
fn fit_in_lanes<V: Simd>(simd: V, window: &mut Window, reds: &List) {
    for (axis, [upper, lower]) in window.by_axis_mut().iter_mut().enumerate() {
        let mut greatest = V::i32s::splat(simd, upper.inner);
        let mut least = V::i32s::splat(simd, -lower.inner);
        for ranks in reds.vectors(simd, axis) {
            greatest = greatest.max(ranks);
            least = least.min(ranks);
        }
        upper.outer = greatest.reduce_max();
        lower.outer = -least.reduce_min();
    }
}

/// For each face, the magnitude of the lane weight that is open on it.
pub(super) fn open_weights(window: &Window, lists: &[&List]) -> ByFace<i32> {
    dispatch!(level(), simd => open_weights_in_lanes(simd, window, lists))
}

#[inline(always)]
fn open_weights_in_lanes<V: Simd>(simd: V, window: &Window, lists: &[&List]) -> ByFace<i32> {
    let mut totals = ByFace::new();
    for (axis, [upper, lower]) in window.by_axis().iter().enumerate() {
        let mut above = V::i32s::splat(simd, 0);
        let mut below = above;
        for list in lists {
            for (ranks, weights) in list.vectors(simd, axis).zip(list.weights(simd)) {
                let sizes = weights.abs();
                above += only(ranks.simd_gt(upper.inner), sizes);
                below += only(ranks.simd_lt(-lower.inner), sizes);
            }
        }
        totals.push(above.reduce_sum());
        totals.push(below.reduce_sum());
    }
    totals
}

/// The lane weight of the items that reach past a position.
#[inline(always)]
pub(super) fn weight_beyond<V: Simd>(simd: V, list: &List, face: Face, position: i32) -> i32 {
    let mut sums = V::i32s::splat(simd, 0);
    for (ranks, weights) in list.vectors(simd, face.axis()).zip(list.weights(simd)) {
        sums += only(reaches::<V>(ranks, face).simd_gt(position), weights);
    }
    sums.reduce_sum()
}

/// The lane weight of all items.
pub(super) fn total_weight(list: &List) -> i32 {
    dispatch!(level(), simd => weight_beyond(simd, list, Face::upper(0), i32::MIN))
}

#[cfg(test)]
mod tests {
    use super::super::samples::items_and_window;
    use super::*;
    use crate::search::pruned::widths::for_seeds_and_widths;

    #[test]
    fn lanes_measure_each_face_as_a_plain_loop_does() {
        for_seeds_and_widths(300, |dice| {
            let (items, window) = items_and_window(dice, 2);
            let reds = &items.reds;
            let mut fitted = window.clone();
            fit_to_reds(&mut fitted, reds);
            for (face, range) in window.ranges() {
                let open = (0..reds.len()).filter(|&red| reds.reach(red, face) > range.inner);
                let furthest = open.clone().map(|red| reds.reach(red, face)).max();
                let weight: i32 = open.map(|red| reds.column(2)[red]).sum();
                assert_eq!(fitted[face].outer, furthest.unwrap_or(range.inner));
                assert_eq!(open_weights(&window, &[reds])[face.index()], weight);
                assert_eq!(dispatch!(level(), simd => weight_beyond(simd, reds, face, range.inner)), weight);
            }
            assert_eq!(total_weight(reds), reds.column(2).iter().sum::<i32>());
        });
    }
}
