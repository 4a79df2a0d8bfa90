//! The data files as one table, with a row for each location, stratum and time step that has anything.

use std::collections::BTreeMap;

use separability::decimal::{self, Decimal};
use separability::{Column, Notation};

use super::counts::Count;
use super::dates::Date;
use super::error::{Fault, Faults, SatscanError};
use super::locations::{Locations, Strata};
use super::population::Population;
use super::records::DataFile;
use crate::read::Data;
use crate::text::quoted;

/// Such a table already takes some gigabytes to scan.
const MAX_ROWS: usize = 50_000_000;
/// Interpolated populations keep this many digits of their total. That is far more than a census has, and few enough
/// for exact sums.
const POPULATION_DIGITS: i32 = 13;

/// A location, a stratum and a step.
type Cell = [u32; 3];

/// A table under construction.
pub(super) struct Tidy<'a> {
    locations: &'a Locations,
    strata: &'a Strata,
    /// The first and last day of each step. A purely spatial scan has one.
    steps: &'a [[i64; 2]],
    /// Each row's cell, its cases, and its population or controls, in the order of the cells.
    rows: Vec<(Cell, [f64; 2])>,
}

impl<'a> Tidy<'a> {
    pub(super) fn new(locations: &'a Locations, strata: &'a Strata, steps: &'a [[i64; 2]]) -> Self {
        Self { locations, strata, steps, rows: Vec::new() }
    }

    fn step(&self, day: i64) -> u32 {
        self.steps.partition_point(|step| step[1] < day).min(self.steps.len() - 1) as u32
    }

    fn cell(&self, count: &Count) -> Cell {
        [count.location, count.stratum, count.date.map_or(0, |date| self.step(date.first))]
    }

    /// Refuses a year or a month that lies in several steps, since nothing says to which its rows belong.
    pub(super) fn check_dates(&self, counts: &[Count], file: &DataFile) -> Result<(), SatscanError> {
        let mut faults = Faults::default();
        let is_split = |date: Date| self.step(date.first) != self.step(date.last);
        for count in counts.iter().filter(|count| count.date.is_some_and(is_split)) {
            let remedy = "choose steps of whole months or years, and a study period that ends with one";
            faults.add(count.line, Fault::new("the date spans several time steps", remedy));
        }
        file.check(faults)
    }

    /// Sets the rows to the person-days of each step, or with a single step to the mean population.
    pub(super) fn set_population(&mut self, population: &Population) -> Result<(), SatscanError> {
        if population.groups.len().saturating_mul(self.steps.len()) > MAX_ROWS {
            return Err(SatscanError::new(format_args!(
                "locations, strata and time steps make over {MAX_ROWS} rows; choose longer steps or fewer covariates"
            )));
        }
        let weights: Vec<_> = self.steps.iter().map(|&step| population.weights(step)).collect();
        let days = if let [[first, last]] = self.steps { (last - first + 1) as f64 } else { 1.0 };
        for (&[location, stratum], rows) in &population.groups {
            let steps = (0..).zip(population.person_days(rows, &weights)).filter(|&(_, people)| people > 0.0);
            self.rows.extend(steps.map(|(step, people)| ([location, stratum, step], [0.0, people / days])));
        }
        Ok(())
    }

    /// Refuses cases in a step in which their location has nobody, or of a stratum that has nobody anywhere.
    pub(super) fn check_population(&self, cases: &[Count], file: &DataFile) -> Result<(), SatscanError> {
        let settled: hashbrown::HashSet<_> =
            self.rows.iter().map(|&([place, _, step], _)| [place, step]).collect();
        let mut is_peopled = vec![false; self.strata.0.all.len()];
        self.rows.iter().for_each(|&([_, stratum, _], _)| is_peopled[stratum as usize] = true);
        let mut faults = Faults::default();
        for count in cases.iter().filter(|count| count.count > 0.0) {
            let [location, stratum, step] = self.cell(count);
            if !settled.contains(&[location, step]) {
                let when = if self.steps.len() > 1 { " at that time" } else { "" };
                let cause =
                    format!("location {} has cases but no population{when}", self.locations.quoted(location));
                faults.add(count.line, Fault::new(cause, "add its population to the population file"));
            } else if !is_peopled[stratum as usize] {
                let covariates = self.strata.covariates(stratum as usize).collect::<Vec<_>>().join(" ");
                let cause = format!("the covariates {} have cases but no population", quoted(&covariates));
                faults.add(count.line, Fault::new(cause, "write them as the population file does"));
            }
        }
        file.check(faults)
    }

