//! Stored answers on other rows.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::run::{Folder, field};

const LOANS: &str = include_str!("../stored/loans.csv");
const RULE: &str = include_str!("../stored/subgroup-1.json");

fn with_answer(table: &str, answer: &str) -> Folder {
    let folder = Folder::with(table);
    fs::write(folder.path("answer.json"), answer).unwrap();
    folder
}

/// On the rows that were searched, applying gives back the members and every figure that both have.
#[track_caller]
fn assert_reproduces(table: &str, text: &str) {
    let answer: Value = serde_json::from_str(text).unwrap();
    let applied = with_answer(table, text).json("apply answer.json in.csv");
    assert_eq!(applied["members"], answer["members"], "{text}");
    for name in
        ["value", "precision", "recall", "class_inside", "others_inside", "expected", "others_on_boundary"]
    {
        // Applying leaves out what only steers a search, such as the penalty on a long ellipse.
        let unpenalised = answer.get("log_likelihood_ratio").filter(|_| name == "value");
        if let Some(expected) = unpenalised.unwrap_or(&answer[name]).as_f64() {
            let found = applied[name].as_f64().unwrap_or(f64::NAN);
            assert!(
                (found - expected).abs() <= 1e-9 * expected.abs(),
                "{name} is {found} in {applied} for {text}"
            );
        }
    }
}

#[test]
fn every_stored_answer_gives_its_members_and_value_again() {
    let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored")).unwrap();
    let answers = files.map(|file| file.unwrap().path()).filter(|path| path.extension().unwrap() == "json");
    assert!(answers.map(|path| assert_reproduces(LOANS, &fs::read_to_string(path).unwrap())).count() >= 5);
}

#[test]
fn a_fresh_answer_of_each_kind_gives_its_members_and_value_again() {
    let folder = Folder::with(LOANS);
    for search in [
        "rect --coords age,rate --label outcome --class good",
        "rect --coords age,opened --label outcome --class bad --f-beta 2 --weight population",
        "box --coords age,rate,opened --label outcome --class bad --max-others 1 --count cases",
        "weighted --coords age,rate --label outcome --class bad --balance",
        "subgroup --coords purpose,opened,age --label gain --class >0.5 --curve",
        "scan --coords age,rate --cases cases --controls population --angle 30",
        "scan --coords age,rate --cases cases --population population --shape circle --direction low",
        "scan --coords age,rate --cases cases --population population --shape ellipse --lonlat --strata purpose",
        "scan --coords age,rate --cases cases --controls population --shape circle --lonlat --time opened",
        "scan --coords age,rate --cases cases --model permutation --angle 0 --time opened --time-step month",
        "rect --coords age,rate --label outcome --class bad --min-side 1",
        "rect --coords age,rate --label outcome --class bad --lonlat",
        "subgroup --coords age,purpose --label outcome --class good --use-missing",
        "subgroup --coords age,rate,purpose --label outcome --class good --rules 2 --max-columns 1",
        "subgroup --coords age,rate --outcome gain --direction low",
        "subgroup --coords age,rate --weight gain",
        "box --coords age,opened --outcome gain --size-power 0.3",
    ] {
        assert_reproduces(LOANS, &folder.output(&format!("{search} in.csv --json")));
    }
}

#[test]
fn thresholds_and_sides_keep_digits_that_doubles_lack() {
    let rows = (0..6).map(|row| format!("{},{},{}\n", (1_u64 << 62) + row, row % 2, u8::from(row < 3)));
    let table = format!("x,y,label\n{}", rows.collect::<String>());
    for command in ["subgroup", "rect", "box"] {
        let answer = Folder::with(&table).output(&format!("{command} in.csv --coords x,y --class 1 --json"));
        assert_reproduces(&table, &answer);
    }
}

#[test]
fn rows_without_labels_are_marked_by_the_first_shape_that_holds_them() {
    let answer =
        Folder::with("x,w\n1,5\n2,-9\n3,1\n").output("weighted in.csv --coords x --weight w --top 2 --json");
    let folder = with_answer("note,x\na,3\nb,NA\nc,1\nd,2\n", &answer);
    let applied = folder.json("apply answer.json in.csv --rows marked.csv");
    assert_eq!((&applied["value"], &applied["union"]["members"]), (&Value::Null, &json!([0, 2])));
    assert_eq!(folder.read("marked.csv"), "note,x,member\na,3,2\nb,NA,\nc,1,1\nd,2,0\n");
    let shapes: Vec<Value> = field(&serde_json::from_str(&answer).unwrap(), "shapes");
    assert_eq!(shapes[1]["running_total"]["value"], 6);
}

#[test]
fn a_pure_shape_that_takes_in_another_class_has_no_value() {
    let answer = Folder::with("x,label\n1,a\n3,a\n9,b\n").output("box in.csv --coords x --class a --json");
    let folder = with_answer("label,x\na,1\nb,2\nb,3\na,7\n", &answer);
    let applied = folder.json("apply answer.json in.csv");
    let figures =
        ["members", "value", "precision", "recall", "others_on_boundary"].map(|name| &applied[name]);
    assert_eq!(json!(figures), json!([[0, 1], null, 0.5, 0.5, 1]));
    assert!(folder.output("apply answer.json in.csv").contains("not pure"));
}

#[test]
fn a_batch_without_the_class_still_gets_its_members() {
    let outcome = with_answer(&LOANS.replace(",bad", ",good"), RULE).run("apply answer.json in.csv --json");
    assert!(outcome.code == Some(0) && outcome.err.contains("not scored"), "{}", outcome.err);
}

