//! Turns a column of text into numbers.
//!
//! Each different spelling is read once. What one cell leaves open, the decimal mark or the order of day and month,
//! is settled by the column's other text. A typed cell is read by itself: it settles nothing, and nothing changes it.

use rayon::prelude::*;
use separability::{Cells, Column, Notation, Note};

use super::date::{self, Moment};
use super::duration::{self, DurationForm};
use super::mark::{ColumnMark, Evidence, MarkContext, evidence};
use super::number::{self, Number};
use super::number_builder::NumberBuilder;
use super::{point, withheld};
use crate::read::error::{AMBIGUOUS_DATE, AMBIGUOUS_NUMBER};
use crate::read::names::trim;
use crate::read::source::{Kind, RawColumn};
use crate::read::{DateOrder, DecimalMark, Format, ReadError};
use crate::text::{counted, listed, quoted};

/// How many different spellings show what a column holds.
const SAMPLED_SPELLINGS: usize = 1000;
/// A column with more different numbers than this is a measurement, not a scale such as 1, 2, 3, `4+`.
pub(in crate::read) const MAX_SCALE_STEPS: usize = 20;

/// What one spelling stands for: a number, a gap, or a problem as the end of a sentence about it.
type CellValue = Result<Option<Number>, &'static str>;

/// The first cell of a column that cannot be converted.
#[derive(Debug)]
pub(in crate::read) struct BadCell {
    pub(in crate::read) row: usize,
    column: String,
    pub(in crate::read) text: String,
    problem: &'static str,
}

impl BadCell {
    pub(in crate::read) fn at(self, place: String) -> ReadError {
        ReadError::Cell { place, column: self.column, text: self.text, problem: self.problem }
    }

    /// Says more about a cell that is merely no number.
    pub(in crate::read) fn with_problem(self, problem: &'static str) -> Self {
        if self.problem == number::INFINITE { self } else { Self { problem, ..self } }
    }

    /// Whether the cell is sound, and only lacks a setting.
    pub(in crate::read) fn is_ambiguous(&self) -> bool {
        [AMBIGUOUS_NUMBER, AMBIGUOUS_DATE].contains(&self.problem)
    }
}

/// A column whose cells have not been interpreted yet.
pub(in crate::read) struct TextColumn<'a> {
    name: &'a str,
    codes: &'a [u32],
    /// Trimmed. One that no row uses is empty, so that it is no evidence of anything.
    spellings: Vec<&'a str>,
    /// How many rows use each.
    counts: Vec<usize>,
    is_typed: &'a [bool],
    marks: MarkContext,
}

impl<'a> TextColumn<'a> {
    /// `None` for a column of numbers.
    pub(in crate::read) fn new(raw: &'a RawColumn) -> Option<Self> {
        let Cells::Categories { codes, names, .. } = raw.column.cells() else { return None };
        let mut counts = vec![0; names.len()];
        for &code in codes {
            if let Some(count) = counts.get_mut(code as usize) {
                *count += 1;
            }
        }
        let used = names.iter().zip(&counts).map(|(name, &count)| if count > 0 { trim(name) } else { "" });
        let spellings = used.collect();
        Some(Self {
            name: raw.column.name(),
            codes,
            spellings,
            counts,
            is_typed: &raw.is_typed,
            marks: raw.marks,
        })
    }

    pub(in crate::read) fn name(&self) -> &str {
        self.name
    }

    /// The different cells that do not stand for a gap.
    pub(in crate::read) fn spellings(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.spellings.iter().copied().filter(|cell| !number::is_missing(cell))
    }

    pub(in crate::read) fn has_typed_cells(&self) -> bool {
        self.is_typed.contains(&true)
    }

    /// The kind and the number of rows of each of the first spellings.
    pub(in crate::read) fn sample(&self) -> Vec<(Kind, usize)> {
        let used = self.spellings.iter().zip(&self.counts).filter(|(cell, _)| !cell.is_empty());
        used.take(SAMPLED_SPELLINGS).map(|(cell, &count)| (super::kind(cell), count)).collect()
    }

