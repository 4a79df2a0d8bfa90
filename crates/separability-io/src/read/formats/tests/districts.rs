//! Polygons in every format, and coordinate systems.

use super::{cells, points, read, refuses};
use crate::read::geography::crs;
use crate::read::{Request, Task};

/// A square of side 4 with a hole of side 2 in one corner, and a square of side 2 apart from it. Their areas are 12
/// and 4, with centroids (7/3, 7/3) and (11, 1).
const PARTS: [&[[f64; 2]]; 3] = [
    &[[0., 0.], [0., 4.], [4., 4.], [4., 0.], [0., 0.]],
    &[[0., 0.], [2., 0.], [2., 2.], [0., 2.], [0., 0.]],
    &[[10., 0.], [10., 2.], [12., 2.], [12., 0.], [10., 0.]],
];
const CENTROID: &str = "4.5 2 a";

fn in_a_cell(geometry: &str) -> String {
    format!("shape,label\n\"{}\",a\n", geometry.replace('"', "\"\""))
}

fn geometry() -> String {
    format!(r#"{{"type": "MultiPolygon", "coordinates": {:?}}}"#, [&PARTS[..2], &PARTS[2..]])
}

/// Big-endian, with a height and the code 32618.
fn binary() -> String {
    let ring = |ring: &&[[f64; 2]]| {
        let points = ring.iter().map(|[x, y]| format!("{:016X}{:016X}{:016X}", x.to_bits(), y.to_bits(), 0));
        format!("{:08X}{}", ring.len(), points.collect::<String>())
    };
    let polygon =
        |rings: &[_]| format!("00000003EB{:08X}{}", rings.len(), rings.iter().map(ring).collect::<String>());
    format!("00A000000600007F6A00000002{}{}", polygon(&PARTS[..2]), polygon(&PARTS[2..]))
}

#[test]
fn a_district_is_its_centroid_however_it_is_written() {
    let text = "SRID=32618;MultiPolygon Z(((0 0 1,4 0 1,4 4 1,0 4 1), (0 0 1,2 0 1,2 2 1,0 2 1)),((10 0 1,12 0 1,12 2 1,10 2 1)))";
    let feature = format!(
        r#"{{"type": "FeatureCollection", "crs": {{"type": "name", "properties": {{"name": "EPSG:32618"}}}},
            "features": [{{"type": "Feature", "properties": {{"label": "a"}}, "geometry": {}}}]}}"#,
        geometry()
    );
    for file in [in_a_cell(text), in_a_cell(&binary()), feature] {
        assert_eq!(points(&file, Task::Rect), [CENTROID], "{file}");
        let data = read(&file, &Request::new(Task::Rect)).unwrap();
        assert_eq!((data.districts.unwrap().rings(0).count(), data.crs.unwrap().as_str()), (3, "EPSG:32618"));
        assert!(data.coded_notes.iter().any(|note| note.code == "polygons_as_centroids"));
    }
    assert_eq!(points(in_a_cell(&geometry()), Task::Rect), [CENTROID]);
}

#[test]
fn odd_districts_still_have_a_place() {
    for (polygon, place) in [
        ("POLYGON ((500000.1 4000000, 500000.4 4000000, 500000.1 4000000.3))", "500000.2 4000000.1 a"),
        ("POLYGON ((0 0, 1 1, 4 4, 0 0))", "2 2 a"),
        ("MULTIPOLYGON (((177 0, 180 0, 180 2, 177 2)), ((-180 0, -179 0, -179 2, -180 2)))", "179 1 a"),
        ("MULTIPOLYGON (((179 0, 180 0, 180 2, 179 2)), ((-180 0, -177 0, -177 2, -180 2)))", "-179 1 a"),
    ] {
        assert_eq!(points(in_a_cell(polygon), Task::Rect), [place], "{polygon}");
    }
}

#[test]
fn an_empty_polygon_is_a_gap_and_a_broken_one_an_error() {
    let file = |last| {
        in_a_cell("POLYGON ((0 0, 3 0, 0 3))") + &format!("\"POLYGON ((0 0, 6 0, 0 6))\",a\n\"{last}\",b\n")
    };
    assert_eq!(points(file("POLYGON EMPTY"), Task::Rect), ["1 1 a", "2 2 a", "? ? b"]);
    for broken in ["POLYGON ((0 0, 1, 0 1))", "POLYGON ((0 0, 1 NaN, 0 1))", &binary()[..100]] {
        let error = read(file(broken), &Request::new(Task::Rect)).unwrap_err().to_string();
        assert!(error.starts_with("line 4"), "{error}");
    }
}

