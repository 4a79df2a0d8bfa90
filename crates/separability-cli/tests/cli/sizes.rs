//! Limits on size, the tight pose and masks.

use crate::run::{Folder, field};

/// Five reds in a row, with blues close on both sides, and four reds in a clear square.
const ROW_AND_SQUARE: &str = "x,y,c\n0,0,r\n10,0,r\n20,0,r\n30,0,r\n40,0,r\n15,0.2,b\n15,-0.2,b\n25,0.2,b\n25,-0.2,b\n\
                              100,100,r\n102,100,r\n100,102,r\n102,102,r\n90,90,b\n";

fn sides(folder: &Folder, line: &str) -> [f64; 2] {
    field(&folder.json(line), "sides")
}

#[test]
fn a_sliver_names_its_cure_and_the_cure_says_what_was_allowed() {
    let folder = Folder::with(ROW_AND_SQUARE);
    let free = folder.output("rect in.csv --class r --strict --angle 0");
    assert!(
        free.contains("holds 5 of 9")
            && free.contains("times as long as wide; for a region, give --max-aspect"),
        "{free}"
    );
    let cured = folder.output("rect in.csv --class r --max-aspect 4 --max-side 50");
    assert!(cured.contains("holds 4 of 9") && !cured.contains("sliver"), "{cured}");
    assert!(cured.contains("among those with sides at most 50 and an aspect of at most 4"), "{cured}");
    let answer = folder.json("rect in.csv --class r --min-side 1 --top 2 --permutations 9");
    assert!(answer["rule"] == "strict" && answer["size_limits"]["min_side"][0] == 1.0, "{answer}");
}

#[test]
fn the_width_lies_along_the_angle_as_it_was_given() {
    let folder = Folder::with("x,y,w\n0,0,1\n0.3,0,1\n5,5,2\n5,5.3,2\n");
    for (angle, value) in [
        ("--angle 0", 2.0),
        ("--angle 90", 4.0),
        ("--angle 180", 2.0),
        ("--angle -90", 4.0),
        ("--angles -10..10", 2.0),
        ("--angles 80..100", 4.0),
        ("", 4.0),
    ] {
        assert_eq!(
            folder.optimum(&format!("weighted in.csv --weight w --sides 0.3,0.1 {angle}")),
            value,
            "{angle}"
        );
    }
    assert_eq!(sides(&folder, "weighted in.csv --weight w --sides 0.3,0.1 --angle 90"), [0.1, 0.3]);
}

#[test]
fn a_side_that_just_spans_its_members_passes_through_them_without_a_note() {
    let outcome =
        Folder::with("x,y,w\n0,0,2\n3,0,2\n9,9,1\n").run("weighted in.csv --weight w --sides 3,1 --angle 0");
    assert!(outcome.out.contains("passes through members") && outcome.err.is_empty(), "{}", outcome.out);
}

#[test]
fn a_box_takes_one_length_or_one_for_each_axis() {
    let folder = Folder::with("x,y,z,w\n0,0,0,1\n1,2,3,1\n2,4,6,1\n");
    let best = |flags: &str| folder.optimum(&format!("weighted in.csv --coords x,y,z --weight w {flags}"));
    assert_eq!(
        ["--max-side 2.9", "--max-side 3", "--sides 2,4,6", "--sides 2,4,5.9"].map(best),
        [1.0, 2.0, 3.0, 2.0]
    );
}

#[test]
fn limits_that_no_shape_can_meet_are_proven_to_give_none() {
    let folder = Folder::with("x,y,c\n0,0,r\n1,0,b\n-1,0,b\n0,1,b\n0,-1,b\n");
    let line = "rect in.csv --class r --min-side 2.1";
    assert_eq!(folder.optimum(line), 0.0);
    assert!(folder.output(line).contains("No rectangle of an allowed size"));
}

