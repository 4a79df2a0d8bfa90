//! A file with `--count` gives what its expansion gives.

use crate::run::Folder;
use crate::tables::{scatter, table};

#[test]
fn a_file_with_counts_and_its_expansion_give_the_same_figures() {
    let rows = table(&scatter(30, 7, [8, 3], 11), 0);
    let mut short = String::from("x,y,z,label,n\n");
    let mut long = String::from("x,y,z,label\n");
    for (index, row) in rows.lines().skip(1).enumerate() {
        // Some counts are 0.
        let count = index * 7 % 5;
        short += &format!("{row},{count}\n");
        long += &format!("{row}\n").repeat(count);
    }
    let [short, long] = [short, long].map(|text| Folder::with(&text));
    for command in [
        "rect",
        "rect --strict",
        "rect --f-beta 2",
        "box --min-precision 0.8",
        "box --max-others 3 --weight z",
        "weighted --penalty 0.5",
        "weighted --balance",
        "subgroup",
        "subgroup --curve",
        "scan",
    ] {
        let line = format!("{command} in.csv --coords x,y --label label --class red");
        let counted = short.json(&format!("{line} --count n"));
        let expanded = long.json(&line);
        for name in ["value", "optimal", "class_size", "class_total", "others_total"] {
            assert_eq!(counted[name], expanded[name], "{name} of {command}");
        }
        assert!(counted["value"].as_f64() > Some(0.0), "{command}");
    }
}

#[test]
fn the_summary_and_the_p_value_go_by_people_and_not_by_rows() {
    let folder = Folder::with("x,label,n\n1,a,40\n1,b,10\n2,a,10\n2,b,40\n");
    let summary = folder.output("weighted in.csv --coords x --class a --count n --permutations 99");
    for part in ["4 rows: ", "40 of 50 points of class a and 10 others", "precision 80.0%", "p = 0.01"] {
        assert!(summary.contains(part), "{summary}");
    }
}

#[test]
fn a_bad_count_is_found_by_its_line() {
    let outcome = Folder::with("# a title\nx,y,label,n\n1,1,a,1\n2,2,b,-3\n").run("rect in.csv --count n");
    assert!(outcome.err.contains("in.csv: column \"n\" has -3 in line 4, but"), "{}", outcome.err);
}