#[test]
fn other_coordinates_than_the_geometrys_have_no_districts() {
    let file = format!(
        r#"{{"type": "Feature", "properties": {{"e": 1, "n": 2, "label": "a"}}, "geometry": {}}}"#,
        geometry()
    );
    assert!(read(file, &Request::new(Task::Rect).coords(["e", "n"])).unwrap().districts.is_none());
}

#[test]
fn a_system_goes_by_its_own_code_and_not_by_that_of_a_part() {
    let name = |text: &str| crs::name(text).unwrap();
    assert_eq!(name(r#"PROJCS["WGS_1984_UTM_Zone_7S",UNIT["Meter",1.0]]"#), "EPSG:32707");
    assert_eq!(
        name(r#"PROJCS["a",UNIT["m",1,AUTHORITY["EPSG","9001"]],AUTHORITY["EPSG","27700"]]"#),
        "EPSG:27700"
    );
    let nameless = r#"PROJCS["a",UNIT["m",1,AUTHORITY["EPSG","9001"]]]"#;
    assert_eq!(name(nameless), nameless);
}

/// A table with a column of text and one of numbers, each eight bytes wide.
fn dbase(records: &[&[u8; 17]]) -> Vec<u8> {
    let mut bytes = vec![0; 97];
    bytes[..12].copy_from_slice(&[3, 124, 1, 1, records.len() as u8, 0, 0, 0, 97, 0, 17, 0]);
    for (start, name, kind) in [(32, b"label", b'C'), (64, b"cases", b'N')] {
        bytes[start..start + 5].copy_from_slice(name);
        (bytes[start + 11], bytes[start + 16]) = (kind, 8);
    }
    bytes[96] = b'\r';
    records.iter().for_each(|record| bytes.extend(*record));
    bytes
}

const RECORDS: [&[u8; 17]; 3] = [b" \xc8\xe6          1.50", b"*gone           2", b" b       ********"];

#[test]
fn a_dbase_table_keeps_its_numbers_as_written_and_loses_its_deleted_records() {
    let table = dbase(&RECORDS);
    assert_eq!(cells(&table), ["label,cases", "Èæ,1.50", "b,"]);
    refuses(&table[..table.len() - 1], "declares 3 records, and it holds 2");
}

#[cfg(feature = "shapefile")]
mod shapefiles {
    use std::io::{Cursor, Write};

    use shapefile::{Point, Polygon, PolygonRing, ShapeWriter};

    use super::*;

    fn shapes() -> Vec<u8> {
        let ring = |part: usize| PARTS[part].iter().map(|&[x, y]| Point::new(x, y)).collect();
        let whole =
            vec![PolygonRing::Outer(ring(0)), PolygonRing::Inner(ring(1)), PolygonRing::Outer(ring(2))];
        let [first, last] = [0, 2].map(|part| Polygon::new(PolygonRing::Outer(ring(part))));
        let mut bytes = Cursor::new(Vec::new());
        ShapeWriter::new(&mut bytes).write_shapes(&vec![Polygon::with_rings(whole), first, last]).unwrap();
        bytes.into_inner()
    }

    fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (extension, bytes) in parts {
            archive
                .start_file(format!("map/areas.{extension}"), zip::write::SimpleFileOptions::default())
                .unwrap();
            archive.write_all(bytes).unwrap();
        }
        archive.finish().unwrap().into_inner()
    }

    #[test]
    fn shapes_stay_with_their_records_and_their_system_and_encoding() {
        let system = br#"GEOGCS["GCS_WGS_1984",UNIT["Degree",0.017]]"#;
        let file =
            zipped(&[("shp", &shapes()), ("DBF", &dbase(&RECORDS)), ("prj", system), ("cpg", b"ANSI 1251")]);
        assert_eq!(cells(&file), ["x,y,label,cases", "4.5,2,Иж,1.50", "11,1,b,"]);
        let data = read(&file, &Request::new(Task::Rect)).unwrap();
        assert_eq!((data.districts.unwrap().rings(1).count(), data.crs.unwrap().as_str()), (1, "EPSG:4326"));
        assert!(data.coded_notes.iter().any(|note| note.code == "degrees_as_planar"));
    }

    #[test]
    fn parts_that_are_missing_or_do_not_match_are_refused() {
        refuses(zipped(&[("shp", &shapes())]), "no .dbf beside it");
        refuses(zipped(&[("shp", &shapes()), ("dbf", &dbase(&RECORDS[..2]))]), "3 shapes and 2 records");
        for length in (0..shapes().len()).step_by(7) {
            refuses(
                zipped(&[("shp", &shapes()[..length]), ("dbf", &dbase(&RECORDS))]),
                "damaged or cut short",
            );
        }
    }
}
