//! The way back from a family's points to a question's rows: through locations, a projection, both or neither.

use super::gathered_rows::GatheredRows;
use crate::family::points::doubles::tidy;
use crate::input::rows::Rows;
use crate::input::settings::Settings;
use crate::search::space_time::CellScan;
use crate::study::Layout;
use crate::{Family, Finding, Geometry, Outline, Projection, Study};
use std::sync::Arc;

pub(super) struct RowMapping {
    pub(super) projection: Option<Projection>,
    /// Whether shapes are found on the projection, as all but circles are.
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
