use super::{cells, points, refuses};
use crate::read::Task;

pub(super) const COLLECTION: &str = r#"{"type": "FeatureCollection", "name": "trees", "features": [
 {"type": "Feature", "id": "n1", "properties": {"kind": "oak \u00e9", "X": 7},
  "geometry": {"type": "Point", "coordinates": [0.10000000000000000001, 2]}},
 {"geometry": {"coordinates": [[3, 4e0, 5], [6, 7]], "type": "MultiPoint"}, "type": "Feature",
  "properties": {"sizes": [1,2], "kind": "ash", "X": null}},
 {"type": "Feature", "geometry": null, "properties": null}]}"#;

pub(super) const SEQUENCE: &str = "\u{1e}{\"type\":\"Feature\",\"properties\":{\"dead\":true},\"geometry\":\
    {\"type\":\"Point\",\"coordinates\":[1,2]}}\n\u{1e}{\"type\":\"Point\",\"coordinates\":[3,4]}\n";

#[test]
fn each_point_is_a_row_with_its_numbers_as_written() {
    let expected = [
        "x,y,z,id,kind,properties.X,sizes",
        "0.10000000000000000001,2,,n1,oak é,7,",
        "3,4e0,5,,ash,,\"[1,2]\"",
        "6,7,,,ash,,\"[1,2]\"",
        ",,,,,,",
    ];
    assert_eq!(cells(COLLECTION), expected);
}

#[test]
fn a_sequence_of_features_is_one_table() {
    assert_eq!(points(SEQUENCE, Task::Rect), ["1 2 true", "3 4 ?"]);
}

#[test]
fn other_shapes_and_false_positions_are_refused_by_their_feature() {
    refuses(COLLECTION.replace("MultiPoint", "LineString"), "feature 2 is a \"LineString\" and no point");
    refuses(COLLECTION.replace("[6, 7]", "[6]"), "a position in feature 2");
    refuses(COLLECTION.replace("[6, 7]", "[6, \"7\"]"), "a position in feature 2");
    refuses(format!("{}{}", r#"{"type": "Feature", "geometry": "#.repeat(10_000), "null"), "recursion limit");
}

#[test]
fn properties_that_many_points_share_cannot_fill_the_memory() {
    let file = COLLECTION.replace("ash", &"v".repeat(20_000)).replace("[6, 7]", &["[6,7]"; 4000].join(","));
    refuses(file, "feature 2: written out in full, the rows take over a thousand times the room");
}

#[test]
fn properties_keep_their_types() {
    let feature = |properties: &str| {
        format!(
            r#"{{"type":"Feature","geometry":{{"type":"Point","coordinates":[1,2]}},"properties":{{{properties}}}}}"#
        )
    };
    let file =
        feature(r#""zip":"10.50","v":2.125,"label":"NA""#) + &feature(r#""zip":"7","v":"1,5","label":"b""#);
    assert_eq!(points(file, Task::Subgroup), ["1 2 10.50 2.125 NA", "1 2 7 1.5 b"]);
}

#[test]
fn degrees_get_their_note_though_no_system_is_named() {
    let has_note = |place: &str| {
        let point = format!(r#"{{"type": "Point", "coordinates": [{place}]}}"#);
        let feature =
            format!(r#"{{"type": "Feature", "properties": {{"label": "a"}}, "geometry": {point}}}"#);
        super::codes(feature, Task::Rect).contains(&"degrees_as_planar")
    };
    assert_eq!(["10.7522, 59.9139", "3, 4", "500.1234, 59"].map(has_note), [true, false, false]);
}
