//! SaTScan's parameter and data files, against the same data as one table.

use std::fs;

use serde_json::{Value, json};

use crate::run::Folder;

const PLACES: &str = "A 0 0\nB 1 0\n\"Le Lac\" 5 1\nD 6 5\nE 1 6\nF 9 9\n";
const CASES: &str = "A 9\nB 8\n\"Le Lac\" 1\nD 2\n";
const DATED_CASES: &str =
    "A 1 2024/1/3\nA 6 01/14/2024\nB 5 2024-01-13\nD 2 24/1/2\nE 1 2024/1/9\nD 2 2024/1/20\n";
const PEOPLE: &str = "A 2024 100\nB 2024 100\n\"Le Lac\" 2024 100\nD 2024 100\nE 2024 100\nF 2024 100\n";
const TABLE: &str = "town,x,y,cases,people\nA,0,0,9,100\nB,1,0,8,100\nLe Lac,5,1,1,100\nD,6,5,2,100\nE,1,6,0,100\nF,9,9,0,100\n";
const PARAMETERS: &str = "[Input]\n;a comment\nCaseFile=a.cas\nPopulationFile=a.pop\nControlFile=\nCoordinatesFile=a.geo\n\
    CoordinatesType=0\nPrecisionCaseTimes=0\nStartDate=2024/1/1\nEndDate=2024/1/21\nMonteCarloReps=9\n";
const BY_DAY: &str = "AnalysisType=3\nPrecisionCaseTimes=3\nTimeAggregationUnits=3";

/// An analysis with some parameters and files replaced.
fn analysis(changes: &str, files: &[(&str, &str)]) -> Folder {
    let is_changed = |line: &&str| changes.lines().any(|own| own.split('=').next() == line.split('=').next());
    let lines: Vec<_> = PARAMETERS.lines().filter(|line| !is_changed(line)).chain(changes.lines()).collect();
    let parameters = lines.join("\r\n");
    let folder = Folder::with(TABLE);
    for (name, text) in
        [("a.prm", &*parameters), ("a.geo", PLACES), ("a.cas", CASES), ("a.pop", PEOPLE)].iter().chain(files)
    {
        fs::write(folder.path(name), text).unwrap();
    }
    folder
}

fn cluster(answer: &Value) -> Value {
    let rounded = |name: &str| format!("{:.7}", answer[name].as_f64().unwrap());
    json!([answer["locations"], answer["period"], answer["observed"], rounded("expected"), rounded("value")])
}

#[track_caller]
fn refuses(folder: Folder, parts: &[&str]) {
    let outcome = folder.run("scan a.prm");
    assert!(
        outcome.code == Some(1) && parts.iter().all(|part| outcome.err.contains(part)),
        "{}",
        outcome.err
    );
}

#[test]
fn a_parameter_file_its_data_files_and_a_table_give_one_answer() {
    let folder = analysis("", &[]);
    let table = folder.json("scan in.csv --shape circle --id town --population people");
    assert_eq!(table["locations"], json!(["A", "B"]));
    let answer = folder.json("scan a.prm");
    assert_eq!((cluster(&answer), &answer["significance"]["permutations"]), (cluster(&table), &json!(9)));
    let files = "scan --case-file a.cas --population-file a.pop --coordinates-file a.geo";
    assert_eq!(cluster(&folder.json(files)), cluster(&table));
}

#[test]
fn flags_take_the_place_of_parameters() {
    let folder = analysis("MaxSpatialSizeInPopulationAtRisk=20", &[("b.cas", "D 7\nA 1\n")]);
    assert_eq!(folder.json("scan a.prm")["locations"], json!(["A"]));
    let answer = folder.json("scan a.prm --max-share 0.5 --seed 4 --permutations 19");
    assert_eq!(answer["locations"], json!(["A", "B"]));
    assert_eq!([&answer["significance"]["seed"], &answer["significance"]["permutations"]], [4, 19]);
    assert_eq!(folder.json("scan a.prm --case-file b.cas")["locations"], json!(["D"]));
    assert_eq!(folder.run("scan a.prm --population people").code, Some(2));
}