#[test]
fn a_bad_limit_is_refused_by_its_flag() {
    let folder = Folder::with(ROW_AND_SQUARE);
    for (line, flag) in [
        ("rect in.csv --min-side -1", "--min-side"),
        ("rect in.csv --max-side 0", "--max-side"),
        ("rect in.csv --max-side nan", "--max-side"),
        ("rect in.csv --max-side 1,2", "--max-side"),
        ("rect in.csv --min-side 3 --max-side 2", "--min-side"),
        ("rect in.csv --max-aspect 0.5", "--max-aspect"),
        ("rect in.csv --sides 1", "--sides"),
        ("rect in.csv --sides 1,x", "--sides"),
        ("rect in.csv --sides 1,3 --max-aspect 2", "--max-aspect"),
        ("rect in.csv --sides 1,3 --max-side 2", "--max-side"),
        ("rect in.csv --min-side 1 --method sweep", "--min-side"),
        ("box in.csv --coords x,y --sides 1,2,3", "--sides"),
        ("box in.csv --max-aspect 2", "--max-aspect"),
        ("subgroup in.csv --tight", "--tight"),
    ] {
        let outcome = folder.run(line);
        assert!(outcome.code == Some(2) && outcome.err.contains(flag), "{line}: {}", outcome.err);
    }
}

#[test]
fn a_tight_rectangle_turns_with_its_members() {
    let folder = Folder::with("x,y,c\n0,0,car\n8,6,car\n5,10,car\n-3,4,car\n2,5,car\n90,90,road\n");
    assert_eq!(sides(&folder, "rect in.csv --class car"), [11.0, 10.0]);
    for flags in ["", "--strict", "--f-beta 1"] {
        assert_eq!(
            sides(&folder, &format!("rect in.csv --class car --tight {flags}")),
            [10.0, 5.0],
            "{flags}"
        );
    }
}

#[test]
fn a_rectangle_stays_within_its_mask() {
    let folder = Folder::with("0,0,1,1\n0,1,1,1\n1,1,1,1\n");
    let upright = folder.json("rect in.csv --mask --angle 0");
    assert!(upright["value"] == 6 && upright["points"] == 12, "{upright}");
    let corners: [[f64; 2]; 4] = field(&folder.json("rect in.csv --mask"), "corners");
    assert!(corners.iter().all(|[x, y]| (-1.5..4.5).contains(x) && (-1.5..3.5).contains(y)), "{corners:?}");
    assert_eq!(Folder::with("0,0\n0,0\n").optimum("rect in.csv --mask"), 0.0);
    assert_eq!(Folder::with("1,1\n1,1\n").optimum("rect in.csv --mask --max-aspect 1"), 4.0);
    assert!(
        Folder::with("1,1\n1,2\n")
            .run("rect in.csv --mask")
            .err
            .contains("row 2, column 2 of the grid holds 2")
    );
    assert!(folder.run("rect in.csv --mask --f-beta 1").err.contains("--mask"));
}

#[test]
fn only_a_shape_that_is_too_small_to_see_gets_an_inset() {
    let folder = Folder::with(ROW_AND_SQUARE);
    for (flags, has_inset) in [("--max-side 3", true), ("--min-side 30", false)] {
        folder.output(&format!("rect in.csv --class r --plot out.svg {flags}"));
        let picture = folder.read("out.svg");
        assert!(roxmltree::Document::parse(&picture).is_ok());
        assert_eq!(picture.contains("inset"), has_inset, "{flags}");
    }
}

#[test]
fn a_mask_of_booleans_keeps_its_first_row_and_column() {
    let rows = "True,True,False\nTrue,True,False\nFalse,True,True\n";
    for header in ["", "a,b,c\n"] {
        let answer = Folder::with(&format!("{header}{rows}")).json("rect in.csv --mask --angle 0");
        assert_eq!(field::<Vec<usize>>(&answer, "members"), [0, 1, 3, 4], "{header}");
    }
}
