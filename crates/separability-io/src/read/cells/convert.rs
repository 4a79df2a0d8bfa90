//! Turns a column of text into numbers, and back.
//!
//! Each different spelling is read once. What one cell leaves open, the decimal mark or the order of day and
//! month, is settled by the first cell of the column that tells.

use std::collections::BTreeMap;

use rayon::prelude::*;
use separability::decimal::Decimal;
use separability::{Cells, Column, Notation};

use super::date::{self, FIRST_SHORT_YEAR, Moment};
use super::mark::{AMBIGUOUS, Evidence, evidence};
use super::number::{self, Number};
use super::numbers::Numbers;
use super::point;
use crate::read::names::trim;
use crate::read::source::Kind;
use crate::read::{DateOrder, DecimalMark, Format, ReadError};
use crate::text::quoted;

/// How many different spellings show what a column holds.
const JUDGED_SPELLINGS: usize = 1000;

/// What one spelling stands for: a number, a gap, or a problem as the end of a sentence about it.
type Reading = Result<Option<Number>, &'static str>;

/// The first cell of a column that cannot be converted.
#[derive(Debug)]
pub(in crate::read) struct Stray {
    pub(in crate::read) row: usize,
    column: String,
    pub(in crate::read) text: String,
    problem: &'static str,
}

impl Stray {
    pub(in crate::read) fn at(self, place: String) -> ReadError {
        ReadError::Cell { place, column: self.column, text: self.text, problem: self.problem }
    }

    pub(in crate::read) fn with_problem(self, problem: &'static str) -> Self {
        Self { problem, ..self }
    }

    /// Whether the cell is sound, and only lacks a setting.
    pub(in crate::read) fn is_ambiguous(&self) -> bool {
        [AMBIGUOUS, AMBIGUOUS_DATE].contains(&self.problem)
    }
}

const AMBIGUOUS_DATE: &str =
    "could have its day or its month first; say `date_order dmy` or `date_order mdy`";

/// A column of categories, seen as text.
pub(in crate::read) struct Spelt<'a> {
    name: &'a str,
    codes: &'a [u32],
    /// Trimmed. One that no row uses is empty, so that it tells nothing.
    cells: Vec<&'a str>,
    /// How many rows use each.
    counts: Vec<usize>,
}

impl<'a> Spelt<'a> {
    /// `None` for a column of numbers.
    pub(in crate::read) fn new(column: &'a Column) -> Option<Self> {
        let Cells::Categories { codes, names, .. } = column.cells() else { return None };
        let mut counts = vec![0; names.len()];
        for &code in codes {
            if let Some(count) = counts.get_mut(code as usize) {
                *count += 1;
            }
        }
        let cells = names.iter().zip(&counts).map(|(name, &count)| if count > 0 { trim(name) } else { "" });
        Some(Self { name: column.name(), codes, cells: cells.collect(), counts })
    }

    pub(in crate::read) fn name(&self) -> &str {
        self.name
    }

    pub(in crate::read) fn has(&self, cell: &str) -> bool {
        self.cells.contains(&cell)
    }

    /// The kind and the number of rows of each of the first spellings.
    pub(in crate::read) fn census(&self) -> Vec<(Kind, usize)> {
        let used = self.cells.iter().zip(&self.counts).filter(|(cell, _)| !cell.is_empty());
        used.take(JUDGED_SPELLINGS).map(|(cell, &count)| (super::kind(cell), count)).collect()
    }

    pub(in crate::read) fn kind(&self) -> Kind {
        let census = self.census();
        super::usual_kind(|kind| census.iter().filter(|own| own.0 == kind).map(|own| own.1).sum())
    }

    /// Numbers, dates or booleans, whichever the column holds.
    pub(in crate::read) fn numbers(&self, format: &Format, notes: &mut Vec<String>) -> Result<Column, Stray> {
        let is_boolean = |cell: &&str| number::boolean(cell).is_some();
        match self.kind() {
            Kind::Date => self.dates(format.date_order, notes),
            Kind::Text
                if self.cells.iter().find(|cell| !number::is_missing(cell)).is_some_and(is_boolean) =>
            {
                let problem = "is neither true nor false; correct it, or write NA for a missing value";
                self.gather(self.name, notes, |_, cell| {
                    Ok(Some(number::boolean(cell).ok_or(problem)?.into()))
                })
            }
            _ => self.decimals(format.decimal, notes),
        }
    }

    fn decimals(&self, given: Option<DecimalMark>, notes: &mut Vec<String>) -> Result<Column, Stray> {
        let told = |cell: &&str| if let Evidence::Only(mark) = evidence(cell) { Some(mark) } else { None };
        let known = given.or_else(|| self.cells.iter().find_map(told));
        let mark = known.unwrap_or(DecimalMark::Point);
        self.gather(self.name, notes, |_, cell| {
            if known.is_none() && cell.contains(',') && evidence(cell) == Evidence::Both {
                return Err(AMBIGUOUS);
            }
            number::read(cell, mark).map_err(|_| number::problem(cell, mark))
        })
    }

