//! Whether a weighted sum of a row's numbers lies between two bounds, exactly.
//!
//! Doubles settle nearly every row. Only one that is within their error of a bound is summed again in fractions.

use crate::input::lonlat::turned;
use crate::score::fraction::{self, Fraction, from_decimal, whole};
use crate::{Cells, Column, Error, Notation};
use geom_core::decimal::Decimal;
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::ops::Bound;

/// A sum has at most two terms. Each is rounded three times, and the sum and the bound once, by half an epsilon.
const RELATIVE_ERROR: f64 = 4.0 * f64::EPSILON;

/// A column of numbers, in the answer's units.
pub(super) struct ScaledNumbers {
    pub(super) values: Vec<Option<Decimal>>,
    /// What a value is multiplied by. It differs from 1 where dates meet dates with times.
    pub(super) scale: Fraction,
}

impl ScaledNumbers {
    /// `wanted` is the notation that the search saw, if it is known.
    pub(super) fn read(column: &Column, wanted: Option<Notation>) -> Result<Self, Error> {
        let wanted = wanted.unwrap_or(column.notation());
        let refuse =
            |held| Err(Error::data(column.name(), format!("must hold {}, not {held}", kind(wanted))));
        let missing = column.missing_rows();
        let mut values: Vec<_> = match column.cells() {
            // A column without values shows no kind.
            _ if missing.len() == column.len() => vec![None; column.len()],
            Cells::Categories { .. } => return refuse("text"),
            _ if kind(column.notation()) != kind(wanted) => return refuse(kind(column.notation())),
            Cells::Numbers { values, .. } => values.iter().map(Some).collect(),
        };
        missing.into_iter().for_each(|row| values[row] = None);
        Ok(Self { values, scale: fraction::ratio(column.notation().unit().into(), wanted.unit().into()) })
    }

    /// Longitudes, with those below the western edge a turn further east.
    pub(super) fn unwrapped(mut self, west: f64) -> Self {
        self.values
            .iter_mut()
            .flatten()
            .filter(|angle| angle.to_f64() < west)
            .for_each(|angle| *angle = turned(*angle));
        self
    }

    pub(super) fn into_doubles(self) -> Vec<Option<f64>> {
        let scale = fraction::to_f64(&self.scale);
        self.values.into_iter().map(|value| Some(value?.to_f64() * scale)).collect()
    }
}

fn kind(notation: Notation) -> &'static str {
    match notation {
        Notation::Plain => "numbers",
        Notation::Date | Notation::DateTime => "dates",
        Notation::Time => "times of day",
    }
}

/// A number with its nearest double.
struct Filtered(Fraction, f64);

impl Filtered {
    fn new(exact: Fraction) -> Self {
        let rough = if exact == whole(0) { 0.0 } else { fraction::to_f64(&exact) };
        Self(exact, rough)
    }
}

pub(super) struct Band {
    terms: Vec<(Vec<Option<Decimal>>, Filtered)>,
    ends: [Bound<Filtered>; 2],
    /// Whether a value counts as its nearest double.
    in_doubles: bool,
}

impl Band {
    pub(super) fn new(
        terms: Vec<(ScaledNumbers, Fraction)>,
        ends: [Bound<Fraction>; 2],
        in_doubles: bool,
    ) -> Self {
        let term = |(numbers, factor): (ScaledNumbers, Fraction)| {
            (numbers.values, Filtered::new(factor * numbers.scale))
        };
        Self {
            terms: terms.into_iter().map(term).collect(),
            ends: ends.map(|end| end.map(Filtered::new)),
            in_doubles,
        }
    }

    /// `None` if the row lacks a value.
    pub(super) fn holds(&self, row: usize) -> Option<bool> {
        let (mut sum, mut error) = (0.0, f64::MIN_POSITIVE);
        for (values, Filtered(_, factor)) in &self.terms {
            let value = values[row]?.to_f64();
            sum += factor * value;
            // The second part allows for a factor or a value that underflows.
            error +=
                RELATIVE_ERROR * (factor * value).abs() + f64::MIN_POSITIVE * (factor.abs() + value.abs());
        }
        let compare = |Filtered(exact, rough): &Filtered| -> Ordering {
            // An overflow makes the allowance infinite or NaN, and the test false.
            let is_clear = (sum - rough).abs() > error + RELATIVE_ERROR * rough.abs();
            if is_clear { sum.total_cmp(rough) } else { self.exact_sum(row).cmp(exact) }
        };
        let passes = |end: &Bound<Filtered>, inward: Ordering| match end {
            Bound::Included(end) => [Equal, inward].contains(&compare(end)),
            Bound::Excluded(end) => compare(end) == inward,
            Bound::Unbounded => true,
        };
        Some(passes(&self.ends[0], Greater) && passes(&self.ends[1], Less))
    }

    fn exact_sum(&self, row: usize) -> Fraction {
        let exact = |value: Decimal| match value.to_f64() {
            double if self.in_doubles && double.is_finite() => fraction::from_f64(double),
            _ => from_decimal(value),
        };
        self.terms.iter().filter_map(|(values, factor)| Some(exact(values[row]?) * &factor.0)).sum()
    }
}
