//! Expected cases that are adjusted: for strata, or for the totals of each location and each time step.

use super::Layout;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::collections::BTreeMap;

/// All cells together expect a number of units with this many digits. That leaves a rounding of 10⁻²⁸ of the total,
/// and room below 2¹²⁴ to give each of ten million cells the whole total, as a later rectangle's obstacles need.
const TOTAL_DIGITS: u32 = 29;

/// Each cell's expected cases, rounded down to whole units.
pub(crate) struct Expected {
    pub(crate) of_cells: Vec<i128>,
    /// Their total before rounding. A share of this admits every zone that truly keeps to that share.
    pub(crate) total: i128,
    /// One unit of cases is ten to this power of these units.
    pub(crate) digits: u32,
}

impl Expected {
    fn none(layout: &Layout, cases: &[u64]) -> Self {
        let all_cases = i128::from(cases.iter().sum::<u64>().max(1));
        let digits = TOTAL_DIGITS - 1 - all_cases.ilog10();
        Self { of_cells: vec![0; layout.cells()], total: all_cases * 10_i128.pow(digits), digits }
    }

    /// A point expects its population times its stratum's overall rate. Each stratum with cases has a population.
    pub(crate) fn of_strata(layout: &Layout, cases: &[u64], population: &[i128]) -> Self {
        let mut expected = Self::none(layout, cases);
        for points in layout.by_stratum() {
            let people: i128 = points.iter().map(|&point| population[point]).sum();
            let units = i128::from(points.iter().map(|&point| cases[point]).sum::<u64>())
                * 10_i128.pow(expected.digits);
            for point in points.into_iter().filter(|&point| population[point] > 0 && units > 0) {
                let share = (BigInt::from(units) * population[point] / people).to_i128();
                // Rounding must leave no case without a baseline.
                expected.of_cells[layout.cell(point)] += share.unwrap_or(units).max(1);
            }
        }
        expected
    }

    /// In each stratum, a cell expects its location's cases times its step's cases over all cases.
    pub(crate) fn of_margins(layout: &Layout, cases: &[u64]) -> Self {
        let mut expected = Self::none(layout, cases);
        for points in layout.by_stratum() {
            let (mut of_locations, mut of_steps) =
                (BTreeMap::<usize, i128>::new(), BTreeMap::<usize, i128>::new());
            for point in points.into_iter().filter(|&point| cases[point] > 0) {
                *of_locations.entry(layout.location_of[point] as usize).or_default() +=
                    i128::from(cases[point]);
                *of_steps.entry(layout.step(point)).or_default() += i128::from(cases[point]);
            }
            let of_pair = 10_i128.pow(expected.digits) / of_steps.values().sum::<i128>().max(1);
            for (step, in_step) in of_steps {
                let cells = &mut expected.of_cells[step * layout.locations..];
                of_locations
                    .iter()
                    .for_each(|(&location, at_location)| cells[location] += in_step * at_location * of_pair);
            }
        }
        expected
    }
}
