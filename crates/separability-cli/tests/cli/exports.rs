//! GeoJSON and marked rows.

use serde_json::{Value, json};

use crate::pictures::count;
use crate::run::{Folder, field};
use crate::tables::{FIVE, PENGUINS};

fn geometry(folder: &Folder) -> Value {
    serde_json::from_str::<Value>(&folder.read("out.json")).unwrap()["features"][0]["geometry"].take()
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
fn geojson_holds_every_member_in_doubles() {
    // The second shape is flat, and its points are collinear as decimals alone.
    for table in [
        PENGUINS,
        "x,y,species\n0.1,0.7,Gentoo\n0.2,0.8,Gentoo\n0.3,0.9,Gentoo\n0.7,1.3,Gentoo\n0.2,0.81,b\n0.3,0.89,b\n",
    ] {
        let folder = Folder::with(table);
        let members: Vec<usize> =
            field(&folder.json("rect in.csv --coords 1,2 --class Gentoo --geojson out.json"), "members");
        let [ring]: [[[f64; 2]; 5]; 1] = field(&geometry(&folder), "coordinates");
        assert!(members.len() >= 4);
        for row in members {
            let mut cells = table.lines().nth(row + 1).unwrap().split(',');
            let [x, y]: [f64; 2] = [(); 2].map(|()| cells.next().unwrap().parse().unwrap());
            let is_left = |[[ax, ay], [bx, by]]: &[[f64; 2]; 2]| (bx - ax) * (y - ay) >= (by - ay) * (x - ax);
            assert!(ring.array_windows().all(is_left), "row {row}");
        }
    }
}

#[test]
fn coordinates_that_cannot_be_degrees_get_a_note_unless_their_system_is_named() {
    let folder = Folder::with("x,y,label\n500100,4600100,a\n500200,4600300,a\n500900,4600000,b\n");
    assert!(
        folder.run("rect in.csv --geojson out.json").err.contains("name the coordinate system with --crs")
    );
    assert_eq!(folder.run("rect in.csv --geojson out.json --crs epsg:32618").err, "");
    assert!(
        folder
            .read("out.json")
            .contains(r#""crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::32618"}}"#)
    );
    assert_eq!(Folder::with(FIVE).run("rect in.csv --geojson out.json").err, "");
}

#[test]
fn latitude_before_longitude_gets_a_note() {
    let folder = Folder::with("lat,lon,label\n40,-74,a\n41,-73,b\n");
    assert!(folder.run("box in.csv --coords lat,lon --geojson out.json").err.contains("swap the columns"));
    assert_eq!(folder.run("box in.csv --coords lon,lat --geojson out.json").err, "");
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
