//! An Esri shapefile: shapes in a `.shp`, and beside it their attributes, coordinate system and encoding.
//!
//! A row is a point or a polygon's centroid, with `x`, `y`, perhaps `z`, and its attributes.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use super::dbase::Dbase;
use super::features::{self, Place};
use crate::read::geography::crs;
use crate::read::limits::MAX_BYTES;
use crate::read::rows::Rows;
use crate::read::{Format, ReadError};

const SHAPEFILE: &str = "shapefile";

/// Gives the part with an extension, or `None` if there is none.
type Parts<'a> = dyn FnMut(&str) -> Result<Option<Vec<u8>>, ReadError> + 'a;

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|wanted| own.eq_ignore_ascii_case(wanted)))
}

/// The part with this extension that lies beside a path.
fn part(path: &Path, extension: &str) -> Option<PathBuf> {
    let paths = [extension, &extension.to_ascii_uppercase()].map(|own| path.with_extension(own));
    paths.into_iter().find(|path| path.is_file())
}

/// Every part that is read, if the path names a shapefile.
pub(in crate::read) fn parts(path: &Path) -> Vec<PathBuf> {
    let extensions = ["shp", "shx", "dbf", "prj", "cpg"];
    let is_named = has_extension(path, &extensions[..3]);
    extensions.into_iter().filter(|_| is_named).filter_map(|extension| part(path, extension)).collect()
}

/// The shapefile that a path is a part of, if it is.
pub(in crate::read) fn beside(path: &Path, format: &Format) -> Result<Option<Rows>, ReadError> {
    // Without the feature, the attributes can still be read by themselves.
    if !(has_extension(path, &["shp", "shx"])
        || (has_extension(path, &["dbf"]) && cfg!(feature = "shapefile")))
    {
        return Ok(None);
    }
    open(&mut |extension| part(path, extension).map(|path| load(File::open(path)?)).transpose(), format)
}

/// The shapefile in a zip archive, if that holds just one.
pub(in crate::read) fn in_archive(archive: &[u8], format: &Format) -> Result<Option<Rows>, ReadError> {
    let damaged = |cause| ReadError::damaged("zip", cause);
    let mut archive = zip::ZipArchive::new(Cursor::new(archive)).map_err(damaged)?;
    let name =
        |index| Ok(String::from_utf8_lossy(archive.by_index_raw(index)?.name_raw()).to_ascii_lowercase());
    let names = (0..).map(name).map_while(|name: zip::result::ZipResult<_>| name.ok()).collect::<Vec<_>>();
    let stems = names
        .iter()
        .filter(|name| !name.starts_with("__macosx/"))
        .filter_map(|name| name.strip_suffix(".shp"));
    let [stem] = stems.collect::<Vec<_>>()[..] else { return Ok(None) };
    let mut parts = |extension: &str| {
        let index = names.iter().position(|name| *name == format!("{stem}.{extension}"));
        index.map(|index| load(archive.by_index(index).map_err(damaged)?)).transpose()
    };
    open(&mut parts, format)
}

fn load(part: impl Read) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    io::copy(&mut part.take(MAX_BYTES + 1), &mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES { Err(ReadError::TooLarge) } else { Ok(bytes) }
}

fn open(parts: &mut Parts, format: &Format) -> Result<Option<Rows>, ReadError> {
    let Some(shapes) = parts("shp")? else { return Ok(None) };
    let places = places(&shapes, parts("shx")?.as_deref())?;
    let mut text = |extension| {
        Ok::<_, ReadError>(parts(extension)?.map(|own| String::from_utf8_lossy(&own).into_owned()))
    };
    let crs = text("prj")?.as_deref().and_then(crs::name);
    let encoding = format.encoding.or(text("cpg")?.and_then(|name| code_page(&name).parse().ok()));
    let lacks_table =
        "the shapefile has no .dbf beside it, which holds its columns; put that in the same folder";
    let table =
        Dbase::new(parts("dbf")?.ok_or_else(|| ReadError::Unsuitable(lacks_table.into()))?, encoding)?;
    if table.records().len() != places.len() {
        let cause = format!("it has {} shapes and {} records", places.len(), table.records().len());
        return Err(ReadError::damaged(SHAPEFILE, cause));
    }

    let axes = features::axes(places.iter().flatten());
    let mut rows = Rows::declared("record", features::headings(axes, table.headings()));
    rows.geography.crs = crs;
    for ((places, cells), number) in places.into_iter().zip(table.records()).zip(1..) {
        if let Some(cells) = cells {
            features::push(&mut rows, number, axes, places, &table.typed(cells), shapes.len())?;
        }
    }
    Ok(Some(rows))
}

