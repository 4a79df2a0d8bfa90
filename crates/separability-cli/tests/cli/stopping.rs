//! Time limits and closed pipes.

use crate::run::{Folder, field};
use crate::tables::{FIVE, PENGUINS};

#[test]
fn a_search_without_time_gives_a_true_bound() {
    let folder = Folder::with(PENGUINS);
    for line in ["rect in.csv --coords 1,2", "weighted in.csv --coords 1,2 --class Chinstrap"] {
        let (stopped, optimum) = (folder.json(&format!("{line} --time-limit 0")), folder.optimum(line));
        assert_eq!(stopped["optimal"], false);
        assert!(field::<f64>(&stopped, "value") <= optimum && optimum <= field(&stopped, "upper_bound"));
        assert_eq!(stopped["proof"], "stopped");
        let summary = folder.output(&format!("{line} --time-limit 0"));
        assert!(
            summary.contains("unproven (out of time)") && summary.contains("raise --time-limit"),
            "{summary}"
        );
    }
}

#[test]
fn shuffles_that_are_cut_short_count_against_significance() {
    let folder = Folder::with(FIVE);
    let line = "rect in.csv --permutations 5000000 --time-limit 0.5 --threads 1";
    let summary = folder.output(line);
    assert!(summary.contains("p <= 1: of ") && summary.contains("count against significance"), "{summary}");
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = Folder::with(FIVE);
    for line in ["rect in.csv", "rect in.csv --json", "completions zsh", "--help"] {
        let (_, writer) = std::io::pipe().unwrap();
        let output = folder.command(line).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0), "{line}");
    }
}

#[test]
fn a_stopped_search_says_what_it_never_reached() {
    let folder = Folder::with(PENGUINS);
    let stopped =
        |flags| folder.output(&format!("rect in.csv --coords 1,2 --class Chinstrap --time-limit 0 {flags}"));
    assert!(stopped("--curve").contains("steps that were not found"));
    assert!(stopped("--top 3").contains("never looked for rectangle 2 or any after it."));
    assert!(stopped("--permutations 9").ends_with("There is no rectangle to test against chance.\n"));
}