    pub(in crate::read) fn kind(&self) -> Kind {
        let sample = self.sample();
        let rows_of = |kind| sample.iter().filter(|own| own.0 == kind).map(|own| own.1).sum();
        match super::usual_kind(rows_of) {
            // `45m` is text by itself, but not beside `1h 30m`.
            Kind::Text
                if rows_of(Kind::Date) > 0 && self.spellings().all(|cell| duration::read(cell).is_some()) =>
            {
                Kind::Date
            }
            kind => kind,
        }
    }

    /// Numbers, dates, durations or booleans, whichever the column holds.
    pub(in crate::read) fn numbers(&self, format: &Format, notes: &mut Vec<Note>) -> Result<Column, BadCell> {
        match self.kind() {
            Kind::Date => self.times(format.date_order, notes),
            Kind::Text if self.spellings().next().and_then(number::boolean).is_some() => {
                let problem = "is neither true nor false; correct it, or write NA for a missing value";
                self.convert(self.name, notes, &|_, cell| {
                    Ok(Some(number::boolean(cell).ok_or(problem)?.into()))
                })
            }
            _ => self.decimals(format.decimal, notes),
        }
    }

    fn decimals(&self, given: Option<DecimalMark>, notes: &mut Vec<Note>) -> Result<Column, BadCell> {
        let is_typed = |code: usize| self.is_typed.get(code) == Some(&true);
        let texts =
            (0..self.spellings.len()).filter(|&code| !is_typed(code)).map(|code| self.spellings[code]);
        let found =
            given.map_or_else(|| ColumnMark::of(&texts.collect::<Vec<_>>(), self.marks), ColumnMark::Proven);
        let column = self.convert(self.name, notes, &|code, cell| {
            let mark = match found {
                _ if is_typed(code) => DecimalMark::Point,
                ColumnMark::Proven(mark) | ColumnMark::Likely(mark, _) => mark,
                ColumnMark::Unknown if evidence(cell) == Evidence::Ambiguous => return Err(AMBIGUOUS_NUMBER),
                ColumnMark::Unknown | ColumnMark::Default => DecimalMark::Point,
            };
            number::read(cell, mark).map_err(|_| number::problem(cell, mark))
        })?;
        if let ColumnMark::Likely(_, reading) = found {
            notes.push(Note::new(
                "decimal_mark_guessed",
                format!("in column {}, read {reading}", quoted(self.name)),
            ));
        }
        Ok(column)
    }

    /// Dates or times of day; or durations, if one cell can be nothing else.
    fn times(&self, given: Option<DateOrder>, notes: &mut Vec<Note>) -> Result<Column, BadCell> {
        let moments: Vec<_> = self.spellings.par_iter().map(|cell| date::read(cell)).collect();
        let all = || moments.iter().flatten().copied();
        let is_used = |notation: &Notation| all().any(|moment| moment.notation() == *notation);
        let notation =
            [Notation::DateTime, Notation::Date].into_iter().find(is_used).unwrap_or(Notation::Time);
        let mut others = self.spellings.iter().zip(&moments).filter(|(_, moment)| moment.is_none());
        if notation == Notation::Time && others.any(|(cell, _)| duration::read(cell).is_some()) {
            return self.durations(notes);
        }
        let order = given.or_else(|| all().find_map(Moment::order));
        let column = self.convert(self.name, notes, &|code, _| {
            let moment = moments[code]
                .ok_or("is not a date or a time; correct it, or write NA for a missing value")?;
            if order.is_none() && moment.is_ambiguous() {
                return Err(AMBIGUOUS_DATE);
            }
            let number = moment.number(notation, order.unwrap_or(DateOrder::DayFirst));
            Ok(Some(number.ok_or("is not written as the column's other dates are; correct it")?.into()))
        })?;
        if all().any(|moment| moment.has_short_year) {
            notes.push(date::note_on_short_years(self.name));
        }
        if all().any(|moment| moment.is_shifted) {
            notes.push(date::note_on_utc(self.name));
        }
        Ok(column.written_as(notation))
    }

