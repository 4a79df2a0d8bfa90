//! Where each attribute lies in a point's record. The names are those of laspy.

use std::ops::Range;

use super::header::{Header, double, padded_name};
use crate::read::ReadError;
use crate::read::formats::typed::Primitive::{self, Double, Signed, Single, Unsigned};
use crate::read::formats::typed::{ByteOrder, Field, Scaling};
use crate::text::quoted;

pub(super) const CLASSIFICATION: &str = "classification";

/// The size of a record of each point format, without extra bytes. Waveform packets count here, but are no columns.
pub(super) const RECORD_SIZES: [usize; 11] = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
/// From this point format on, the flags and the class have more bits.
const FIRST_EXTENDED_FORMAT: u8 = 6;

/// The columns: `x`, `y` and `z`, the attributes of the point format, and the described extra bytes.
pub(super) fn fields(header: &Header) -> Result<Vec<Field>, ReadError> {
    let format = header.point_format;
    let size = RECORD_SIZES.get(usize::from(format)).filter(|&&size| size <= header.record_size);
    let &size = size.ok_or_else(|| {
        header.damaged(format!(
            "there is no point format {format} with records of {} bytes",
            header.record_size
        ))
    })?;
    let mut fields = coordinates(header)?;
    fields.push(Field::new("intensity", 12, Unsigned(2)));
    fields.extend(if format < FIRST_EXTENDED_FORMAT { legacy_attributes() } else { extended_attributes() });
    let (time, colour, infrared) = match format {
        0 => (None, None, None),
        1 | 4 => (Some(20), None, None),
        2 => (None, Some(20), None),
        3 | 5 => (Some(20), Some(28), None),
        6 | 9 => (Some(22), None, None),
        7 => (Some(22), Some(30), None),
        _ => (Some(22), Some(30), Some(36)),
    };
    fields.extend(time.map(|start| Field::new("gps_time", start, Double)));
    for (name, offset) in [("red", 0), ("green", 2), ("blue", 4)] {
        fields.extend(colour.map(|start| Field::new(name, start + offset, Unsigned(2))));
    }
    fields.extend(infrared.map(|start| Field::new("nir", start, Unsigned(2))));
    fields.extend(extra_attributes(header, size)?);
    Ok(fields)
}

fn coordinates(header: &Header) -> Result<Vec<Field>, ReadError> {
    let field = |(axis, name): (usize, &str)| {
        let scaling = scaling(header, name, header.scales[axis], header.offsets[axis], Signed(4))?;
        Ok(Field { scaling: Some(scaling), ..Field::new(name, 4 * axis, Signed(4)) })
    };
    ["x", "y", "z"].into_iter().enumerate().map(field).collect()
}

fn scaling(
    header: &Header,
    name: &str,
    scale: f64,
    offset: f64,
    of: Primitive,
) -> Result<Scaling, ReadError> {
    Scaling::new(scale, offset, of.size()).filter(|_| scale != 0.0).ok_or_else(|| {
        header.damaged(format!("{} has the impossible scale {scale:e} or offset {offset:e}", quoted(name)))
    })
}

fn bits(name: &str, byte: usize, bits: Range<u32>) -> Field {
    Field { bits: Some(bits), ..Field::new(name, byte, Unsigned(1)) }
}

fn legacy_attributes() -> Vec<Field> {
    vec![
        bits("return_number", 14, 0..3),
        bits("number_of_returns", 14, 3..6),
        bits("scan_direction_flag", 14, 6..7),
        bits("edge_of_flight_line", 14, 7..8),
        bits(CLASSIFICATION, 15, 0..5),
        bits("synthetic", 15, 5..6),
        bits("key_point", 15, 6..7),
        bits("withheld", 15, 7..8),
        Field::new("scan_angle_rank", 16, Signed(1)),
        Field::new("user_data", 17, Unsigned(1)),
        Field::new("point_source_id", 18, Unsigned(2)),
    ]
}

fn extended_attributes() -> Vec<Field> {
    /// The degrees in one unit of the scan angle.
    const ANGLE_STEP: f64 = 0.006;
    vec![
        bits("return_number", 14, 0..4),
        bits("number_of_returns", 14, 4..8),
        bits("synthetic", 15, 0..1),
        bits("key_point", 15, 1..2),
        bits("withheld", 15, 2..3),
        bits("overlap", 15, 3..4),
        bits("scanner_channel", 15, 4..6),
        bits("scan_direction_flag", 15, 6..7),
        bits("edge_of_flight_line", 15, 7..8),
        Field::new(CLASSIFICATION, 16, Unsigned(1)),
        Field::new("user_data", 17, Unsigned(1)),
        Field { scaling: Scaling::new(ANGLE_STEP, 0.0, 2), ..Field::new("scan_angle", 18, Signed(2)) },
        Field::new("point_source_id", 20, Unsigned(2)),
    ]
}

/// The attributes that the file describes itself, which lie from `start` on.
fn extra_attributes(header: &Header, mut start: usize) -> Result<Vec<Field>, ReadError> {
    const DESCRIPTION_SIZE: usize = 192;
    /// Types 1 to 10. Types 11 to 20 are pairs of them, and 21 to 30 are triples.
    const TYPES: [Primitive; 10] = [
        Unsigned(1),
        Signed(1),
        Unsigned(2),
        Signed(2),
        Unsigned(4),
        Signed(4),
        Unsigned(8),
        Signed(8),
        Single,
        Double,
    ];
    let mut fields = Vec::new();
    // Tools that drop the extra bytes often leave their description behind.
    let descriptions = if start == header.record_size { &[] } else { header.extra_bytes.as_slice() };
    for description in descriptions.chunks_exact(DESCRIPTION_SIZE) {
        match usize::from(description[2]) {
            // Bytes without a meaning, as many as the options say.
            0 => start += usize::from(description[3]),
            code @ 1..=30 => {
                let primitive = TYPES[(code - 1) % TYPES.len()];
                let count = code.div_ceil(TYPES.len());
                for index in 0..count {
                    let mut field = extra_attribute(header, description, index, start, primitive)?;
                    if count > 1 {
                        field.name = format!("{}_{index}", field.name);
                    }
                    start = field.end();
                    fields.push(field);
                }
            }
            code => return Err(header.damaged(format!("an extra attribute has the unknown type {code}"))),
        }
    }
    if start > header.record_size {
        return Err(header.damaged("its extra attributes do not fit its records"));
    }
    Ok(fields)
}

/// Number `index` of those that one description covers.
fn extra_attribute(
    header: &Header,
    description: &[u8],
    index: usize,
    start: usize,
    primitive: Primitive,
) -> Result<Field, ReadError> {
    let name = String::from_utf8_lossy(padded_name(&description[4..36]));
    // Each optional part has a bit in the options, and a place for three values.
    let place = |bit: u8, at: usize| (description[3] >> bit & 1 == 1).then_some(at + 8 * index);
    let no_data = place(0, 40).map(|at| match primitive {
        // The mark is widened to eight bytes.
        Single => (double(description, at) as f32).to_bits().into(),
        _ => ByteOrder::Little.bits(&description[at..], primitive.size()),
    });
    let scale = place(3, 112).map_or(1.0, |at| double(description, at));
    let offset = place(4, 136).map_or(0.0, |at| double(description, at));
    let is_scaled = (scale, offset) != (1.0, 0.0);
    let scaling = is_scaled.then(|| scaling(header, &name, scale, offset, primitive)).transpose()?;
    Ok(Field { no_data, scaling, ..Field::new(name, start, primitive) })
}
