//! The number to print for an end of an interval.
//!
//! Any number from the outermost member up to, but not including, the nearest row that must stay out would do.
//! The roundest is chosen, and of equally round ones the nearest to the middle. All arithmetic is exact.

use crate::Notation;
use geom_core::decimal::Decimal;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

const MINUTE: u32 = 60;
const HOUR: u32 = 60 * MINUTE;
const DAY: u32 = 24 * HOUR;

/// The roundest number from `member` towards `outsider`, which differs from it and is not itself allowed.
///
/// Most readers compare doubles. If the two differ as doubles, so do the outsider and the result.
pub(super) fn between(member: Decimal, outsider: Decimal, notation: Notation) -> Decimal {
    let mut threshold = roundest(member, outsider, notation);
    // Each turn leaves out the far part of the gap, so at worst it ends on the member.
    while threshold.to_f64() == outsider.to_f64() && member.to_f64() != outsider.to_f64() {
        threshold = roundest(member, threshold, notation);
    }
    threshold
}

fn roundest(member: Decimal, outsider: Decimal, notation: Notation) -> Decimal {
    let gap = Gap::new(member, outsider);
    let periods: &[u32] = match notation {
        Notation::Plain => &[],
        Notation::Date => &[1],
        Notation::DateTime => &[DAY, HOUR, MINUTE, 1],
        Notation::Time => &[HOUR, MINUTE, 1],
    };
    let on_the_clock = periods.iter().find_map(|&period| gap.central_multiple(&(gap.one() * period)));
    gap.to_decimal(on_the_clock.unwrap_or_else(|| gap.shortest())).unwrap_or(member)
}

/// The whole numbers from `least` to `greatest`, in units of `10^exponent`. There is at least one.
struct Gap {
    least: BigInt,
    greatest: BigInt,
    twice_middle: BigInt,
    /// At most 0, so that 1 is a whole number of units.
    exponent: i32,
}

impl Gap {
    fn new(member: Decimal, outsider: Decimal) -> Self {
        let parts = [member, outsider].map(Decimal::to_parts);
        let exponent = parts[0].1.min(parts[1].1).min(0);
        let [member, outsider] = parts.map(|(digits, own)| power_of_ten(own.abs_diff(exponent)) * digits);
        let twice_middle = &member + &outsider;
        let [least, greatest] =
            if member < outsider { [member, outsider - 1] } else { [outsider + 1, member] };
        Self { least, greatest, twice_middle, exponent }
    }

    fn one(&self) -> BigInt {
        power_of_ten(self.exponent.unsigned_abs())
    }

    fn holds(&self, number: &BigInt) -> bool {
        (&self.least..=&self.greatest).contains(&number)
    }

    /// The multiple of `step` in the gap that is nearest to its middle. It is one of the two around the middle.
    fn central_multiple(&self, step: &BigInt) -> Option<BigInt> {
        let below = self.twice_middle.div_floor(&(step * 2)) * step;
        let around = [&below + step, below].into_iter().filter(|number| self.holds(number));
        around.min_by_key(|number| ((number + number - &self.twice_middle).abs(), number.abs()))
    }

    fn shortest(&self) -> BigInt {
        if self.holds(&BigInt::ZERO) {
            return BigInt::ZERO;
        }
        // Between 3 and 100, the number 50 is as short as 100 and nearer to the middle.
        let middle_digits = (self.twice_middle.abs() / 2_u32).to_string().len() as u32;
        let leading_place = power_of_ten(middle_digits - 1).max(self.one());
        self.central_multiple(&leading_place).unwrap_or_else(|| {
            // The gap holds no multiple of a power beyond its ends, and it holds a multiple of 1.
            let steps = (0..=middle_digits).rev().map(power_of_ten);
            steps.filter_map(|step| self.central_multiple(&step)).next().unwrap_or_else(|| self.least.clone())
        })
    }

    /// `None` if it has more digits than a decimal can hold.
    fn to_decimal(&self, mut units: BigInt) -> Option<Decimal> {
        let mut exponent = self.exponent;
        while !units.is_zero() && (&units % 10_u32).is_zero() {
            units /= 10;
            exponent += 1;
        }
        Some(Decimal::new(units.to_i128()?, exponent.try_into().ok()?))
    }
}

fn power_of_ten(exponent: u32) -> BigInt {
    BigInt::from(10).pow(exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(member: &str, outsider: &str, notation: Notation) -> String {
        between(member.parse().unwrap(), outsider.parse().unwrap(), notation).to_string()
    }

    #[test]
    fn a_threshold_is_short_and_then_central() {
        for [member, outsider, expected] in [
            ["31", "32", "31"],
            ["32", "31", "32"],
            ["4042", "4006", "4020"],
            ["0.1234", "0.1299", "0.127"],
            ["0.96", "1.7", "1"],
            ["1", "0.2", "1"],
            ["0.2", "1", "0.6"],
            ["100", "3", "50"],
            ["19", "20", "19"],
            ["-3", "40", "0"],
            ["5", "0", "2"],
            ["-0.31", "-0.47", "-0.4"],
            ["1e-300", "1e300", "5e299"],
            ["0.1000000000000000000000001", "0.1", "0.1000000000000000000000001"],
        ] {
            assert_eq!(printed(member, outsider, Notation::Plain), expected, "from {member} to {outsider}");
        }
    }

    #[test]
    fn a_threshold_separates_neighbouring_doubles() {
        for low in [19.2, 0.3, 1e15 + 0.5, -7.1, 1e-300, 2f64.powi(60)] {
            for [member, outsider] in [[low, f64::next_up(low)], [f64::next_up(low), low]] {
                let threshold = printed(&format!("{member:e}"), &format!("{outsider:e}"), Notation::Plain);
                assert_eq!(threshold.parse::<f64>().unwrap(), member);
            }
        }
    }

    #[test]
    fn dates_and_times_prefer_the_longest_period() {
        assert_eq!(printed("19999", "20011", Notation::Date), "20005");
        assert_eq!(printed("80000", "100001", Notation::DateTime), "86400");
        assert_eq!(printed("3000", "5000", Notation::DateTime), "3600");
        assert_eq!(printed("100", "130", Notation::Time), "120");
        assert_eq!(printed("100", "106", Notation::Time), "103");
        assert_eq!(printed("100.21", "100.38", Notation::Time), "100.3");
    }
}
