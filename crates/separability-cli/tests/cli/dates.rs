//! Dates are searched as numbers and shown as dates.

use serde_json::json;

use crate::run::Folder;

const VISITS: &str = "day,x,label\n2024-02-27,1,b\n2024-02-28,1,a\n2024-03-01,2,a\n2024-03-02,2,b\n";

#[test]
fn a_box_shows_its_days() {
    let folder = Folder::with(VISITS);
    let line = "box in.csv --coords day,x --class a --strict";
    assert!(folder.output(line).contains("2024-02-28 <= day <= 2024-03-01"));
    assert_eq!(
        folder.json(line)["extent"][0],
        json!({"column": "day", "min": "2024-02-28", "max": "2024-03-01"})
    );
}

#[test]
fn a_rules_limits_apply_to_the_file_as_written() {
    let folder = Folder::with(VISITS);
    let limit = &folder.json("subgroup in.csv --coords day --class a --plot out.svg")["limits"][0];
    assert_eq!([&limit["min"], &limit["max"]], ["2024-02-28", "2024-03-01"]);
    assert!(folder.read("out.svg").contains(">2024-02-29<"));
}

#[test]
fn a_study_period_in_another_unit_than_the_times_is_explained() {
    for (day, period, words) in
        [("2024-03-0", "2024..2025", "not a year"), ("", "2024-01-01..2024-12-31", "plain numbers")]
    {
        let folder = Folder::with(&format!("x,y,cases,population,day\n0,0,1,9,{day}1\n1,1,2,9,{day}2\n"));
        let outcome = folder.run(&format!("scan in.csv --time day --study-period {period}"));
        assert!(outcome.code == Some(1) && outcome.err.contains(words), "{}", outcome.err);
    }
}
