//! Runs every `console` block of the manual. In expected output, `...` ends a line or stands for many.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, iter};

use tempfile::TempDir;

const EXAMPLES: &str = "crates/separability-cli/examples";
const PROMPTS: [&str; 2] = ["$ separability ", "$ cargo run --release -- "];

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn files_in(folder: &str) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(root().join(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file())
}

/// A folder with the example files both at its top and where the repository has them.
fn scratch_folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir_all(folder.path().join(EXAMPLES)).unwrap();
    for file in files_in(EXAMPLES) {
        for place in ["", EXAMPLES] {
            fs::copy(&file, folder.path().join(place).join(file.file_name().unwrap())).unwrap();
        }
    }
    folder
}

fn output_of(flags: &str, folder: &TempDir) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_separability"));
    let output = command.args(shlex::split(flags).unwrap()).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{flags}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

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

/// Gives the number of examples on the page.
fn run_examples(page: &Path) -> usize {
    let folder = scratch_folder();
    let text = fs::read_to_string(page).unwrap();
    let mut lines = text.lines().peekable();
    let mut count = 0;
    while let Some(line) = lines.next() {
        let Some(flags) = PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt)) else { continue };
        let expected: Vec<_> =
            iter::from_fn(|| lines.next_if(|line| !line.starts_with(['$', '`']))).collect();
        let printed = output_of(flags, &folder);
        assert!(
            matches(&expected, &printed.lines().collect::<Vec<_>>()),
            "{}: {line}\n{printed}",
            page.display()
        );
        count += 1;
    }
    count
}

#[test]
fn the_readme_examples_print_what_they_show() {
    for page in ["README.md", "crates/separability-cli/README.md"] {
        assert!(run_examples(&root().join(page)) > 0, "{page} has no example");
    }
}

#[test]
fn the_manual_examples_print_what_they_show() {
    let pages = files_in("docs").filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    assert!(pages.map(|page| run_examples(&page)).sum::<usize>() > 0, "the manual has no example");
}

#[test]
fn the_examples_in_the_help_run() {
    let folder = scratch_folder();
    for command in ["", "subgroup", "rect", "cuboid", "weighted", "scan"] {
        let help = output_of(&format!("{command} --help"), &folder);
        let examples: Vec<_> = help.lines().filter_map(|line| line.strip_prefix("  separability ")).collect();
        assert!(!examples.is_empty(), "{command} has no example");
        for flags in examples {
            let claim =
                if flags.contains("--rules") { "the best given the others" } else { "proven optimal" };
            assert!(output_of(flags, &folder).contains(claim), "{flags}");
        }
    }
}
