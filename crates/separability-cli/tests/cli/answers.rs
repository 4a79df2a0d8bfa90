//! Known optima, the fields of the JSON object, and degenerate tables.

use serde_json::json;

use crate::run::{Folder, field};
use crate::tables::{FIVE, PENGUINS, scatter, table};

#[test]
fn the_penguins_have_their_known_optima() {
    let folder = Folder::with(PENGUINS);
    assert_eq!(folder.optimum("rect in.csv --coords 1,2 --class Gentoo"), 118.0);
    assert_eq!(folder.optimum("lmr - --coords 1,2 --class gentoo --strict"), 118.0);
    assert_eq!(folder.optimum("lwr in.csv --coords 1,2 --class Gentoo"), 119.0);
    assert_eq!(folder.optimum("lmc in.csv --coords 1,2,3 --class Chinstrap"), 55.0);
}

#[test]
fn every_method_finds_the_same_value() {
    let folder = Folder::with(FIVE);
    for method in ["auto", "pruned", "sweep", "in-place"] {
        assert_eq!(folder.optimum(&format!("rect in.csv --strict --method {method}")), 3.0);
    }
}

#[test]
fn with_no_class_the_best_class_wins() {
    // The largest class is cut in two, so a smaller one wins.
    let folder = Folder::with("x,label\n1,a\n2,a\n3,c\n4,a\n5,a\n6,b\n7,b\n8,b\n");
    let answer = folder.json("box in.csv");
    assert_eq!(
        [&answer["class"], &answer["members"], &answer["optimal"]],
        [&json!("b"), &json!([5, 6, 7]), &json!(true)]
    );
}

#[test]
fn a_tie_goes_to_the_larger_class_even_if_a_sample_favours_another() {
    // Both classes have a run of 1000, but the sample of every fifth row sees only that of `b`.
    let row = |row: usize| match (row % 5, row / 5) {
        (0, at) => format!("{at},b\n"),
        (1, at) => format!("{at}.5,b\n"),
        (2 | 3, at) => format!("{},a\n", 1000 + at),
        (_, at) => format!("-{},a\n", 1 + at),
    };
    let answer = Folder::with(&(0..2500).map(row).collect::<String>()).json("box in.csv --strict");
    assert_eq!(
        [&answer["class"], &answer["value"], &answer["optimal"]],
        [&json!("a"), &json!(1000), &json!(true)]
    );
}

#[test]
fn a_skipped_row_keeps_its_number() {
    let folder = Folder::with("x,y,label\nNA,0,a\n1,1,a\n2,,a\n2,2,a\n9,0,b\n");
    assert_eq!(field::<Vec<usize>>(&folder.json("rect in.csv --class a"), "members"), [1, 3]);
    assert!(folder.run("rect in.csv").err.contains("skipped 2 rows"));
}

#[test]
fn a_large_file_reads_as_it_does_from_standard_input() {
    let folder = Folder::with(&table(&scatter(50_000, 1 << 20, [10, 0], 1), -3));
    let [file, stream] =
        ["in.csv", "-"].map(|source| folder.output(&format!("box {source} --coords y --json")));
    assert!(file == stream && file.contains(r#""points":50000"#));
}

#[test]
fn decimals_are_exact_as_written() {
    // The blue point is on the segment between the reds, although its nearest double is not.
    let folder = Folder::with("x,y,label\n0.1,0.7,red\n0.2,0.8,blue\n0.3,0.9,red\n");
    assert_eq!(folder.optimum("rect in.csv --class red --strict"), 1.0);
    let touching = folder.json("rect in.csv --class red");
    assert_eq!([&touching["value"], &touching["others_on_boundary"]], [2, 1]);
    assert!(folder.output("rect in.csv --class red").contains("touches 1 point of another class; --strict"));
}

#[test]
fn coordinates_beyond_any_grid_are_rounded_and_said_to_be() {
    let folder = Folder::with("x,y,label\n1e-30,0,a\n1e30,1,a\n-5,5,b\n");
    assert!(folder.run("rect in.csv").err.contains("nearest doubles"));
    let answer = folder.json("rect in.csv");
    assert_eq!([&answer["value"], &answer["exact"]], [&json!(2), &json!(false)]);
}

#[test]
fn weights_add_exactly() {
    let folder = Folder::with("x,y,weight\n0,0,1e16\n0,0,1\n0,0,-1e16\n1,1,0.1\n2,2,0.2\n");
    assert!(folder.output("weighted in.csv --json").starts_with(r#"{"value":1.3,"upper_bound":1.3,"#));
}

#[test]
fn a_class_signs_the_weights() {
    let folder = Folder::with("x,w,label\n1,5,a\n2,3,b\n3,4,a\n4,9,b\n5,2,a\n");
    assert_eq!(folder.optimum("weighted in.csv --coords x --weight w --class a"), 6.0);
}

#[test]
fn with_nothing_to_gain_there_is_no_shape() {
    for (table, line, geometry) in [
        ("x,y,label\n", "rect in.csv", "corners"),
        ("x,y,z,label\n", "cuboid in.csv --class a", "min"),
        ("x,y,weight\n1,2,-1\n3,4,0\n", "weighted in.csv", "direction"),
        ("x,y,label\n1,1,a\n1,1,b\n", "rect in.csv --strict", "angle_degrees"),
    ] {
        let folder = Folder::with(table);
        let answer = folder.json(line);
        assert_eq!(folder.optimum(line), 0.0);
        assert_eq!((&answer["members"], answer.get(geometry)), (&json!([]), Some(&json!(null))));
        assert!(folder.output(&format!("{line} --plot out.svg")).contains("gains anything"));
    }
}

#[test]
fn one_class_and_a_constant_column_are_fine() {
    let folder = Folder::with("x,y,label\n1,7,a\n2,7,a\n2,7,a\n");
    assert_eq!(folder.optimum("rect in.csv --plot out.svg"), 3.0);
    assert!(!folder.read("out.svg").contains("NaN"));
}

#[test]
fn the_summary_names_the_columns_the_count_and_the_proof() {
    let summary = Folder::with(FIVE).output("rect in.csv");
    for part in ["5 points: x, y; label label", "3 of 3 points of class red", "proven optimal", "corners"] {
        assert!(summary.contains(part), "{summary}");
    }
}

#[test]
fn help_lists_a_commands_own_flags_and_completions_name_them() {
    let folder = Folder::with("");
    for (command, own, foreign) in [
        ("subgroup", "--holdout", "--geojson"),
        ("rect", "--curve", "--holdout"),
        ("cuboid", "--count", "--angle"),
        ("weighted", "--matrix", "--f-beta"),
        ("scan", "--max-share", "--method"),
    ] {
        let help = folder.output(&format!("{command} --help"));
        assert!(help.contains(own) && !help.contains(foreign), "{help}");
    }
    assert!(folder.output("completions bash").contains("--time-limit"));
}
