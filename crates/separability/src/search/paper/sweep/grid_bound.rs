//! A bound on the weighted rectangles of one base, in linear time and with no sorting.
//!
//! Lay a grid over the half-plane, with columns counted outward from the base on either side. Let a red
//! site count from its own row and column on, and a blue one only from the next row and column. A
//! rectangle is then worth no more than the block of cells that ends where its sides do.

use super::chart::{Chart, DOUBT, SortedSites};
use geom_core::Scalar;

/// The weights in units of `2^shift`, rounded up so that they add in one word.
pub(super) struct Grid {
    pub(super) weights: Vec<i64>,
    shift: u32,
}

/// Scratch: the sites above the base, as distance outward, height, wing and weight; then the cells.
#[derive(Default)]
pub(super) struct Cells {
    places: Vec<([f64; 2], bool, i64)>,
    sums: Vec<[i64; 2]>,
}

impl Grid {
    pub(super) fn new<S: Scalar>(sorted: &SortedSites<S>) -> Self {
        let magnitude: i128 = sorted.weights.iter().map(|weight| weight.abs()).sum();
        let shift = (i128::BITS - magnitude.leading_zeros()).saturating_sub(60);
        Self { weights: sorted.weights.iter().map(|&weight| -(-weight >> shift) as i64).collect(), shift }
    }

    /// Rounded weights that add up to no more than this stand for true ones that do not pass `floor`.
    pub(super) fn rounded_floor(&self, floor: i128) -> i64 {
        (floor >> self.shift) as i64
    }

    /// False only if no rectangle on the chart's base is worth more than `floor`.
    pub(super) fn may_beat<S: Scalar>(&self, chart: &Chart<S>, floor: i128, cells: &mut Cells) -> bool {
        let (sorted, floor, middle) = (chart.sorted, self.rounded_floor(floor), chart.span / 2.0);
        cells.places.resize(sorted.at.len(), Default::default());
        let (mut len, mut red, mut extent) = (0, 0, [DOUBT; 2]);
        for (site, [along, height]) in chart.places(sorted.red_sites()) {
            let (place, is_above) = ([(along - middle).abs() - middle, height], height >= -DOUBT);
            cells.places[len] = (place.map(|part| part - DOUBT), along > middle, self.weights[site]);
            len += usize::from(is_above);
            red += i64::from(is_above) * self.weights[site];
        }
        if red <= floor {
            return false;
        }
        let reds = len;
        for (place, ..) in &cells.places[..reds] {
            extent = [0, 1].map(|axis| if place[axis] > extent[axis] { place[axis] } else { extent[axis] });
        }
        // The bound overshoots by the red weight in about a row and two columns. Aim at half the floor, and
        // give up where such a grid would cost more than the sweep.
        let rows = (red / (floor / 4 + 1) + 1).min(1 << 20) as usize;
        if rows.saturating_mul(rows) > 16 * reds {
            return true;
        }
        for (site, [along, height]) in chart.places(sorted.blue_sites()) {
            let place = [(along - middle).abs() - middle, height].map(|part| part + DOUBT);
            cells.places[len] = (place, along > middle, self.weights[site]);
            // Leaving out a blue site whose wing is in doubt only raises the bound.
            len += usize::from((height > DOUBT) & ((along - middle).abs() > DOUBT));
        }

        // Reds fill `rows` rows and as many columns a wing. One more of each takes the blues beyond them.
        let (width, scale) = (rows + 1, extent.map(|extent| (rows as f64 - 0.5) / extent));
        cells.sums.clear();
        cells.sums.resize(width * width, [0; 2]);
        for (sites, delay) in [(0..reds, 0.0), (reds..len, 1.0)] {
            for &(place, wing, weight) in &cells.places[sites] {
                let [column, row] =
                    [0, 1].map(|axis| ((place[axis] * scale[axis] + delay) as u32 as usize).min(rows));
                cells.sums[row * width + column][usize::from(wing)] += weight;
            }
        }
        (0..rows).any(|row| {
            let (this, next) = cells.sums[row * width..].split_at_mut(width);
            let (mut prefix, mut best) = ([0; 2], [i64::MIN; 2]);
            for (cell, above) in this[..rows].iter().zip(next) {
                for wing in 0..2 {
                    above[wing] += cell[wing];
                    prefix[wing] += cell[wing];
                    best[wing] = best[wing].max(prefix[wing]);
                }
            }
            best[0] + best[1] > floor
        })
    }
}
