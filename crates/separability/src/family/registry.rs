//! The one file that names every family: as a [`Family`], and by its name in a stored answer.

use super::{FamilyInput, Prepared, circle, cuboid, over_time, rectangle, rule};
use crate::search::space_time::CellScan;
use crate::{Column, DirectionRange, Error};
use std::sync::Arc;

/// The shapes to look among. All are closed, and may have zero width.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Family {
    /// Rectangles on two columns of numbers, with a side in this range of directions.
    Rectangles(DirectionRange),
    /// Axis-parallel boxes on 1 to 64 columns of numbers.
    Boxes,
    /// Rules that limit at most this many of the columns: numbers to an interval, categories to a subset.
    Subgroups(usize),
    /// For a scan, circles on two columns of numbers that are centred on the rows. Equal distances enter together.
    Circles,
    /// For a scan, those and the ellipses of SaTScan: their axes have the ratios 1.5, 2, 3, 4 and 5, in 4, 6, 9, 12
    /// and 15 even turns from the first column's axis.
    Ellipses,
}

impl Family {
    /// Whether these are circles, with or without ellipses.
    pub fn is_round(&self) -> bool {
        matches!(self, Self::Circles | Self::Ellipses)
    }

    /// Rectangles at any angle.
    pub fn rectangles() -> Self {
        Self::Rectangles(DirectionRange::default())
    }

    /// Its name in stored answers.
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Rectangles(_) => "rectangle",
            Self::Boxes => "box",
            Self::Subgroups(_) => "subgroup",
            Self::Circles => "circle",
            Self::Ellipses => "ellipse",
        }
    }

    /// Every name that a stored answer may have.
    #[cfg(feature = "serde")]
    pub(crate) const NAMES: &[&str] = &["rectangle", "box", "subgroup", "circle", "ellipse"];
}

/// `columns` are the coordinates, or those that a rule may limit.
pub(crate) fn prepare(columns: Vec<Column>, input: FamilyInput) -> Result<Prepared, Error> {
    match &input.settings.family {
        Family::Rectangles(range) => rectangle::prepare(columns, range, input),
        Family::Boxes => cuboid::prepare(columns, input),
        Family::Subgroups(max_columns) => rule::prepare(columns, *max_columns, input),
        Family::Circles | Family::Ellipses => Err(Error::settings("circles and ellipses are for scans")),
    }
}

/// The family of a study, whose points are its cells. The columns and the input's rows are its locations.
pub(crate) fn prepare_cells(
    columns: Vec<Column>,
    scan: &Arc<CellScan>,
    input: FamilyInput,
) -> Result<Prepared, Error> {
    if input.settings.family.is_round() {
        circle::prepare(columns, scan, input)
    } else {
        Ok(over_time::extend(prepare(columns, input)?, scan))
    }
}