#[test]
fn files_named_on_windows_are_found_beside_the_parameter_file() {
    let paths = "CaseFile=\"C:\\Users\\Me Too\\A.CAS\"\nPopulationFile=..\\data\\a.pop";
    let folder =
        analysis(paths, &[("a.cas", &format!("\u{feff}# by town\r\n{}\r\n", CASES.replace('\n', "\r\n")))]);
    assert_eq!(folder.json("scan a.prm")["observed"], 17);
}

#[test]
fn a_table_from_the_import_wizard_is_read_by_its_field_map() {
    let source = |file: &str, map: &str| {
        format!(
            "{file}=in.csv\n{file}-SourceType=0\n{file}-SourceDelimiter=,\n{file}-SourceGrouper=\"\n\
                 {file}-SourceFirstRowHeader=y\n{file}-SourceFieldMap={map}\n"
        )
    };
    let sources = source("CaseFile", "1,4")
        + &source("PopulationFile", "1,unspecifiedPopDate,5")
        + &source("CoordinatesFile", "1,2,3");
    assert_eq!(
        cluster(&analysis(&sources, &[]).json("scan a.prm")),
        cluster(&analysis("", &[]).json("scan a.prm"))
    );
}

#[test]
fn steps_count_back_from_the_end_and_populations_are_interpolated() {
    // A grows from 0 to 200 between the start of 2 January and that of the 22nd, and the others keep 100.
    let others = PEOPLE
        .lines()
        .skip(1)
        .flat_map(|row| ["2024/1/1", "2024/1/22"].map(|day| row.replace("2024", day) + "\n"));
    let people = others.collect::<String>() + "A 2024/1/1 0\nA 2024/1/22 200\n";
    let folder = analysis(
        &format!("{BY_DAY}\nTimeAggregationLength=7"),
        &[("a.cas", DATED_CASES), ("a.pop", &people)],
    );
    let answer = folder.json("scan a.prm");
    assert_eq!(
        (&answer["locations"], &answer["period"]),
        (&json!(["A", "B"]), &json!(["2024-01-08", "2024-01-14"]))
    );
    let expected = 17.0 * (7.0 * 95.0 + 700.0) / (2000.0 + 5.0 * 2100.0);
    assert!((answer["expected"].as_f64().unwrap() - expected).abs() < 1e-9, "{answer}");
}

#[test]
fn covariates_are_strata_and_controls_need_no_population() {
    let people = PEOPLE.replace("100\n", "100 young\n") + "A 2024 10 old\nB 2024 10 old\n";
    let cases = "A 9 old\nB 8 old\n\"Le Lac\" 1 young\nD 2 young\n";
    let answer = analysis("", &[("a.pop", &people), ("a.cas", cases)]).json("scan a.prm");
    assert_eq!(answer["locations"], json!(["D", "Le Lac"]));
    let folder = analysis("ModelType=1\nControlFile=a.ctl", &[("a.ctl", &PEOPLE.replace(" 2024", ""))]);
    assert_eq!(folder.json("scan a.prm")["model"], "bernoulli");
}

#[test]
fn generic_times_are_plain_numbers() {
    let changes =
        "AnalysisType=4\nModelType=2\nPrecisionCaseTimes=4\nTimeAggregationUnits=4\nStartDate=-2\nEndDate=5";
    let answer = analysis(changes, &[("a.cas", "A 4 5\nD 3 -1\nE 3 2\nD 1 5\n")]).json("scan a.prm");
    assert_eq!(
        (&answer["observed"], &answer["expected"].as_f64().map(|mean| (11.0 * mean).round())),
        (&json!(4), &Some(20.0))
    );
}

#[test]
fn a_parameter_that_would_change_the_result_is_refused_by_name() {
    for change in [
        "ModelType=5",
        "AnalysisType=2",
        "UseGridFile=y",
        "IterativeScan=y",
        "PValueReportType=3",
        "CaseFile2=b.cas",
        "CriteriaForReportingSecondaryClusters=1",
        "EllipseShapes=2,3\nSpatialWindowShapeType=1",
        "ScanAreas=7",
        "NewInVersion11=2",
    ] {
        refuses(analysis(change, &[]), &["a.prm, line 12: ", change.lines().next().unwrap()]);
    }
    refuses(
        analysis("IsotonicScan=1\nRiskLimitHighClusters=y", &[]),
        &["IsotonicScan=1", "RiskLimitHighClusters (line 13)"],
    );
}

