//! PLY: the vertices of a mesh or a cloud, as text or in either byte order.
//!
//! The table is the element `vertex` without its lists. The other elements are only stepped over, but to the end,
//! so that a file that is cut short among its faces is noticed too.

use std::ops::Range;

use super::lines::Lines;
use crate::read::ReadError;
use crate::read::formats::Opened;
use crate::read::formats::typed::{ByteOrder, Field, Primitive, Records};
use crate::read::limits::MAX_COLUMNS;
use crate::text::quoted;

const PLY: &str = "PLY";

struct Header {
    /// `None` for text.
    order: Option<ByteOrder>,
    elements: Vec<Element>,
}

struct Element {
    name: String,
    count: usize,
    properties: Vec<Property>,
}

struct Property {
    name: String,
    primitive: Primitive,
    /// For a list, the type of its length.
    length: Option<Primitive>,
}

/// Whether the first line is `ply`, and the second is one of a header.
pub(crate) fn is_signed(bytes: &[u8]) -> bool {
    let opens =
        |rest: &[u8]| ["format", "comment", "obj_info"].iter().any(|word| rest.starts_with(word.as_bytes()));
    matches!(bytes, [b'p', b'l', b'y', b'\r' | b'\n', rest @ ..] if opens(rest.trim_ascii_start()))
}

pub(crate) fn open(bytes: Vec<u8>) -> Result<Opened, ReadError> {
    let mut lines = Lines::new(PLY, &bytes);
    let Header { order, elements } = Header::read(&mut lines)?;
    let vertices =
        elements.iter().position(|element| element.name == "vertex" && !element.fields().is_empty());
    let Some(vertices) = vertices else {
        return Err(ReadError::Unsuitable("this PLY file has no vertices, and so no points".into()));
    };
    let start = lines.offset;
    match order {
        Some(order) => read_binary(bytes, start, order, &elements, vertices),
        None => read_text(lines, &elements, vertices),
    }
}

impl Header {
    fn read(lines: &mut Lines) -> Result<Self, ReadError> {
        let mut order = None;
        let mut elements: Vec<Element> = Vec::new();
        let mut properties = 0;
        while let Some(line) = lines.next()? {
            let words: Vec<&str> = line.split_ascii_whitespace().collect();
            match (words.as_slice(), elements.last_mut()) {
                (["ply"] | ["comment" | "obj_info", ..], _) => {}
                (["format", "ascii", _], _) => order = Some(None),
                (["format", "binary_little_endian", _], _) => order = Some(Some(ByteOrder::Little)),
                (["format", "binary_big_endian", _], _) => order = Some(Some(ByteOrder::Big)),
                (&["element", name, count], _) => {
                    let count = lines.count(count)?;
                    elements.push(Element { name: name.to_ascii_lowercase(), count, properties: Vec::new() });
                }
                (["property", words @ ..], Some(element)) => {
                    let unknown = || lines.damaged(format!("{} has no known type", quoted(&line)));
                    element.properties.push(Property::parse(words).ok_or_else(unknown)?);
                    properties += 1;
                }
                (["end_header"], _) => {
                    let order = order.ok_or_else(|| lines.damaged("the header has given no format"))?;
                    return Ok(Self { order, elements });
                }
                _ => return Err(lines.damaged(format!("{} is no part of a header", quoted(&line)))),
            }
            if properties + elements.len() > MAX_COLUMNS {
                return Err(ReadError::TooManyColumns { place: "the header".into() });
            }
        }
        Err(ReadError::damaged(PLY, "its header has no end_header line"))
    }
}

impl Property {
    fn parse(words: &[&str]) -> Option<Self> {
        let (length, words) = match words {
            ["list", length, rest @ ..] => {
                (Some(primitive(length).filter(|length| length.is_integer())?), rest)
            }
            _ => (None, words),
        };
        let (kind, name) = words.split_first().filter(|(_, name)| !name.is_empty())?;
        Some(Self { name: name.join(" "), primitive: primitive(kind)?, length })
    }
}

fn primitive(name: &str) -> Option<Primitive> {
    Some(match name {
        "char" | "int8" => Primitive::Signed(1),
        "short" | "int16" => Primitive::Signed(2),
        "int" | "int32" => Primitive::Signed(4),
        "int64" => Primitive::Signed(8),
        "uchar" | "uint8" => Primitive::Unsigned(1),
        "ushort" | "uint16" => Primitive::Unsigned(2),
        "uint" | "uint32" => Primitive::Unsigned(4),
        "uint64" => Primitive::Unsigned(8),
        "float" | "float32" => Primitive::Single,
        "double" | "float64" => Primitive::Double,
        _ => return None,
    })
}

