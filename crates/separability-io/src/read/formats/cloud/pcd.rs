//! PCD, the format of the Point Cloud Library: as text, as records, or compressed field by field.

use super::lines::Lines;
use super::lzf;
use crate::read::ReadError;
use crate::read::formats::Opened;
use crate::read::formats::guard::room_for;
use crate::read::formats::typed::{ByteOrder, Field, Primitive, Records};
use crate::read::limits::{MAX_COLUMNS, MAX_RECORD_BYTES};
use crate::text::quoted;

const PCD: &str = "PCD";
/// The name of a field that only pads the record.
const PADDING: &str = "_";

/// Whether the header opens with PCL's comment, or with the keywords that follow it.
pub(crate) fn is_signed(bytes: &[u8]) -> bool {
    let mut lines = Lines::new(PCD, bytes);
    let mut entries = std::iter::from_fn(|| lines.next().ok()?)
        .filter(|line| !line.starts_with('#') && !line.starts_with("VERSION "));
    let mut opens = |keyword| entries.next().is_some_and(|line| line.starts_with(keyword));
    bytes.starts_with(b"# .PCD") || opens("FIELDS ") && opens("SIZE ")
}

pub(crate) fn open(bytes: Vec<u8>) -> Result<Opened, ReadError> {
    let mut lines = Lines::new(PCD, &bytes);
    let header = Header::read(&mut lines)?;
    let groups = header.groups()?;
    let count = header.points()?;
    let start = lines.offset;
    let values = values(&groups);
    let size = values.last().map_or(0, Field::end);
    let fields: Vec<Field> = values.iter().filter(|field| field.name != PADDING).cloned().collect();
    if fields.is_empty() {
        return Err(ReadError::damaged(PCD, "its header names no fields"));
    }
    let (bytes, span) = match header.storage.as_str() {
        "ascii" => return read_text(lines, count, &values),
        "binary" => {
            let span = Records::span(PCD, bytes.len(), start, count, size)?;
            (bytes, span)
        }
        "binary_compressed" => {
            let records = unpack(&bytes[start..], count, size, &groups)?;
            let span = 0..records.len();
            (records, span)
        }
        other => return Err(lines.damaged(format!("{} is no way to store the data", quoted(other)))),
    };
    Ok(super::binary_table(Records { bytes, span, size, order: ByteOrder::Little, fields }))
}

#[derive(Default)]
struct Header {
    names: Vec<String>,
    sizes: Vec<usize>,
    types: Vec<String>,
    counts: Option<Vec<usize>>,
    width: Option<usize>,
    height: Option<usize>,
    points: Option<usize>,
    storage: String,
}

/// What PCD calls a field: one number of each point, or several of one type.
struct Group<'a> {
    name: &'a str,
    primitive: Primitive,
    count: usize,
}

impl Header {
    fn read(lines: &mut Lines) -> Result<Self, ReadError> {
        let mut header = Self::default();
        while let Some(line) = lines.next()? {
            let words: Vec<&str> = line.split_ascii_whitespace().collect();
            let counts =
                |words: &[&str]| words.iter().map(|word| lines.count(word)).collect::<Result<_, _>>();
            let owned = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect();
            match words.as_slice() {
                ["FIELDS" | "COLUMNS", names @ ..] => header.names = owned(names),
                ["SIZE", sizes @ ..] => header.sizes = counts(sizes)?,
                ["TYPE", types @ ..] => header.types = owned(types),
                ["COUNT", words @ ..] => header.counts = Some(counts(words)?),
                ["WIDTH", word] => header.width = Some(lines.count(word)?),
                ["HEIGHT", word] => header.height = Some(lines.count(word)?),
                ["POINTS", word] => header.points = Some(lines.count(word)?),
                ["DATA", storage] => return Ok(Self { storage: storage.to_ascii_lowercase(), ..header }),
                ["VERSION" | "VIEWPOINT", ..] => {}
                _ if line.starts_with('#') => {}
                _ => return Err(lines.damaged(format!("{} is no part of a header", quoted(&line)))),
            }
        }
        Err(ReadError::damaged(PCD, "its header has no DATA line"))
    }

    fn points(&self) -> Result<usize, ReadError> {
        let grid = self.width.map(|width| width.saturating_mul(self.height.unwrap_or(1)));
        match (self.points, grid) {
            (Some(points), Some(grid)) if grid != points && grid != 0 => {
                Err(ReadError::damaged(PCD, format!("POINTS is {points}, and WIDTH times HEIGHT is {grid}")))
            }
            _ => self.points.or(grid).ok_or_else(|| ReadError::damaged(PCD, "its header has no POINTS line")),
        }
    }

