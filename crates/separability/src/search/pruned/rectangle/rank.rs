//! The exact ranks of sites along a frame and across it.

use super::chart::Chart;
use crate::search::ranks;
use geom_core::{Frame, Scalar, Side, Turn};

/// Below this extent, and with a direction no longer, a reach and a coordinate together fit one key.
const SMALL_EXTENT: i64 = 1 << 20;

/// The frame's slope is in [-1, 1].
pub(super) fn ranks_in_frame<S: Scalar>(
    chart: &Chart<S>,
    sites: &[usize],
    frame: &Frame<S>,
) -> Vec<Vec<u32>> {
    let at = |index: usize| chart.sites[sites[index]].at;
    let [from, to] = frame.ends();
    let direction = [0, 1].map(|axis| to[axis].minus(from[axis]));
    let small = SMALL_EXTENT as f64;
    if !chart.lattice.is_some_and(|lattice| lattice.extent < small && direction[0] < small) {
        let order = |side, p: u32, q: u32| frame.cmp_towards(side, at(p as usize), at(q as usize));
        return [Side::Right, Side::Top]
            .map(|side| ranks::by_order(sites.len(), &|p, q| order(side, p, q)))
            .into();
    }
    let [run, rise] = direction.map(|part| part as i64);
    let points: Vec<[i64; 2]> =
        (0..sites.len()).map(|index| [0, 1].map(|axis| at(index)[axis].minus(at(0)[axis]) as i64)).collect();
    // Of two level sites, a counterclockwise turn brings the higher one along, and the one on the left across.
    let turn = match frame.turn() {
        Turn::Clockwise => -1,
        Turn::None => 0,
        Turn::Counterclockwise => 1,
    };
    let along = |[x, y]: [i64; 2]| (run * x + rise * y) * SMALL_EXTENT + turn * y;
    let across = |[x, y]: [i64; 2]| (run * y - rise * x) * SMALL_EXTENT - turn * x;
    vec![
        ranks::by_key(sites.len(), |index| along(points[index])),
        ranks::by_key(sites.len(), |index| across(points[index])),
    ]
}
