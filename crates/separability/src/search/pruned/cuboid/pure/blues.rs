//! What the blues force. A pure box must drop each of them, so a blue that only one face can drop is *cornered*,
//! and that face must stay inside it.

use crate::search::pruned::cuboid::items::{List, batches};
use crate::search::pruned::cuboid::window::Window;
use fearless_simd::{Level, Simd, dispatch, i32x16, prelude::*};

/// The outermost position at which a face drops a blue, less the blue's reach.
#[inline(always)]
pub(super) fn exit_offset(inset: i32) -> i32 {
    inset - 1
}

/// Moves faces in past the cornered blues, and says whether any moved. `None` if no face can drop some blue.
pub(super) fn drop_cornered(window: &mut Window, inset: i32, blues: &List) -> Option<bool> {
    dispatch!(Level::new(), simd => drop_cornered_in_lanes(simd, window, inset, blues))
}

#[inline(always)]
fn drop_cornered_in_lanes<V: Simd>(simd: V, window: &mut Window, inset: i32, blues: &List) -> Option<bool> {
    let mut has_moved = false;
    for batch in batches(simd, blues) {
        // Whether at least one face can drop the blue, and at least two.
        let mut once = !batch.filled();
        let mut twice = once;
        for (axis, [upper, lower]) in window.by_axis().iter().enumerate() {
            let ranks = batch.column(axis);
            for can_drop in [ranks.simd_gt(upper.inner - inset), ranks.simd_lt(inset - lower.inner)] {
                twice |= once & can_drop;
                once |= can_drop;
            }
        }
        if twice.all_true() {
            continue;
        } else if !once.all_true() {
            return None;
        }
        for face in window.faces() {
            let range = &mut window[face];
            let exits = batch.reach(face) + exit_offset(inset);
            let limits = !twice & exits.simd_ge(range.inner) & exits.simd_lt(range.outer);
            if limits.any_true() {
                range.outer = limits.select(exits, i32x16::splat(simd, i32::MAX)).reduce_min();
                has_moved = true;
            }
        }
    }
    Some(has_moved)
}