    fn groups(&self) -> Result<Vec<Group<'_>>, ReadError> {
        let counts = self.counts.clone().unwrap_or_else(|| vec![1; self.names.len()]);
        if [self.sizes.len(), self.types.len(), counts.len()] != [self.names.len(); 3] {
            return Err(ReadError::damaged(PCD, "FIELDS, SIZE, TYPE and COUNT differ in length"));
        }
        if counts.iter().fold(0, |sum, count| count.saturating_add(sum)) > MAX_COLUMNS {
            return Err(ReadError::TooManyColumns { place: "the header".into() });
        }
        // Each number of a group gets a copy of its name, and together the names make the table's first row.
        let copies = self.names.iter().zip(&counts).map(|(name, &count)| name.len().saturating_mul(count));
        if copies.fold(0, usize::saturating_add) > MAX_RECORD_BYTES {
            return Err(ReadError::Unsuitable(format!(
                "the names of the columns take more than the limit of {} MiB; shorten those in FIELDS, or lower COUNT",
                MAX_RECORD_BYTES >> 20
            )));
        }
        let group = |at: usize| {
            let name = self.names[at].as_str();
            let primitive = match (self.types[at].as_str(), self.sizes[at]) {
                // PCL declares a packed colour to be a float, though its bits may spell NaN.
                ("F", 4) if matches!(name, "rgb" | "rgba") => Primitive::Unsigned(4),
                ("F", 4) => Primitive::Single,
                ("F", 8) => Primitive::Double,
                ("I", size @ (1 | 2 | 4 | 8)) => Primitive::Signed(size),
                ("U", size @ (1 | 2 | 4 | 8)) => Primitive::Unsigned(size),
                _ => {
                    return Err(ReadError::damaged(PCD, format!("field {} has no known type", quoted(name))));
                }
            };
            Ok(Group { name, primitive, count: counts[at] })
        };
        (0..self.names.len()).map(group).collect()
    }
}

/// Every number of a point, padding included. Those of a group are numbered from 0.
fn values(groups: &[Group]) -> Vec<Field> {
    let mut values: Vec<Field> = Vec::new();
    for &Group { name, primitive, count } in groups {
        for index in 0..count {
            let name =
                if count == 1 || name == PADDING { name.to_owned() } else { format!("{name}_{index}") };
            values.push(Field::new(name, values.last().map_or(0, Field::end), primitive));
        }
    }
    values
}

fn read_text(mut lines: Lines, count: usize, values: &[Field]) -> Result<Opened, ReadError> {
    let names = values.iter().map(|field| field.name.as_str());
    let mut rows = super::text_table(names.filter(|&name| name != PADDING));
    for index in 0..count {
        let line = lines.record(index, count)?;
        let cells = lines.cells(&line, values.len())?.into_iter().zip(values);
        rows.push(lines.number, cells.filter(|(_, field)| field.name != PADDING).map(|(cell, _)| cell))?;
    }
    lines.expect_end()?;
    Ok(Opened::Rows(rows))
}

/// The records of a compressed body, which has its two sizes and then each group for all the points in turn.
fn unpack(body: &[u8], count: usize, size: usize, groups: &[Group]) -> Result<Vec<u8>, ReadError> {
    if count == 0 {
        return Ok(Vec::new());
    }
    let damaged = |cause| ReadError::damaged(PCD, cause);
    let (sizes, rest) = body.split_at_checked(8).ok_or_else(|| damaged("its data is missing"))?;
    let [packed, length] = [0, 4].map(|at| ByteOrder::Little.bits(&sizes[at..], 4) as usize);
    let packed = rest.get(..packed).ok_or_else(|| damaged("its compressed data ends early"))?;
    if count.checked_mul(size) != Some(length) || length / lzf::MAX_EXPANSION > packed.len() {
        return Err(damaged("the size of its data does not match its number of points"));
    }
    room_for(length as u64)?;
    let by_group =
        lzf::unpack(packed, length).ok_or_else(|| damaged("its compressed data does not unpack"))?;
    room_for(length as u64)?;
    let mut records = vec![0; length];
    let mut start = 0;
    for width in groups.iter().map(|group| group.count * group.primitive.size()).filter(|&width| width > 0) {
        let stored = by_group[start * count..].chunks_exact(width);
        for (record, value) in records.chunks_exact_mut(size).zip(stored) {
            record[start..start + width].copy_from_slice(value);
        }
        start += width;
    }
    Ok(records)
}
