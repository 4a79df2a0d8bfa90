//! The columns that a family is built on: the question's own, or those projected, or gathered by location.

use crate::family::{FamilyInput, Prepared, registry};
use crate::input::observations::Observations;
use crate::input::roles::Roles;
use crate::input::rows::Rows;
use crate::input::settings::Settings;
use crate::search::space_time::CellScan;
use crate::study::Layout;
use crate::{Column, Error, Family, Note, Projection};
use std::sync::Arc;

/// They have a row for each row of the table, or in a study for each location.
pub(super) struct FamilyColumns {
    columns: Vec<Column>,
    rows: Rows,
    pub(super) projection: Option<Projection>,
}

impl FamilyColumns {
    /// A study takes its own columns from the roles.
    pub(super) fn new(
        columns: Vec<Column>,
        roles: &mut Roles,
        settings: &Settings,
        rows: &Rows,
        notes: &mut Vec<Note>,
    ) -> Result<(Self, Option<Layout>), Error> {
        let mut own = Self { columns, rows: rows.clone(), projection: None };
        if settings.is_lonlat {
            own.project(settings, notes)?;
        }
        if !settings.is_study(roles) {
            return Ok((own, None));
        }
        Error::require(!own.columns.is_empty(), "a scan needs coordinates; give `coords`")?;
        let coordinates = own.columns.into_iter().map(|column| own.rows.narrow(column)).collect();
        let (layout, columns) = Layout::new(coordinates, roles, &settings.study.time, rows, notes)?;
        Ok((Self { columns, rows: Rows::all(layout.locations), ..own }, Some(layout)))
    }

    /// Circles stay on the globe.
    fn project(&mut self, settings: &Settings, notes: &mut Vec<Note>) -> Result<(), Error> {
        let [longitudes, latitudes] = &self.columns[..] else {
            return Err(Error::settings("`lonlat` takes two coordinates: the longitude, then the latitude"));
        };
        let numbers = |column: &Column| self.rows.numbers(column.clone(), "a coordinate");
        let axes = [numbers(longitudes)?, numbers(latitudes)?];
        let projection = Projection::new(&axes, &self.rows)?;
        self.projection = Some(projection);
        if settings.family != Family::Circles {
            (self.columns, self.rows) = (projection.project(axes, notes), Rows::all(self.rows.points));
        }
        Ok(())
    }

    pub(super) fn prepare(
        self,
        settings: &Settings,
        observations: &Observations,
        cells: Option<&Arc<CellScan>>,
    ) -> Result<Prepared, Error> {
        let input = FamilyInput { settings, rows: &self.rows, observations };
        match cells {
            Some(scan) => registry::prepare_cells(
                self.columns,
                scan,
                FamilyInput { observations: &Observations::new(self.rows.points), ..input },
            ),
            None => registry::prepare(self.columns, input),
        }
    }
}
