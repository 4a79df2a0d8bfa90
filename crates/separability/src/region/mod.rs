//! Which rows of any table lie in a shape.
//!
//! A shape of any family is first put as a [`Place`], the fields that an answer's JSON has for it. All else starts
//! from there, so a stored answer and a fresh one cannot disagree.
//!
//! ```text
//! Finding, or JSON -> place -> row_test (band, categories, round) -> contains
//!                           -> text: SQL, a pandas query, words
//! ```

mod band;
mod categories;
mod notes;
pub(crate) mod place;
mod round;
mod row_test;
pub(crate) mod sides;
pub(crate) mod text;
pub(crate) mod threshold;

use crate::input::quoting::{listed, quoted};
use crate::{Column, Error, Finding, Solution, sorting};
use place::{Header, Place};
use row_test::RowTest;

/// The rows that one shape holds, or that any of several hold. It needs nothing of the table that was searched.
///
/// It prints as a condition in words.
///
/// ```
/// use separability::{Column, Family, Options, Question};
///
/// let solution = Question::new(Family::Subgroups(1), vec![Column::integers("age", [21, 24, 37, 45])])
///     .labels(Column::from_values("late", [true, true, false, false]))
///     .class("true")
///     .solve(&Options::new())?;
///
/// let rule = solution.region(solution.best());
/// assert_eq!(rule.contains(&[Column::floats("age", [18.5, 60.0, f64::NAN])])?, [true, false, false]);
/// assert_eq!(rule.to_sql()?, r#""age" <= 30"#);
/// # Ok::<(), separability::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    header: Header,
    places: Vec<Place>,
    /// The names of the columns whose categories are values, and not text.
    typed: Vec<String>,
}

/// A column that a [`Region`] tests.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TestedColumn {
    /// Its name.
    pub name: String,
    /// Its place among the answer's coordinates; `None` for a scan's time.
    pub coordinate: Option<usize>,
    /// Whether it is tested for categories. Otherwise it must hold numbers, dates or times.
    pub is_categorical: bool,
}

impl Solution {
    /// The region of one of its shapes, or of a step of its curve. Without a shape it holds no row.
    ///
    /// # Panics
    /// Perhaps, if the finding is a rule of another solution.
    pub fn region(&self, finding: &Finding) -> Region {
        Region::new(Header::of(self), vec![Place::of(finding, self)])
    }

    /// The rows that any of its shapes holds.
    pub fn union(&self) -> Region {
        Region::new(Header::of(self), self.shapes.iter().map(|finding| Place::of(finding, self)).collect())
    }

    /// For each row of a table, whether the best shape holds it. See [`Region::contains`].
    ///
    /// # Errors
    /// As [`Region::contains`].
    pub fn contains(&self, table: &[Column]) -> Result<Vec<bool>, Error> {
        self.region(self.best()).contains(table)
    }
}

impl Region {
    pub(crate) fn new(header: Header, places: Vec<Place>) -> Self {
        let places = places.into_iter().flat_map(Place::into_parts).collect();
        Self { header, places, typed: Vec::new() }
    }

    /// Says that a column of categories holds numbers or booleans, and not text. They are then compared by value,
    /// so that `true` is 1, and written without quotes.
    #[must_use]
    pub fn typed_column(mut self, name: impl Into<String>) -> Self {
        self.typed.push(name.into());
        self
    }

    /// The columns that it tests, in the answer's order. A rule tests only those that it limits.
    pub fn columns(&self) -> Vec<TestedColumn> {
        self.tested(&self.tests().unwrap_or_default()).into_iter().map(|(_, column)| column).collect()
    }

    /// For each row of a table, whether it lies inside or on the boundary. It takes time linear in the rows.
    ///
    /// Columns are found by name, and the table may have others. A row that lacks a tested value is outside, unless
    /// a limit lets missing values pass, and so is one with a category that the limit does not name. Rules,
    /// rectangles and boxes are decided exactly, and circles and ellipses in doubles, with a relative
    /// allowance of 5·10⁻¹³. A cluster with a period holds only the rows of that period. A pure shape under the
    /// touching rule also holds the other classes' points on its boundary.
    ///
    /// # Errors
    /// [`Error::Data`] if a column is missing, holds another kind of value, or differs from the others in length.
    pub fn contains(&self, table: &[Column]) -> Result<Vec<bool>, Error> {
        self.select(table, false)
    }

