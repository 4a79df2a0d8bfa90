//! Which location, time step and stratum each row belongs to.

use super::settings::TimeSettings;
use super::time_axis;
use crate::input::roles::Roles;
use crate::input::rows::{Numbers, Rows};
use crate::search::space_time::Runs;
use crate::{Cells, Column, Error, Note, TimeAxis, sorting};
use geom_core::decimal::Decimal;
use hashbrown::HashMap;
use std::hash::Hash;

/// A cell takes some 130 bytes, and 256 more while replicates run.
const MOST_CELLS: usize = 10_000_000;

/// All lists are by point, which is a row that was not skipped.
#[derive(Debug)]
pub(crate) struct Layout {
    pub(crate) locations: usize,
    /// Locations are numbered in the order of their coordinates, so that nothing depends on the order of the rows.
    pub(crate) location_of: Vec<u32>,
    pub(crate) time: Option<TimeAxis>,
    /// Empty without time.
    step_of: Vec<u32>,
    /// The names of the columns, and each point's stratum. Both are empty without strata.
    pub(crate) strata: Vec<String>,
    stratum_of: Vec<u32>,
    pub(crate) ids: Option<Categories>,
}

/// A column as names, whatever it held.
#[derive(Debug)]
pub(crate) struct Categories {
    pub(crate) column: String,
    codes: Vec<u32>,
    names: Vec<String>,
}

impl Categories {
    fn new(column: Column) -> Self {
        let (column, cells) = column.into_parts();
        let (codes, names) = match cells {
            Cells::Categories { codes, names } => (codes, names),
            Cells::Numbers { values, missing } => {
                let (mut codes, distinct) = ranks(values.iter().map(Decimal::to_parts), |&parts| parts);
                missing.into_iter().for_each(|point| codes[point] = u32::MAX);
                let name = |(significand, exponent)| Decimal::new(significand, exponent as i16).to_string();
                (codes, distinct.into_iter().map(name).collect())
            }
        };
        Self { column, codes, names }
    }

    /// `None` for a missing value.
    pub(crate) fn name(&self, point: usize) -> Option<&str> {
        self.names.get(self.codes[point] as usize).map(String::as_str)
    }
}

/// The rank of each item's key, and the distinct keys in order. Distinct items must have distinct keys.
fn ranks<T: Hash + Eq, K: Ord>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> (Vec<u32>, Vec<K>) {
    let mut known = HashMap::new();
    let number = |item| {
        let next = known.len() as u32;
        *known.entry(item).or_insert(next)
    };
    let numbers: Vec<u32> = items.map(number).collect();
    let mut distinct: Vec<(K, u32)> = known.into_iter().map(|(item, number)| (key(&item), number)).collect();
    sorting::sort_by(&mut distinct, |one, other| one.0.cmp(&other.0));
    let mut rank_of = vec![0; distinct.len()];
    distinct.iter().zip(0..).for_each(|((_, number), rank)| rank_of[*number as usize] = rank);
    (
        numbers.into_iter().map(|number| rank_of[number as usize]).collect(),
        distinct.into_iter().map(|(key, _)| key).collect(),
    )
}

/// Ranks by several columns, the first of which matters most.
fn joint_ranks(columns: impl Iterator<Item = Vec<u32>>) -> Vec<u32> {
    columns.reduce(|earlier, next| ranks(earlier.into_iter().zip(next), |&pair| pair).0).unwrap_or_default()
}

