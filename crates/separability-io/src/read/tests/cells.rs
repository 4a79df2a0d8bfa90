//! Cells as people write them.

use separability::Cells;

use super::{codes, notes, points, read, refuses, shown};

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

#[test]
fn durations_are_seconds() {
    for (cells, seconds) in [
        (
            &["3 days 13:00:00", "-1 days +23:00:00", "0 days 00:00:01.5", "2 days"][..],
            "306000|-3600|1.5|172800",
        ),
        (&["1 day, 2:03:04", "0:00:30"], "93784|30"),
        (&["1:00:00", "30:00:00", "1.06:00:00"], "3600|108000|108000"),
        (&["PT1H30M", "P1DT0H0M0.5S", "-PT5M"], "5400|86400.5|-300"),
        (&["1h 30m", "45m", "20s"], "5400|2700|20"),
        (&["45:30", "1:02:03", "12:34.5"], "2730|3723|754.5"),
        (&["45:30", "8:15"], "163800|29700"),
    ] {
        assert_eq!(values(cells, ""), seconds);
        assert_eq!(codes(table(cells), "box"), ["durations_in_seconds"]);
    }
    refuses(table(&["5m", "10m"]), "box coords=v", &["not a number"]);
    refuses(table(&["P1M", "P2M"]), "box coords=v", &["not a number"]);
}

#[test]
fn a_quarter_or_a_week_is_its_first_day() {
    let cells = ["2022Q2", "2022-Q4", "Q1 2023", "2021-W01", "2022-01-03/2022-01-09"];
    assert_eq!(values(&cells, ""), "2022-04-01|2022-10-01|2023-01-01|2021-01-04|2022-01-03");
}

#[test]
fn withheld_cells_are_missing_with_a_note() {
    for cell in ["Suppressed", "**", "(X)", "..", "[c]", "#DIV/0!", "Not Applicable"] {
        let cells = ["1.5", cell, cell, cell, "2"];
        assert_eq!(values(&cells, ""), "1.5|2", "{cell}");
        assert!(
            notes(table(&cells), "subgroup")
                .contains(&format!("3 withheld cells of column \"v\" as missing: \"{cell}\""))
        );
    }
    assert_eq!(points(table(&["*", "**", "unknown"]), "subgroup").unwrap(), ["* a", "** a", "unknown a"]);
}

#[test]
fn the_user_may_name_more_missing_cells() {
    let text = "v,w,kind,label\nx?,-999.0,void,a\nX?,1,oak,VOID\nx?,2,oak,a\n4,3,ash,b\n";
    let data = read(text, "subgroup na=x?,-999,Void").unwrap();
    let gaps: Vec<_> = super::columns(&data).map(|column| column.missing_rows()).collect();
    assert_eq!(gaps, [vec![0, 1, 2], vec![0], vec![0], vec![1]]);
    assert_eq!(super::chosen(text, "na=x?"), "v,w,label");
}

#[test]
fn codes_with_leading_zeros_are_categories_wherever_the_first_one_stands() {
    let text = format!("zip,hour,label\n{}02134,08,b\n", "10001,11,a\n".repeat(300));
    assert_eq!(points(&text, "subgroup").unwrap()[300], "02134 8 b");
    assert_eq!(codes(&text, "subgroup"), ["codes_as_categories"]);
    assert_eq!(points(&text, "").unwrap()[300], "2134 8 b");
}

#[test]
fn each_column_has_its_own_decimal_mark() {
    assert_eq!(points("x;y;label\n1,5;2.5;a\n2,25;3.125;b\n", "").unwrap(), ["1.5 2.5 a", "2.25 3.125 b"]);
    let teeth = "v,teeth,label\n1.234,\"1,5\",a\n2.345,\"2,5\",b\n";
    assert_eq!(points(teeth, "subgroup").unwrap()[0], "1.234 1.5 a");
    refuses(teeth.replace("1.234", "\"1,234\"").replace("2.345", "7"), "subgroup", &["`decimal point`"]);
    refuses("x;y;label\n1.234;1,5;a\n2.345;2,5;b\n", "", &["line 2", "1.234", "`decimal comma`"]);
}

#[test]
fn a_doubtful_mark_gets_a_note() {
    for (text, first) in [
        ("x,y,label\n\"1,234\",1.5,a\n7,2,b\n", "1234 1.5 a"),
        ("x;y;label\n1,234;1,5;a\n7;2;b\n", "1.234 1.5 a"),
        ("x;y;label\n1.234;1.5;a\n7;2;b\n", "1.234 1.5 a"),
        ("x\ty\tlabel\n1.234\t1,5\ta\n7\t2\tb\n", "1.234 1.5 a"),
        ("x\ty\tlabel\n1.234\t1\ta\n2.345\t2\tb\n1,5\t2\tb\n", "1234 1 a"),
    ] {
        assert_eq!(points(text, "").unwrap()[0], first);
        assert_eq!(codes(text, ""), ["decimal_mark_guessed"], "{text}");
    }
}

#[test]
fn an_offset_that_may_change_the_day_gets_a_note() {
    let has_note = |time| codes(format!("x,y,label\n{time},1,a\n"), "").contains(&"times_in_utc");
    assert_eq!(
        ["2024-01-01T23:30-05:00", "2024-01-01T23:30Z", "2024-01-01 23:30"].map(has_note),
        [true, false, false]
    );
}
