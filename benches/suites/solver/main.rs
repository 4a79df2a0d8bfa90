//! The solvers: their growth, their targets, real data, scores, hard inputs, and the cuboid's peers.
//!
//! Arguments name the suites to run; with none, `overview` runs. Each writes `<suite>.md`.
//! A solve can take a minute and a series stops by its own times, so these suites keep their own clock
//! instead of criterion's. `cargo xtask bench` sets the environment:
//!
//! | Variable | Meaning |
//! |---|---|
//! | `SEPARABILITY_BENCH_OUT` | the folder to write to |
//! | `SEPARABILITY_BENCH_QUICK` | `1` for small inputs and short limits |
//! | `SEPARABILITY_BENCH_DATA` | the folder of real sets, for `real`, `scores` and `peers` |
//! | `SEPARABILITY_BENCH_FILE` | a user's file and its columns, as JSON, for `file` |
//! | `SEPARABILITY_BENCH_PYTHON` | a Python with `peers/requirements.txt` installed, for `peers` |
//! | `SEPARABILITY_BENCH_SATSCAN` | SaTScan's batch program, for `scans` |

#[path = "../../allocator.rs"]
mod allocator;
mod family;
mod groups;
mod input;
mod made;
mod memory;
mod real_set;
mod stopwatch;
mod timed;

use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

struct Settings {
    out: PathBuf,
    quick: bool,
    data: Option<PathBuf>,
    own_file: Option<String>,
    python: Option<PathBuf>,
    satscan: Option<PathBuf>,
}

fn run() -> Result<()> {
    let variable = |name| env::var_os(format!("SEPARABILITY_BENCH_{name}"));
    let settings = Settings {
        out: variable("OUT").unwrap_or(env!("CARGO_TARGET_TMPDIR").into()).into(),
        quick: variable("QUICK").is_some_and(|value| value == "1"),
        data: variable("DATA").map(PathBuf::from),
        own_file: variable("FILE").and_then(|request| request.into_string().ok()),
        python: variable("PYTHON").map(PathBuf::from),
        satscan: variable("SATSCAN").map(PathBuf::from),
    };
    let mut names: Vec<_> = env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    if names.is_empty() {
        names = vec!["overview".into()];
    }
    // One target takes its ratio from the peers, so they go first.
    names.sort_by_key(|name| name != "peers");
    let mut skin = None;
    for name in names {
        let text = match name.as_str() {
            "overview" => groups::overview::run(&settings)?,
            "file" => groups::overview::run_own_file(&settings)?,
            "peers" => groups::peers::run(&settings, &mut skin)?,
            "real" => groups::real::run(&settings)?,
            "scans" => groups::scans::speed::run(&settings)?,
            "power" => groups::scans::power::run(&settings)?,
            "scaling" => groups::scaling::run(&settings)?,
            "targets" => groups::targets::run(&settings, skin)?,
            "sizes" => groups::sizes::run(&settings)?,
            "hard" => groups::hard::run(&settings)?,
            "scores" => groups::scores::run(&settings)?,
            "conditions" => groups::conditions::run(&settings)?,
            "outcomes" => groups::outcomes::run(&settings)?,
            "auto" => groups::auto::run(&settings)?,
            // `cargo bench FILTER` hands every program the same filter.
            _ => continue,
        };
        fs::write(settings.out.join(format!("{name}.md")), text)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
