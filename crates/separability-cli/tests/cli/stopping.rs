//! Time limits, Ctrl-C and closed pipes.

use crate::run::{Folder, field};
use crate::tables::{FIVE, PENGUINS, scatter, table};

#[test]
fn a_search_without_time_gives_a_true_bound() {
    let folder = Folder::with(PENGUINS);
    for line in ["rect in.csv --coords 1,2", "weighted in.csv --coords 1,2 --class Chinstrap"] {
        let (stopped, optimum) = (folder.json(&format!("{line} --time-limit 0")), folder.optimum(line));
        assert_eq!(stopped["optimal"], false);
        assert!(field::<f64>(&stopped, "value") <= optimum && optimum <= field(&stopped, "upper_bound"));
        assert!(folder.output(&format!("{line} --time-limit 0")).contains("unproven (out of time)"));
    }
}

#[test]
fn shuffles_that_are_cut_short_count_against_significance() {
    let folder = Folder::with(FIVE);
    let line = "rect in.csv --permutations 5000000 --time-limit 0.5 --threads 1";
    let summary = folder.output(line);
    assert!(summary.contains("p <= 1: of ") && summary.contains("count against significance"), "{summary}");
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_what_is_known_as_unproven() {
    use std::io::{BufRead, BufReader};

    // No method proves an optimum on this much noise, and the skipped row makes the run announce itself.
    let folder = Folder::with(&(table(&scatter(100_000, 1 << 30, [5, 5], 8), 0) + "NA,0,0,red\n"));
    let mut child = folder.command("rect in.csv --threads 1").spawn().unwrap();
    let mut errors = BufReader::new(child.stderr.take().unwrap());
    errors.read_line(&mut String::new()).unwrap();
    let kill = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert!(String::from_utf8_lossy(&output.stdout).contains("unproven (interrupted)"));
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
