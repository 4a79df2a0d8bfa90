//! A scan's rows as discs, sized by expected cases and coloured by rate.
//!
//! Rows on one spot of a projection, such as a district's days, are pooled: a disc shows the rate of all that it hides.

use std::collections::HashMap;

use super::districts::style;
use super::projection::Projection;
use crate::order::sorted_indices;
use crate::show::plot::rates::{PointRates, colour};
use crate::show::plot::svg::Svg;

/// The part of a panel that the discs cover together, if none has to be clamped to these radii.
const COVER: f64 = 0.06;
const RADII: [f64; 2] = [1.5, 16.0];
/// The side in pixels of a spot: the precision with which places are written.
const SPOT: f64 = 0.1;
/// More discs than this are pooled in squares of the following side, of which a panel has fewer. It bounds the size
/// of the file.
const MAX_DISCS: usize = 5000;
const CROWDED_SPOT: f64 = 8.0;

/// The rows on one spot.
struct Pool {
    place: [f64; 2],
    /// Observed and expected.
    cases: [f64; 2],
    has_member: bool,
}

/// The largest go underneath, so that they hide none of the others, and members on top.
pub(super) fn draw(rates: &PointRates, projection: &Projection, panel: &mut Svg) {
    let mut pools = pooled(rates, projection, SPOT);
    if pools.len() > MAX_DISCS {
        pools = pooled(rates, projection, CROWDED_SPOT);
    }
    let order = sorted_indices(pools.len(), &|a, b| {
        let [a, b] = [&pools[a], &pools[b]];
        a.has_member.cmp(&b.has_member).then(b.cases[1].total_cmp(&a.cases[1]))
    });
    let [width, height] = projection.size();
    let all_expected: f64 = pools.iter().map(|pool| pool.cases[1]).sum();
    for pool in order.into_iter().map(|index| &pools[index]) {
        let area = COVER * width * height * pool.cases[1] / all_expected;
        // Where nothing at all is expected the area is no number, and the least radius takes its place.
        let radius = (area / std::f64::consts::PI).sqrt().max(RADII[0]);
        panel.circle(pool.place, radius.min(RADII[1]), &style(colour(pool.cases), pool.has_member));
    }
}

/// One for each square of this side that has a row, at the place of its first.
fn pooled(rates: &PointRates, projection: &Projection, side: f64) -> Vec<Pool> {
    let mut pools = Vec::new();
    let mut pool_of_spot = HashMap::new();
    for (point, &is_member) in rates.is_member.iter().enumerate() {
        let place = projection.place_point(point);
        let index = *pool_of_spot.entry(place.map(|pixels| (pixels / side) as i64)).or_insert_with(|| {
            pools.push(Pool { place, cases: [0.0; 2], has_member: false });
            pools.len() - 1
        });
        let pool = &mut pools[index];
        pool.cases = [0, 1].map(|part| pool.cases[part] + rates.cases[point][part]);
        pool.has_member |= is_member;
    }
    pools
}