#[test]
fn output_is_passed_over_with_a_note_and_nothing_is_written() {
    let folder = analysis(
        "ResultsFile=out.txt\nOutputShapefiles=y\nEmailAlwaysSummary=y\nIncludePurelyTemporal=y",
        &[],
    );
    let (before, outcome) = (folder.file_count(), folder.run("scan a.prm"));
    assert_eq!((outcome.code, folder.file_count()), (Some(0), before));
    for name in ["ResultsFile, OutputShapefiles, EmailAlwaysSummary", "IncludePurelyTemporal"] {
        assert!(outcome.err.contains(name), "{}", outcome.err);
    }
}

#[test]
fn a_fault_names_its_file_and_line_and_counts_its_like() {
    let with = |name, text: &str| analysis("", &[(name, text)]);
    refuses(
        with("a.cas", "A 1\nX 1\nB x\nY 2\n"),
        &["a.cas, line 2", "\"X\" has no coordinates", "2 rows have"],
    );
    refuses(with("a.pop", "D 2024 5\n"), &["a.cas, line 1", "cases but no population", "3 rows have"]);
    refuses(with("a.geo", "A 0 0\nA 0 1\n"), &["a.geo, line 2", "other coordinates", "1 row has"]);
    refuses(with("a.cas", "A 1 old\n"), &["a.cas, line 1", "3 fields"]);
    refuses(
        analysis("CoordinatesType=1", &[("a.geo", "A 40 -74\nB -94 40\n")]),
        &["a.geo, line 2", "past 90"],
    );
    refuses(analysis("CaseFile=gone.cas", &[]), &["gone.cas", "put the file there"]);
    let by_month = "AnalysisType=3\nPrecisionCaseTimes=2\nTimeAggregationUnits=2\nEndDate=2024/4/15";
    refuses(
        analysis(by_month, &[("a.cas", "A 1 2024/1\nB 2 2024/3\n")]),
        &["a.cas, line 2", "several time steps"],
    );
    let late = format!("{DATED_CASES}A 1 2024/1/22\nX 1 2024/1/2\n");
    refuses(
        analysis(BY_DAY, &[("a.cas", &late)]),
        &["a.cas, line 7", "outside the study period, 2024-01-01 to 2024-01-21"],
    );

    let relaxed = format!("{BY_DAY}\nStudyPeriodCheckType=1\nGeographicalCoordinatesCheckType=1");
    let outcome = analysis(&relaxed, &[("a.cas", &late)]).run("scan a.prm");
    assert_eq!(
        (outcome.code, outcome.err.matches("left out 1 row of a.cas").count()),
        (Some(0), 2),
        "{}",
        outcome.err
    );
}

#[test]
fn the_joined_table_can_be_exported_but_not_over_a_data_file() {
    let folder = analysis("", &[]);
    folder.output("scan a.prm --top 1 --rows joined.csv");
    assert!(folder.read("joined.csv").starts_with("location,x,y,cases,population,member\nA,0,0,9,100,1\n"));
    assert_eq!((folder.run("scan a.prm --rows a.cas").code, folder.read("a.cas").as_str()), (Some(2), CASES));
}

#[test]
fn an_answer_applies_to_the_files_of_an_analysis() {
    let folder = analysis(BY_DAY, &[("a.cas", DATED_CASES)]);
    let answer = folder.json("scan a.prm --top 1");
    fs::write(folder.path("answer.json"), answer.to_string()).unwrap();
    let applied = folder.json("apply answer.json a.prm --rows rows.csv");
    assert_eq!((&applied["members"], &applied["observed"]), (&answer["members"], &answer["observed"]));
    assert!(folder.read("rows.csv").starts_with("location,x,y,date,"));
    assert!(folder.run("apply answer.json a.prm --rows a.cas").err.contains("is the input"));
    assert_eq!(folder.run("apply answer.json a.prm --skip 1").code, Some(2));
}

