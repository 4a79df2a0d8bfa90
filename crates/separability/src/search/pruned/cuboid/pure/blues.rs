//! What the blues force. A pure box must drop each of them, so a blue that only one face can drop is *cornered*,
//! and that face must stay inside it.

use crate::search::pruned::cuboid::list::List;
use crate::search::pruned::cuboid::window::Window;
use crate::search::pruned::vector::level;
use fearless_simd::{Simd, dispatch, prelude::*};
use smallvec::SmallVec;

/// The outermost position at which a face drops a blue, less the blue's reach.
#[inline(always)]
pub(super) fn exit_offset(inset: i32) -> i32 {
    inset - 1
}

/// Moves faces in past the cornered blues, and says whether any moved. `None` if no face can drop some blue.
///
/// The list may have blues that are outside the window already. They move nothing.
pub(super) fn drop_cornered(window: &mut Window, inset: i32, blues: &List) -> Option<bool> {
    dispatch!(level(), simd => drop_cornered_in_lanes(simd, window, inset, blues))
}

#[inline(always)]
fn drop_cornered_in_lanes<V: Simd>(simd: V, window: &mut Window, inset: i32, blues: &List) -> Option<bool> {
    let offset = V::i32s::splat(simd, exit_offset(inset));
    let far = V::i32s::splat(simd, i32::MAX);
    // For each face, the innermost exit of a blue that is cornered on it.
    let mut limits = SmallVec::<[_; 8]>::from_elem([far; 2], window.axes());
    let ranges = window.by_axis();
    for batch in blues.batches(simd) {
        // Whether at least one face can drop the blue, and at least two.
        let mut once = far.simd_lt(0);
        let mut twice = once;
        for (axis, [upper, lower]) in ranges.iter().enumerate() {
            let ranks = batch.column(axis);
            for can_drop in [(offset + ranks).simd_ge(upper.inner), (offset - ranks).simd_ge(lower.inner)] {
                twice |= once & can_drop;
                once |= can_drop;
            }
        }
        if twice.all_true() {
            continue;
        } else if !once.all_true() {
            return None;
        }
        for (axis, (ranges, limits)) in ranges.iter().zip(limits.iter_mut()).enumerate() {
            let ranks = batch.column(axis);
            for (end, exits) in [offset + ranks, offset - ranks].into_iter().enumerate() {
                limits[end] = limits[end].min((twice | exits.simd_lt(ranges[end].inner)).select(far, exits));
            }
        }
    }
    let mut has_moved = false;
    for (range, limits) in window.by_axis_mut().as_flattened_mut().iter_mut().zip(limits.as_flattened()) {
        let limit = limits.reduce_min();
        has_moved |= limit < range.outer;
        range.outer = range.outer.min(limit);
    }
    Some(has_moved)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::pruned::cuboid::samples::items_and_window;
    use crate::search::pruned::widths::for_seeds_and_widths;

    /// The definition.
    fn drop_one_by_one(mut window: Window, inset: i32, blues: &List) -> Option<Window> {
        for blue in 0..blues.len() {
            let exit = |face| blues.reach(blue, face) + exit_offset(inset);
            match window.faces().filter(|&face| exit(face) >= window[face].inner).collect::<Vec<_>>()[..] {
                [] => return None,
                [face] => window[face].outer = window[face].outer.min(exit(face)),
                _ => {}
            }
        }
        Some(window)
    }

    #[test]
    fn lanes_drop_cornered_blues_as_the_definition_does() {
        for_seeds_and_widths(500, |dice| {
            let axes = 1 + dice.below(4);
            let (items, mut window) = items_and_window(dice, axes);
            let inset = dice.pick(&[0, 1]);
            let expected = drop_one_by_one(window.clone(), inset, &items.blues);
            let expected = expected.map(|narrowed| (narrowed != window, narrowed));
            assert_eq!(
                drop_cornered(&mut window, inset, &items.blues).map(|moved| (moved, window)),
                expected
            );
        });
    }
}
