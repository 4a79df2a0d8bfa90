//! From columns of decimals to a cloud of points: on an integer grid if one holds them, and else as doubles.

use super::cloud::{Cloud, MAX_COORDINATE};
use super::error::Error;
use super::rows::{Numbers, Rows};
use crate::parallel;
use geom_core::Scalar;
use geom_core::decimal::{self, Decimal, Grid, Scale};

/// Decimals with fewer digits than this come from a lattice, where points line up exactly. Longer ones are
/// measurements, for which the nearest double is as true as the decimal.
const MEASURED_DIGITS: u32 = 7;

/// What became of the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fidelity {
    Exact,
    /// They were rounded, and the answer is exact for the rounded numbers, which serve as well.
    Rounded,
    /// They were rounded in a way that could change the answer.
    Altered,
}

pub(crate) struct Placement {
    pub(crate) cloud: Cloud,
    /// One for each axis. A cloud of doubles has the default.
    pub(crate) grids: Vec<Grid>,
    pub(crate) fidelity: Fidelity,
}

impl Placement {
    /// Rectangles need one unit for both axes. Boxes prefer it, since their margin is then one distance.
    pub(crate) fn new(
        axes: &[Numbers],
        rows: &Rows,
        is_rectangle: bool,
        may_turn: bool,
    ) -> Result<Self, Error> {
        let columns: Vec<_> = axes.iter().map(|axis| &axis.values).collect();
        let scales: &[Scale] = if is_rectangle { &[Scale::Shared] } else { &[Scale::Shared, Scale::PerAxis] };
        let Some((keys, grids)) = scales.iter().find_map(|&scale| decimal::coordinates(&columns, scale))
        else {
            return Self::in_doubles(axes, rows, may_turn);
        };
        let reach = |grid: &Grid| [i64::MIN, i64::MAX].map(|end| grid.to_decimal(end).to_f64().abs());
        if grids.iter().flat_map(reach).any(|reach| reach > MAX_COORDINATE) {
            // The search could go on, but corners might overflow.
            axes.iter().try_for_each(|axis| doubles(axis, rows).map(drop))?;
        }
        Ok(Self { cloud: Cloud::from_keys(keys, axes.len(), true), grids, fidelity: Fidelity::Exact })
    }

    fn in_doubles(axes: &[Numbers], rows: &Rows, may_turn: bool) -> Result<Self, Error> {
        let columns = parallel::map(axes, |axis| doubles(axis, rows));
        let columns = columns.into_iter().collect::<Result<Vec<_>, _>>()?;
        let orders =
            parallel::map(axes.iter().zip(&columns), |(axis, doubles)| keeps_order(&axis.values, doubles));
        let keeps_order = !orders.contains(&false);
        let keeps_lines = !may_turn || axes.iter().any(|axis| is_measured(&axis.values));
        let keys = (0..rows.points).flat_map(|point| columns.iter().map(move |axis| axis[point].order_key()));
        Ok(Self {
            cloud: Cloud::from_keys(keys.collect(), axes.len(), false),
            grids: vec![Grid::default(); axes.len()],
            fidelity: if keeps_order && keeps_lines { Fidelity::Rounded } else { Fidelity::Altered },
        })
    }
}

fn doubles(axis: &Numbers, rows: &Rows) -> Result<Vec<f64>, Error> {
    let double = |(point, value): (usize, Decimal)| match value.to_f64() {
        double if double.abs() <= MAX_COORDINATE => Ok(double),
        _ => {
            Err(rows.fault(&axis.name, point, value, "the limit for a coordinate is ±1e300; change its unit"))
        }
    };
    axis.values.iter().enumerate().map(double).collect()
}

/// Rounding never reverses two values, so the order is kept unless different ones share a double.
fn keeps_order(values: &decimal::Column, doubles: &[f64]) -> bool {
    if values.iter().zip(doubles).all(|(value, &double)| Decimal::from_f64(double) == Some(value)) {
        return true;
    }
    let mut pairs: Vec<_> = doubles.iter().map(|double| double.order_key()).zip(values.iter()).collect();
    pairs.sort_unstable_by_key(|&(key, _)| key);
    pairs.windows(2).all(|pair| pair[0].0 != pair[1].0 || pair[0].1 == pair[1].1)
}

fn is_measured(values: &decimal::Column) -> bool {
    let is_long = |value: &Decimal| value.to_parts().0.unsigned_abs() >= 10_u128.pow(MEASURED_DIGITS - 1);
    2 * values.iter().filter(is_long).count() > values.len()
}