    /// Adds cases and controls, and an empty row for each location without any, which is still a centre.
    pub(super) fn add_counts(&mut self, cases: &[Count], controls: &[Count]) {
        let mut added = BTreeMap::<Cell, [f64; 2]>::new();
        let cases = cases.iter().map(|count| (count, 0));
        for (count, side) in cases.chain(controls.iter().map(|count| (count, 1))) {
            let cell = self.cell(count);
            match self.rows.binary_search_by_key(&cell, |row| row.0) {
                Ok(row) => self.rows[row].1[side] += count.count,
                Err(_) => added.entry(cell).or_default()[side] += count.count,
            }
        }
        self.rows.extend(added);
        let mut is_bare = vec![true; self.locations.places.len()];
        self.rows.iter().for_each(|&([location, ..], _)| is_bare[location as usize] = false);
        let bare = (0..).zip(is_bare).filter(|&(_, is_bare)| is_bare);
        self.rows.extend(bare.map(|(location, _)| ([location, 0, 0], [0.0; 2])));
        self.rows.sort_by_key(|row| row.0);
    }

    /// The columns that every model has. `time` is the notation of the dates, if time is an axis.
    pub(super) fn data(&self, is_lonlat: bool, time: Option<Notation>) -> Data {
        let codes = |part: usize| self.rows.iter().map(move |row| row.0[part]);
        let names = if is_lonlat { ["longitude", "latitude"] } else { ["x", "y"] };
        let axis = |axis: usize| {
            decimals(names[axis], codes(0).map(|location| self.locations.places[location as usize][axis]))
        };
        let covariate = |index| {
            let of_row = codes(1).map(|stratum| self.strata.covariates(stratum as usize).nth(index));
            Column::texts(format!("covariate {}", index + 1), of_row)
        };
        let covariates = if self.strata.0.all.is_empty() { 0 } else { self.strata.covariates(0).count() };
        let days = || codes(2).map(|step| self.steps[step as usize][0]);
        Data {
            coords: vec![axis(0), axis(1)],
            has_named_coords: true,
            id: Some(Column::categories("location", codes(0).collect(), self.locations.names.all.clone())),
            time: time.map(|notation| {
                Column::integers(if notation == Notation::Date { "date" } else { "time" }, days())
                    .written_as(notation)
            }),
            strata: (0..covariates).map(covariate).collect(),
            cases: Some(self.amounts("cases", 0)),
            ..Data::default()
        }
    }

    /// The cases, for `side` 0, or else the population or controls.
    pub(super) fn amounts(&self, name: &str, side: usize) -> Column {
        let amounts = || self.rows.iter().map(|row| row.1[side]);
        let digits = amounts().sum::<f64>().max(f64::MIN_POSITIVE).log10().ceil() as i32;
        let places = (POPULATION_DIGITS - digits).clamp(-30, 30);
        let units = |amount: f64| (amount * 10_f64.powi(places)).round().max(f64::from(amount > 0.0));
        decimals(name, amounts().map(|amount| Decimal::new(units(amount) as i128, -places as i16)))
    }
}

fn decimals(name: &str, numbers: impl Iterator<Item = Decimal>) -> Column {
    let mut values = decimal::Column::default();
    numbers.for_each(|number| values.push(number));
    Column::decimals(name, values, Vec::new())
}