impl Layout {
    /// Takes its own columns from the roles. The coordinates have a row for each point, and come back with one for
    /// each location.
    pub(crate) fn new(
        coordinates: Vec<Column>,
        roles: &mut Roles,
        settings: &TimeSettings,
        rows: &Rows,
        notes: &mut Vec<Note>,
    ) -> Result<(Self, Vec<Column>), Error> {
        let (location_of, places) = locate(coordinates, &Rows::all(rows.points))?;
        let locations = places.first().map_or(0, Column::len);
        let (time, step_of) = roles
            .time
            .take()
            .map(|column| time_axis::read(column, settings, rows, notes))
            .transpose()?
            .unzip();
        if let Some(TimeAxis { column, steps, .. }) =
            time.as_ref().filter(|time| time.steps.len() * locations > MOST_CELLS)
        {
            let message = format!(
                "has {} time steps, which at {locations} locations make more than the limit of {MOST_CELLS} pairs; \
                 lengthen the steps with `time_step`, keep only recent rows, or round the coordinates",
                steps.len()
            );
            return Err(Error::data(column, message));
        }
        let strata: Vec<_> =
            roles.strata.drain(..).map(|column| Categories::new(rows.narrow(column))).collect();
        let by_name =
            |strata: &Categories| ranks((0..rows.points).map(|point| strata.name(point)), |&name| name).0;
        let layout = Self {
            locations,
            location_of,
            time,
            step_of: step_of.unwrap_or_default(),
            stratum_of: joint_ranks(strata.iter().map(by_name)),
            strata: strata.into_iter().map(|strata| strata.column).collect(),
            ids: roles.id.take().map(|column| Categories::new(rows.narrow(column))),
        };
        Ok((layout, places))
    }

    pub(crate) fn points(&self) -> usize {
        self.location_of.len()
    }

    pub(crate) fn runs(&self) -> Runs {
        self.time.as_ref().map_or(Runs::TIMELESS, TimeAxis::runs)
    }

    pub(crate) fn cells(&self) -> usize {
        self.locations * self.runs().steps
    }

    pub(crate) fn step(&self, point: usize) -> usize {
        self.step_of.get(point).map_or(0, |&step| step as usize)
    }

    pub(crate) fn cell(&self, point: usize) -> usize {
        self.step(point) * self.locations + self.location_of[point] as usize
    }

    /// The points of each stratum.
    pub(crate) fn by_stratum(&self) -> Vec<Vec<usize>> {
        let mut strata = vec![Vec::new(); self.stratum_of.iter().max().map_or(1, |&last| last as usize + 1)];
        (0..self.points())
            .for_each(|point| strata[self.stratum_of.get(point).map_or(0, |&at| at as usize)].push(point));
        strata
    }

    /// Each cell's total of an amount of the points.
    pub(crate) fn add_up<T: Copy + Default + std::ops::AddAssign>(
        &self,
        amount: impl Fn(usize) -> T,
    ) -> Vec<T> {
        let mut totals = vec![T::default(); self.cells()];
        (0..self.points()).for_each(|point| totals[self.cell(point)] += amount(point));
        totals
    }
}

/// Each point's location, and the locations' coordinates.
fn locate(coordinates: Vec<Column>, rows: &Rows) -> Result<(Vec<u32>, Vec<Column>), Error> {
    let notations: Vec<_> = coordinates.iter().map(Column::notation).collect();
    let axes = coordinates.into_iter().map(|column| rows.numbers(column, "a coordinate"));
    let axes = axes.collect::<Result<Vec<_>, _>>()?;
    let by_value = |axis: &Numbers| {
        ranks(axis.values.iter().map(Decimal::to_parts), |&(significand, exponent)| {
            Decimal::new(significand, exponent as i16)
        })
        .0
    };
    let location_of = joint_ranks(axes.iter().map(by_value));
    let locations = location_of.iter().max().map_or(0, |&last| last as usize + 1);
    let of_locations = |(axis, notation): (Numbers, _)| {
        let mut values = vec![Decimal::default(); locations];
        location_of
            .iter()
            .zip(axis.values.iter())
            .for_each(|(&location, value)| values[location as usize] = value);
        Column::decimals(axis.name, values.into_iter().collect(), Vec::new()).written_as(notation)
    };
    let places = axes.into_iter().zip(notations).map(of_locations).collect();
    Ok((location_of, places))
}
