use super::{cells, guessed, points, read, refuses};
use crate::read::tests::shown;
use crate::read::{Request, Task};

const RECORD_SIZES: [usize; 11] = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
const HEADER_SIZE: usize = 375;
/// What five points give. The sum 500000.1 + 3 × 0.01 has no short double.
const POINTS: [&str; 5] = [
    "500000.07 -0.001 100 2",
    "500000.1 0 100.25 3",
    "500000.13 0.001 100.5 4",
    "500000.16 0.002 100.75 5",
    "500000.19 0.003 101 6",
];

fn put(bytes: &mut [u8], at: usize, value: &[u8]) {
    bytes[at..at + value.len()].copy_from_slice(value);
}

fn variable_record(user: &str, id: u16, contents: &[u8]) -> Vec<u8> {
    let mut head = [0; 54];
    put(&mut head, 2, user.as_bytes());
    put(&mut head, 18, &[id, contents.len() as u16].map(u16::to_le_bytes).concat());
    [&head, contents].concat()
}

pub(super) fn sample(format: u8) -> Vec<u8> {
    file(format, 5)
}

/// Each record ends with an extra attribute: a height in tenths, where -1 marks a gap.
fn file(format: u8, count: i32) -> Vec<u8> {
    let mut height = [0; 192];
    put(&mut height, 2, b"\x04\x09height");
    put(&mut height, 40, &(-1_i64).to_le_bytes());
    put(&mut height, 112, &0.1_f64.to_le_bytes());
    let mut bytes = [vec![0; HEADER_SIZE], variable_record("LASF_Spec", 4, &height)].concat();
    let size = RECORD_SIZES[usize::from(format)] + 2;
    let start = bytes.len() as u32;
    put(&mut bytes, 0, b"LASF");
    put(&mut bytes, 24, &[1, if format < 6 { 2 } else { 4 }]);
    put(&mut bytes, 94, &(HEADER_SIZE as u16).to_le_bytes());
    put(&mut bytes, 96, &[start, 1].map(u32::to_le_bytes).concat());
    put(&mut bytes, 104, &[format, size as u8]);
    put(&mut bytes, if format < 6 { 107 } else { 247 }, &count.to_le_bytes());
    put(&mut bytes, 131, &[0.01, 0.001, 0.25, 500_000.1, 0.0, 100.0].map(f64::to_le_bytes).concat());
    for index in 0..count {
        let mut record = vec![0; size];
        put(&mut record, 0, &[3 * (index - 1), index - 1, index].map(i32::to_le_bytes).concat());
        let class = 2 + (index % 9) as u8;
        // The first of two returns, and synthetic.
        put(&mut record, 14, &if format < 6 { [0x11, 0x20 | class, 0] } else { [0x21, 1, class] });
        put(&mut record, size - 2, &(index as i16 - 1).to_le_bytes());
        bytes.extend(record);
    }
    bytes
}

/// The same points as LAZ, in chunks of a fixed size or else of two, three and so on.
#[cfg(feature = "laz")]
pub(super) fn compressed(las: &[u8], chunk_size: Option<u32>) -> Vec<u8> {
    use laz::{LasZipCompressor, LazVlr, LazVlrBuilder};

    let start = u32::from_le_bytes(las[96..100].try_into().unwrap()) as usize;
    let builder = LazVlrBuilder::default().with_point_format(las[104], 2).unwrap();
    let compression = match chunk_size {
        Some(size) => builder.with_fixed_chunk_size(size).build(),
        None => builder.with_variable_chunk_size().build(),
    };
    let mut description = Vec::new();
    compression.write_to(&mut description).unwrap();
    let mut bytes =
        [&las[..start], &variable_record(LazVlr::USER_ID, LazVlr::RECORD_ID, &description)].concat();
    let end = bytes.len() as u32;
    put(&mut bytes, 96, &[end, 2].map(u32::to_le_bytes).concat());
    bytes[104] |= 0x80;
    let mut out = std::io::Cursor::new(bytes);
    out.set_position(end.into());
    let mut compressor = LasZipCompressor::new(out, compression).unwrap();
    for (index, record) in las[start..].chunks(usize::from(las[105])).enumerate() {
        compressor.compress_one(record).unwrap();
        if chunk_size.is_none() && index == 1 {
            compressor.finish_current_chunk().unwrap();
        }
    }
    compressor.done().unwrap();
    compressor.into_inner().into_inner()
}

#[test]
fn scaled_integers_are_exact_in_every_point_format() {
    for format in 0..=10 {
        assert_eq!(points(sample(format), Task::Box), POINTS, "format {format}");
        assert_eq!(guessed(sample(format), Task::Rect), "x,y,classification");
    }
}

#[test]
fn flags_and_extra_attributes_are_columns() {
    let request =
        Request::new(Task::Box).coords(["return_number", "number_of_returns", "synthetic", "height"]);
    for format in [3, 7] {
        let columns: Vec<_> = read(sample(format), &request).unwrap().coords.iter().map(shown).collect();
        let row = |row: usize| columns.iter().map(|column| column[row].as_deref()).collect::<Vec<_>>();
        assert_eq!(row(0), [Some("1"), Some("2"), Some("1"), None]);
        assert_eq!(row(4)[3], Some("0.3"));
    }
}

#[test]
fn blocks_join_in_order() {
    let rows = points(file(0, 20_000), Task::Box);
    assert_eq!((rows.len(), rows[19_999].as_str()), (20_000, "500600.04 19.998 5099.75 3"));
    assert_eq!(cells(file(0, 0)).len(), 1);
}

#[test]
fn a_header_that_does_not_match_the_points_is_refused() {
    let changed = |at, value: &[u8]| {
        let mut bytes = sample(1);
        put(&mut bytes, at, value);
        bytes
    };
    refuses(changed(107, &u32::MAX.to_le_bytes()), "declares 4294967295 records, and it holds 5");
    refuses(changed(107, &[0]), "more than the 0 points");
    refuses(changed(104, &[11]), "no point format 11");
    refuses(changed(131, &f64::NAN.to_le_bytes()), "impossible scale");
    refuses(changed(100, &u32::MAX.to_le_bytes()), "run into its points");
}

#[cfg(feature = "laz")]
#[test]
fn compression_changes_no_value() {
    for (format, chunk_size) in (0..=10).flat_map(|format| [(format, Some(2)), (format, None)]) {
        let laz = compressed(&sample(format), chunk_size);
        assert_eq!(cells(&laz), cells(sample(format)), "format {format}");
        assert_eq!(points(&laz, Task::Box), POINTS, "format {format}");
    }
    let many = file(6, 9000);
    assert_eq!(points(compressed(&many, Some(50_000)), Task::Box), points(many, Task::Box));
}

#[cfg(feature = "laz")]
#[test]
fn compressed_points_that_are_cut_short_or_miscounted_are_refused() {
    for (format, count_at) in [(1, 107), (6, 247)] {
        let laz = compressed(&file(format, 100), Some(60));
        refuses(&laz[..laz.len() - 40], "the table of chunks at its end is missing");
        for count in [50, 80, 99, 101, 119, u32::MAX] {
            let mut miscounted = laz.clone();
            put(&mut miscounted, count_at, &count.to_le_bytes());
            refuses(miscounted, "the LAZ file is damaged");
        }
    }
}

#[test]
fn an_offset_that_rounding_left_of_zero_is_zero() {
    let with_offset = |offset: f64| {
        let mut bytes = sample(0);
        bytes[155..163].copy_from_slice(&offset.to_le_bytes());
        cells(bytes)
    };
    assert_eq!(with_offset(6.123233995736766e-17), with_offset(0.0));
}
