use std::sync::Arc;

use parquet::basic::{Compression, Encoding};
use parquet::data_type::{
    BoolType, ByteArray, ByteArrayType, DataType, DoubleType, FixedLenByteArrayType, FloatType, Int32Type,
    Int64Type, Int96, Int96Type,
};
use parquet::file::metadata::KeyValue;
use parquet::file::properties::{WriterProperties, WriterPropertiesBuilder, WriterVersion};
use parquet::file::writer::{SerializedFileWriter, SerializedRowGroupWriter};
use parquet::schema::parser::parse_message_type;

use super::{cells, codes, guessed, points, read, refuses};
use crate::read::{Request, Task};

type Group<'a> = SerializedRowGroupWriter<'a, Vec<u8>>;

fn write(fields: &str, properties: WriterPropertiesBuilder, groups: &[&dyn Fn(&mut Group)]) -> Vec<u8> {
    let schema = Arc::new(parse_message_type(&format!("message table {{ {fields} }}")).unwrap());
    let mut writer = SerializedFileWriter::new(Vec::new(), schema, Arc::new(properties.build())).unwrap();
    for fill in groups {
        let mut group = writer.next_row_group().unwrap();
        fill(&mut group);
        group.close().unwrap();
    }
    writer.into_inner().unwrap()
}

/// Writes the next column. Levels that it does not have are empty.
fn put<T: DataType>(group: &mut Group, values: &[T::T], definitions: &[i16], repetitions: &[i16]) {
    let mut column = group.next_column().unwrap().unwrap();
    let [definitions, repetitions] =
        [definitions, repetitions].map(|levels| Some(levels).filter(|l| !l.is_empty()));
    let definitions = definitions.or(values.is_empty().then_some(&[]));
    column.typed::<T>().write_batch(values, definitions, repetitions).unwrap();
    column.close().unwrap();
}

/// The cells of a required column that is declared as `field`.
fn column<T: DataType>(field: &str, values: &[T::T]) -> Vec<String> {
    let fill = |group: &mut Group| put::<T>(group, values, &[], &[]);
    cells(write(&format!("required {field};"), WriterProperties::builder(), &[&fill])).split_off(1)
}

/// Three row groups, of which the second is empty.
fn trees(properties: WriterPropertiesBuilder) -> Vec<u8> {
    let fill = |group: &mut Group, east: &[f64], present: &[i16], north: &[f32], kinds: &[&str]| {
        put::<DoubleType>(group, east, present, &[]);
        put::<FloatType>(group, north, &[], &[]);
        put::<ByteArrayType>(group, &kinds.iter().map(|&kind| kind.into()).collect::<Vec<_>>(), present, &[]);
    };
    write(
        "optional double east; required float north; optional binary kind (STRING);",
        properties,
        &[
            &|group| fill(group, &[0.1, 0.1 + 0.2], &[1, 0, 1], &[0.1, 2.0, f32::NAN], &["oak", "ash"]),
            &|group| fill(group, &[], &[], &[], &[]),
            &|group| fill(group, &[-7.0], &[0, 1], &[3.0, 1e-7], &["ash"]),
        ],
    )
}

fn lists() -> Vec<u8> {
    let fields = "optional group at { required int32 x; } \
        optional group sizes (LIST) { repeated group list { optional double element; } } required boolean label;";
    let fill = |group: &mut Group| {
        put::<Int32Type>(group, &[1, 3], &[1, 0, 1], &[]);
        put::<DoubleType>(group, &[1.5, 2.0, 4.0], &[3, 3, 0, 3], &[0, 1, 0, 0]);
        put::<BoolType>(group, &[true, false, true], &[], &[]);
    };
    write(fields, WriterProperties::builder(), &[&fill])
}

fn with_delta_strings() -> WriterPropertiesBuilder {
    WriterProperties::builder()
        .set_writer_version(WriterVersion::PARQUET_2_0)
        .set_dictionary_enabled(false)
        .set_column_encoding("kind".into(), Encoding::DELTA_LENGTH_BYTE_ARRAY)
}

pub(super) fn samples() -> Vec<Vec<u8>> {
    vec![
        trees(WriterProperties::builder().set_compression(Compression::SNAPPY)),
        trees(with_delta_strings()),
        lists(),
    ]
}

