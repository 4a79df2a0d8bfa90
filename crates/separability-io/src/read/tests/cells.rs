//! Cells as people write them.

use separability::Cells;

use super::{notes, points, read, refuses, shown};

fn table(cells: &[&str]) -> String {
    let rows = cells.iter().map(|cell| format!("\"{}\",a\n", cell.replace('"', "\"\"")));
    format!("v,label\n{}", rows.collect::<String>())
}

/// The cells as a box reads them, joined by bars.
#[track_caller]
fn values(cells: &[&str], words: &str) -> String {
    points(table(cells), &format!("box coords=v {words}")).unwrap().join("|").replace(" a", "")
}

#[test]
fn units_are_dropped() {
    assert_eq!(values(&["1.5%", "-2 %", "(3%)", "0"], ""), "1.5|-2|-3|0");
    assert_eq!(
        values(&["$1,050", "-$5", "$-6", "($7.50)", "$ (8)", "$ -", "9"], ""),
        "1050|-5|-6|-7.5|-8|0|9"
    );
    assert_eq!(values(&["1.234,50 €", "€5", "-6\u{a0}€"], ""), "1234.5|5|-6");
    assert_eq!(values(&["1.5D+02", "2.5d-1", "1D+1", "3.D0"], ""), "150|0.25|10|3");
    assert_eq!(values(&["48.85°", "2.5°E", "33.9° S"], ""), "48.85|2.5|-33.9");
    refuses(table(&["1°", "2°", "-3°S"]), "box", &["line 4"]);
    refuses(table(&["1", "2", "3D6"]), "box", &["line 4", "3D6"]);
}

#[test]
fn mixed_units_get_a_note() {
    assert_eq!(notes(table(&["5%", "0", "NA", "6%"]), "box").lines().count(), 1);
    assert!(notes(table(&["50%", "0.5"]), "box").contains("mixes percentages and plain numbers"));
    assert!(notes(table(&["$5", "€5"]), "box").contains("mixes the units \"$\", \"€\""));
}

#[test]
fn booleans_are_zero_and_one() {
    assert_eq!(values(&["True", "FALSE", "NA", "yes", "n", "t"], ""), "1|0|1|0|1");
    refuses(table(&["true", "maybe"]), "box coords=v", &["line 3", "neither true nor false"]);
}

#[test]
fn dates_in_any_plain_form() {
    let forms = [
        "2023-04-13",
        "2023/4/13",
        "13.04.2023",
        "13/04/2023",
        "4/13/2023",
        "4/13/23",
        "13-Apr-2023",
        "13-APR-23",
        "April 13, 2023",
        "Thu, 13th Apr 2023",
        "2023年4月13日",
    ];
    for form in forms {
        assert_eq!(values(&[form], ""), "2023-04-13", "{form}");
    }
    assert_eq!(values(&["2023-04", "May 2023"], ""), "2023-04-01|2023-05-01");
    let data = read(table(&["1969-12-31", "2000-03-01"]), "box").unwrap();
    let Cells::Numbers { values, .. } = data.coords[0].cells() else { panic!("dates are numbers") };
    assert_eq!(values.iter().map(|days| days.to_string()).collect::<Vec<_>>(), ["-1", "11017"]);
}

#[test]
fn times_are_exact_and_in_utc() {
    let cells =
        ["2023-04-13T10:30:00.000000001Z", "2023-04-13 00:30+02:00", "04/13/2023 12:05:00 AM", "2023-04-13"];
    assert_eq!(
        values(&cells, ""),
        "2023-04-13T10:30:00.000000001|2023-04-12T22:30:00|2023-04-13T00:05:00|2023-04-13T00:00:00"
    );
    assert_eq!(values(&["9:05", "1:00:30 pm"], ""), "09:05:00|13:00:30");
}

#[test]
fn the_column_settles_day_and_month_or_the_user_must() {
    assert_eq!(values(&["01/02/2024", "13/02/2024"], ""), "2024-02-01|2024-02-13");
    assert_eq!(values(&["01/02/2024", "02/13/2024"], ""), "2024-01-02|2024-02-13");
    assert_eq!(values(&["01/02/2024"], "date_order=mdy"), "2024-01-02");
    refuses(table(&["01/01/2024", "01/02/2024"]), "box", &["line 3", "`date_order dmy`"]);
    refuses(table(&["13/02/2024", "02/13/2024"]), "box", &["line 3", "other dates"]);
    refuses(table(&["2023-02-28", "2023-02-29"]), "box", &["line 3", "not a date"]);
}