    /// For a front end that sums rows over time steps: the first and last day, or plain time, of each cluster.
    #[doc(hidden)]
    pub fn periods(&self) -> Vec<[f64; 2]> {
        self.places.iter().filter_map(|place| Some(place.period?.map(|end| end.value.to_f64()))).collect()
    }

    /// The rows in its shapes at any time, and the rows in its periods at any place.
    #[cfg(feature = "serde")]
    pub(crate) fn place_and_time(&self, table: &[Column]) -> Result<[Vec<bool>; 2], Error> {
        let timeless = self.places.iter().map(|place| Place { period: None, ..place.clone() }).collect();
        let place = Self { places: timeless, ..self.clone() }.contains(table)?;
        let periods =
            self.places.iter().map(|place| RowTest::of_period(place, &self.header).into_iter().collect());
        Ok([place, self.passing(&Vec::from_iter(periods), table, false)?])
    }

    /// With `is_open`, the boundary of a rectangle or a box is left out.
    pub(crate) fn select(&self, table: &[Column], is_open: bool) -> Result<Vec<bool>, Error> {
        self.passing(&self.tests()?, table, is_open)
    }

    fn passing(&self, parts: &[Vec<RowTest>], table: &[Column], is_open: bool) -> Result<Vec<bool>, Error> {
        let columns = self.find_columns(parts, table)?;
        let rows =
            common_length(columns.iter().flatten().copied())?.or(table.first().map(Column::len)).unwrap_or(0);
        let column = |axis: usize| columns[axis].expect("every tested column was found");
        let mut in_any = vec![false; rows];
        for tests in parts {
            let mut inside = vec![true; rows];
            for test in tests {
                test.narrow(self, &column, is_open, &mut inside)?;
            }
            in_any.iter_mut().zip(inside).for_each(|(in_any, inside)| *in_any |= inside);
        }
        Ok(in_any)
    }

    /// For each part of the union, the tests that a row must pass.
    pub(crate) fn tests(&self) -> Result<Vec<Vec<RowTest>>, Error> {
        self.places.iter().map(|place| RowTest::all_of(place, &self.header)).collect()
    }

    fn tested(&self, parts: &[Vec<RowTest>]) -> Vec<(usize, TestedColumn)> {
        let mut axes: Vec<_> = parts.iter().flatten().flat_map(RowTest::axes).collect();
        // A column that is tested for numbers anywhere comes first, and so is not categorical.
        sorting::sort_by(&mut axes, Ord::cmp);
        axes.dedup_by_key(|&mut (axis, _)| axis);
        let describe = |(axis, is_categorical)| {
            let coordinate = (axis < self.header.coords.len()).then_some(axis);
            (axis, TestedColumn { name: self.header.name(axis).to_owned(), coordinate, is_categorical })
        };
        axes.into_iter().map(describe).collect()
    }

    /// The column of each axis that is tested. Several of one name are matched in their order.
    fn find_columns<'a>(
        &self,
        parts: &[Vec<RowTest>],
        table: &'a [Column],
    ) -> Result<Vec<Option<&'a Column>>, Error> {
        let tested = self.tested(parts);
        let mut found = vec![None; self.header.coords.len() + 1];
        for (_, TestedColumn { name, .. }) in &tested {
            let axes: Vec<_> = tested.iter().filter(|(_, other)| other.name == *name).collect();
            let columns: Vec<_> = table.iter().filter(|column| column.name() == name).collect();
            if columns.is_empty() {
                let names = listed(table.iter().map(|column| quoted(column.name())));
                return Err(Error::data(
                    name,
                    format!("is missing, and the answer tests it; the columns are {names}"),
                ));
            } else if columns.len() != axes.len() && self.header.time.as_ref() != Some(name) {
                return Err(Error::data(name, "shares its name with another; give each column its own"));
            }
            axes.into_iter()
                .zip(columns.into_iter().cycle())
                .for_each(|(&(axis, _), column)| found[axis] = Some(column));
        }
        Ok(found)
    }
}

fn common_length<'a>(mut columns: impl Iterator<Item = &'a Column>) -> Result<Option<usize>, Error> {
    let Some(first) = columns.next() else { return Ok(None) };
    match columns.find(|column| column.len() != first.len()) {
        None => Ok(Some(first.len())),
        Some(odd) => {
            let message =
                format!("and column {} differ in length; give one value for each row", quoted(first.name()));
            Err(Error::data(odd.name(), message))
        }
    }
}
