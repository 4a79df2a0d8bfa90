//! A scan's table of clusters, its GeoJSON and its map.

use serde_json::{Value, json};

use crate::pictures::count;
use crate::run::{Folder, field};

const WARDS: &str = include_str!("../../examples/wards.geojson");
/// A and B have an outbreak on the third of four days. B's name would run in a spreadsheet.
const DAYS: &str = "town,x,y,day,cases\n=B,1,0,2024-01-03,5\nA<,0,0,2024-01-03,6\nA<,0,0,2024-01-01,1\n\
    C,9,0,2024-01-01,5\nC,9,0,2024-01-02,5\nD,9,7,2024-01-04,6\nD,9,7,2024-01-02,4\n";

/// By the crossings of a ray.
fn is_inside([x, y]: [f64; 2], ring: &[[f64; 2]]) -> bool {
    let crosses = |side: &&[[f64; 2]]| {
        let ([ax, ay], [bx, by]) = (side[0], side[1]);
        (ay > y) != (by > y) && x < ax + (y - ay) / (by - ay) * (bx - ax)
    };
    ring.windows(2).filter(crosses).count() % 2 == 1
}

#[test]
fn every_output_has_the_same_figures_for_a_cluster() {
    let folder = Folder::with(DAYS);
    let line = "scan in.csv --shape circle --model permutation --time day --id town --permutations 19";
    let answer = folder.json(&format!("{line} --geojson out.json --clusters out.csv --plot out.svg"));
    let features: Value = serde_json::from_str(&folder.read("out.json")).unwrap();
    let feature = &features["features"][0];
    for name in
        ["locations", "period", "observed", "expected", "observed_over_expected", "relative_risk", "p_value"]
    {
        assert!(!answer[name].is_null() && feature["properties"][name] == answer[name], "{name}");
    }
    let ring: Vec<Vec<[f64; 2]>> = field(&feature["geometry"], "coordinates");
    assert_eq!(
        [[0.0, 0.0], [1.0, 0.0], [9.0, 0.0]].map(|town| is_inside(town, &ring[0])),
        [true, true, false]
    );

    // 12 of the 32 cases are in A and B, and 11 on that day.
    let table = folder.read("out.csv");
    let row = table.lines().nth(1).unwrap();
    assert!(row.starts_with("1,2,2024-01-03,2024-01-03,11,4.125,") && row.ends_with(",'=B;A<"), "{table}");
    let summary = folder.output(line);
    let words = |line: &str| line.split_whitespace().take(6).collect::<Vec<_>>().join(" ");
    assert!(summary.lines().any(|line| words(line) == "1 2 2024-01-03 11 4.12 2.67"), "{summary}");

    // On that day A and B have over twice the expected cases, and C and D none.
    let svg = folder.read("out.svg");
    assert_eq!(["#b2182b", "#4393c3", "#d9d9d9"].map(|colour| svg.matches(colour).count()), [3, 3, 1]);
    assert!(count(&svg, "polygon") == 1 && svg.contains("observed in its period"));
}

#[test]
fn districts_are_shaded_and_keep_their_system() {
    let folder = Folder::with(WARDS);
    let line = "scan in.csv --shape ellipse --id ward --geojson out.json";
    let answer = folder.json(&format!("{line} --plot out.svg"));
    assert_eq!(
        (&answer["locations"], &answer["crs"]),
        (&json!(["E3", "E4", "F3", "F4"]), &json!("EPSG:32631"))
    );
    assert_eq!(count(&folder.read("out.svg"), "path"), 35);
    assert!(folder.read("out.json").contains("EPSG::32631"));
    folder.output(&format!("{line} --crs EPSG:25831"));
    assert!(folder.read("out.json").contains("EPSG::25831"));
}
