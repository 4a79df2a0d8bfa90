//! From a column of measurements to integers that add exactly.

use super::placement::Fidelity;
use geom_core::decimal;

/// The range times the square of the number of rows stays within ten to this power. A search multiplies a sum of
/// outcomes by a number of rows, and then by a few thousand at most.
const PRODUCT_DIGITS: u32 = 34;
/// Rounding that leaves the range this many digits moves no outcome further than reading it as a double would.
const FAITHFUL_DIGITS: u32 = 17;

/// Outcomes in whole units.
pub(crate) struct Outcomes {
    /// Each one's distance from the least.
    pub(crate) above_least: Vec<i128>,
    pub(crate) least: i128,
    /// The greatest distance.
    pub(crate) range: i128,
    /// One unit is ten to this power.
    pub(crate) exponent: i32,
    pub(crate) fidelity: Fidelity,
}

impl Outcomes {
    /// Takes the finest unit that suits this many rows, which are 10¹² at most.
    pub(crate) fn new(values: &decimal::Column, rows: u64) -> Self {
        let exact = decimal::weights(values);
        let mut is_exact = exact.is_some();
        let (mut units, exponent) = exact.unwrap_or_else(|| decimal::rounded_weights(values, u8::MAX));
        // The sizes of all add up to an `i128`, so their differences fit too.
        let ends = |units: &[i128]| [units.iter().min(), units.iter().max()].map(|end| *end.unwrap_or(&0));
        let [least, greatest] = ends(&units);
        let widest = 10_i128.pow(PRODUCT_DIGITS) / i128::from(rows + 1).pow(2);
        let dropped = ((greatest - least) / widest).checked_ilog10().map_or(0, |digits| digits + 1);
        if dropped > 0 {
            let divisor = 10_i128.pow(dropped);
            is_exact &= units.iter().all(|units| units % divisor == 0);
            units.iter_mut().for_each(|units| *units = *units / divisor + *units % divisor / (divisor / 2));
        }
        let [least, greatest] = ends(&units);
        units.iter_mut().for_each(|units| *units -= least);
        let range = greatest - least;
        let fidelity = match is_exact {
            true => Fidelity::Exact,
            false if range >= 10_i128.pow(FAITHFUL_DIGITS) => Fidelity::Rounded,
            false => Fidelity::Altered,
        };
        Self { above_least: units, least, range, exponent: i32::from(exponent) + dropped as i32, fidelity }
    }
}
