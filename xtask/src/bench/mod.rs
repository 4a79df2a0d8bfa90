//! `cargo xtask bench`: runs suites, and writes each one's region of the performance page.

mod bst;
mod criterion;
mod kd;
mod machine;
mod suite;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use bench_report::page::replace_region;

use crate::Result;
use crate::workspace::{Workspace, read, run};
use suite::{Runner, Suite};

#[derive(clap::Args)]
pub(crate) struct Request {
    /// The suites to run [default: all that the options allow]
    suites: Vec<Suite>,
    /// Make a smoke run, on small inputs in the dev profile, that leaves docs/ alone
    #[arg(long)]
    quick: bool,
    /// Add the real data sets in this folder
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// Add the suites that need Python, which is set up under target/
    #[arg(long)]
    peers: bool,
}

impl Request {
    pub(crate) fn carry_out(&self, workspace: &Workspace) -> Result<()> {
        let suites = Suite::pick(&self.suites, self.data.is_some(), self.peers)?;
        if let Some(data) = self.data.as_ref().filter(|data| !data.is_dir()) {
            Err(format!("{} is not a folder; give --data the folder of the CSV files", data.display()))?;
        }
        let out = workspace.target.join(if self.quick { "bench/quick" } else { "bench/full" });
        if out.exists() {
            fs::remove_dir_all(&out)?;
        }
        fs::create_dir_all(&out)?;
        let docs = self.docs(workspace, &out, &suites)?;
        let stamp = format!("{} {}", self.describe(&suites), machine::describe());

        let run_by = |runner| suites.iter().copied().filter(move |suite| suite.runner() == runner);
        let solvers: Vec<_> = run_by(Runner::Solver).collect();
        if !solvers.is_empty() {
            let mut command = self.program(workspace, "solver", &out);
            if let Some(data) = &self.data {
                command.env("SEPARABILITY_BENCH_DATA", data.canonicalize()?);
            }
            if solvers.contains(&Suite::Peers) {
                let python = workspace.python("requirements")?;
                command.env("SEPARABILITY_BENCH_PYTHON", python);
            }
            run(command.args(solvers.iter().map(Suite::to_string)))?;
            for suite in solvers {
                publish(&docs, suite, &stamp, &fs::read_to_string(out.join(format!("{suite}.md")))?)?;
            }
            copy_plots(&out, &docs)?;
        }
        if run_by(Runner::Script).next().is_some() {
            let python = self.python_with_package(workspace)?;
            for suite in run_by(Runner::Script) {
                publish(&docs, suite, &stamp, &read(&mut self.script(workspace, &python, suite)?)?)?;
            }
        }
        for suite in run_by(Runner::Criterion) {
            let home = out.join(suite.to_string());
            let mut command = self.program(workspace, &suite.to_string(), &out);
            run(command.env("CRITERION_HOME", &home).args(["--noplot", "--quiet"]))?;
            let text = if suite == Suite::Kd { kd::tables(workspace, &home)? } else { bst::table(&home)? };
            publish(&docs, suite, &stamp, &text)?;
        }
        println!("Every timed answer was checked. {}\nWrote to {}", self.describe(&suites), docs.display());
        Ok(())
    }

    /// The folder of the pages to write to. Their markers are checked now, and not after minutes of measuring.
    fn docs(&self, workspace: &Workspace, out: &Path, suites: &[Suite]) -> Result<PathBuf> {
        let docs = workspace.root.join("docs");
        for suite in Suite::ALL.into_iter().filter(|suite| self.quick || suites.contains(suite)) {
            let copy = out.join(suite.page());
            let page = if copy.exists() { copy.clone() } else { docs.join(suite.page()) };
            let in_page = |error: String| format!("{}: {error}", page.display());
            let text = fs::read_to_string(&page).map_err(|error| in_page(error.to_string()))?;
            fs::write(copy, replace_region(&text, &suite.to_string(), "Not run.").map_err(in_page)?)?;
        }
        Ok(if self.quick { out.to_owned() } else { docs })
    }

    fn program(&self, workspace: &Workspace, name: &str, out: &Path) -> Command {
        let mut cargo = workspace.cargo();
        if self.quick {
            // The profile and the features of `cargo test --workspace`, so that its build is reused.
            cargo.args(["test", "--workspace", "--bench", name, "--", "--bench"]);
        } else {
            cargo.args(["bench", "--package", "separability-benches", "--bench", name, "--"]);
        }
        cargo.env("SEPARABILITY_BENCH_QUICK", if self.quick { "1" } else { "0" });
        cargo.env("SEPARABILITY_BENCH_OUT", out);
        cargo
    }

    /// An interpreter that has this checkout's package, built afresh.
    fn python_with_package(&self, workspace: &Workspace) -> Result<PathBuf> {
        let python = workspace.python("package-requirements")?;
        let mut pip = Command::new(&python);
        pip.args([
            "-m",
            "pip",
            "install",
            "--quiet",
            "--disable-pip-version-check",
            "--force-reinstall",
            "--no-deps",
        ]);
        pip.env("MATURIN_PEP517_ARGS", if self.quick { "--profile dev" } else { "--profile release" });
        run(pip.arg(workspace.root.join("crates/separability-py")))?;
        Ok(python)
    }

    fn script(&self, workspace: &Workspace, python: &Path, suite: Suite) -> Result<Command> {
        let mut command = Command::new(python);
        command.current_dir(&workspace.root);
        match (suite, &self.data) {
            (Suite::Rules, Some(data)) => command.arg("benches/peers/rules.py").arg(data.canonicalize()?),
            _ => command.arg("benches/peers/package.py").args(self.quick.then_some("--quick")),
        };
        Ok(command)
    }

    fn describe(&self, suites: &[Suite]) -> String {
        if self.quick {
            return "This is a smoke run on small inputs in the dev profile: its figures and verdicts mean nothing."
                .into();
        }
        let mut words = vec!["cargo xtask bench".to_owned()];
        words.extend(suites.iter().filter(|_| !self.suites.is_empty()).map(Suite::to_string));
        words.extend(self.data.as_ref().map(|_| "--data DIR".into()));
        words.extend(self.peers.then(|| "--peers".into()));
        format!("Measured by `{}`.", words.join(" "))
    }
}

/// Reads the page afresh, so that prose edited during the run is kept.
fn publish(docs: &Path, suite: Suite, stamp: &str, text: &str) -> Result<()> {
    let page = &docs.join(suite.page());
    // The page states its method once, and each table's own run stays in the source.
    let region = format!("<!-- {stamp} -->\n{text}");
    let new = replace_region(&fs::read_to_string(page)?, &suite.to_string(), &region)?;
    let draft = page.with_extension("draft");
    fs::write(&draft, new)?;
    Ok(fs::rename(draft, page)?)
}

fn copy_plots(out: &Path, docs: &Path) -> Result<()> {
    for entry in fs::read_dir(out)? {
        let entry = entry?;
        let (from, to) = (entry.path(), docs.join(entry.file_name()));
        if from != to && from.extension().is_some_and(|extension| extension == "svg") {
            fs::copy(from, to)?;
        }
    }
    Ok(())
}