#[test]
fn a_point_in_one_cell() {
    let forms = [
        "POINT (1.5 -2.5)",
        "Point(1.5 -2.5)",
        "SRID=4326;POINT(1.5 -2.5)",
        "MULTIPOINT ((1.5 -2.5))",
        "POINT M (1.5 -2.5 9)",
        "(1.5, -2.5)",
        "(1.5,-2.5)",
        "[1.5, -2.5]",
        "0101000020E6100000000000000000F83F00000000000004C0",
        "c(1.5, -2.5)",
        "1.5, -2.5",
        "1 Main St\n(1.5°, -2.5°)",
        r#"{"type": "Point", "coordinates": [1.5, -2.5]}"#,
    ];
    for form in forms {
        assert_eq!(points(table(&[form, "", "POINT EMPTY"]), "").unwrap(), ["1.5 -2.5 a"], "{form}");
    }
    let solid = table(&["POINT Z (1 2 3)"]);
    assert_eq!([points(&solid, "").unwrap(), points(&solid, "box").unwrap()], [["1 2 a"], ["1 2 3 a"]]);
    assert_eq!(points(table(&["(1,2)", "(3,4)"]), "").unwrap(), ["1 2 a", "3 4 a"]);
    refuses(table(&["POINT (1 2)", "LINESTRING (1 2, 3 4)"]), "", &["line 3", "not a single point"]);
}

#[test]
fn a_threshold_makes_the_labels_numbers_unless_it_is_a_label() {
    let is_numbers = |text: &str| {
        matches!(read(text, "label=cost class=>900").unwrap().labels.unwrap().cells(), Cells::Numbers { .. })
    };
    assert!(is_numbers("x;y;cost\n1;2;950,50 €\n3;4;NA\n"));
    assert!(!is_numbers("x,y,cost\n1,2,100\n3,4,200\n5,6,>900\n"));
    refuses("x,y,cost\n1,2,100\n3,4,200\n5,6,lots\n", "label=cost class=>900", &["line 4", "lots"]);
}

#[test]
fn a_subgroup_takes_each_column_as_what_it_holds() {
    let text = "n,pool,when,flag,zip,none,label\n1.50,None,2024-01-02,TRUE,02134,-,a\n?,-,,FALSE,10001,None,b\n3,NA,2024-01-03,,02134,,a\n";
    let data = read(text, "subgroup categories=zip").unwrap();
    let columns = data.coords.iter().map(|column| {
        shown(column).into_iter().map(|cell| cell.unwrap_or("_".into())).collect::<Vec<_>>().join(" ")
    });
    let expected =
        ["1.5 _ 3", "None - _", "2024-01-02 _ 2024-01-03", "TRUE FALSE _", "02134 10001 02134", "- None _"];
    assert_eq!(columns.collect::<Vec<_>>(), expected);
    assert!(data.notes.is_empty());
}

#[test]
fn a_stray_among_numbers_is_never_silent() {
    let column = |steps: usize, stray: &str| {
        format!(
            "v,label\n{}{stray},b\n",
            (0..300).map(|row| format!("{},a\n", row % steps)).collect::<String>()
        )
    };
    refuses(column(100, "<0.5"), "subgroup", &["line 302", "<0.5", "`categories`"]);
    assert!(notes(column(4, "4+"), "subgroup").contains("took column \"v\" as categories"));
    assert_eq!(points(column(100, "<0.5"), "subgroup categories=v").unwrap()[300], "<0.5 b");
}

#[test]
fn a_column_may_start_with_many_gaps() {
    let text = |last: &str| format!("n,v,label\n{}1,{last},b\n", "1,,a\n".repeat(300));
    assert_eq!(points(text("2.50"), "subgroup").unwrap(), ["1 2.5 b"]);
    assert_eq!(points(text("oak"), "subgroup").unwrap(), ["1 oak b"]);
    assert_eq!(points(text("2 Jan 2024"), "coords=n,v").unwrap(), ["1 2024-01-02 b"]);
}