impl Element {
    /// The properties that are no lists, as they lie in a record of them alone.
    fn fields(&self) -> Vec<Field> {
        let mut fields: Vec<Field> = Vec::new();
        for property in self.properties.iter().filter(|property| property.length.is_none()) {
            fields.push(Field::new(&property.name, fields.last().map_or(0, Field::end), property.primitive));
        }
        fields
    }

    /// The words of a line without those of its lists, if it has just the words that it should.
    fn cells<'a>(&self, line: &'a str) -> Option<Vec<&'a str>> {
        let mut words = line.split_ascii_whitespace();
        let mut cells = Vec::with_capacity(self.properties.len());
        for property in &self.properties {
            let word = words.next()?;
            if property.length.is_none() {
                cells.push(word);
            } else if let Some(last) = word.parse::<usize>().ok()?.checked_sub(1) {
                words.nth(last)?;
            }
        }
        words.next().is_none().then_some(cells)
    }

    /// Steps over one binary record, and passes on each value that is in no list. `None` if it ends early.
    fn step(&self, rest: &mut &[u8], order: ByteOrder, mut keep: impl FnMut(&[u8])) -> Option<()> {
        for property in &self.properties {
            let size = property.primitive.size();
            if let Some(length) = property.length {
                let items = length.integer(order.bits(rest.split_off(..length.size())?, length.size()));
                rest.split_off(..usize::try_from(items).ok()?.checked_mul(size)?)?;
            } else {
                keep(rest.split_off(..size)?);
            }
        }
        Some(())
    }

    /// Where the binary records lie from `start` on. If there are lists, `keep` gets the values outside them.
    fn span(
        &self,
        bytes: &[u8],
        start: usize,
        order: ByteOrder,
        mut keep: impl FnMut(&[u8]),
    ) -> Result<Range<usize>, ReadError> {
        if self.properties.iter().all(|property| property.length.is_none()) {
            return Records::span(
                PLY,
                bytes.len(),
                start,
                self.count,
                self.fields().last().map_or(0, Field::end),
            );
        }
        let mut rest = &bytes[start..];
        for index in 0..self.count {
            self.step(&mut rest, order, &mut keep).ok_or_else(|| {
                let name = quoted(&self.name);
                ReadError::damaged(PLY, format!("it declares {} of {name}, and holds {index}", self.count))
            })?;
        }
        Ok(start..bytes.len() - rest.len())
    }
}

fn read_text(mut lines: Lines, elements: &[Element], vertices: usize) -> Result<Opened, ReadError> {
    let fields = elements[vertices].fields();
    let mut rows = super::text_table(fields.iter().map(|field| field.name.as_str()));
    for (at, element) in elements.iter().enumerate().filter(|(_, element)| !element.properties.is_empty()) {
        for index in 0..element.count {
            let line = lines.record(index, element.count)?;
            let misfit = || lines.damaged(format!("the values do not make one {}", quoted(&element.name)));
            let cells = element.cells(&line).ok_or_else(misfit)?;
            if at == vertices {
                rows.push(lines.number, cells)?;
            }
        }
    }
    lines.expect_end()?;
    Ok(Opened::Rows(rows))
}

fn read_binary(
    bytes: Vec<u8>,
    mut start: usize,
    order: ByteOrder,
    elements: &[Element],
    vertices: usize,
) -> Result<Opened, ReadError> {
    let mut without_lists = Vec::new();
    let mut spans = Vec::new();
    for (at, element) in elements.iter().enumerate() {
        let span = element.span(&bytes, start, order, |value| {
            if at == vertices {
                without_lists.extend_from_slice(value);
            }
        })?;
        start = span.end;
        spans.push(span);
    }
    // Some writers end with a line break. Anything else means that the header does not describe the records.
    if bytes[start..].iter().any(|&byte| byte != 0 && !byte.is_ascii_whitespace()) {
        return Err(ReadError::damaged(PLY, "there is more than the header declares"));
    }
    let fields = elements[vertices].fields();
    let size = fields.last().map_or(0, Field::end);
    let (span, bytes) = if without_lists.is_empty() {
        (spans.swap_remove(vertices), bytes)
    } else {
        (0..without_lists.len(), without_lists)
    };
    Ok(super::binary_table(Records { bytes, span, size, order, fields }))
}