#[test]
fn nulls_and_row_groups_keep_their_places_under_every_codec() {
    let codecs = [
        Compression::UNCOMPRESSED,
        Compression::SNAPPY,
        Compression::LZ4,
        Compression::LZ4_RAW,
        Compression::GZIP(Default::default()),
        Compression::ZSTD(Default::default()),
        Compression::BROTLI(Default::default()),
    ];
    let expected = ["0.1 0.1 oak", "? 2 ?", "0.30000000000000004 ? ash", "? 3 ?", "-7 0.0000001 ash"];
    for codec in codecs {
        for properties in [WriterProperties::builder(), with_delta_strings()] {
            assert_eq!(points(trees(properties.set_compression(codec)), Task::Rect), expected, "{codec}");
        }
    }
}

#[test]
fn integers_and_decimals_are_exact() {
    assert_eq!(column::<Int32Type>("int32 a (UINT_32)", &[-1]), ["4294967295"]);
    assert_eq!(column::<Int64Type>("int64 a (INTEGER(64,false))", &[-1]), ["18446744073709551615"]);
    assert_eq!(column::<Int64Type>("int64 a", &[i64::MIN]), ["-9223372036854775808"]);
    assert_eq!(column::<Int32Type>("int32 a (DECIMAL(9,2))", &[-105]), ["-1.05"]);
    let fixed =
        |field, bytes: Vec<u8>| column::<FixedLenByteArrayType>(field, &[ByteArray::from(bytes).into()]);
    assert_eq!(fixed("fixed_len_byte_array(3) a (DECIMAL(6,3))", vec![0xff, 0xff, 0x38]), ["-0.2"]);
    let wide = [[0; 16], (15 * 10_u128.pow(37) * 2).to_be_bytes()].concat();
    assert_eq!(fixed("fixed_len_byte_array(32) a (DECIMAL(76,38))", wide), ["3"]);
    assert_eq!(fixed("fixed_len_byte_array(2) a (FLOAT16)", vec![0x66, 0x2e]), ["0.1"]);
}

#[test]
fn dates_and_times_keep_their_units() {
    assert_eq!(column::<Int32Type>("int32 a (DATE)", &[-1, 19_782]), ["1969-12-31", "2024-02-29"]);
    assert_eq!(column::<Int32Type>("int32 a (TIME_MILLIS)", &[3_661_000]), ["01:01:01"]);
    assert_eq!(
        column::<Int64Type>("int64 a (TIMESTAMP(NANOS,false))", &[1]),
        ["1970-01-01T00:00:00.000000001"]
    );
    assert_eq!(column::<Int64Type>("int64 a (TIMESTAMP_MICROS)", &[-1_000_000]), ["1969-12-31T23:59:59"]);
    let mut far = Int96::new();
    far.set_data(1_000_000_000, 0, 5_373_484);
    assert_eq!(column::<Int96Type>("int96 a", &[far]), ["9999-12-31T00:00:01"]);
}

#[test]
fn structs_give_columns_and_lists_give_text_that_is_never_guessed() {
    assert_eq!(cells(lists()), ["at.x,sizes,label", "1,\"[1.5, 2]\",true", ",,false", "3,[4],true"]);
    assert_eq!(guessed(lists(), Task::Subgroup), "at.x,label");
    assert_eq!(codes(lists(), Task::Subgroup), ["columns_set_aside"]);
}

fn noted(key: &str, json: &str) -> WriterPropertiesBuilder {
    WriterProperties::builder().set_key_value_metadata(Some(vec![KeyValue::new(key.into(), json.to_owned())]))
}

