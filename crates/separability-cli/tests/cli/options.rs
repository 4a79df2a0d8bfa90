//! Chosen angles, more dimensions, penalties, several shapes and significance.

use serde_json::{Value, json};

use crate::run::{Folder, field};
use crate::tables::{FIVE, PENGUINS, RUNS, scatter, table};

#[test]
fn a_fixed_angle_is_kept() {
    let folder = Folder::with(FIVE);
    let answer = folder.json("weighted in.csv --class red --angle -45");
    assert_eq!([&answer["direction"], &answer["angle_degrees"]], [&json!(["1", "1"]), &json!(45.0)]);
    assert_eq!(folder.optimum("weighted in.csv --class red --angle 0"), 2.0);
    assert_eq!(folder.optimum("weighted in.csv --class red --angles 75..110"), 3.0);
}

#[test]
fn angle_zero_agrees_with_a_box_in_two_dimensions() {
    let folder = Folder::with(PENGUINS);
    let flags = "in.csv --coords 1,2 --class Chinstrap";
    assert_eq!(folder.optimum(&format!("rect {flags} --angle 0")), folder.optimum(&format!("box {flags}")));
}

#[test]
fn ranges_that_cover_a_quarter_turn_find_the_free_optimum() {
    let folder = Folder::with(&table(&scatter(120, 40, [8, 3], 6), 0));
    for line in ["rect in.csv", "weighted in.csv --coords x,y --class red"] {
        let parts =
            ["10..40", "40..75", "75..100"].map(|range| folder.optimum(&format!("{line} --angles {range}")));
        assert_eq!(parts.into_iter().reduce(f64::max), Some(folder.optimum(line)));
    }
}

#[test]
fn boxes_work_in_one_to_eight_dimensions() {
    // The blue point differs from the middle of the reds on the last axis alone.
    let folder = Folder::with("0,0,0,0,0,0,0,0,a\n2,2,2,2,2,2,2,2,a\n1,1,1,1,1,1,1,3,b\n");
    for dimensions in 1..=8 {
        let coords = &"1,2,3,4,5,6,7,8"[..2 * dimensions - 1];
        for command in
            ["box", "weighted"].into_iter().filter(|&command| (command, dimensions) != ("weighted", 2))
        {
            let value = folder.optimum(&format!("{command} in.csv --coords {coords} --label 9 --class a"));
            assert_eq!(value, if dimensions == 8 { 2.0 } else { 1.0 }, "{command} {coords}");
        }
    }
}

#[test]
fn boxes_work_in_sixty_four_dimensions_and_no_more() {
    let row = |value: &str, last: &str, label: &str| {
        format!("{}{last},0,{label}\n", format!("{value},").repeat(63))
    };
    let folder = Folder::with(&[row("0", "0", "a"), row("2", "2", "a"), row("1", "3", "b")].concat());
    assert_eq!(folder.optimum("box in.csv --coords 1..63 --label 66 --class a"), 1.0);
    assert_eq!(folder.optimum("box in.csv --coords 1..64 --label 66 --class a --plot out.svg"), 2.0);
    // Each axis has a shaded range, and the legend has one more.
    assert_eq!(folder.read("out.svg").matches("stroke-dasharray").count(), 65);
    let refusal = folder.run("box in.csv --coords 1..65 --label 66 --class a");
    assert!(refusal.code == Some(2) && refusal.err.contains("64"), "{}", refusal.err);
}

#[test]
fn a_name_may_start_with_a_hyphen_but_a_flag_is_no_name() {
    let folder = Folder::with("-x,y,-result\n0,0,-ve\n1,1,+ve\n");
    assert_eq!(folder.json("rect in.csv --coords -x,y --label -result --class -ve")["class"], "-ve");
    assert_eq!(folder.run("rect in.csv --class --json").code, Some(2));
}

#[test]
fn a_matrix_is_a_grid_of_weights() {
    assert_eq!(Folder::with("1 -9 2\n-9 3 4\n-9 5 -1\n").optimum("weighted in.csv --matrix --angle 0"), 11.0);
}

#[test]
fn a_penalty_trades_purity_for_size() {
    let folder = Folder::with(RUNS);
    let line = "weighted in.csv --coords x --class a";
    assert_eq!(folder.optimum(&format!("{line} --penalty 3")), 3.0);
    assert_eq!(folder.optimum(&format!("{line} --penalty 0")), 6.0);
    assert_eq!(folder.optimum(&format!("{line} --penalty 0.1")), 5.8);
    assert!(folder.output(&format!("{line} --penalty 0.1")).contains("precision 75.0%, recall 100.0%"));
}

#[test]
fn balance_gives_the_discrepancy() {
    assert_eq!(Folder::with(RUNS).optimum("weighted in.csv --coords x --class a --balance"), 0.5);
}

#[test]
fn several_shapes_set_their_members_aside() {
    let folder = Folder::with(RUNS);
    for line in ["box in.csv --top 5", "box in.csv --top 5 --class a"] {
        let answer = folder.json(line);
        let shapes: Vec<Value> = field(&answer, "shapes");
        let members: Vec<Vec<usize>> = shapes.iter().map(|shape| field(shape, "members")).collect();
        assert_eq!(members, [vec![0, 1, 2], vec![4, 5], vec![7]]);
        assert!(shapes[0].as_object().unwrap().iter().all(|(name, value)| answer[name] == *value));
        assert!(folder.output(line).contains("3. A box holds 1 of 6 points of class a"));
    }
}

#[test]
fn a_planted_band_is_significant_and_a_trivial_value_is_not() {
    let folder = Folder::with(&table(&scatter(100, 1000, [10, 1], 7), 0));
    for line in ["rect in.csv --class red", "weighted in.csv --coords x,y --class red"] {
        assert_eq!(
            folder.json(&format!("{line} --permutations 19 --seed 3"))["significance"]["p_value"],
            0.05
        );
    }
    let alternating = Folder::with("x,label\n1,a\n2,b\n3,a\n4,b\n");
    assert!(alternating.output("box in.csv --permutations 9").contains("p = 1: 9 of 9 shuffles did as well"));
}

#[test]
fn with_no_class_a_shuffle_may_win_with_any() {
    let folder = Folder::with("x,label\n1,a\n2,a\n3,a\n4,b\n5,b\n6,a\n7,b\n8,b\n");
    let as_good = |flags| {
        folder.json(&format!("box in.csv --permutations 199 {flags}"))["significance"]["as_good"].as_u64()
    };
    assert!(as_good("") > as_good("--class a"));
}

#[test]
fn a_flag_that_means_nothing_in_the_files_format_gets_a_note() {
    let folder = Folder::with(
        r#"{"type":"Feature","geometry":{"type":"Point","coordinates":[1,2]},"properties":{"label":"a"}}"#,
    );
    let outcome = folder.run("box in.csv --skip 1 --delimiter tab --no-header --encoding utf-8");
    let ignored = outcome.err.lines().filter_map(|line| Some(line.split_once(" does not apply")?.0));
    assert_eq!(Vec::from_iter(ignored), ["note: --delimiter", "note: --skip", "note: --no-header"]);
    assert_eq!(outcome.code, Some(0));
}
