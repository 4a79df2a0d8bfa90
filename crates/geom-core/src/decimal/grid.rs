//! Columns of decimals as integers, and the way back.

use super::column::{ANY_EXPONENT, Column};
use super::number::{Decimal, power_of_ten};

/// Whether the axes of a set of points must keep one unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scale {
    /// One unit for all axes. It preserves angles, as shapes that may turn require.
    Shared,
    /// A unit for each axis. It preserves order along the axes, which is enough for axis-parallel boxes.
    PerAxis,
}

/// What the integers along one axis stand for: position `k` is `(origin + k) × 10^exponent`.
///
/// The default is the grid of the integers themselves. Every operation takes constant time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Grid {
    /// At most [`MAX_ORIGIN`] in size, which leaves room to add any `i64`.
    origin: i128,
    exponent: i32,
}

const MAX_ORIGIN: u128 = 10_u128.pow(38);

impl Grid {
    /// The decimal at `position`, exactly.
    pub fn to_decimal(self, position: i64) -> Decimal {
        Decimal { significand: self.origin + i128::from(position), exponent: self.exponent }
    }

    /// The number at `position`, which may lie between grid points.
    ///
    /// At a grid point this is the nearest double. Elsewhere the position is first rounded to
    /// 10⁻¹⁸ of a step, or to 37 significant digits of the result if that is coarser.
    pub fn to_f64(self, position: f64) -> f64 {
        let refine = |places: i32| {
            let shift = power_of_ten(places)?;
            let whole = self.origin.checked_add(position.trunc() as i128)?.checked_mul(shift)?;
            let significand = whole.checked_add((position.fract() * shift as f64).round() as i128)?;
            Some(Decimal { significand, exponent: self.exponent - places }.to_f64())
        };
        let refined = if position.abs() < 1e37 { (0..=18).rev().find_map(refine) } else { None };
        refined.unwrap_or_else(|| (self.origin as f64 + position) * self.step().to_f64())
    }

    /// The distance between neighbouring grid points, a power of ten.
    pub fn step(self) -> Decimal {
        Decimal { significand: 1, exponent: self.exponent }
    }

    /// The grid with steps of `10^exponent` on which all of `column` has 64-bit positions.
    fn fit(column: &Column, exponent: i32) -> Option<Self> {
        let (mut least, mut greatest) = (i128::MAX, i128::MIN);
        for run in column.runs() {
            let ends = run.narrow.first().map(|&first| {
                run.narrow.iter().fold([first; 2], |[low, high], &units| [low.min(units), high.max(units)])
            });
            let ends = ends.into_iter().flatten().map(|units| run.decimal(units));
            for number in ends.chain(run.wide.iter().copied()) {
                let units = number.in_units(exponent).filter(|units| units.unsigned_abs() <= MAX_ORIGIN)?;
                (least, greatest) = (least.min(units), greatest.max(units));
            }
        }
        if least >= i32::MIN.into() && greatest <= i32::MAX.into() {
            return Some(Self { origin: 0, exponent });
        }
        // Centring makes the most of 64 bits, and keeps far-off data as cheap and as precise as any.
        let span = u64::try_from(greatest.abs_diff(least)).ok()?;
        Some(Self { origin: least + i128::from(span.div_ceil(2)), exponent })
    }

    /// Writes the positions of `column`, to which this grid was fitted, into `slots`.
    fn place<'a>(self, column: &Column, mut slots: impl Iterator<Item = &'a mut i64>) {
        // The true positions fit 64 bits, so arithmetic modulo 2⁶⁴ finds them.
        let origin = self.origin as i64;
        let shift = |exponent: i32| 10_i64.wrapping_pow((exponent - self.exponent).unsigned_abs());
        for run in column.runs() {
            let narrow_shift = shift(run.exponent);
            for (units, slot) in run.narrow.iter().zip(&mut slots) {
                *slot = units.wrapping_mul(narrow_shift).wrapping_sub(origin);
            }
            for (number, slot) in run.wide.iter().zip(&mut slots) {
                *slot = (number.significand as i64).wrapping_mul(shift(number.exponent)).wrapping_sub(origin);
            }
        }
    }
}