#[test]
fn a_stored_index_and_a_row_number_are_not_guessed() {
    let fields = ["n", "a", "b", "label", "when"].map(|name| format!("required int64 {name};")).concat();
    let fill = |group: &mut Group| {
        put::<Int64Type>(group, &[1, 2, 3, 4], &[], &[]);
        (0..4).for_each(|_| put::<Int64Type>(group, &[5, 3, 9, 3], &[], &[]));
    };
    let bytes = write(&fields, noted("pandas", r#"{"index_columns": ["when"]}"#), &[&fill]);
    assert_eq!(guessed(&bytes, Task::Rect), "a,b,label");
    assert_eq!(read(&bytes, &Request::new(Task::Rect).coords(["a", "when"])).unwrap().coords[1].len(), 4);
}

#[test]
fn the_points_of_geoparquet_are_coordinates() {
    let point =
        |x: f64| ByteArray::from([&[1, 1, 0, 0, 0][..], &x.to_le_bytes(), &2.5_f64.to_le_bytes()].concat());
    let fill = |group: &mut Group| {
        put::<ByteArrayType>(group, &[point(0.1), point(f64::NAN)], &[], &[]);
        put::<ByteArrayType>(group, &["oak".into(), "ash".into()], &[], &[]);
    };
    let geo = noted("geo", r#"{"columns": {"shape": {"encoding": "WKB", "geometry_types": ["Point"]}}}"#);
    let bytes = write("required binary shape; required binary kind;", geo, &[&fill]);
    assert_eq!(points(bytes, Task::Rect), ["0.1 2.5 oak", "? ? ash"]);
}

#[test]
fn a_page_of_an_impossible_size_is_refused_only_if_its_column_is_read() {
    let mut bytes = trees(WriterProperties::builder().set_compression(Compression::SNAPPY));
    // The first page's unpacked size follows the signature and the page's type.
    bytes[7..12].copy_from_slice(&[0xfe, 0xff, 0xff, 0xff, 0x0f]);
    refuses(&bytes, "column \"east\" of row group 1: a page has an impossible size");
    assert_eq!(read(&bytes, &Request::new(Task::Box).coords(["north"])).unwrap().coords[0].len(), 5);
}

#[test]
fn an_interval_is_seconds() {
    let parts = [1_u32, 2, 3500].map(u32::to_le_bytes).concat();
    let field = "fixed_len_byte_array(12) a (INTERVAL)";
    assert_eq!(column::<FixedLenByteArrayType>(field, &[ByteArray::from(parts).into()]), ["2764803.5"]);
}

#[test]
fn a_period_of_pandas_is_its_first_day() {
    for (frequency, count, start) in [
        ("M", 602, "2020-03-01"),
        ("Q-MAR", 200, "2019-04-01"),
        ("Y-DEC", -1, "1969-01-01"),
        ("W-SUN", 2715, "2022-01-03"),
        ("W-WED", 1, "1970-01-01"),
        ("B", 2, "1970-01-05"),
        ("h", 25, "1970-01-02T01:00:00"),
    ] {
        let json = format!(r#"{{"columns": [{{"name": "v", "numpy_type": "period[{frequency}]"}}]}}"#);
        let fill = |group: &mut Group| put::<Int64Type>(group, &[count], &[], &[]);
        assert_eq!(cells(write("required int64 v;", noted("pandas", &json), &[&fill]))[1], start);
    }
}

#[test]
fn the_arrow_schema_declares_wide_integers_and_durations() {
    /// What polars writes for a column `v` of `Int128` and a column `d` of microseconds.
    const SCHEMA: &str = "/////6YAAAAEAAAA8v///xQAAAAEAAEAAAAKAAsACAAKAAQA+P///wwAAAAIAAgAAAAEAAIAAAA0AAAABAAAAMD/\
        //8gAAAAEAAAAAgAAAABEgAAAAAAAPr///8CAAYABgAEAAEAAABkAAAA7P///zgAAAAgAAAAGAAAAAECAAAQABIA\
        BAAQABEACAAAAAwAAAAAAPT///+AAAAAAQAAAAgACQAEAAgAAQAAAHYA";
    let fill = |group: &mut Group| {
        put::<FixedLenByteArrayType>(
            group,
            &[ByteArray::from((-4_i128).to_le_bytes().to_vec()).into()],
            &[],
            &[],
        );
        put::<Int64Type>(group, &[1_500_000], &[], &[]);
    };
    let file = |schema| {
        write(
            "required fixed_len_byte_array(16) v; required int64 d;",
            noted("ARROW:schema", schema),
            &[&fill],
        )
    };
    assert_eq!(cells(file(SCHEMA))[1], "-4,1.5");
    (0..SCHEMA.len()).step_by(7).for_each(|length| assert_eq!(cells(file(&SCHEMA[..length])).len(), 2));
}

#[test]
fn infinities_are_missing_with_a_note() {
    let fill = |group: &mut Group| {
        put::<DoubleType>(group, &[1.0, f64::INFINITY], &[], &[]);
        put::<FloatType>(group, &[f32::NEG_INFINITY, 2.0], &[], &[]);
        put::<ByteArrayType>(group, &["NA".into(), "b".into()], &[], &[]);
    };
    let bytes = write(
        "required double x; required float y; required binary label;",
        WriterProperties::builder(),
        &[&fill],
    );
    assert_eq!(points(&bytes, Task::Subgroup), ["1 ? NA", "? 2 b"]);
    assert_eq!(codes(&bytes, Task::Subgroup), ["infinities_as_missing"; 2]);
}
