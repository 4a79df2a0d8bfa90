//! A point in one cell: well-known text or binary, a GeoJSON geometry, or coordinates in brackets.

use separability::decimal::Decimal;

use super::number::{self, Number};
use crate::read::DecimalMark;

/// Two or three coordinates, in the order in which they are written.
#[derive(Clone, Debug)]
pub(super) struct Point {
    pub(super) coords: Vec<Number>,
    /// Whether its notation puts x before y. A bare pair is as often latitude and longitude.
    pub(super) has_known_order: bool,
}

/// Whether a trimmed cell is the well-known text of no point.
pub(super) fn is_empty(cell: &str) -> bool {
    strip_word(cell, "POINT").is_some_and(|rest| rest.to_ascii_uppercase().ends_with("EMPTY"))
}

/// Whether a trimmed cell is a point in hexadecimal, which may by chance have only the digits of a number.
pub(super) fn is_hexadecimal(cell: &str) -> bool {
    hexadecimal(cell).is_some()
}

/// Reads a trimmed cell.
pub(super) fn read(cell: &str) -> Option<Point> {
    let (coords, has_known_order) =
        match well_known(cell).or_else(|| hexadecimal(cell)).or_else(|| geometry(cell)) {
            Some(coords) => (coords, true),
            None => (in_brackets(cell).or_else(|| bare_pair(cell))?, false),
        };
    (2..=3).contains(&coords.len()).then_some(Point { coords, has_known_order })
}

fn strip_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then(|| rest.trim_start())
}

fn inside(text: &str, open: char, close: char) -> Option<&str> {
    Some(text.strip_prefix(open)?.strip_suffix(close)?.trim())
}

fn numbers<'a>(parts: impl Iterator<Item = &'a str>) -> Option<Vec<Number>> {
    // One more than any point has, so that a long list costs nothing and is still refused.
    parts.take(5).map(|part| number::read(part, DecimalMark::Point).ok()?).collect()
}

/// `POINT (1 2)`, `SRID=4326;POINT Z (1 2 3)`, or a `MULTIPOINT` of one. A measure is no coordinate.
fn well_known(cell: &str) -> Option<Vec<Number>> {
    let cell = strip_word(cell, "SRID=").and_then(|rest| rest.split_once(';')).map_or(cell, |(_, rest)| rest);
    let rest = strip_word(strip_word(cell, "MULTI").unwrap_or(cell), "POINT")?;
    let (tag, brackets) = rest.split_at(rest.find('(')?);
    let list = inside(brackets, '(', ')')?;
    let list = inside(list, '(', ')').unwrap_or(list);
    let mut coords = numbers(list.split_whitespace()).filter(|_| !list.contains(','))?;
    match tag.trim().to_ascii_uppercase().as_str() {
        "M" => coords.truncate(2),
        "" | "Z" | "ZM" => coords.truncate(3),
        _ => return None,
    }
    Some(coords)
}

/// A point as `PostGIS` prints it: extended well-known binary, with the least byte first, in hexadecimal.
fn hexadecimal(cell: &str) -> Option<Vec<Number>> {
    const HAS_Z: u8 = 0x80;
    const HAS_MEASURE: u8 = 0x40;
    const HAS_SYSTEM: u8 = 0x20;
    // The byte order, and the first three bytes of the type. The fourth holds the flags.
    let (flags, rest) = cell.strip_prefix("01010000")?.split_at_checked(2)?;
    let flags = u8::from_str_radix(flags, 16).ok()?;
    let doubles = rest.get(if flags & HAS_SYSTEM != 0 { 8 } else { 0 }..)?;
    let dimensions = 2 + usize::from(flags & HAS_Z != 0);
    if doubles.len() != 16 * (dimensions + usize::from(flags & HAS_MEASURE != 0)) {
        return None;
    }
    let coordinate = |axis: usize| {
        let bits = u64::from_str_radix(doubles.get(16 * axis..16 * (axis + 1))?, 16).ok()?;
        Decimal::from_f64(f64::from_bits(bits.swap_bytes())).map(Number::from)
    };
    (0..dimensions).map(coordinate).collect()
}

/// `{"type": "Point", "coordinates": [1, 2]}`.
fn geometry(cell: &str) -> Option<Vec<Number>> {
    let members = inside(cell, '{', '}').filter(|members| members.contains("\"Point\""))?;
    let (_, rest) = members.split_once("\"coordinates\"")?;
    numbers(rest.split_once('[')?.1.split_once(']')?.0.split(','))
}

/// `(1, 2)`, `[1, 2]`, `[1 2]` or R's `c(1, 2)`. Open-data portals put a street address on the lines above.
fn in_brackets(cell: &str) -> Option<Vec<Number>> {
    let line = cell.lines().next_back()?.trim();
    let list = inside(line.strip_prefix('c').unwrap_or(line), '(', ')').or_else(|| inside(line, '[', ']'))?;
    if list.contains(',') { numbers(list.split(',')) } else { numbers(list.split_whitespace()) }
}

/// `48.85, 2.35`. Without brackets, only two decimal points tell a pair from a number or a list of codes.
fn bare_pair(cell: &str) -> Option<Vec<Number>> {
    let (first, second) = cell.split_once(',')?;
    let read =
        |part: &str| part.trim().parse::<Decimal>().ok().filter(|_| part.contains('.')).map(Number::from);
    Some(vec![read(first)?, read(second)?])
}
