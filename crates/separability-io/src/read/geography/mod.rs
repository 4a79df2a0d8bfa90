//! What a table says of its places beside their coordinates: the districts that they stand for, and their system.
//!
//! A district counts as its centroid. Its rings only serve a map.

pub(super) mod cell;
pub(super) mod crs;
mod district;

use std::sync::Arc;

use rayon::prelude::*;
use separability::{Cells, Column, Note};

use super::roles::{Converter, Use, place_in_frame};
use super::{Data, Format, ReadError};
pub(super) use district::District;

/// Greater than the code of any district.
const NO_DISTRICT: u32 = u32::MAX;

/// The polygons that a table's rows stand for. A clone shares them.
#[derive(Clone, Debug, Default)]
pub struct Districts {
    all: Arc<Vec<District>>,
    of_row: Vec<u32>,
}

impl Districts {
    /// Adds a row, which may be a mere point.
    pub(super) fn push(&mut self, district: Option<District>) {
        self.of_row.push(if district.is_some() { self.all.len() as u32 } else { NO_DISTRICT });
        Arc::make_mut(&mut self.all).extend(district);
    }

    /// The rings of a row's district, with shells counter-clockwise and holes clockwise; none for a row that is a mere point.
    pub(crate) fn rings(&self, row: usize) -> impl Iterator<Item = &[[f64; 2]]> {
        let district = self.of_row.get(row).and_then(|&code| self.all.get(code as usize));
        district.into_iter().flat_map(District::rings)
    }
}

/// The geography of one pair of coordinates.
#[derive(Clone, Debug, Default)]
pub(super) struct Geography {
    pub(super) districts: Districts,
    pub(super) crs: Option<String>,
    /// Whether the format prescribes degrees where no system is named. Not every writer keeps to that.
    pub(super) implies_degrees: bool,
}

impl Geography {
    /// Finds the districts and the system in a column of geometries, and puts each district's centroid in its cell.
    pub(super) fn take_from(column: &mut Column) -> Option<Self> {
        let Cells::Categories { codes, names, .. } = column.cells() else { return None };
        let crs = names.iter().find_map(|name| cell::srid(name.trim())).map(|code| format!("EPSG:{code}"));
        if !names.iter().any(|name| cell::read(name.trim()).is_some()) {
            return Some(Self { crs, ..Self::default() });
        }
        let found: Vec<_> = names.par_iter().map(|name| cell::read(name.trim())).collect();
        let point = |(district, name): (&Option<District>, &String)| match district
            .as_ref()
            .map(District::centroid)
        {
            Some(Some([x, y])) => format!("POINT ({x} {y})"),
            Some(None) => String::new(),
            None => name.clone(),
        };
        let points = found.iter().zip(names).map(point).collect();
        let all = Arc::new(found.into_iter().map(Option::unwrap_or_default).collect());
        let districts = Districts { all, of_row: codes.clone() };
        *column = Column::categories(column.name(), codes.clone(), points);
        Some(Self { districts, crs, implies_degrees: false })
    }

    pub(super) fn is_known(&self) -> bool {
        self.crs.is_some() || self.implies_degrees || !self.districts.all.is_empty()
    }

    /// `columns` start with the pair of coordinates.
    pub(super) fn is_in_degrees<'a>(&self, columns: impl Iterator<Item = &'a Column>) -> bool {
        let cells: Vec<_> = columns.take(2).map(Column::cells).collect();
        match (&self.crs, &cells[..]) {
            (Some(name), _) => crs::is_in_degrees(name),
            (None, [Cells::Numbers { values: xs, .. }, Cells::Numbers { values: ys, .. }])
                if self.implies_degrees =>
            {
                crs::look_like_degrees(xs.iter().zip(ys.iter()).map(<[_; 2]>::from))
            }
            _ => false,
        }
    }

    pub(super) fn note(&self) -> Option<Note> {
        let text = "each polygon counts as its centroid, so a shape holds a district whole or not at all";
        (!self.districts.all.is_empty()).then(|| Note::new("polygons_as_centroids", text))
    }

    pub(super) fn add_to(self, data: Data) -> Data {
        Data {
            districts: Some(self.districts).filter(|districts| !districts.all.is_empty()),
            crs: self.crs,
            ..data
        }
    }
}

/// Reads a column of geometries from elsewhere, such as a data frame: points and polygons as well-known text, as
/// well-known binary in hexadecimal, or as GeoJSON. The result has two `coords`, and any `districts` and `crs`.
///
/// ```
/// use separability::Column;
///
/// let shapes = Column::texts("area", ["POLYGON ((0 0, 4 0, 4 2, 0 2, 0 0))", "POINT (7 7)"]);
/// let data = separability_io::read::locate(shapes)?;
/// assert_eq!(data.coords[0].name(), "area x");
/// assert!(data.districts.is_some());
/// # Ok::<(), separability_io::read::ReadError>(())
/// ```
///
/// # Errors
/// [`ReadError::Cell`] for the first cell that is neither.
pub fn locate(mut geometries: Column) -> Result<Data, ReadError> {
    let geography = Geography::take_from(&mut geometries).unwrap_or_default();
    let mut notes = Vec::from_iter(geography.note());
    let (format, place) = (&Format::new(), &place_in_frame);
    let mut converter = Converter { format, class: None, place, splits_points: true, notes: &mut notes };
    let coords = converter.convert(geometries.into(), Use::Numbers { axes: 2 })?;
    let words = notes.iter().map(|note| note.text.clone()).collect();
    Ok(geography.add_to(Data { coords, notes: words, coded_notes: notes, ..Data::default() }))
}
