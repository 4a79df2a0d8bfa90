//! Valid input that may not be what was meant gets a note, and an empty answer gives its reason.

use crate::run::Folder;

#[test]
fn degrees_get_a_note_where_the_shape_may_turn() {
    let folder = Folder::with("Latitude,Longitude,label\n40.7,-74,a\n40.8,-73.9,b\n");
    assert!(folder.run("rect in.csv").err.contains("taken as planar"));
    assert_eq!(folder.run("rect in.csv --angle 0").err, "");
    assert_eq!(folder.run("box in.csv --coords 1,2").err, "");
}

#[test]
fn a_weight_column_that_is_left_out_gets_a_note() {
    let folder = Folder::with("x,y,label,weight\n0,0,a,5\n1,0,b,1\n");
    assert!(folder.run("weighted in.csv --class a").err.contains("\"weight\" is not used"));
    assert_eq!(folder.run("weighted in.csv --class a --weight weight").err, "");
    assert_eq!(folder.run("rect in.csv").err, "");
}

#[test]
fn a_class_whose_rows_are_all_skipped_is_not_counted() {
    let outcome = Folder::with("x,y,label\n0,0,a\n1,2,a\nNA,1,b\n").run("rect in.csv");
    assert!(outcome.out.starts_with("2 points: x, y; label label\n"), "{}", outcome.out);
    assert!(outcome.err.contains("every point is of class \"a\""), "{}", outcome.err);
}

#[test]
fn an_answer_without_a_shape_says_why() {
    for (table, line, why) in [
        ("x,y,label\n", "rect in.csv", "there are no points"),
        ("x,y,w\n0,0,-1\n", "weighted in.csv", "none has a positive weight"),
        ("x,y,label\n0,0,a\nNA,0,b\n", "rect in.csv --class b", "the class has no points"),
        ("x,y,label\n0,0,a\n0,0,b\n", "rect in.csv --strict", "shares its spot"),
    ] {
        assert!(Folder::with(table).output(line).contains(why), "{line}");
    }
}

#[test]
fn the_help_calls_a_box_a_box() {
    let folder = Folder::with("");
    for name in ["box", "cuboid", "lmc"] {
        assert!(folder.output(&format!("{name} --help")).contains("Usage: separability box "), "{name}");
    }
}

#[test]
fn the_brief_help_fits_a_screen_and_points_to_the_full_one() {
    let folder = Folder::with("");
    for command in ["subgroup", "rect", "box", "weighted", "scan"] {
        let [brief, full] = ["-h", "--help"].map(|flag| folder.output(&format!("{command} {flag}")));
        assert!(
            brief.lines().count() <= 44 && brief.contains("--json") && brief.contains("--help lists"),
            "{brief}"
        );
        assert!(!brief.contains("--delimiter") && full.contains("--delimiter"));
    }
}

#[test]
fn a_flag_that_would_do_nothing_is_refused() {
    let folder = Folder::with("x,y,label\n0,0,a\n1,1,b\n");
    for (flags, reason) in [
        ("rect --f-beta 1 --size-power 0", "--size-power is for a measurement"),
        ("subgroup --class a --direction low", "--direction is for a measurement"),
        ("box --class a --min-rows 2", "--min-rows is for a measurement"),
        ("subgroup --sql --alternatives", "--alternatives would be lost"),
        ("rect --sql --permutations 9", "--permutations would be lost"),
    ] {
        let outcome = folder.run(&format!("{flags} in.csv"));
        assert!(outcome.code == Some(2) && outcome.err.contains(reason), "{flags}: {}", outcome.err);
    }
}

#[test]
fn gaps_that_mark_a_class_get_no_note_once_a_rule_may_use_them() {
    let folder = Folder::with(&format!("age,label\n{}", "NA,a\n1,b\n2,b\n".repeat(10)));
    let has_note =
        |flag| folder.run(&format!("subgroup in.csv --class a {flag}")).err.contains("go with the class");
    assert!(has_note("") && !has_note("--use-missing"));
}
