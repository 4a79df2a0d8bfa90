//! The pictures are well-formed, and show what was found.

use roxmltree::Document;

use crate::run::Folder;
use crate::tables::{DISTRICTS, PENGUINS, scatter, table};

pub(crate) fn count(svg: &str, tag: &str) -> usize {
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
fn a_rule_has_a_strip_for_each_limit() {
    let folder = Folder::with("n,<kind>,label\n1,<p>,a\n2,<p>,a\n9,<p>,b\n1,q&,b\n,q&,b\n2,<p>,a\n2,q&,b\n");
    folder.output("subgroup in.csv --coords 1,2 --class a --plot out.svg");
    let svg = folder.read("out.svg");
    assert!(svg.contains(">n &lt;= ") && svg.contains(">&lt;kind&gt; = &lt;p&gt;<"), "{svg}");
    assert_eq!(count(&svg, "p"), 0);
}

#[test]
fn a_curve_is_precision_against_recall() {
    let folder = Folder::with(PENGUINS);
    for (command, outlines) in [("subgroup", 0), ("box", 1)] {
        let answer =
            folder.json(&format!("{command} in.csv --coords 1,2 --class Chinstrap --curve --plot out.svg"));
        let svg = folder.read("out.svg");
        assert!(svg.contains(&format!("the curve ({} steps)", answer["curve"].as_array().unwrap().len())));
        assert_eq!(count(&svg, "polygon"), outlines);
    }
}

#[test]
fn a_scan_is_a_map_with_a_disc_for_each_row() {
    let folder = Folder::with(DISTRICTS);
    folder.output("scan in.csv --cases cases --population population --angle 0 --plot out.svg");
    let svg = folder.read("out.svg");
    // The legend has five colours and a ring.
    assert_eq!([count(&svg, "circle"), count(&svg, "polygon")], [80 + 6, 1]);
}

#[test]
fn extreme_and_empty_tables_are_drawn_with_finite_numbers() {
    for rows in ["", "1,1,a\n", "-1e300,5e-324,a\n1e300,0,b\n0,1e-323,a\n", "0.5,NA,a\n0.5,1,b\n0.5,NA,b\n"] {
        let folder = Folder::with(&format!("x,y,label\n{rows}"));
        for command in ["rect", "box --curve", "subgroup", "subgroup --curve"] {
            folder.output(&format!("{command} in.csv --coords x,y --label label --plot out.svg"));
            let svg = folder.read("out.svg");
            assert!(
                count(&svg, "title") == 1 && !svg.contains("NaN") && !svg.contains("inf"),
                "{command} on {rows}"
            );
        }
    }
}

#[test]
fn a_scan_pools_the_rows_on_one_spot() {
    // Each spot has the overall rate, though no row has.
    let folder = Folder::with("x,y,cases,population\n0,0,9,50\n0,0,1,50\n1,1,0,50\n1,1,10,50\n");
    folder.output("scan in.csv --plot out.svg");
    let svg = folder.read("out.svg");
    // The legend has six circles, one of them in the neutral colour.
    assert_eq!([count(&svg, "circle"), svg.matches("#d9d9d9").count()], [2 + 6, 2 + 1]);
}

#[test]
fn a_mask_has_its_first_row_at_the_top() {
    let folder = Folder::with("1,1,1\n1,1,0\n0,0,0\n0,0,0\n");
    folder.output("rect in.csv --mask --plot mask.svg");
    let svg = folder.read("mask.svg");
    let document = Document::parse(&svg).unwrap();
    let height_of = |label| {
        let mut ticks = document.descendants().filter(|node| node.attribute("text-anchor") == Some("end"));
        ticks.find(|tick| tick.text() == Some(label)).unwrap().attribute("y").unwrap().parse::<f64>().unwrap()
    };
    assert!(height_of("0") < height_of("3"));
}
