//! A scan's columns in whole units, row by row.

use super::Scan;
use crate::input::decimal_weights::{self, TOTAL_DIGITS};
use crate::input::labels::Labels;
use crate::input::observations::Membership;
use crate::input::placement::Fidelity;
use crate::input::roles::Roles;
use crate::input::rows::{MAX_TOTAL_COUNT, Numbers};
use crate::objective::ObjectiveInput;
use crate::{Column, Error, Model, Note};
use geom_core::decimal::Decimal;
use std::f64::consts::LN_10;
use std::sync::Arc;

/// Fractional cases add up to a number of units with at most this many digits, which fits 63 bits.
const CASE_DIGITS: u32 = 18;

impl Scan {
    /// Leaves the cases as the observations' one class, unless there are labels.
    pub(super) fn read_rows(&mut self, roles: Roles, input: &mut ObjectiveInput) -> Result<(), Error> {
        let Some(column) = roles.cases else {
            // Without labels either, each row is a case of a line list.
            let is_empty =
                |labels: &&Labels| labels.collected.is_none_or(|class| labels.classes[class].size == 0);
            return input.labels.filter(is_empty).map_or(Ok(()), |labels| Err(no_cases(&labels.column)));
        };
        let name = column.name().to_owned();
        let cases = self.read_cases(column, roles.population.is_some(), input)?;
        if cases.iter().all(|&cases| cases == 0) {
            return Err(no_cases(&name));
        }
        if let Some(controls) = roles.controls {
            let controls =
                input.rows.counts(controls, "controls", |point| input.observations.count(point))?;
            let people = cases.iter().zip(controls).map(|(cases, controls)| cases + controls);
            input.observations.counts = Some(Arc::new(people.collect()));
        } else if let Some(population) = roles.population {
            self.read_population(input.rows.numbers(population, "the population")?, &cases, input)?;
        }
        input.observations.membership = Membership::Split(Arc::new(cases));
        Ok(())
    }

    /// Only Poisson's model takes fractions: the others shuffle whole people. A plain scan must also name that model,
    /// since a fraction there is more often a rate in the wrong column.
    fn read_cases(
        &mut self,
        column: Column,
        is_poisson: bool,
        input: &mut ObjectiveInput,
    ) -> Result<Vec<u64>, Error> {
        let count = |point| input.observations.count(point);
        let cases = input.rows.numbers(column.clone(), "cases")?;
        if !is_poisson || cases.values.iter().all(|value| value.to_parts().1 >= 0) {
            return input.rows.counts(column, "cases", count);
        }
        if input.settings.study.model.is_none() && input.layout.is_none() {
            let rule =
                "cases must be whole numbers of 0 or more; to scan fractions of cases, give `model poisson`";
            input.rows.refuse(&cases, rule, |_, value| value.to_parts().1 < 0)?;
        }
        input.rows.refuse(&cases, "cases cannot be negative", |_, value| value < Decimal::default())?;
        let total: f64 =
            cases.values.iter().enumerate().map(|(point, value)| value.to_f64() * count(point) as f64).sum();
        if !(1.0..=MAX_TOTAL_COUNT as f64).contains(&total) {
            let message = format!(
                "adds up to {total:e} cases, but a scan takes from 1 to 1e12; check that it holds counts"
            );
            return Err(Error::data(&cases.name, message));
        }
        let units = decimal_weights::exact(&cases.values, count, CASE_DIGITS);
        let units = units.unwrap_or_else(|| decimal_weights::rounded(&cases.values, count, CASE_DIGITS));
        self.case_places = units.exponent.min(0).unsigned_abs();
        let scale = 10_i128.pow(units.exponent.max(0).unsigned_abs());
        let of_point = |(point, units): (usize, &i128)| (units * scale * i128::from(count(point))) as u64;
        let in_units = units.weights.iter().enumerate().map(of_point).collect();
        if !units.errors.is_empty() {
            input.fidelity = Fidelity::Rounded;
            let text = format!(
                "the cases have too many digits to add exactly, and were rounded to multiples of 1e{}",
                units.exponent
            );
            input.notes.push(Note::new("cases_rounded", text));
        }
        let text = "some cases are fractional: the ratio takes them as they are, and replicates draw whole cases, which is \
                    cautious if yours were shared out among rows";
        input.notes.push(Note::new("fractional_cases", text));
        Ok(in_units)
    }

    fn read_population(
        &mut self,
        population: Numbers,
        cases: &[u64],
        input: &mut ObjectiveInput,
    ) -> Result<(), Error> {
        let rows = input.rows;
        rows.refuse(&population, "a population cannot be negative", |_, value| value < Decimal::default())?;
        // Rows that are gathered into cells need a population only together.
        let needs_people = |point: usize| cases[point] > 0 && input.layout.is_none();
        let rule = "that row has cases; correct it, or merge it with a neighbour";
        rows.refuse(&population, rule, |point, value| needs_people(point) && value == Decimal::default())?;
        // To keep a later cluster off a point, that point gets the whole population, and all must still add up.
        let spare_digits = match input.layout {
            Some(layout) => layout.cells().ilog10() + 2,
            None if input.settings.top > Some(1) => rows.points.ilog10() + 1,
            None => 0,
        };
        let (_, units) = input.onto_grid(&population, &[TOTAL_DIGITS - spare_digits], None);
        let observations = &mut input.observations;
        if !units.errors.is_empty() {
            input.fidelity = Fidelity::Altered;
        }
        self.most_per_case =
            log_spread(&population, (0..cases.len()).map(|point| observations.count(point)).sum());
        // Rounding must leave no case without a population.
        let people = |(point, value): (usize, Decimal)| {
            let is_needed = value > Decimal::default() && (cases[point] > 0 || input.layout.is_some());
            units.weights[point].max(is_needed.into()) * i128::from(observations.count(point))
        };
        observations.population = Some(Arc::new(population.values.iter().enumerate().map(people).collect()));
        observations.counts = None;
        observations.exponent = units.exponent;
        self.model = Model::Poisson;
        Ok(())
    }
}

/// At least the logarithm of the whole population over the least positive one, from their numbers of digits.
///
/// A shape with c cases and a share s of the population has a ratio of at most c·ln(1/s).
fn log_spread(population: &Numbers, rows: u64) -> f64 {
    let leading_digit = |value: Decimal| {
        let (significand, exponent) = value.to_parts();
        Some(significand.checked_ilog10()? as i32 + exponent)
    };
    let places = || population.values.iter().filter_map(leading_digit);
    let digits = places().max().unwrap_or(0) - places().min().unwrap_or(0) + 1;
    f64::from(digits) * LN_10 + (rows as f64 + 1.0).ln()
}

pub(super) fn no_cases(column: &str) -> Error {
    Error::data(
        column,
        "has no cases at all, so there is no cluster to find; check that it is the right column",
    )
}
