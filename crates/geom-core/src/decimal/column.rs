//! A compact list of decimals.

use super::number::{Decimal, power_of_ten};

/// A list of decimals, such as one column of a table.
///
/// It takes eight bytes a number wherever the numbers are 64-bit multiples of one power of ten, and
/// 32 bytes otherwise. Columns that were filled on separate threads join without a copy.
#[derive(Clone, Debug, Default)]
pub struct Column {
    closed: Vec<Run>,
    open: Run,
}

/// Consecutive numbers: first those in `narrow`, then those in `wide`.
#[derive(Clone, Debug)]
pub(super) struct Run {
    /// In units of `10^exponent`.
    pub(super) narrow: Vec<i64>,
    /// The greatest exponent that makes all of `narrow` integers, or [`ANY_EXPONENT`] for zeros alone.
    pub(super) exponent: i32,
    /// Everything from the first number that `narrow` could not take, without trailing zeros.
    pub(super) wide: Vec<Decimal>,
}

/// Above the exponent of every [`Decimal`].
pub(super) const ANY_EXPONENT: i32 = 1 << 20;

/// The powers of ten that fit an `i64`.
const NARROW_POWERS: [i64; 19] = {
    let (mut powers, mut exponent) = ([0; 19], 0);
    while exponent < powers.len() {
        powers[exponent] = 10_i64.pow(exponent as u32);
        exponent += 1;
    }
    powers
};

impl Default for Run {
    fn default() -> Self {
        Self { narrow: Vec::new(), exponent: ANY_EXPONENT, wide: Vec::new() }
    }
}

impl Column {
    /// An empty column with room for `capacity` compact numbers.
    pub fn with_capacity(capacity: usize) -> Self {
        Self { closed: Vec::new(), open: Run { narrow: Vec::with_capacity(capacity), ..Run::default() } }
    }

    /// Adds a number at the end, in amortised constant time.
    #[inline(always)]
    pub fn push(&mut self, number: Decimal) {
        let run = &mut self.open;
        if run.wide.is_empty()
            && let Ok(significand) = i64::try_from(number.significand)
            && let Some(&shift) = NARROW_POWERS.get((number.exponent - run.exponent) as usize)
            && let Some(units) = significand.checked_mul(shift)
        {
            run.narrow.push(units);
        } else {
            run.push_rescaling(number);
        }
    }

    /// Adds all of `other` at the end, without moving its numbers.
    pub fn append(&mut self, other: Self) {
        self.closed.push(std::mem::replace(&mut self.open, other.open));
        self.closed.extend(other.closed);
    }

    /// How many numbers it holds. Takes time linear in the number of appended columns.
    pub fn len(&self) -> usize {
        self.runs().map(|run| run.narrow.len() + run.wide.len()).sum()
    }

    /// Whether it holds no number.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The numbers, in order.
    pub fn iter(&self) -> impl Iterator<Item = Decimal> + '_ {
        self.runs().flat_map(|run| {
            run.narrow.iter().map(|&units| run.decimal(units)).chain(run.wide.iter().copied())
        })
    }

    pub(super) fn runs(&self) -> impl Iterator<Item = &Run> {
        self.closed.iter().chain([&self.open])
    }
}

impl FromIterator<Decimal> for Column {
    fn from_iter<I: IntoIterator<Item = Decimal>>(numbers: I) -> Self {
        let mut column = Self::default();
        numbers.into_iter().for_each(|number| column.push(number));
        column
    }
}

impl Run {
    /// The number that an entry of `narrow` stands for.
    pub(super) fn decimal(&self, units: i64) -> Decimal {
        Decimal { significand: units.into(), exponent: if units == 0 { 0 } else { self.exponent } }
    }

    #[cold]
    fn push_rescaling(&mut self, number: Decimal) {
        let (significand, exponent) = number.to_parts();
        let number = Decimal { significand, exponent };
        if !self.wide.is_empty() || self.try_push_narrow(number).is_none() {
            self.wide.push(number);
        }
    }

    /// Each rescaling multiplies a non-zero `i64` by ten or more, so a run sees at most 19 of them.
    fn try_push_narrow(&mut self, number: Decimal) -> Option<()> {
        let exponent =
            if number.significand == 0 { self.exponent } else { self.exponent.min(number.exponent) };
        let units = i64::try_from(number.in_units(exponent)?).ok()?;
        if exponent < self.exponent && self.exponent != ANY_EXPONENT {
            let shift = i64::try_from(power_of_ten(self.exponent - exponent)?).ok()?;
            self.narrow.iter().try_for_each(|units| units.checked_mul(shift).map(drop))?;
            self.narrow.iter_mut().for_each(|units| *units *= shift);
        }
        self.exponent = exponent;
        self.narrow.push(units);
        Some(())
    }
}