#[test]
fn a_file_in_the_wrong_place_is_recognised() {
    let folder = analysis("", &[]);
    for line in ["a.prm", "scan a.cas", "scan a.cas a.pop a.geo"] {
        assert!(folder.run(line).err.contains("--case-file"), "{line}");
    }
    assert!(folder.run("subgroup a.prm").err.contains("SaTScan parameter file"));
}

#[test]
fn coordinates_that_look_like_degrees_get_a_note_unless_their_kind_is_given() {
    let degrees = PLACES.replace("A 0 0", "A 0.0125 0");
    let files = "scan --case-file a.cas --population-file a.pop --coordinates-file a.geo";
    let has_note = |places, line: &str| analysis("", &[("a.geo", places)]).run(line).err.contains("--lonlat");
    assert!(has_note(&degrees, files));
    assert!(!has_note(PLACES, files) && !has_note(&degrees, "scan a.prm"));
    assert!(!has_note(&degrees, &format!("{files} --lonlat")));
}

#[test]
fn a_data_file_in_another_form_is_named() {
    refuses(analysis("", &[("a.cas", "A,9\nB,8\n")]), &["a.cas, line 1", "SourceDelimiter", "2 rows"]);
    refuses(analysis("", &[("a.pop", "PK\x03\x04")]), &["a.pop", "a workbook"]);
}

#[test]
fn a_later_circle_is_not_called_optimal() {
    let summary = analysis("", &[("a.cas", "A 9\nF 8\n")]).output("scan a.prm --max-share 0.2");
    assert!(summary.contains("2. A circle") && summary.matches("proven optimal").count() == 1, "{summary}");
}

#[test]
fn flags_about_time_take_the_place_of_parameters() {
    let folder = analysis(
        &format!("{BY_DAY}\nTimeAggregationLength=7\nMaxTemporalSize=10"),
        &[("a.cas", DATED_CASES)],
    );
    assert!(folder.run("scan a.prm").err.contains("may last 0; raise MaxTemporalSize"));
    assert_eq!(folder.json("scan a.prm --max-duration 2")["total_steps"], 3);
    let by_week = folder.json("scan a.prm --max-duration 1 --time-step week --prospective");
    assert_eq!([&by_week["step_length"], &by_week["total_steps"]], [1, 3]);
    assert_eq!(by_week["prospective"], true);
    assert!(analysis("", &[]).run("scan a.prm --max-duration 2").err.contains("purely spatial"));
    let plain = analysis("", &[("a.cas", "A 4 5\nD 3 20\n")]);
    let outcome = plain.run("scan --case-file a.cas --coordinates-file a.geo --time-step week");
    assert!(outcome.err.contains("plain numbers"), "{}", outcome.err);
}

#[test]
fn a_line_list_loses_no_row_and_shifts_no_column() {
    let source = "CaseFile-SourceDelimiter=,\nCaseFile-SourceFieldMap=3,oneCount";
    let list = "#1,Ann,A\n#2,\"said \"\"no,D,\"\" twice\",A\n3,Bo,A\n4,,F\n";
    let answer = analysis(source, &[("a.cas", list)]).json("scan a.prm");
    assert_eq!([&answer["observed"], &answer["class_total"]], [3, 4]);
    refuses(analysis(source, &[("a.cas", "1,Ann,A\n2,Bo,,x\n")]), &["line 2", "field 1 is empty"]);
}

#[test]
fn an_answer_is_not_applied_to_steps_that_cut_its_period() {
    let by_steps =
        |days| analysis(&format!("{BY_DAY}\nTimeAggregationLength={days}"), &[("a.cas", DATED_CASES)]);
    let answer = by_steps(7).json("scan a.prm --top 1");
    let applied = [1, 7, 4].map(|days| {
        let folder = by_steps(days);
        fs::write(folder.path("answer.json"), answer.to_string()).unwrap();
        folder.run("apply answer.json a.prm")
    });
    assert!(applied[..2].iter().all(|outcome| outcome.out.contains("11, where")));
    assert!(applied[2].err.contains("within a time step"), "{}", applied[2].err);
}
