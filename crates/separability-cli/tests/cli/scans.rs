//! Kulldorff's scan: its two models, its figures and its later clusters.

use serde_json::Value;

use crate::run::{Folder, field};
use crate::tables::DISTRICTS;

const ROAD: &str = "x,cases,people\n1,1,100\n2,9,100\n3,1,100\n4,1,100\n";

fn t(count: f64, of: f64) -> f64 {
    count * (count / of).ln()
}

#[track_caller]
fn assert_close(answer: &Value, name: &str, expected: f64) {
    assert!((field::<f64>(answer, name) / expected - 1.0).abs() < 1e-10, "{name}: {answer}");
}

#[test]
fn a_population_gives_the_poisson_model() {
    let folder = Folder::with(ROAD);
    let line = "scan in.csv --coords x --cases cases --population people";
    let answer = folder.json(line);
    assert_eq!([&answer["model"], &answer["population"]], ["poisson", "people"]);
    assert_close(&answer, "value", t(9.0, 100.0) + t(3.0, 300.0) - t(12.0, 400.0));
    for (name, expected) in [("observed", 9.0), ("expected", 3.0), ("relative_risk", 9.0)] {
        assert_close(&answer, name, expected);
    }
    let summary = folder.output(line);
    for part in [
        "9 of 12 cases",
        "9 observed, 3 expected",
        "relative risk 9",
        "25.0% of the population",
        "--permutations",
    ] {
        assert!(summary.contains(part), "{summary}");
    }
}

#[test]
fn controls_give_the_bernoulli_model() {
    let answer = Folder::with(ROAD).json("scan in.csv --coords x --cases cases --controls people");
    let u = |cases: f64, controls: f64| t(cases, cases + controls) + t(controls, cases + controls);
    assert_eq!([&answer["model"], &answer["controls"]], ["bernoulli", "people"]);
    assert_close(&answer, "value", u(9.0, 100.0) + u(3.0, 300.0) - u(12.0, 400.0));
}

#[test]
fn with_no_case_outside_the_risk_is_infinite() {
    let folder = Folder::with("x,label\n1,ill\n2,well\n3,well\n");
    let line = "scan in.csv --coords x --label label --class ill";
    assert_eq!(folder.json(line).get("relative_risk"), Some(&Value::Null));
    assert!(folder.output(line).contains("no case outside"));
}

#[test]
fn later_clusters_share_no_row_and_keep_to_the_share() {
    let folder = Folder::with(DISTRICTS);
    let answer = folder
        .json("scan in.csv --cases cases --population population --max-share 0.1 --top 3 --permutations 9");
    let shapes: Vec<Value> = field(&answer, "shapes");
    let mut rows: Vec<usize> =
        shapes.iter().flat_map(|shape| field::<Vec<usize>>(shape, "members")).collect();
    rows.sort_unstable();
    assert!(shapes.len() == 3 && rows.is_sorted_by(|a, b| a < b));
    assert!(
        shapes
            .iter()
            .all(|shape| 10 * field::<u64>(shape, "others_inside") <= field(&answer, "others_total"))
    );
    assert_eq!(answer["significance"]["p_value"], 0.1);
}

#[test]
fn impossible_counts_are_refused_with_their_row() {
    for (rows, cause) in [
        ("1,2,9\n2,-1,9\n", "in.csv: column \"c\" has -1 in line 3, but"),
        ("1,2,0\n2,1,9\n", "in.csv: column \"p\" has 0 in line 2, but"),
        ("1,0,9\n", "no cases"),
    ] {
        let outcome =
            Folder::with(&format!("x,c,p\n{rows}")).run("scan in.csv --coords x --cases c --population p");
        assert!(outcome.code == Some(1) && outcome.err.contains(cause), "{}", outcome.err);
    }
}

#[test]
fn among_several_clusters_the_p_value_names_its_own() {
    let folder = Folder::with(DISTRICTS);
    let line = "scan in.csv --angle 0 --max-share 0.1 --permutations 9";
    assert!(folder.output(&format!("{line} --top 2")).contains("\nFor the first rectangle, p = "));
    assert!(folder.output(line).contains("\np = "));
}
