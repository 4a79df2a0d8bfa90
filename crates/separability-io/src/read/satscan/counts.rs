//! The case and control files: a location, a count, perhaps a date, and covariates.

use separability::Note;

use super::dates::{Calendar, Date, Precision};
use super::error::{Fault, SatscanError};
use super::locations::{Locations, Strata, left_out};
use super::records::{DataFile, amount};
use crate::text::{counted, quoted};

/// One row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Count {
    pub(super) line: usize,
    pub(super) location: u32,
    pub(super) stratum: u32,
    pub(super) date: Option<Date>,
    pub(super) count: f64,
}

/// What the rows of a case or control file must be.
#[derive(Clone, Copy, Debug)]
pub(super) struct CountLayout {
    pub(super) calendar: Calendar,
    /// The coarsest date allowed; `None` if the rows have no dates.
    pub(super) precision: Option<Precision>,
    /// `None` if any further fields are not used.
    pub(super) covariates: Option<usize>,
    /// Whether rows outside the study period are left out, and not refused.
    pub(super) is_period_relaxed: bool,
}

impl CountLayout {
    pub(super) fn read(
        self,
        file: &DataFile,
        locations: &Locations,
        strata: &mut Strata,
        notes: &mut Vec<Note>,
    ) -> Result<Vec<Count>, SatscanError> {
        let mut counts = Vec::new();
        let (mut unplaced, mut untimely) = (0, 0);
        file.visit(&mut |line, fields| {
            let covariates = self.covariates_of(fields)?;
            let count = amount(fields[1], "count")?.to_f64();
            let date = self.precision.map(|precision| self.date(fields[2], precision)).transpose()?;
            match (locations.find(fields[0])?, date.and_then(|date| self.outside(date, fields[2]))) {
                (None, _) => unplaced += 1,
                (_, Some(_)) if self.is_period_relaxed => untimely += 1,
                (_, Some(fault)) => return Err(fault),
                (Some(location), None) => {
                    counts.push(Count { line, location, stratum: strata.add(covariates), date, count });
                }
            }
            Ok(())
        })?;
        notes.extend(left_out(file, unplaced, "for want of coordinates"));
        notes.extend(left_out(file, untimely, "outside the study period"));
        Ok(counts)
    }

    fn covariates_of<'a>(self, fields: &'a [&'a str]) -> Result<&'a [&'a str], Fault> {
        let leading = 2 + usize::from(self.precision.is_some());
        match (fields.get(leading..), self.covariates) {
            (Some(_), None) => Ok(&[]),
            (Some(covariates), Some(wanted)) if covariates.len() == wanted => Ok(covariates),
            (_, wanted) => Err(Fault::new(
                format!(
                    "the row has {}, but needs a location, a count, {} date and {}",
                    counted(fields.len(), "field"),
                    if self.precision.is_some() { "a" } else { "no" },
                    counted(wanted.unwrap_or(0), "covariate")
                ),
                "give every row the same fields, with the covariates of any population file, and dates just if \
                 PrecisionCaseTimes asks for them",
            )),
        }
    }

    fn date(self, text: &str, coarsest: Precision) -> Result<Date, Fault> {
        let date = self.calendar.read(text);
        let date =
            date.ok_or_else(|| Fault::new(format!("{} is no date", quoted(text)), self.calendar.forms()))?;
        if date.precision < coarsest {
            let cause = format!("the date {} is too coarse", quoted(text));
            return Err(Fault::new(
                cause,
                "complete it, or choose a coarser precision and longer time steps",
            ));
        }
        Ok(date)
    }

    /// A year or a month counts if any day of it lies in the period.
    fn outside(self, date: Date, text: &str) -> Option<Fault> {
        let period = self.calendar.period.filter(|&[first, last]| date.last < first || last < date.first)?;
        // As counts of days these are a few months of 1975.
        let looks_like_years = !self.calendar.is_plain && period.iter().all(|day| (1900..2100).contains(day));
        let remedy = match looks_like_years {
            true => {
                "give `study_period` whole dates, since a bare number is not a year but a count of days from 1970"
            }
            false => "correct it, widen the period, or leave such rows out with StudyPeriodCheckType=1",
        };
        let [first, last] = period.map(|day| self.calendar.written(day));
        Some(Fault::new(
            format!("the date {} is outside the study period, {first} to {last}", quoted(text)),
            remedy,
        ))
    }
}
