//! The way from a question's rows to a family's points, and back: through locations, a projection, both or neither.

use super::extent::GatheredRows;
use crate::family::points::doubles::tidy;
use crate::family::{self, FamilyInput, Prepared};
use crate::input::observations::Observations;
use crate::input::roles::Roles;
use crate::input::rows::Rows;
use crate::input::settings::Settings;
use crate::search::space_time::CellScan;
use crate::study::Layout;
use crate::{Cells, Column, Error, Family, Finding, Geometry, Note, Outline, Projection, Study};
use geom_core::decimal::Decimal;
use std::sync::Arc;

/// What a family is built on.
pub(super) struct Places {
    columns: Vec<Column>,
    rows: Rows,
    pub(super) projection: Option<Projection>,
}

impl Places {
    /// A study takes its own columns from the roles.
    pub(super) fn new(
        columns: Vec<Column>,
        is_study: bool,
        roles: &mut Roles,
        settings: &Settings,
        rows: &Rows,
        notes: &mut Vec<Note>,
    ) -> Result<(Self, Option<Layout>), Error> {
        let mut places = Self { columns, rows: rows.clone(), projection: None };
        if settings.is_lonlat {
            places.project(settings, notes)?;
        }
        if !is_study {
            return Ok((places, None));
        }
        Error::require(!places.columns.is_empty(), "a scan needs coordinates; give `coords`")?;
        let coordinates = places.columns.into_iter().map(|column| places.rows.narrow(column)).collect();
        let (layout, columns) = Layout::new(coordinates, roles, &settings.study.time, rows, notes)?;
        Ok((Self { columns, rows: Rows::all(layout.locations), ..places }, Some(layout)))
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
            Some(scan) => family::prepare_cells(
                self.columns,
                scan,
                FamilyInput { observations: &Observations::new(self.rows.points), ..input },
            ),
            None => family::prepare(self.columns, input),
        }
    }
}

/// Where locations have names, a case that cannot be placed or has no population is a fault in the table, and
/// skipping it would change the answer unseen.
pub(super) fn check_named_rows(coordinates: &[Column], roles: &Roles) -> Result<(), Error> {
    let Some(names) = &roles.id else { return Ok(()) };
    let mut has_cases = vec![true; names.len()];
    if let Some(Cells::Numbers { values, missing }) = roles.cases.as_ref().map(Column::cells) {
        has_cases = values.iter().map(|cases| cases != Decimal::default()).collect();
        missing.iter().for_each(|&row| has_cases[row] = false);
    }
    for column in coordinates.iter().chain(&roles.population) {
        let gaps = column.missing_rows().into_iter().filter(|&row| has_cases[row]);
        let why = "but that row has cases, and its location needs one; fill it in, or drop the row";
        Rows::all(names.len()).refuse_points(column.name(), gaps, "no value", why)?;
    }
    Ok(())
}

/// What leads back from a family's points.
pub(super) struct RowMapping {
    pub(super) projection: Option<Projection>,
    is_projected: bool,
    gathered: Option<GatheredRows>,
}

impl RowMapping {
    pub(super) fn new(
        projection: Option<Projection>,
        study: Option<(Layout, Arc<CellScan>)>,
        settings: &Settings,
    ) -> Self {
        let gathered = study.map(|(layout, scan)| GatheredRows::new(layout, scan, settings));
        Self { projection, is_projected: settings.family != Family::Circles, gathered }
    }

    /// In the caller's coordinates and row numbers.
    pub(super) fn outline(&self, mut outline: Outline, rows: &Rows) -> Outline {
        self.projection
            .filter(|_| self.is_projected)
            .inspect(|projection| unproject(&mut outline.geometry, *projection));
        let points = self.gathered.as_ref().map(|gathered| gathered.points_at(&outline.supports));
        Outline { supports: rows.of_points(points.unwrap_or(outline.supports)), ..outline }
    }

    /// The finding whose members are the rows of these points.
    pub(super) fn with_members(&self, finding: Finding, points: &[usize], rows: &Rows) -> Finding {
        match &self.gathered {
            Some(gathered) => gathered.with_members(finding, points, rows),
            None => Finding { members: rows.of_points(points.to_vec()), ..finding },
        }
    }

    pub(super) fn study(&self) -> Option<&Study> {
        self.gathered.as_ref().map(|gathered| &gathered.study)
    }

    pub(super) fn into_study(self) -> Option<Study> {
        self.gathered.map(|gathered| gathered.study)
    }
}

/// Puts the corners or the centre of a shape on the projection into degrees. Its lengths stay in km.
fn unproject(geometry: &mut Geometry, projection: Projection) {
    let in_degrees = |km| projection.to_degrees(km).map(tidy);
    match geometry {
        Geometry::Rectangle { corners, .. } => *corners = corners.map(in_degrees),
        Geometry::Circle { centre, .. } | Geometry::Ellipse { centre, .. } => *centre = in_degrees(*centre),
        _ => {}
    }
}