    fn dates(&self, given: Option<DateOrder>, notes: &mut Vec<String>) -> Result<Column, Stray> {
        let moments: Vec<_> = self.cells.par_iter().map(|cell| date::read(cell)).collect();
        let all = || moments.iter().flatten().copied();
        let order = given.or_else(|| all().find_map(Moment::order));
        let is_used = |notation: &Notation| all().any(|moment| moment.notation() == *notation);
        let notation =
            [Notation::DateTime, Notation::Date].into_iter().find(is_used).unwrap_or(Notation::Time);
        let column = self.gather(self.name, notes, |code, _| {
            let moment = moments[code]
                .ok_or("is not a date or a time; correct it, or write NA for a missing value")?;
            if order.is_none() && moment.is_ambiguous() {
                return Err(AMBIGUOUS_DATE);
            }
            let number = moment.number(notation, order.unwrap_or(DateOrder::DayFirst));
            Ok(Some(number.ok_or("is not written as the column's other dates are; correct it")?.into()))
        })?;
        if all().any(|moment| moment.has_short_year) {
            let years = format!("{FIRST_SHORT_YEAR} to {}", FIRST_SHORT_YEAR + 99);
            notes.push(format!("read the two-digit years of column {} as {years}", quoted(self.name)));
        }
        Ok(column.written_as(notation))
    }

    /// One column for each of the first `most` coordinates of a column of points.
    pub(in crate::read) fn axes(&self, most: usize, notes: &mut Vec<String>) -> Result<Vec<Column>, Stray> {
        let points: Vec<_> = self.cells.par_iter().map(|cell| point::read(cell)).collect();
        let first = points.iter().flatten().next();
        let dimensions = first.map_or(2, |point| point.coords.len()).min(most);
        let has_known_order = first.is_some_and(|point| point.has_known_order);
        let suffixes = if has_known_order { ["x", "y", "z"] } else { ["1", "2", "3"] };
        let axis = |axis: usize| {
            self.gather(&format!("{} {}", self.name, suffixes[axis]), notes, |code, cell| {
                match &points[code] {
                    Some(point) if point.coords.len().min(most) == dimensions => Ok(Some(point.coords[axis])),
                    Some(_) => {
                        Err("does not have as many coordinates as the column's first point; correct it")
                    }
                    None if point::is_empty(cell) => Ok(None),
                    None => Err("is not a single point; correct it, or write NA for a missing value"),
                }
            })
        };
        let axes = (0..dimensions).map(axis).collect::<Result<_, _>>()?;
        if !has_known_order {
            let column = quoted(self.name);
            notes.push(format!(
                "took the first number of column {column} as x and the second as y, even if x is a latitude"
            ));
        }
        Ok(axes)
    }

    /// Reads each spelling that is no gap, given its code and its text, and lays the numbers out by row.
    fn gather(
        &self,
        name: &str,
        notes: &mut Vec<String>,
        read: impl Fn(usize, &str) -> Reading + Sync,
    ) -> Result<Column, Stray> {
        let read =
            |(code, cell): (usize, &&str)| if number::is_missing(cell) { Ok(None) } else { read(code, cell) };
        let readings: Vec<_> = self.cells.par_iter().enumerate().map(read).collect();
        let mut numbers = Numbers::with_capacity(self.codes.len());
        for (row, &code) in self.codes.iter().enumerate() {
            numbers.push(readings.get(code as usize).unwrap_or(&Ok(None)).map_err(|problem| Stray {
                row,
                column: quoted(self.name),
                text: quoted(self.cells[code as usize]),
                problem,
            })?);
        }
        Ok(numbers.finish(name, notes))
    }
}

/// Trims the names of categories, and makes gaps of those that `is_missing` picks. Numbers become their text.
pub(in crate::read) fn categories(column: Column, is_missing: impl Fn(&str) -> bool) -> Column {
    match column.cells() {
        Cells::Categories { codes, names, .. } => {
            if !names.iter().any(|name| trim(name).len() < name.len() || is_missing(name)) {
                return column;
            }
            let kept = names.iter().map(|name| Some(trim(name)).filter(|name| !is_missing(name)));
            let merged = Column::texts("", kept);
            let Cells::Categories { codes: new_codes, names, .. } = merged.cells() else { return column };
            let codes = codes.iter().map(|&code| new_codes.get(code as usize).copied().unwrap_or(u32::MAX));
            Column::categories(column.name(), codes.collect(), names.clone())
        }
        Cells::Numbers { values, missing, .. } => {
            let mut known = BTreeMap::<Decimal, u32>::new();
            let mut names = Vec::new();
            let mut gaps = missing.iter().peekable();
            let code = |(row, value)| match gaps.next_if_eq(&&row) {
                Some(_) => u32::MAX,
                None => *known.entry(value).or_insert_with(|| {
                    names.push(date::written(value, column.notation()));
                    (names.len() - 1) as u32
                }),
            };
            let codes = values.iter().enumerate().map(code).collect();
            Column::categories(column.name(), codes, names)
        }
        _ => column,
    }
}
