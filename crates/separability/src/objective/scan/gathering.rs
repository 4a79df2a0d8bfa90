//! From a scan's rows to its cells, which then are the points.

use super::Scan;
use super::reading::no_cases;
use crate::input::observations::{Membership, Observations};
use crate::null::ShuffledDates;
use crate::objective::{Objective, ObjectiveInput};
use crate::search::space_time::{CellScan, CellSums};
use crate::study::{Expected, Layout};
use crate::{Error, Model, Note};
use std::sync::Arc;

/// A replicate of the permutation model lists every case, in twelve bytes.
const MOST_SHUFFLED_CASES: u64 = 100_000_000;

impl Scan {
    /// `population` is the name of that column, if there is one.
    pub(super) fn gather(
        &mut self,
        layout: &Layout,
        population: &str,
        input: &mut ObjectiveInput,
    ) -> Result<CellScan, Error> {
        let rows = std::mem::take(&mut input.observations);
        let class = input.labels.and_then(|labels| labels.collected).unwrap_or(0) as u16;
        let cases: Vec<u64> = (0..rows.points).map(|point| rows.count_of(class, point)).collect();
        let membership = Membership::Split(Arc::new(layout.add_up(|point| cases[point])));
        let mut cells =
            Observations { membership, exponent: rows.exponent, ..Observations::new(layout.cells()) };
        let mut expected = None;
        if input.settings.study.is_permutation() {
            check_shuffled(layout, &cases, &mut input.notes)?;
            self.model = Model::Permutation;
            expected = Some(Expected::of_margins(layout, &cases));
        } else if let Some(people) = &rows.population {
            check_strata(layout, &cases, people, population, input)?;
            expected = (!layout.strata.is_empty()).then(|| Expected::of_strata(layout, &cases, people));
            cells.population = expected.is_none().then(|| Arc::new(layout.add_up(|point| people[point])));
        } else {
            cells.counts = Some(Arc::new(layout.add_up(|point| rows.count(point))));
        }
        let unrounded_total = expected.map(|Expected { of_cells, total, digits }| {
            cells.population = Some(Arc::new(of_cells));
            cells.exponent = -((digits + self.case_places) as i32);
            total
        });
        self.is_adjusted = unrounded_total.is_some();
        let is_unpeopled =
            |&point: &usize| cases[point] > 0 && self.sums(&cells, 0, layout.cell(point)).others == 0;
        let remedy = "but that row has cases, and its location has no population at that time; correct it, or merge it with a neighbour";
        let remedy =
            if layout.time.is_some() { remedy.to_owned() } else { remedy.replace(" at that time", "") };
        input.rows.refuse_points(population, (0..rows.points).filter(is_unpeopled), "0", &remedy)?;
        if self.model == Model::Poisson {
            input.notes.extend(note_on_missing_cells(layout));
        }
        self.dates = (self.model == Model::Permutation).then(|| ShuffledDates::new(&cells, layout, &cases));

        let sums = CellSums::new(layout.locations, (0..cells.points).map(|cell| self.sums(&cells, 0, cell)));
        input.observations = cells;
        Ok(CellScan {
            most_baseline: self.most_people(unrounded_total.unwrap_or(sums.totals().others)),
            cells: sums,
            runs: layout.runs(),
            tails: input.settings.study.rates.unwrap_or_default().tails(),
            model: self.model,
            units_a_case: self.units_a_case(),
        })
    }
}

fn check_shuffled(layout: &Layout, cases: &[u64], notes: &mut Vec<Note>) -> Result<(), Error> {
    let column = layout.time.as_ref().map_or("", |time| &time.column);
    if layout.runs().steps == 1 {
        let text =
            "all cases fall in one time step, so shuffling their dates finds nothing; shorten `time_step`";
        notes.push(Note::new("one_time_step", text));
    }
    match cases.iter().sum() {
        0 => Err(no_cases(column)),
        1..=MOST_SHUFFLED_CASES => Ok(()),
        _ => Err(Error::data(
            column,
            "dates more than the 100,000,000 cases that can be shuffled; give `population` instead",
        )),
    }
}

/// A stratum's rate needs its population.
fn check_strata(
    layout: &Layout,
    cases: &[u64],
    people: &[i128],
    column: &str,
    input: &ObjectiveInput,
) -> Result<(), Error> {
    let strata = layout.by_stratum().into_iter().filter(|_| !layout.strata.is_empty());
    let unpeopled = strata.filter(|points| points.iter().all(|&point| people[point] == 0));
    let remedy = "but that row has cases, and its stratum has no population anywhere; correct it, or merge it with another";
    input.rows.refuse_points(column, unpeopled.flatten().filter(|&point| cases[point] > 0), "0", remedy)
}

/// A table that lists only the days with cases would make every such day look expected.
fn note_on_missing_cells(layout: &Layout) -> Option<Note> {
    let rows = layout.add_up(|_| 1_u32);
    let steps_with_rows = rows.chunks(layout.locations).filter(|step| step.iter().any(|&rows| rows > 0));
    let missing = steps_with_rows.flatten().filter(|&&rows| rows == 0).count();
    (missing > 0).then(|| {
        let text = format!(
            "{missing} of the {} pairs of a location and a time step have no row, and so expect no cases; \
             if people were at risk there, add rows with 0 cases, or use `model permutation`",
            rows.len()
        );
        Note::new("missing_cells", text)
    })
}
