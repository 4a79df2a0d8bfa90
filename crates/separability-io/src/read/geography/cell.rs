//! A district in one cell: well-known text, well-known binary in hexadecimal, or a GeoJSON geometry.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::district::{District, Ring};

/// The codes of well-known binary.
const POLYGON: u32 = 3;
const MULTIPOLYGON: u32 = 6;

/// Reads a trimmed cell.
pub(in crate::read) fn read(cell: &str) -> Option<District> {
    District::of_polygons(text(cell).or_else(|| Binary(cell).polygons(true)).or_else(|| geometry(cell))?)
}

/// The code of the coordinate system that a cell of `PostGIS` starts with, as in `SRID=4326;POINT (1 2)`.
pub(super) fn srid(cell: &str) -> Option<u32> {
    let code = match after_word(cell, "SRID=") {
        Some(rest) => rest.split_once(';')?.0.parse().ok(),
        None => Binary(cell).header()?.srid,
    };
    code.filter(|&code| code > 0)
}

fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then(|| rest.trim_start())
}

/// `POLYGON ((0 0, 1 0, 0 1, 0 0))`, or a `MULTIPOLYGON`. Heights and measures are left out.
fn text(cell: &str) -> Option<Vec<Vec<Ring>>> {
    let cell = after_word(cell, "SRID=").and_then(|rest| rest.split_once(';')).map_or(cell, |(_, rest)| rest);
    let multi = after_word(cell, "MULTI");
    let rest = after_word(multi.unwrap_or(cell), "POLYGON")?;
    let rest = ["ZM", "Z", "M"].iter().find_map(|tag| after_word(rest, tag)).unwrap_or(rest);
    let polygon =
        |text| items(text)?.into_iter().map(|ring| items(ring)?.into_iter().map(point).collect()).collect();
    if multi.is_some() { items(rest)?.into_iter().map(polygon).collect() } else { Some(vec![polygon(rest)?]) }
}

/// The parts of a list in brackets, which may be lists themselves.
fn items(list: &str) -> Option<Vec<&str>> {
    if list.trim().eq_ignore_ascii_case("EMPTY") {
        return Some(Vec::new());
    }
    let mut depth = 0;
    let ends_item = |c| {
        depth += i64::from(c == '(') - i64::from(c == ')');
        c == ',' && depth == 0
    };
    Some(list.trim().strip_prefix('(')?.strip_suffix(')')?.split(ends_item).collect())
}

fn point(text: &str) -> Option<[f64; 2]> {
    let mut numbers = text.split_whitespace().map(|number| number.parse().ok());
    let point = [numbers.next()??, numbers.next()??];
    numbers.all(|number| number.is_some()).then_some(point)
}

/// `{"type": "Polygon", "coordinates": [...]}`.
fn geometry(cell: &str) -> Option<Vec<Vec<Ring>>> {
    #[derive(Deserialize)]
    struct Geometry<'a> {
        r#type: &'a str,
        coordinates: &'a RawValue,
    }
    let geometry: Geometry = serde_json::from_str(Some(cell).filter(|cell| cell.starts_with('{'))?).ok()?;
    geojson(geometry.r#type, geometry.coordinates.get())
}

/// The polygons of a GeoJSON geometry of this type. Gives `None` for any other type, or for bad coordinates.
pub(in crate::read) fn geojson(kind: &str, coordinates: &str) -> Option<Vec<Vec<Ring>>> {
    let polygons: Vec<Vec<Vec<Vec<f64>>>> = match kind {
        "Polygon" => vec![serde_json::from_str(coordinates).ok()?],
        "MultiPolygon" => serde_json::from_str(coordinates).ok()?,
        _ => return None,
    };
    let ring = |positions: &Vec<Vec<f64>>| {
        positions.iter().map(|position| position.first_chunk().copied()).collect()
    };
    polygons.iter().map(|rings| rings.iter().map(ring).collect()).collect()
}

/// The hexadecimal digits that have not been read yet.
struct Binary<'a>(&'a str);

/// What opens each geometry.
#[derive(Clone, Copy)]
struct Header {
    is_little_endian: bool,
    kind: u32,
    dimensions: usize,
    srid: Option<u32>,
}

impl Binary<'_> {
    fn word(&mut self, bytes: usize, is_little_endian: bool) -> Option<u64> {
        let (digits, rest) = self.0.split_at_checked(2 * bytes)?;
        self.0 = rest;
        let word = u64::from_str_radix(digits, 16).ok()?;
        Some(if is_little_endian { word.swap_bytes() >> (64 - 8 * bytes) } else { word })
    }

    /// ISO adds thousands to the type for a height or a measure, and `PostGIS` sets its highest bits.
    fn header(&mut self) -> Option<Header> {
        let is_little_endian = self.word(1, false).filter(|&order| order <= 1)? == 1;
        let code = self.word(4, is_little_endian)? as u32;
        let (flags, code) = (code >> 29, code & 0x1fff_ffff);
        let further = *[0, 1, 1, 2].get(code as usize / 1000)? + (flags >> 1).count_ones() as usize;
        let srid = if flags & 1 == 1 { Some(self.word(4, is_little_endian)? as u32) } else { None };
        Some(Header { is_little_endian, kind: code % 1000, dimensions: 2 + further, srid })
    }

    /// A count and that many items. A false count runs out of digits before it fills the memory.
    fn list<T>(&mut self, header: Header, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.word(4, header.is_little_endian)?).map(|_| item(self)).collect()
    }

    fn point(&mut self, header: Header) -> Option<[f64; 2]> {
        let mut number = || self.word(8, header.is_little_endian).map(f64::from_bits);
        let point = [number()?, number()?];
        (2..header.dimensions).all(|_| number().is_some()).then_some(point)
    }

    fn polygons(&mut self, is_whole_cell: bool) -> Option<Vec<Vec<Ring>>> {
        let header = self.header()?;
        let polygons = match header.kind {
            POLYGON => vec![self.list(header, |ring| ring.list(header, |point| point.point(header)))?],
            MULTIPOLYGON if is_whole_cell => self.list(header, |part| part.polygons(false))?.concat(),
            _ => return None,
        };
        (!is_whole_cell || self.0.is_empty()).then_some(polygons)
    }
}
