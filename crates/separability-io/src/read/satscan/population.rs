//! The population file, and the population between its dates.
//!
//! A population changes along a straight line from one census to the next, and is constant before the first and after
//! the last. As in SaTScan, the dates are those of the whole file: where one has no row, there is nobody.

use std::collections::{BTreeMap, BTreeSet};

use separability::Note;

use super::dates::Calendar;
use super::error::{Fault, SatscanError, name_of};
use super::locations::{Locations, Strata, left_out};
use super::records::{DataFile, UNDATED, amount};
use crate::text::{counted, quoted};

/// When a census holds; see [`Date::census_span`](super::dates::Date::census_span).
type Span = [i64; 2];
/// For each location and stratum, its rows.
type Groups = BTreeMap<[u32; 2], Vec<(Span, f64)>>;

#[derive(Debug)]
pub(super) struct Population {
    /// Ascending.
    censuses: Vec<Span>,
    pub(super) groups: Groups,
}

/// For one stretch of time, the censuses that bear on it, and for how many days each counts.
pub(super) type Weights = Vec<(usize, f64)>;

impl Population {
    pub(super) fn new(groups: Groups) -> Self {
        let mut censuses = BTreeSet::new();
        censuses.extend(groups.values().flatten().map(|&(span, _)| span));
        Self { censuses: censuses.into_iter().collect(), groups }
    }

    pub(super) fn read(
        file: &DataFile,
        covariates: usize,
        calendar: Calendar,
        locations: &Locations,
        strata: &mut Strata,
        notes: &mut Vec<Note>,
    ) -> Result<Self, SatscanError> {
        let mut groups = Groups::new();
        let mut unplaced = 0;
        file.visit(&mut |_, fields| {
            if fields.len() != 3 + covariates {
                return Err(Fault::new(
                    format!("the row has {}", counted(fields.len(), "field")),
                    "give a location, a date, a population, and as many covariates as in the first row",
                ));
            }
            let (span, people) =
                (census_span(fields[1], calendar)?, amount(fields[2], "population")?.to_f64());
            match locations.find(fields[0])? {
                Some(location) => {
                    groups.entry([location, strata.add(&fields[3..])]).or_default().push((span, people));
                }
                None => unplaced += 1,
            }
            Ok(())
        })?;
        notes.extend(left_out(file, unplaced, "for want of coordinates"));
        let population = Self::new(groups);
        notes.extend(population.note_on_gaps(file, locations));
        Ok(population)
    }

    fn note_on_gaps(&self, file: &DataFile, locations: &Locations) -> Option<Note> {
        let mut dates = BTreeMap::<u32, BTreeSet<Span>>::new();
        for (&[location, _], rows) in &self.groups {
            dates.entry(location).or_default().extend(rows.iter().map(|&(span, _)| span));
        }
        dates.retain(|_, own| own.len() < self.censuses.len());
        let example = locations.quoted(*dates.first_key_value()?.0);
        let text = format!(
            "{} lacks some of its dates for {}, such as {example}; as in SaTScan, the population is then 0",
            name_of(&file.path),
            counted(dates.len(), "location")
        );
        Some(Note::new("satscan_population_gaps", text))
    }

    /// The first and last day of the censuses.
    pub(super) fn period(&self) -> [i64; 2] {
        let day = |span: Option<&Span>| span.map_or(0, |span| span[0]);
        [day(self.censuses.first()), day(self.censuses.last())]
    }

    /// The weights that give the person-days from the day `first` to the day `last`.
    pub(super) fn weights(&self, [first, last]: [i64; 2]) -> Weights {
        let end = last + 1;
        let overlap = |from: i64, to: i64| (from.max(first), to.min(end).max(from.max(first)));
        let earliest = self.censuses.partition_point(|span| span[0] <= first).saturating_sub(1);
        let mut weights = Vec::new();
        for (census, &[from, held_until]) in self.censuses.iter().enumerate().skip(earliest) {
            let next = self.censuses.get(census + 1).map(|span| span[0]);
            let held_until = next.map_or(i64::MAX, |next| held_until.min(next));
            let (start, stop) = overlap(if census == 0 { i64::MIN } else { from }, held_until);
            weights.push((census, (stop - start) as f64));
            let Some(next) = next.filter(|_| held_until < end) else { break };
            let (start, stop) = overlap(held_until, next);
            if start < stop {
                // The mean of a straight line is its value halfway.
                let later = (start + stop - 2 * held_until) as f64 / (2 * (next - held_until)) as f64;
                let days = (stop - start) as f64;
                weights.extend([(census, days * (1.0 - later)), (census + 1, days * later)]);
            }
        }
        weights
    }

    /// The person-days of one group's rows in each step.
    pub(super) fn person_days(&self, rows: &[(Span, f64)], steps: &[Weights]) -> Vec<f64> {
        let mut people = vec![0.0; self.censuses.len()];
        for (span, count) in rows {
            people[self.censuses.partition_point(|own| own < span)] += count;
        }
        steps
            .iter()
            .map(|weights| weights.iter().map(|&(census, days)| days * people[census]).sum())
            .collect()
    }
}

fn census_span(text: &str, calendar: Calendar) -> Result<Span, Fault> {
    if text.eq_ignore_ascii_case(UNDATED) {
        return Ok([calendar.period.map_or(0, |[first, _]| first); 2]);
    }
    let date = calendar
        .read(text)
        .ok_or_else(|| Fault::new(format!("{} is no date", quoted(text)), calendar.forms()));
    Ok(date?.census_span())
}
