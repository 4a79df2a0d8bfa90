//! A bound that spares most strips of an exact [`SlabPlane`] their sweep.
//!
//! The bottom rows come in groups, and the first of a group is its *anchor*. A later bottom's strip is the anchor's
//! without the rows between the two, so each run gains just what it lost in those rows. The most that any run loses
//! there is the bottom's *relief*, whatever the top. So no strip is better than its anchor's best run plus the relief.
//!
//! In noise the relief grows with the root of the rows left out, and is small beside the best box.

use super::plane::SlabPlane;
use crate::parallel;
use crate::search::threshold::threshold;

/// The bottoms in a group. Longer groups have fewer anchors to sweep, and greater reliefs.
pub(super) const GROUP: usize = threshold(16, 3);

pub(super) fn anchor_of(bottom: usize) -> usize {
    bottom - bottom % GROUP
}

/// The relief of each bottom in an accumulated table. None exceeds the lanes' total.
pub(super) fn reliefs(plane: &SlabPlane, table: &[i32]) -> Vec<i32> {
    let relief = |bottom: usize| {
        let [[below_anchor, _], [below, _]] = [anchor_of(bottom), bottom].map(|row| plane.below(table, row));
        let losses = below_anchor.iter().zip(below).map(|(below_anchor, below)| below_anchor - below);
        let [mut run, mut most] = [0; 2];
        for loss in losses {
            run = (run + loss).max(0);
            most = most.max(run);
        }
        most
    };
    parallel::tabulate(plane.rows.lowers(), GROUP, relief)
}
