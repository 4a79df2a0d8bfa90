//! Rules: their limits, their summary, and the checks on overfitting.

use serde_json::{Value, json};

use crate::run::{Folder, field};
use crate::tables::PENGUINS;

/// The bad loans are those of the young for a car or for travel. One age is missing.
const LOANS: &str = "age,purpose,branch,outcome\n22,car,1,bad\n25,travel,3,bad\n29,car,3,bad\n24,house,1,good\n\
                     41,car,2,good\n58,travel,2,good\n,car,1,good\n27,house,2,good\n22,travel,1,bad\n";

/// The rows of a plain table that pass the limits, as a reader of the JSON would apply them.
fn selected(table: &str, limits: &[Value]) -> Vec<usize> {
    let rows: Vec<Vec<_>> = table.lines().map(|line| line.split(',').collect()).collect();
    let passes = |row: &[&str], limit: &Value| {
        let cell = row[rows[0].iter().position(|&name| limit["column"] == name).unwrap()];
        match limit["values"].as_array() {
            Some(values) => values.contains(&json!(cell)),
            None => cell.parse().is_ok_and(|value: f64| {
                limit["min"].as_f64().is_none_or(|min| min <= value)
                    && limit["max"].as_f64().is_none_or(|max| value <= max)
            }),
        }
    };
    (0..rows.len() - 1).filter(|&row| limits.iter().all(|limit| passes(&rows[row + 1], limit))).collect()
}

#[test]
fn the_summary_gives_the_rule_what_each_limit_does_and_a_warning() {
    let summary = Folder::with(LOANS).output("subgroup in.csv --label outcome --class bad --drop branch");
    let words = summary.split_whitespace().collect::<Vec<_>>().join(" ");
    for part in [
        "4 of 4 rows of class bad and 0 others",
        "purpose in {car, travel}",
        "age <= 3",
        "proven optimal among the rules on up to 3 columns",
        "age 0.7273 57.1% 100.0%",
        "purpose 0.8 66.7% 100.0%",
        "overfits",
        "--holdout 0.3",
    ] {
        assert!(words.contains(part), "{part}: {summary}");
    }
}

#[test]
fn under_every_score_the_limits_select_exactly_the_members() {
    for (table, class) in
        [(PENGUINS, "--class Chinstrap"), (LOANS, "--label outcome --class bad --categories branch")]
    {
        let folder = Folder::with(table);
        for score in [
            "",
            "--f-beta 0.5",
            "--penalty 2",
            "--balance",
            "--max-others 1",
            "--min-precision 0.9",
            "--curve",
        ] {
            let answer = folder.json(&format!("subgroup in.csv {class} --max-columns 2 {score}"));
            let limits: Vec<Value> = field(&answer, "limits");
            assert!(
                answer["optimal"] == true && answer["skipped"] == 0 && (1..=2).contains(&limits.len()),
                "{answer}"
            );
            assert_eq!(selected(table, &limits), field::<Vec<usize>>(&answer, "members"), "{score}");
        }
    }
}

#[test]
fn codes_may_be_taken_as_categories() {
    let answer = Folder::with(LOANS)
        .json("subgroup in.csv --label outcome --class bad --coords branch --categories branch");
    assert_eq!(answer["limits"][0]["values"], json!(["1", "3"]));
}

#[test]
fn an_identifier_is_left_out_unless_it_is_named() {
    let rows: String =
        (0..60).map(|row| format!("p{row},{},{}\n", row % 4, ["a", "b", "b"][row % 3])).collect();
    let folder = Folder::with(&format!("name,x,label\n{rows}"));
    assert!(folder.run("subgroup in.csv --class a").err.contains("\"name\""));
    assert!(folder.optimum("subgroup in.csv --class a") < 1.0);
    assert_eq!(folder.optimum("subgroup in.csv --class a --coords name,x"), 1.0);
}

#[test]
fn a_rule_that_holds_none_of_the_rows_held_out_has_no_precision_there() {
    // Every row has a kind of its own, so a rule cannot pass a row that it has not seen.
    let folder = Folder::with("kind,label\np,a\nq,a\nr,b\ns,b\n");
    let summary = folder.output("subgroup in.csv --coords kind --label label --class a --holdout 0.5");
    assert!(summary.contains("held out  no row passes the rule"), "{summary}");
}

#[test]
fn held_out_figures_are_those_of_the_rule_on_the_rows_held_out() {
    let folder = Folder::with(PENGUINS);
    let line = "subgroup in.csv --class Chinstrap --max-columns 2 --holdout 0.25";
    let answer = folder.json(&format!("{line} --seed 5"));
    let held_out: Vec<usize> = field(&answer, "holdout_rows");
    let mut inside = selected(PENGUINS, &field::<Vec<Value>>(&answer, "limits"));
    inside.retain(|row| held_out.contains(row));
    let hits =
        inside.iter().filter(|&&row| PENGUINS.lines().nth(row + 1).unwrap().contains("Chinstrap")).count()
            as f64;
    assert!((field::<f64>(&answer["holdout"], "precision") - hits / inside.len() as f64).abs() < 1e-12);
    assert!((field::<f64>(&answer["holdout"], "recall") - hits / 17.0).abs() < 1e-12);
    assert_ne!(folder.json(line)["holdout_rows"], answer["holdout_rows"]);
    let summary = folder.output(line);
    assert!(
        summary.contains("of 51 rows of class Chinstrap") && summary.contains("held out  precision"),
        "{summary}"
    );
}

#[test]
fn a_search_that_chose_the_largest_class_suggests_the_rarest() {
    let folder = Folder::with(LOANS);
    let line = "subgroup in.csv --coords purpose,age";
    let lopsided = Folder::with("n,label\n1,usual\n2,usual\n3,rare\n4,usual\n5,usual\n3,usual\n");
    assert!(lopsided.output("subgroup in.csv").contains("give --class \"rare\"."));
    assert!(!lopsided.output("subgroup in.csv --class usual").contains("largest class"));
    assert!(!folder.output(line).contains("largest class"));
}

#[test]
fn the_rows_held_out_are_marked() {
    let folder = Folder::with(LOANS);
    let answer = folder.json("subgroup in.csv --class bad --holdout 0.4 --rows out.csv");
    let rows = folder.read("out.csv");
    assert!(rows.starts_with("age,purpose,branch,outcome,member,held_out\n"), "{rows}");
    let marked = rows.lines().skip(1).enumerate().filter(|(_, line)| line.ends_with(",1"));
    assert_eq!(marked.map(|(row, _)| row).collect::<Vec<_>>(), field::<Vec<usize>>(&answer, "holdout_rows"));
}
