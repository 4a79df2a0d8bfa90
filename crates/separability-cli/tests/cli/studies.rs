//! Scans over locations and time: their flags, fields and words.

use serde_json::json;

use crate::run::{Folder, field};

/// Three towns on four days. `NA` has an outbreak on the last, and `007` no case after the first.
const VISITS: &str = "town,lon,lat,date,age,cases,people
NA,10,60,2024-02-27,old,2,100\nNA,10,60,2024-02-28,old,2,100\nNA,10,60,2024-02-29,old,2,100\nNA,10,60,2024-03-01,old,20,100
007,11,60,2024-02-27,old,3,100\n007,11,60,2024-02-28,old,0,100\n007,11,60,2024-02-29,old,0,100\n007,11,60,2024-03-01,old,0,100
Elm,13,61,2024-02-27,young,3,100\nElm,13,61,2024-02-28,young,3,100\nElm,13,61,2024-02-29,young,3,100\nElm,13,61,2024-03-01,young,3,100
";
const SCAN: &str = "scan in.csv --lonlat --id town --time date";

#[test]
fn a_prospective_circle_has_its_locations_period_and_recurrence() {
    let folder = Folder::with(VISITS);
    let line = format!("{SCAN} --shape circle --population people --prospective --permutations 99");
    let answer = folder.json(&line);
    let expected = json!({
        "family": "circle", "locations": ["NA"], "period": ["2024-03-01", "2024-03-01"], "centre": [10.0, 60.0],
        "observed": 20, "members": [3], "recurrence_interval": 100.0, "total_steps": 4, "max_duration": 2,
    });
    expected.as_object().unwrap().iter().for_each(|(name, value)| assert_eq!(&answer[name], value, "{name}"));
    // Half of a degree of longitude at 60° north.
    assert!((field::<f64>(&answer, "radius") - 27.78).abs() < 0.01);
    let summary = folder.output(&line);
    for part in ["4 days from 2024-02-27 to 2024-03-01", "2024-03-01 (1 day)", "once in 100 days", " km\n"] {
        assert!(summary.contains(part), "{summary}");
    }
}

#[test]
fn every_shape_finds_a_low_rate() {
    for shape in ["rectangle", "circle", "ellipse"] {
        let line = format!("{SCAN} --shape {shape} --population people --direction low --max-duration 3");
        let answer = Folder::with(VISITS).json(&line);
        assert_eq!(
            [&answer["locations"], &answer["members"], &answer["rate"]],
            [&json!(["007"]), &json!([5, 6, 7]), &json!("low")]
        );
    }
}

#[test]
fn strata_and_the_permutation_model_change_what_is_expected() {
    let folder = Folder::with(VISITS);
    let expected = |flags: &str| {
        field::<f64>(
            &folder.json(&format!("{SCAN} --shape circle --max-share 0.7 --prospective {flags}")),
            "expected",
        )
    };
    assert!((expected("--population people --strata age") - 29.0 / 8.0).abs() < 1e-12);
    assert!((expected("--model permutation") - 26.0 * 23.0 / 41.0).abs() < 1e-12);
}

#[test]
fn a_bad_row_is_named_by_file_and_line() {
    let outcome = Folder::with(VISITS)
        .run(&format!("{SCAN} --population people --study-period 2024-02-28..2024-03-01"));
    let parts =
        ["in.csv: column \"date\" has a time in line 2,", "widen --study-period", "3 rows have this fault"];
    assert!(
        outcome.code == Some(1) && parts.iter().all(|part| outcome.err.contains(part)),
        "{}",
        outcome.err
    );
}

#[test]
fn a_flag_that_would_do_nothing_is_a_bad_command_line() {
    for flags in ["--shape circle --angle 0", "--max-radius 5", "--early-stop 5", "--time-step fortnight"] {
        assert_eq!(
            Folder::with(VISITS).run(&format!("{SCAN} --population people {flags}")).code,
            Some(2),
            "{flags}"
        );
    }
}

#[test]
fn a_least_number_of_cases_is_part_of_what_is_proven() {
    let folder = Folder::with("x,y,cases,population\n0,0,5,10\n1,0,2,90\n5,0,0,100\n9,0,1,100\n");
    let line = "scan in.csv --shape circle --min-cases 7";
    assert!(folder.output(line).contains("centred on a location, with at least 7 cases"));
    assert_eq!([&folder.json(line)["min_cases"], &folder.json(line)["observed"]], [7, 7]);
    assert_eq!(folder.run(&format!("{line} --direction low")).code, Some(2));
    assert_eq!(folder.run("subgroup in.csv --label x --curve --sql").code, Some(2));
}
