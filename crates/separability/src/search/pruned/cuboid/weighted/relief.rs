//! A bound that rules out most strips of an exact [`SlabPlane`] without sweeping them.
//!
//! A strip is the rows from a bottom to a top, and a run is some adjacent columns of it. The bottoms come in groups,
//! and only the lowest of each, its *anchor*, is swept at first. Raising the bottom from the anchor removes a few rows,
//! so a run gains only if it has a negative sum in those rows. The greatest such gain of any run is that bottom's
//! *relief*, and does not depend on the top. So no run of a strip weighs more than the best run of the anchor's strip
//! with the same top, plus the relief.
//!
//! In noise the relief grows with the square root of the number of rows removed, and is small beside the best box.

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
