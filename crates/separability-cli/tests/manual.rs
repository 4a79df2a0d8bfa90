//! Runs every `console` block of the manual. In expected output, `...` ends a line or stands for many.

use std::path::Path;
use std::process::Command;
use std::{fs, iter};

const PENGUINS: [&str; 2] = ["penguins.csv", "crates/separability-cli/examples/penguins.csv"];

fn matches(expected: &[&str], printed: &[&str]) -> bool {
    match (expected, printed) {
        (["...", rest @ ..], _) => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        ([pattern, rest @ ..], [line, later @ ..]) => {
            pattern.strip_suffix("...").map_or(pattern == line, |start| line.starts_with(start))
                && matches(rest, later)
        }
        _ => expected.is_empty() && printed.is_empty(),
    }
}

fn run_examples(page: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let folder = tempfile::tempdir().unwrap();
    for copy in PENGUINS.map(|path| folder.path().join(path)) {
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::copy(root.join(PENGUINS[1]), copy).unwrap();
    }
    let (text, mut count) = (fs::read_to_string(root.join(page)).unwrap(), 0);
    let mut lines = text.lines().peekable();
    while let Some(line) = lines.next() {
        let starts = ["$ separability ", "$ cargo run --release -- "];
        let Some(flags) = starts.iter().find_map(|start| line.strip_prefix(start)) else { continue };
        let expected: Vec<_> =
            iter::from_fn(|| lines.next_if(|line| !line.starts_with(['$', '`']))).collect();
        let mut command = Command::new(env!("CARGO_BIN_EXE_separability"));
        let output = command.args(shlex::split(flags).unwrap()).current_dir(&folder).output().unwrap();
        let [printed, errors] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        assert!(output.status.success(), "{line}\n{errors}");
        assert!(matches(&expected, &printed.lines().collect::<Vec<_>>()), "{line}\n{printed}");
        count += 1;
    }
    assert!(count > 0, "{page} has no example");
}

#[test]
fn the_readme_examples_print_what_they_show() {
    run_examples("README.md");
    run_examples("crates/separability-cli/README.md");
}

#[test]
fn the_reference_examples_print_what_they_show() {
    run_examples("docs/command-line.md");
}
