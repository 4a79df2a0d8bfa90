//! From a column of decimal weights to integers that add exactly.

use super::weight::Units;
use geom_core::decimal::{self, Decimal};

/// The sizes of all weights add up to no more than ten to this power, which is below 2¹²⁴.
pub(crate) const TOTAL_DIGITS: u32 = 37;

/// The weights exactly, if their sizes times their counts add up to at most `10^digits` units.
pub(crate) fn exact(column: &decimal::Column, count: impl Fn(usize) -> u64, digits: u32) -> Option<Units> {
    let (weights, exponent) = decimal::weights(column)?;
    // A point that stands for no row still needs its weight to fit.
    let add = |total: i128, (point, weight): (usize, &i128)| {
        total.checked_add(weight.abs().checked_mul(count(point).max(1).into())?)
    };
    let total = weights.iter().enumerate().try_fold(0, add)?;
    (total <= 10_i128.pow(digits)).then(|| Units { weights, exponent: exponent.into(), errors: Vec::new() })
}

/// The weights on the finest grid on which they fit.
pub(crate) fn rounded(column: &decimal::Column, count: impl Fn(usize) -> u64, digits: u32) -> Units {
    let greatest_count = (0..column.len()).map(count).max().unwrap_or(1);
    let count_digits = greatest_count.saturating_sub(1).checked_ilog10().map_or(0, |power| power + 1);
    let (weights, exponent) = decimal::rounded_weights(column, digits.saturating_sub(count_digits) as u8);
    let errors = column.iter().zip(&weights).map(|(value, &units)| value.cmp(&Decimal::new(units, exponent)));
    Units { errors: errors.collect(), weights, exponent: exponent.into() }
}

/// Cuts down the losses that outweigh all gains together. A shape with such a loss is worth less than nothing both
/// before and after, so no answer changes, and a vast weight that forbids a point does not crowd out the others.
///
/// A point gains its weight times `factor` for each of its `count` rows.
pub(crate) fn with_losses_capped(
    column: &decimal::Column,
    count: impl Fn(usize) -> u64,
    factor: impl Fn(usize) -> f64,
) -> decimal::Column {
    // Exponents of ten, since the products may leave the range of doubles. Only a rough upper bound is needed.
    let is_gain = |point: usize, value: Decimal| value.to_f64().signum() * factor(point) > 0.0;
    let size = |point: usize, value: Decimal| value.to_f64().abs().log10() + factor(point).abs().log10();
    let gains = column.iter().enumerate().filter(|&(point, value)| is_gain(point, value));
    let greatest_gain = gains.map(|(point, value)| size(point, value)).fold(f64::NEG_INFINITY, f64::max);
    let rows: f64 = (0..column.len()).map(|point| count(point) as f64).sum();
    let all_gains =
        if greatest_gain.is_finite() { greatest_gain + (2.0 * rows.max(1.0)).log10() } else { 0.0 };
    let capped = |(point, value): (usize, Decimal)| {
        // The cap stays above all gains even as a gain, which a shuffle of the labels may make of it.
        let exponent = (all_gains - factor(point).abs().log10().min(0.0)).ceil();
        let is_beyond = !is_gain(point, value) && value.to_f64().abs().log10() > exponent;
        if is_beyond { Decimal::new(value.to_parts().0.signum(), exponent as i16) } else { value }
    };
    column.iter().enumerate().map(capped).collect()
}