/// The greatest exponent at which all the numbers are integers; 0 if all are zero.
fn common_exponent(columns: &[&Column]) -> i32 {
    let exponents = columns.iter().flat_map(|column| column.runs()).flat_map(|run| {
        let wide = run.wide.iter().filter(|number| number.significand != 0);
        wide.map(|number| number.exponent).chain([run.exponent])
    });
    exponents.min().filter(|&exponent| exponent != ANY_EXPONENT).unwrap_or(0)
}

/// Turns one column for each axis into points with integer coordinates, and gives each axis's grid.
///
/// The result depends on the values alone, not on how they were written. It is `None` if the columns
/// differ in length, or if some axis spans 2⁶⁴ steps or more, or lies more than 10³⁸ steps from zero.
/// Takes linear time.
pub fn points<const D: usize>(columns: [&Column; D], scale: Scale) -> Option<(Vec<[i64; D]>, [Grid; D])> {
    let (coordinates, grids) = coordinates(&columns, scale)?;
    let points = coordinates.chunks_exact(D.max(1)).map(|point| std::array::from_fn(|axis| point[axis]));
    Some((points.collect(), grids.try_into().ok()?))
}

/// As [`points`], for a number of axes that is known at run time. The coordinates come point after point.
pub fn coordinates(columns: &[&Column], scale: Scale) -> Option<(Vec<i64>, Vec<Grid>)> {
    let count = columns.first().map_or(0, |column| column.len());
    let shared = common_exponent(columns);
    let fit = |&column: &&Column| {
        let exponent = if scale == Scale::Shared { shared } else { common_exponent(&[column]) };
        Grid::fit(column, exponent).filter(|_| column.len() == count)
    };
    let grids = columns.iter().map(fit).collect::<Option<Vec<_>>>()?;
    let mut coordinates = vec![0; count * columns.len()];
    for (axis, (grid, column)) in grids.iter().zip(columns).enumerate() {
        grid.place(column, coordinates.chunks_exact_mut(columns.len()).map(|point| &mut point[axis]));
    }
    Some((coordinates, grids))
}

/// Turns a column into integers that add exactly, and gives their unit as an exponent of ten.
///
/// It is `None` if the sum of their sizes does not fit an `i128`. Takes linear time.
pub fn weights(column: &Column) -> Option<(Vec<i128>, i16)> {
    let exponent = common_exponent(&[column]);
    let mut weights = Vec::with_capacity(column.len());
    for run in column.runs() {
        if run.exponent == exponent {
            weights.extend(run.narrow.iter().map(|&units| i128::from(units)));
        } else {
            for &units in &run.narrow {
                weights.push(run.decimal(units).in_units(exponent)?);
            }
        }
        for number in &run.wide {
            weights.push(number.in_units(exponent)?);
        }
    }
    // No list is long enough for 64-bit numbers to overflow the sum.
    if column.runs().any(|run| !run.wide.is_empty() || ![exponent, ANY_EXPONENT].contains(&run.exponent)) {
        weights.iter().try_fold(0_i128, |total, units| total.checked_add(units.checked_abs()?))?;
    }
    Some((weights, exponent.try_into().ok()?))
}

/// As [`weights`], for any column: rounds to a unit at which the sizes add up to at most `10^digits`.
///
/// `digits` is held to 38 or less. Halves round away from zero, so each weight moves by at most half a
/// unit. Takes linear time.
pub fn rounded_weights(column: &Column, digits: u8) -> (Vec<i128>, i16) {
    let magnitude = |number: Decimal| {
        Some(number.exponent + 1 + number.significand.unsigned_abs().checked_ilog10()? as i32)
    };
    let largest = column.iter().filter_map(magnitude).max().unwrap_or(0);
    let count_digits = column.len().checked_ilog10().unwrap_or(0) as i32 + 1;
    let exponent = common_exponent(&[column]).max(largest + count_digits - i32::from(digits.min(38)));
    let round = |number: Decimal| {
        number.in_units(exponent).unwrap_or_else(|| {
            power_of_ten(exponent - number.exponent).map_or(0, |unit| {
                let (whole, rest) = (number.significand / unit, number.significand % unit);
                whole + rest / (unit / 2)
            })
        })
    };
    (column.iter().map(round).collect(), exponent.min(i16::MAX.into()) as i16)
}
