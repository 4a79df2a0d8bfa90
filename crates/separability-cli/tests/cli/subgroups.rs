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
        "purpose != house",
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

/// All branches but the last are bad for the young, and for those of no known age.
fn branches() -> String {
    let row = |row: usize| {
        let (age, branch) = (20 + row % 7 * 5, row % 5);
        let is_missing = row.is_multiple_of(11);
        let outcome = if (age < 35 || is_missing) && branch < 4 { "bad" } else { "good" };
        format!(
            "{},a branch in the far north {branch},{outcome}\n",
            if is_missing { String::new() } else { age.to_string() }
        )
    };
    format!("age,branch,outcome\n{}", (0..140).map(row).collect::<String>())
}

#[test]
fn missing_values_and_exceptions_are_written_counted_and_drawn() {
    let folder = Folder::with(&branches());
    let line =
        "subgroup in.csv --label outcome --class bad --use-missing --max-values 1 --condition-cost 0.01";
    let answer = folder.json(line);
    assert_eq!(
        (&answer["conditions"], &answer["value"], &answer["score_before_cost"]),
        (&json!(3), &json!(0.97), &json!(1))
    );
    assert_eq!(
        (&answer["limits"][0]["missing"], &answer["limits"][1]["excluded"]),
        (&json!(true), &json!(["a branch in the far north 4"]))
    );
    assert_eq!(answer["limits"][1]["values"].as_array().unwrap().len(), 4);
    let kinds = Vec::from_iter(
        answer["evidence"].as_array().unwrap().iter().map(|condition| &condition["condition"]),
    );
    assert_eq!(kinds, ["max", "or_missing", "not_in"]);

    let summary = folder.output(&format!("{line} --plot out.svg"));
    for part in [
        "(age <= 30 or missing)",
        "branch != a branch in the far north 4",
        "with sets that name up to 1 value, missing values free to pass and a cost of 0.01 a condition",
    ] {
        assert!(summary.contains(part), "{part}: {summary}");
    }
    let picture = folder.read("out.svg");
    assert!(
        picture.contains(">missing<") && picture.contains("[5] a branch in the far north 4"),
        "{picture}"
    );
}

#[test]
fn a_condition_that_adds_next_to_nothing_gets_a_hint_unless_it_has_a_cost() {
    let folder = Folder::with(PENGUINS);
    let summary = folder.output("subgroup in.csv --class Chinstrap");
    assert!(
        summary.contains("bill_depth_mm <= 21 adds only 0.0071") && summary.contains("--condition-cost auto")
    );
    assert!(!folder.output("subgroup in.csv --class Chinstrap --condition-cost 0").contains("adds only"));
    assert!(!folder.output("subgroup in.csv --class Adelie").contains("adds only"));
}

#[test]
fn flags_that_cannot_both_hold_are_named() {
    for (flags, names) in [
        ("--condition-cost auto --curve", ["--condition-cost", "--curve"]),
        ("--min-rows 8 --holdout 0.3", ["--min-rows", "--holdout"]),
        ("--seed 1 --condition-cost 0.1", ["--seed", "--condition-cost auto"]),
    ] {
        let outcome = Folder::with(LOANS).run(&format!("subgroup in.csv --label outcome {flags}"));
        assert!(
            outcome.code != Some(0) && names.iter().all(|name| outcome.err.contains(name)),
            "{}",
            outcome.err
        );
    }
}
