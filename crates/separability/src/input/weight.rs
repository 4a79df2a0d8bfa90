//! Weights, and the 128-bit integer grid on which they add exactly.

use crate::Error;
use crate::score::first_true;
use num_traits::Float;
use std::{cmp::Ordering, fmt::Debug, ops::Neg};

/// Magnitudes on the grid add up to less than 2 to this power, so sums and their differences fit `i128`.
const GRID_BITS: i32 = 126;

/// Weights as whole numbers of one unit.
#[derive(Debug, Default)]
pub struct Units {
    pub(crate) weights: Vec<i128>,
    /// The unit is this power of the weights' base, two or ten.
    pub(crate) exponent: i32,
    /// How each true weight compares with its units. Empty if all are exact.
    pub(crate) errors: Vec<Ordering>,
}

/// The type of a weight: `i32`, `i64`, `i128`, `f32` or `f64`. The trait is sealed.
///
/// Weights add exactly: 1e16, 1 and -1e16 make 1. Floats go on one grid of 126 bits. A negative weight beyond
/// the sum of the positive ones only forbids its point, and takes no room there. If the spread of the others is too
/// wide, each is rounded by less than 2⁻¹²² of the sum of all magnitudes, and an answer is called optimal only if
/// that cannot have changed it.
///
/// ```
/// let points = [[0, 0], [1, 0], [2, 0]];
/// assert_eq!(separability::heaviest_rectangle(&points, &[2, -1, 2])?.value(), 3);
/// assert_eq!(separability::heaviest_cuboid(&points, &[0.5, -1.0, 0.25])?.value(), 0.5);
/// # Ok::<(), separability::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    note = "weights are `i32`, `i64`, `i128`, `f32` or `f64`; convert others first"
)]
pub trait Weight: Copy + PartialOrd + Default + Neg<Output = Self> + OntoGrid {
    /// The type of a total: `i128` for integers, `f64` for floats.
    type Sum: Value;
}

/// The type of an answer's value: `usize` for counts, `i128` or `f64` for weights. The trait is sealed.
///
/// An `f64` value is the exact total, rounded once.
pub trait Value: Copy + PartialOrd + Debug + Send + Sync + 'static + OffGrid {}

mod sealed {
    /// `i32`, `i64` or `i128`.
    pub trait Integer: Copy + Ord + Default + std::ops::Neg<Output = Self> + Into<i128> {}

    pub trait OntoGrid: Sized {
        /// The weights as integers, and the power of two that one unit stands for.
        fn onto_grid(weights: &[Self]) -> Result<super::Units, crate::Error>;
    }

    pub trait OffGrid {
        /// The value of `units * 2^exponent`; monotone in `units`.
        fn off_grid(units: i128, exponent: i32) -> Self;
    }
}
use sealed::{Integer, OffGrid, OntoGrid};

// One impl for all integers lets the compiler know `Sum` before it has settled the type of a literal.
#[diagnostic::do_not_recommend]
impl<W: Integer> Weight for W {
    type Sum = i128;
}

impl<W: Integer> OntoGrid for W {
    fn onto_grid(weights: &[Self]) -> Result<Units, Error> {
        integer_grid(weights.iter().map(|&weight| weight.into()))
    }
}

impl Integer for i32 {}
impl Integer for i64 {}
impl Integer for i128 {}

impl Weight for f32 {
    type Sum = f64;
}

impl Weight for f64 {
    type Sum = f64;
}

impl OntoGrid for f32 {
    fn onto_grid(weights: &[Self]) -> Result<Units, Error> {
        float_grid(weights.iter().map(|&weight| weight.into()))
    }
}

impl OntoGrid for f64 {
    fn onto_grid(weights: &[Self]) -> Result<Units, Error> {
        float_grid(weights.iter().copied())
    }
}

fn integer_grid(weights: impl Iterator<Item = i128> + Clone) -> Result<Units, Error> {
    let mut total = 0;
    for (point, weight) in weights.clone().enumerate() {
        total += weight.unsigned_abs();
        if total >> GRID_BITS != 0 {
            return Err(Error::WeightOverflow { point });
        }
    }
    Ok(Units { weights: weights.collect(), ..Units::default() })
}

fn float_grid(weights: impl Iterator<Item = f64> + Clone) -> Result<Units, Error> {
    let mut total = 0.0;
    for (point, value) in weights.clone().enumerate() {
        total += value.abs();
        if !value.is_finite() {
            return Err(Error::Weight { point, value });
        } else if total > 1e300 {
            return Err(Error::WeightOverflow { point });
        }
    }
    // A shape with a greater loss than all gains together is never the best, and that stays so if the loss is cut
    // down to a power of two above them.
    let gains: f64 = weights.clone().map(|value| value.max(0.0)).sum();
    let greatest_loss = libm::scalbn(1.0, libm::frexp(gains).1 + 1);
    let weights = weights.map(|value| value.max(-greatest_loss));

    let lowest_bit = |value: f64| {
        let (mantissa, exponent, _) = value.integer_decode();
        i32::from(exponent) + mantissa.trailing_zeros() as i32
    };
    let finest = weights.clone().filter(|&value| value != 0.0).map(lowest_bit).min().unwrap_or(0);
    // One spare bit absorbs the rounding of the total and of each weight.
    let exponent = finest.max(libm::frexp(weights.clone().map(f64::abs).sum()).1 + 1 - GRID_BITS);
    let units = |value: f64| libm::scalbn(value, -exponent).round();
    let error =
        |value: f64| value.partial_cmp(&libm::scalbn(units(value), exponent)).unwrap_or(Ordering::Equal);
    let errors = if exponent == finest { Vec::new() } else { weights.clone().map(error).collect() };
    Ok(Units { weights: weights.map(|value| units(value) as i128).collect(), exponent, errors })
}

impl Value for usize {}
impl Value for i128 {}
impl Value for f64 {}

impl OffGrid for usize {
    fn off_grid(units: i128, _: i32) -> Self {
        units.try_into().unwrap_or(Self::MAX)
    }
}

impl OffGrid for i128 {
    fn off_grid(units: i128, _: i32) -> Self {
        units
    }
}

impl OffGrid for f64 {
    fn off_grid(units: i128, exponent: i32) -> Self {
        libm::scalbn(units as f64, exponent)
    }
}

/// The fewest units, from 0, whose reported value is at least `value`.
pub(crate) fn units_reaching<V: Value>(value: V, exponent: i32) -> Result<i128, Error> {
    if value.partial_cmp(&value).is_none() {
        return Err(Error::Argument { name: "the value to reach", expected: "a number, not NaN" });
    }
    let beyond_all = 1_i128 << GRID_BITS;
    Ok(first_true(0, beyond_all, |units| V::off_grid(units, exponent) >= value).unwrap_or(beyond_all))
}

/// The weights as integers, and the power of two that one unit stands for.
pub(crate) fn onto_grid<W: Weight>(weights: &[W]) -> Result<Units, Error> {
    W::onto_grid(weights)
}