#[test]
fn a_missing_column_or_json_that_is_no_answer_is_named() {
    let later = RULE.replacen('{', "{\"format_version\":2,", 1);
    for (table, answer, words) in [
        ("x\n1\n", RULE, "in.csv: there is no column \"age\", which the answer tests"),
        (LOANS, "{\"type\":\"FeatureCollection\"}", "answer.json: this is not an answer"),
        (LOANS, "[1, 2]", "this is not an answer"),
        (LOANS, LOANS, "this is not JSON"),
        (LOANS, "", "this is not JSON"),
        (LOANS, &later, "needs a later release"),
        (LOANS, r#"{"family":"box","coords":["age"],"min":[1,2],"max":[3]}"#, "do not make a box"),
        (LOANS, r#"{"family":"box","coords":["age"],"value":3}"#, "where its shape lies"),
    ] {
        let outcome = with_answer(table, answer).run("apply answer.json in.csv");
        assert!(outcome.code == Some(1) && outcome.err.contains(words), "{words}: {}", outcome.err);
    }
}

#[test]
fn the_marked_rows_never_replace_an_input() {
    let folder = with_answer(LOANS, RULE);
    for input in ["in.csv", "answer.json"] {
        assert_eq!(folder.run(&format!("apply answer.json in.csv --rows {input}")).code, Some(2));
    }
    assert_eq!([folder.read("in.csv"), folder.read("answer.json")], [LOANS, RULE]);
}

#[test]
fn names_and_values_stay_text_in_sql() {
    let folder =
        Folder::with("\"a\"\"; --\",day,label\nO'Neil,2024-01-01,y\nRay,2024-01-01,n\nO'Neil,2024-01-03,n\n");
    let search = "subgroup in.csv --coords 1,2 --label label --class y";
    let sql = folder.output(&format!("{search} --sql"));
    assert_eq!(sql, "\"a\"\"; --\" = 'O''Neil' AND \"day\" < '2024-01-03'\n");
    fs::write(folder.path("answer.json"), folder.output(&format!("{search} --json"))).unwrap();
    assert_eq!(folder.output("apply answer.json --sql"), sql);
}

#[test]
fn a_serialised_answer_reads_back_and_holds_its_members() {
    use separability::{Column, StoredAnswer};
    let points = [[0.1, 0.3], [0.2, 0.7], [0.7, 2.1], [0.4, 0.1], [0.3, 1.9]];
    let answer = separability::largest_rectangle(&points, &[true, true, true, false, false]).unwrap();
    let stored: StoredAnswer = serde_json::from_str(&serde_json::to_string(&answer).unwrap()).unwrap();
    let table = [0, 1].map(|axis| Column::floats(format!("x{axis}"), points.map(|point| point[axis])));
    assert_eq!(stored.apply(&table).unwrap().members, answer.members());
    assert_eq!((stored.value(), stored), (Some(3.0), StoredAnswer::from(&answer)));
}

#[test]
fn a_formula_without_room_to_spare_gets_a_note() {
    let folder = Folder::with(
        "x,y,label\n0,0,a\n1,1,a\n2,2,a\n3,3,a\n1,1.0000000000000002,b\n2,1.9999999999999998,b\n",
    );
    assert!(folder.run("rect in.csv --class a --strict --sql").err.contains("a row just outside"));
    let roomy = Folder::with("x,y,label\n0,0,a\n1,1,a\n2,2,a\n0,2,b\n2,0,b\n");
    assert_eq!(roomy.run("rect in.csv --class a --strict --sql").err, "");
}

#[test]
fn a_circle_without_room_to_spare_gets_a_note_wherever_its_formula_is_used() {
    let table = "x,y,cases,population\n0,0,9,10\n1000,0,9,10\n1000,1e-7,0,90\n5000,0,0,90\n";
    let search = "scan in.csv --shape circle --max-share 0.1";
    let folder = with_answer(table, &Folder::with(table).output(&format!("{search} --json")));
    for line in [&format!("{search} --sql"), "apply answer.json in.csv", "apply answer.json in.csv --sql"] {
        assert_eq!(folder.run(line).err.matches("a row just outside").count(), 1, "{line}");
    }
}

#[test]
fn categories_that_the_table_lacks_or_spells_otherwise_get_a_note() {
    let searched = Folder::with("code,label\n01001,a\nNorth,a\n02002,b\nSouth,b\n");
    let answer = searched.output("subgroup in.csv --class a --json");
    for (cells, codes) in [
        ("1001\nNorth", json!(["category_spelt_otherwise"])),
        ("north\nSouth", json!(["category_spelt_otherwise"])),
        ("N\nS", json!(["categories_absent"])),
        ("North\nSouth", json!([])),
    ] {
        let applied = with_answer(&format!("code\n{cells}\n"), &answer).json("apply answer.json in.csv");
        assert_eq!(applied["note_codes"], codes, "{cells}");
    }
}

#[test]
fn cells_are_read_as_the_search_read_them_and_its_layout_is_recalled() {
    for (table, flags, codes) in [
        ("x,label\n1,a\n-999,b\n7,b\n", "--na -999", json!([])),
        ("x,label\n900,a\n1.100,b\n950,a\n", "--decimal comma", json!(["setting_repeated"])),
        ("x,label\n01/02/2024,a\n02/01/2024,b\n", "--date-order mdy", json!(["setting_repeated"])),
        ("x,label\n1,a\n7,b\n", "--header", json!(["setting_not_repeated"])),
    ] {
        let answer = Folder::with(table).output(&format!("subgroup in.csv --class a {flags} --json"));
        assert_reproduces(table, &answer);
        let folder = with_answer(table, &answer);
        assert_eq!(folder.json("apply answer.json in.csv")["note_codes"], codes, "{flags}");
        assert_eq!(folder.run(&format!("apply answer.json in.csv {flags}")).err, "");
    }
}
