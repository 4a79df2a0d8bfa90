//! Measured outcomes, signed weights and sets of rules, from the flags to the output.

use crate::run::Folder;

const FLATS: &str = "rooms,floor,rent\n1,0,5\n2,3,6\n2,1,7\n3,2,6\n3,0,\n4,2,14\n5,1,16\n";

#[test]
fn every_family_gives_the_means_and_draws_the_outcome() {
    let folder = Folder::with(FLATS);
    for command in ["subgroup", "rect", "box"] {
        let answer = folder.json(&format!("{command} in.csv --outcome rent --plot rent.svg"));
        let figures =
            ["rows_inside", "mean_inside", "mean_outside", "skipped"].map(|name| answer[name].as_f64());
        assert_eq!(figures, [2.0, 15.0, 6.0, 1.0].map(Some), "{command}");
        assert!(answer["precision"].is_null() && folder.read("rent.svg").contains("outcome inside"));
        let low = format!("{command} in.csv --outcome rent --direction low --size-power 0 --min-rows 4");
        assert_eq!(folder.optimum(&low), 3.0);
    }
}

#[test]
fn an_outcome_that_is_no_number_is_refused_with_its_line() {
    for cell in ["high", "inf"] {
        let run =
            Folder::with(&FLATS.replace(",14", &format!(",{cell}"))).run("subgroup in.csv --outcome rent");
        assert!(run.code == Some(1) && run.err.contains("line 7"), "{}", run.err);
    }
}

#[test]
fn only_signed_weights_take_the_place_of_a_label_that_stands_out() {
    for (last, score) in [("-1", "weight"), ("1", "f_beta")] {
        let folder = Folder::with(&format!("age,label,gain\n20,a,2\n35,b,1\n50,a,{last}\n"));
        assert_eq!(folder.json("subgroup in.csv --weight gain")["score"], score);
    }
}

#[test]
fn a_set_lists_its_rules_and_claims_no_optimum() {
    let folder = Folder::with("age,label\n18,a\n22,a\n35,b\n41,b\n47,b\n52,b\n58,b\n79,a\n84,a\n");
    let line = "subgroup in.csv --class a --rules 3";
    let answer = folder.json(line);
    assert!(answer["optimal"] == false && answer["proof"] == "each_rule" && answer["limits"].is_null());
    assert_eq!([0, 1].map(|rule| answer["rules"][rule]["rows_added"].as_u64()), [Some(2); 2]);
    let summary = folder.output(&format!("{line} --plot set.svg"));
    assert!(summary.contains("or rule 2") && !summary.contains("proven optimal"), "{summary}");
    assert!(folder.read("set.svg").contains("rule 2: age"));

    let line = format!("{line} --holdout 0.2");
    let evidence = &folder.json(&line)["evidence"];
    assert!(evidence[1]["rule"] == 1 && evidence[1]["p_value"].is_number(), "{evidence}");
    let summary = folder.output(&line);
    assert!(summary.contains("held-out p") && summary.contains("rule 2: age"), "{summary}");
}
