//! A weighted sum of columns, row by row and without rounding. A shape's sides are bounds on such sums.
//!
//! Integers cross to and from Python as text, since they may have any length.

use std::collections::HashMap;

use num_bigint::BigInt;
use pyo3::prelude::*;
use separability::{Column, Notation};

use crate::column::{RawColumn, decimals, name_of};
use crate::failure::refusal;
use crate::pool::run_briefly;

const SECONDS_PER_DAY: u32 = 86_400;

/// The sums, in units of `10^exponent`. Dates count as seconds, so that they compare with times.
#[pyclass(frozen, module = "separability._native")]
pub(crate) struct Projection {
    /// `None` for a row that has a gap, or is not wanted.
    sums: Vec<Option<BigInt>>,
    #[pyo3(get)]
    exponent: i32,
    /// Each column's notation, or `None` if it has no value that would show it.
    #[pyo3(get)]
    notations: Vec<Option<&'static str>>,
}

#[pymethods]
impl Projection {
    /// Each term is a column and its factor. `wanted` has a flag for each row; by default all are.
    #[new]
    #[pyo3(signature = (terms, wanted = None))]
    fn new(py: Python<'_>, terms: Vec<(RawColumn, String)>, wanted: Option<&[u8]>) -> PyResult<Self> {
        let read = |(column, factor): &(RawColumn, String)| Ok((column.read_numbers()?, integer(factor)?));
        run_briefly(py, || Self::add(&terms.iter().map(read).collect::<PyResult<Vec<_>>>()?, wanted))
    }

    /// The least sum and the greatest, if there is any.
    fn extent(&self) -> Option<(String, String)> {
        let sums = self.sums.iter().flatten();
        Some((sums.clone().min()?.to_string(), sums.max()?.to_string()))
    }

    /// For each row, whether its sum lies in a closed interval.
    fn between(&self, least: Option<&str>, greatest: Option<&str>) -> PyResult<Vec<u8>> {
        let least = least.map(integer).transpose()?;
        let greatest = greatest.map(integer).transpose()?;
        let passes = |sum: &BigInt| {
            least.as_ref().is_none_or(|end| end <= sum) && greatest.as_ref().is_none_or(|end| sum <= end)
        };
        Ok(self.sums.iter().map(|sum| sum.as_ref().is_some_and(passes).into()).collect())
    }
}

impl Projection {
    fn add(terms: &[(Column, BigInt)], wanted: Option<&[u8]>) -> PyResult<Self> {
        let mut exponent = 0;
        for (column, _) in terms {
            exponent = decimals(column)?.flatten().map(|value| value.to_parts().1).fold(exponent, i32::min);
        }
        let mut sums = match wanted {
            Some(flags) => flags.iter().map(|&flag| (flag != 0).then_some(BigInt::ZERO)).collect(),
            None => vec![Some(BigInt::ZERO); terms.first().map_or(0, |(column, _)| column.len())],
        };
        for (column, factor) in terms {
            let factor = factor * if column.notation() == Notation::Date { SECONDS_PER_DAY } else { 1 };
            let mut factors = HashMap::new();
            for (sum, value) in sums.iter_mut().zip(decimals(column)?) {
                *sum = sum.take().zip(value).map(|(sum, value)| {
                    let (digits, own) = value.to_parts();
                    let shifted = || &factor * BigInt::from(10).pow(own.abs_diff(exponent));
                    sum + &*factors.entry(own).or_insert_with(shifted) * digits
                });
            }
        }
        let notation = |column: &Column| {
            (column.missing_rows().len() < column.len()).then(|| name_of(column.notation()))
        };
        Ok(Self { sums, exponent, notations: terms.iter().map(|(column, _)| notation(column)).collect() })
    }
}

fn integer(text: &str) -> PyResult<BigInt> {
    text.parse().map_err(refusal)
}
