//! Which rows of a table become points, and their cells.

use super::column::{Cells, Column};
use super::error::Error;
use super::quoting::shortened;
use geom_core::decimal::{self, Decimal};

/// Counts stay far below 2⁵³, so that doubles hold them and their sums exactly.
pub(crate) const MAX_TOTAL_COUNT: u64 = 1_000_000_000_000;

/// A *point* is a row that was not skipped. Both count from 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rows {
    pub(crate) points: usize,
    /// Ascending.
    pub(crate) skipped: Vec<usize>,
}

/// The numbers of the points, with the name of their column.
pub(crate) struct Numbers {
    pub(crate) name: String,
    pub(crate) values: decimal::Column,
}

impl Rows {
    /// None is skipped.
    pub(crate) fn all(points: usize) -> Self {
        Self { points, skipped: Vec::new() }
    }

    /// Of `count` rows, those that have a value in every one of the columns.
    pub(crate) fn complete_in<'a>(count: usize, columns: impl Iterator<Item = &'a Column>) -> Self {
        let mut skipped: Vec<usize> = columns.flat_map(Column::missing_rows).collect();
        skipped.sort_unstable();
        skipped.dedup();
        Self { points: count - skipped.len(), skipped }
    }

    /// Of one item for each row, those of the points.
    pub(crate) fn keep<T>(&self, items: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
        let mut skipped = self.skipped.iter().peekable();
        items
            .into_iter()
            .enumerate()
            .filter(move |(row, _)| skipped.next_if_eq(&row).is_none())
            .map(|(_, item)| item)
    }

    /// The rows of points that ascend.
    pub(crate) fn of_points(&self, mut points: Vec<usize>) -> Vec<usize> {
        let mut passed = 0;
        for point in &mut points {
            while self.skipped.get(passed).is_some_and(|&row| row <= *point + passed) {
                passed += 1;
            }
            *point += passed;
        }
        points
    }

    /// The column without its skipped rows. Its other gaps stay.
    pub(crate) fn narrow(&self, column: Column) -> Column {
        if self.skipped.is_empty() {
            return column;
        }
        column.with_cells(|cells| match cells {
            Cells::Categories { codes, names } => {
                Cells::Categories { codes: self.keep(codes).collect(), names }
            }
            Cells::Numbers { values, missing } => {
                let point_of = |row: usize| self.skipped.binary_search(&row).err().map(|before| row - before);
                let missing = missing.into_iter().filter_map(point_of).collect();
                Cells::Numbers { values: self.keep(values.iter()).collect(), missing }
            }
        })
    }

    /// `role` completes "cannot be …".
    pub(crate) fn numbers(&self, column: Column, role: &str) -> Result<Numbers, Error> {
        match self.narrow(column).into_parts() {
            (name, Cells::Numbers { values, .. }) => Ok(Numbers { name, values }),
            (name, Cells::Categories { codes, .. }) if codes.is_empty() => {
                Ok(Numbers { name, values: decimal::Column::default() })
            }
            (name, _) => Err(Error::data(
                &name,
                format!("holds text, so it cannot be {role}; choose a column of numbers"),
            )),
        }
    }

    /// Whole numbers of 0 or more, each multiplied by `repeats` of its point.
    pub(crate) fn counts(
        &self,
        column: Column,
        role: &str,
        repeats: impl Fn(usize) -> u64,
    ) -> Result<Vec<u64>, Error> {
        let numbers = self.numbers(column, role)?;
        let rule = format!("{role} must be whole numbers of 0 or more");
        self.refuse(&numbers, &rule, |_, value| matches!(value.to_parts(), (..0, _) | (_, ..0)))?;
        let mut total = 0_u64;
        let mut count = |point: usize, value: Decimal| {
            // Whole numbers up to the limit are doubles, and any beyond it saturate.
            let count = (value.to_f64() as u64).saturating_mul(repeats(point));
            total = total.saturating_add(count);
            if total > MAX_TOTAL_COUNT {
                Err(format!("{role} may add up to 1e12 at most"))
            } else {
                Ok(count)
            }
        };
        let counted = |(point, value)| {
            count(point, value).map_err(|rule| self.fault(&numbers.name, point, value, &rule))
        };
        numbers.values.iter().enumerate().map(counted).collect()
    }

    /// If any values break a rule, names the first and counts them.
    pub(crate) fn refuse(
        &self,
        numbers: &Numbers,
        rule: &str,
        breaks: impl Fn(usize, Decimal) -> bool,
    ) -> Result<(), Error> {
        let mut faults = numbers.values.iter().enumerate().filter(|&(point, value)| breaks(point, value));
        let Some((point, value)) = faults.next() else { return Ok(()) };
        Err(self.fault(&numbers.name, point, value, &format!("{rule}{}", sharers(1 + faults.count()))))
    }

    /// The same for points that were found at fault, in any order: the column "has `what` in data row 7, `why`".
    pub(crate) fn refuse_points(
        &self,
        column: &str,
        points: impl Iterator<Item = usize>,
        what: &str,
        why: &str,
    ) -> Result<(), Error> {
        let (first, count) =
            points.fold((usize::MAX, 0), |(first, count), point| (first.min(point), count + 1));
        if count == 0 {
            return Ok(());
        }
        let row = self.of_points(vec![first])[0];
        let message = format!("has {what} in {}, {why}{}", Error::data_row(row), sharers(count));
        Err(Error::Data { column: shortened(column), row: Some(row), message })
    }

    /// The error for a value that breaks a rule.
    pub(crate) fn fault(&self, column: &str, point: usize, value: Decimal, rule: &str) -> Error {
        let row = self.of_points(vec![point])[0];
        let message = format!("has {value} in {}, but {rule}", Error::data_row(row));
        Error::Data { column: shortened(column), row: Some(row), message }
    }
}

fn sharers(count: usize) -> String {
    if count > 1 { format!(" ({count} rows have this fault)") } else { String::new() }
}
