//! The picture, GeoJSON and marked rows.

use roxmltree::Document;
use serde_json::{Value, json};

use crate::run::Folder;
use crate::tables::{FIVE, PENGUINS, scatter, table};

fn count(svg: &str, tag: &str) -> usize {
    Document::parse(svg).unwrap().descendants().filter(|node| node.has_tag_name(tag)).count()
}

#[test]
fn the_picture_has_every_shape_in_every_projection() {
    let folder = Folder::with(PENGUINS);
    for (flags, outlines) in [("rect --coords 1,2", 2), ("box --coords 1,2,3", 6), ("box --coords 1", 2)] {
        folder.output(&format!("{flags} in.csv --class Chinstrap --top 2 --plot out.svg"));
        let svg = folder.read("out.svg");
        assert_eq!(count(&svg, "polygon"), outlines);
        assert!(
            ["bill_length_mm", "Adelie (151)", "Chinstrap, member"].iter().all(|text| svg.contains(text))
        );
    }
}

#[test]
fn a_crowd_that_fills_the_picture_stays_under_two_megabytes() {
    let folder = Folder::with(&table(&scatter(300_000, 1 << 20, [5, 5], 9), 0));
    for command in ["rect", "cuboid"] {
        folder.output(&format!("{command} in.csv --time-limit 0 --plot out.svg"));
        assert!((500_000..2_000_000).contains(&folder.read("out.svg").len()));
    }
}

#[test]
fn geojson_closes_the_printed_corners() {
    let folder = Folder::with(FIVE);
    let corners = &folder.json("rect in.csv --strict --geojson out.json")["corners"];
    let collection: Value = serde_json::from_str(&folder.read("out.json")).unwrap();
    let ring = [0, 1, 2, 3, 0].map(|corner| &corners[corner]);
    assert_eq!(collection["type"], "FeatureCollection");
    assert_eq!(collection["features"][0]["geometry"], json!({"type": "Polygon", "coordinates": [ring]}));
    assert_eq!(collection["features"][0]["properties"]["value"], 3);
}

#[test]
fn a_flat_shape_is_no_polygon() {
    let folder = Folder::with("x,y,label\n0,0,a\n1,0,b\n2,0,a\n");
    folder.output("rect in.csv --geojson out.json");
    assert!(folder.read("out.json").contains(r#""LineString","coordinates":[[0.0,0.0],[2.0,0.0]]"#));
}

#[test]
fn rows_carry_the_number_of_their_shape() {
    let folder = Folder::with("Title\nx;label;note\n1,5;a;\"p;q\"\n2;a;\n\nNA;a;\n3;b;\n4;a;\n");
    folder.output("box in.csv --coords x --top 2 --rows out.csv");
    assert_eq!(
        folder.read("out.csv"),
        "x;label;note;member\n1,5;a;\"p;q\";1\n2;a;;1\nNA;a;;\n3;b;;0\n4;a;;2\n"
    );
}

#[test]
fn names_from_the_file_stay_text() {
    let name = "=<b>&\"\x1b[0m";
    let cell = format!("\"{}\"", name.replace('"', "\"\""));
    let folder = Folder::with(&format!("<x>,@y,label\n-1,2,{cell}\n3,4,{cell}\n9,0,b\n"));
    let summary = folder.output("rect in.csv --plot out.svg --rows out.csv");
    assert!(summary.contains("\\u{1b}[0m") && !summary.contains('\x1b'));
    assert_eq!(count(&folder.read("out.svg"), "b"), 0);
    assert!(folder.read("out.csv").starts_with("<x>,'@y,label,member\n-1,2,\"'=<b>"));
    assert_eq!(folder.json("rect in.csv")["class"], name);
}

#[test]
fn the_input_is_never_replaced() {
    let folder = Folder::with(FIVE);
    std::fs::hard_link(folder.path("in.csv"), folder.path("link.csv")).unwrap();
    for line in
        ["in.csv --rows in.csv", "in.csv --geojson ./in.csv", "in.csv --rows link.csv", "- --rows in.csv"]
    {
        let outcome = folder.run(&format!("rect {line}"));
        assert!(outcome.code == Some(2) && outcome.err.contains("is the input"), "{line}");
    }
    assert_eq!(folder.read("in.csv"), FIVE);
}

#[test]
fn a_failed_run_leaves_files_as_they_were() {
    let folder = Folder::with(FIVE);
    std::fs::write(folder.path("old.csv"), "old").unwrap();
    assert_eq!(folder.run("rect in.csv --class green --rows old.csv --plot new.svg").code, Some(1));
    assert_eq!((folder.read("old.csv").as_str(), folder.file_count()), ("old", 2));
}
