//! The scores that let a rectangle or a box hold a few points of other classes.

use serde_json::{Value, json};

use crate::run::{Folder, field};
use crate::tables::{PENGUINS, RUNS};

#[test]
fn each_score_has_its_optimum_and_lists_the_members_of_both_classes() {
    let folder = Folder::with(RUNS);
    for (flags, value, inside) in [
        ("--max-others 0", 3.0, [3, 0]),
        ("--max-others 1", 5.0, [5, 1]),
        ("--min-precision 0.75", 6.0, [6, 2]),
        ("--min-precision 0.76", 5.0, [5, 1]),
        ("--f-beta 1", 6.0 / 7.0, [6, 2]),
    ] {
        let answer = folder.json(&format!("box in.csv --class a {flags}"));
        assert_eq!(
            [&answer["value"].as_f64(), &answer["upper_bound"].as_f64()],
            [&Some(value); 2],
            "{flags}"
        );
        assert_eq!([&answer["class_inside"], &answer["others_inside"]], inside, "{flags}");
        assert_eq!(field::<Vec<usize>>(&answer, "members").len(), inside[0] + inside[1]);
    }
}

#[test]
fn a_turned_rectangle_takes_a_score() {
    let answer = Folder::with(PENGUINS).json("rect in.csv --coords 1,2 --class Chinstrap --max-others 3");
    assert_eq!(
        [&answer["value"], &answer["score"], &answer["score_parameter"]],
        [&json!(61), &json!("max_others"), &json!(3)]
    );
}

#[test]
fn weights_count_in_a_score() {
    let folder = Folder::with("x,w,label\n1,2.5,a\n2,0.5,b\n3,1,a\n4,3,b\n5,3,a\n");
    let line = "box in.csv --coords x --class a --weight w --max-others 0.5";
    assert_eq!(folder.optimum(line), 3.5);
    assert!(folder.output(line).contains("3.5 of 6.5 in the class, 0.5 of 3.5 in the rest"));
}

#[test]
fn the_curve_lists_every_step_with_its_place_and_no_members() {
    let folder = Folder::with(RUNS);
    let steps: Vec<Value> = field(&folder.json("box in.csv --class a --curve"), "curve");
    let sums: Vec<[u64; 2]> =
        steps.iter().map(|step| ["class_inside", "others_inside"].map(|name| field(step, name))).collect();
    assert_eq!(sums, [[3, 0], [5, 1], [6, 2]]);
    assert!(steps.iter().all(|step| step["min"].is_array() && step.get("members").is_none()));
    assert!(folder.output("box in.csv --class a --curve").contains("*      6       2      75.0%  100.0%"));
}

#[test]
fn a_long_curve_is_a_short_table() {
    let rows: String = (0..100).map(|x| format!("{x},{}\n", ["a", "b"][x % 2])).collect();
    let summary = Folder::with(&rows).output("box in.csv --coords 1 --class a --curve");
    assert!(summary.contains("The curve has 50 steps") && summary.lines().count() < 25, "{summary}");
}

#[test]
fn a_constraint_that_nothing_meets_is_named() {
    let summary = Folder::with("x,label\n1,a\n1,b\n").output("box in.csv --class a --min-precision 0.9");
    assert!(summary.contains("No box has a precision of 0.9 or more"), "{summary}");
}