/// Esri writes `ANSI 1251` for a Windows code page, and `88591` for ISO 8859-1.
fn code_page(name: &str) -> String {
    let name = name.trim().trim_start_matches("ANSI ");
    name.strip_prefix("8859").map_or(name.into(), |part| format!("iso-8859-{}", part.trim_start_matches('-')))
}

#[cfg(not(feature = "shapefile"))]
fn places(_: &[u8], _: Option<&[u8]>) -> Result<Vec<Vec<Place<'static>>>, ReadError> {
    Err(ReadError::Unsupported {
        what: "an ESRI shapefile".into(),
        remedy: "this build lacks the cargo feature \"shapefile\"; build with it, or convert the file to GeoJSON",
    })
}

/// Each shape's places. The index steps over what an editor has left between the shapes.
#[cfg(feature = "shapefile")]
fn places(shapes: &[u8], index: Option<&[u8]>) -> Result<Vec<Vec<Place<'static>>>, ReadError> {
    use shapefile::record::polygon::GenericPolygon;
    use shapefile::record::traits::HasXY;
    use shapefile::{PolygonRing, Shape, ShapeReader};

    use crate::read::geography::District;

    fn flat(point: &impl HasXY) -> Option<Place<'static>> {
        Some(Place::of_doubles(&[point.x(), point.y()]))
    }
    fn district<P: HasXY>(polygon: &GenericPolygon<P>) -> Option<Vec<Place<'static>>> {
        let ring = |ring: &PolygonRing<P>| ring.points().iter().map(|point| [point.x(), point.y()]).collect();
        // Some writers run every ring the way that holes should go.
        let has_shell = polygon.rings().iter().any(|ring| matches!(ring, PolygonRing::Outer(_)));
        let rings =
            polygon.rings().iter().map(|own| (ring(own), has_shell && matches!(own, PolygonRing::Inner(_))));
        Some(vec![Place::District(District::new(rings)?)])
    }
    let raised = |point: &shapefile::PointZ| Some(Place::of_doubles(&[point.x, point.y, point.z]));
    let damaged = |cause| ReadError::damaged(SHAPEFILE, cause);
    let places_of = |(shape, number): (Result<Shape, _>, usize)| {
        let places = match shape.map_err(damaged)? {
            Shape::NullShape => Some(Vec::new()),
            Shape::Point(point) => [flat(&point)].into_iter().collect(),
            Shape::PointM(point) => [flat(&point)].into_iter().collect(),
            Shape::PointZ(point) => [raised(&point)].into_iter().collect(),
            Shape::Multipoint(points) => points.points().iter().map(flat).collect(),
            Shape::MultipointM(points) => points.points().iter().map(flat).collect(),
            Shape::MultipointZ(points) => points.points().iter().map(raised).collect(),
            Shape::Polygon(polygon) => district(&polygon),
            Shape::PolygonM(polygon) => district(&polygon),
            Shape::PolygonZ(polygon) => district(&polygon),
            other => return Err(features::other_shape("record", number, &other.shapetype().to_string())),
        };
        places
            .ok_or_else(|| ReadError::damaged(SHAPEFILE, format!("a corner of record {number} is no number")))
    };
    super::guard::without_panic(SHAPEFILE, || {
        let reader = match index {
            Some(index) => ShapeReader::with_shx(Cursor::new(shapes), index),
            None => ShapeReader::new(Cursor::new(shapes)),
        };
        reader.map_err(damaged)?.iter_shapes().zip(1..).map(places_of).collect()
    })
}