    fn durations(&self, notes: &mut Vec<Note>) -> Result<Column, BadCell> {
        let durations: Vec<_> = self.spellings.par_iter().map(|cell| duration::read(cell)).collect();
        let first_with = |form| durations.iter().position(|own| own.is_some_and(|own| own.form == form));
        let shows_seconds = first_with(DurationForm::ClockWithSeconds).is_some();
        let column = self.convert(self.name, notes, &|code, _| {
            let duration =
                durations[code].ok_or("is not a duration; correct it, or write NA for a missing value")?;
            Ok(Some(duration.seconds(shows_seconds).into()))
        })?;
        let mut note = super::note_on_durations(self.name);
        if let Some(code) = first_with(DurationForm::ShortClock) {
            let units = if shows_seconds { "minutes and seconds" } else { "hours and minutes" };
            note.text += &format!(", with {} taken as {units}", quoted(self.spellings[code]));
        }
        notes.push(note);
        Ok(column)
    }

    /// One column for each of the first `most` coordinates of a column of points.
    pub(in crate::read) fn axes(&self, most: usize, notes: &mut Vec<Note>) -> Result<Vec<Column>, BadCell> {
        let points: Vec<_> = self.spellings.par_iter().map(|cell| point::read(cell)).collect();
        let first = points.iter().flatten().next();
        let dimensions = first.map_or(2, |point| point.coords.len()).min(most);
        let has_known_order = first.is_some_and(|point| point.has_known_order);
        let suffixes = if has_known_order { ["x", "y", "z"] } else { ["1", "2", "3"] };
        let axis = |axis: usize| {
            self.convert(&format!("{} {}", self.name, suffixes[axis]), notes, &|code, cell| match &points
                [code]
            {
                Some(point) if point.coords.len().min(most) == dimensions => Ok(Some(point.coords[axis])),
                Some(_) => Err("does not have as many coordinates as the column's first point; correct it"),
                None if point::is_empty(cell) => Ok(None),
                None => Err("is not a single point; correct it, or write NA for a missing value"),
            })
        };
        let axes = (0..dimensions).map(axis).collect::<Result<_, _>>()?;
        if !has_known_order {
            let column = quoted(self.name);
            let text = format!(
                "took the first number of column {column} as x and the second as y, even if x is a latitude"
            );
            notes.push(Note::new("axis_order_guessed", text));
        }
        Ok(axes)
    }

    /// Reads each spelling that is no gap, given its code and its text, and lays the numbers out by row.
    fn convert(
        &self,
        name: &str,
        notes: &mut Vec<Note>,
        read: &(dyn Fn(usize, &str) -> CellValue + Sync),
    ) -> Result<Column, BadCell> {
        let read =
            |(code, cell): (usize, &&str)| if number::is_missing(cell) { Ok(None) } else { read(code, cell) };
        let values = self.spellings.par_iter().enumerate().map(read).collect();
        self.lay_out(name, values, notes)
    }

    fn lay_out(
        &self,
        name: &str,
        mut values: Vec<CellValue>,
        notes: &mut Vec<Note>,
    ) -> Result<Column, BadCell> {
        let note = self.excuse_withheld(&mut values);
        let mut numbers = NumberBuilder::with_capacity(self.codes.len());
        for (row, &code) in self.codes.iter().enumerate() {
            numbers.push(values.get(code as usize).unwrap_or(&Ok(None)).map_err(|problem| BadCell {
                row,
                column: quoted(self.name),
                text: quoted(self.spellings[code as usize]),
                problem,
            })?);
        }
        notes.extend(note.filter(|note| !notes.contains(note)));
        Ok(numbers.finish(name, notes))
    }

    /// Makes gaps of the withheld cells among those that could not be read.
    fn excuse_withheld(&self, values: &mut [CellValue]) -> Option<Note> {
        let is_measurement = values.iter().flatten().flatten().nth(MAX_SCALE_STEPS).is_some();
        let is_withheld =
            |cell| withheld::is_withheld(cell) || (is_measurement && withheld::is_bare_flag(cell));
        let codes =
            (0..values.len()).filter(|&code| values[code].is_err() && is_withheld(self.spellings[code]));
        let codes: Vec<_> = codes.collect();
        codes.iter().for_each(|&code| values[code] = Ok(None));
        let cells = counted(codes.iter().map(|&code| self.counts[code]).sum(), "withheld cell");
        let spellings = listed(codes.iter().map(|&code| quoted(self.spellings[code])));
        let text = format!("took {cells} of column {} as missing: {spellings}", quoted(self.name));
        (!codes.is_empty()).then(|| Note::new("cells_withheld", text))
    }
}
