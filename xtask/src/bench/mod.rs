//! `cargo xtask bench`: runs suites, and reports their tables.

mod bst;
mod criterion;
mod kd;
mod machine;
mod own_file;
mod report;
mod sources;
mod suite;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::workspace::{Workspace, read, run};
use own_file::OwnFile;
use report::{Report, check_markers};
use suite::{OWN_FILE, Runner, SUITES, Suite};

#[derive(clap::Args)]
pub(crate) struct Request {
    /// The suites to run [default: overview, and those that --data and --peers make possible]
    #[arg(value_parser = Suite::names())]
    suites: Vec<String>,
    /// Add the real data sets in this folder
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// Say where each real data set comes from, and run nothing
    #[arg(long, exclusive = true)]
    sources: bool,
    /// Add the suites that need Python, which is set up under target/
    #[arg(long)]
    peers: bool,
    /// Also time this batch program of SaTScan's, in the scans suite
    #[arg(long, value_name = "PROGRAM")]
    satscan: Option<PathBuf>,
    /// Fail if a target is missed
    #[arg(long)]
    check: bool,
    /// Also rewrite the suites' tables in docs/
    #[arg(long)]
    update_docs: bool,
    /// Make a smoke run, on small inputs in the dev profile; without names, of all suites
    #[arg(long, conflicts_with_all = ["check", "update_docs"])]
    quick: bool,
    #[command(flatten)]
    own: OwnFile,
}

impl Request {
    pub(crate) fn carry_out(&self, workspace: &Workspace) -> Result<()> {
        if self.sources {
            println!("{}", sources::table(|_| true).unwrap_or_default());
            return Ok(());
        }
        let suites = self.pick()?;
        if let Some(data) = self.data.as_ref().filter(|data| !data.is_dir()) {
            Err(format!("{} is not a folder; give --data the folder of the CSV files", data.display()))?;
        }
        let docs = workspace.root.join("docs");
        if self.quick || self.update_docs {
            check_markers(&docs, if self.quick { SUITES } else { &suites })?;
        }
        let out = workspace.target.join(if self.quick { "bench/quick" } else { "bench/full" });
        if out.exists() {
            fs::remove_dir_all(&out)?;
        }
        fs::create_dir_all(&out)?;
        let stamp = format!("{} {}", self.describe(), machine::describe());
        let mut report = Report::new(out.clone(), self.update_docs.then_some(docs), stamp);

        self.run_solvers(workspace, &suites, &out, &mut report)?;
        self.run_scripts(workspace, &suites, &mut report)?;
        self.run_trees(workspace, &suites, &out, &mut report)?;
        self.data.iter().try_for_each(|data| report.add_sources(data))?;
        match report.finish() {
            missed @ 1.. if self.check => Err(format!("targets missed: {missed}").into()),
            _ => Ok(()),
        }
    }

    fn pick(&self) -> Result<Vec<Suite>> {
        let pick = |names: &[String]| Suite::pick(names, self.data.is_some(), self.peers);
        Ok(match (self.suites.is_empty(), self.own.file.is_some()) {
            (true, true) => vec![OWN_FILE],
            (false, true) => [vec![OWN_FILE], pick(&self.suites)?].concat(),
            (true, false) if self.quick => pick(&["all".into()])?,
            (_, false) => pick(&self.suites)?,
        })
    }

    fn run_solvers(
        &self,
        workspace: &Workspace,
        suites: &[Suite],
        out: &Path,
        report: &mut Report,
    ) -> Result<()> {
        let solvers: Vec<_> = suites.iter().filter(|suite| suite.runner == Runner::Solver).collect();
        if solvers.is_empty() {
            return Ok(());
        }
        let mut command = self.program(workspace, "separability-benches", "solver");
        command.env("SEPARABILITY_BENCH_OUT", out);
        self.own.pass_to(&mut command)?;
        if let Some(data) = &self.data {
            command.env("SEPARABILITY_BENCH_DATA", data.canonicalize()?);
        }
        if let Some(program) = &self.satscan {
            let missing =
                |_| format!("{} does not exist; give --satscan the program's path", program.display());
            command.env("SEPARABILITY_BENCH_SATSCAN", program.canonicalize().map_err(missing)?);
        }
        if solvers.iter().any(|suite| suite.needs_peers) {
            command.env("SEPARABILITY_BENCH_PYTHON", workspace.python("requirements")?);
        }
        run(command.args(solvers.iter().map(|suite| suite.name)))?;
        for &suite in solvers {
            let file = out.join(format!("{}.md", suite.name));
            let tables =
                fs::read_to_string(file).map_err(|_| format!("the solver has no group {}", suite.name))?;
            report.add(suite, &tables)?;
        }
        Ok(())
    }

    fn run_scripts(&self, workspace: &Workspace, suites: &[Suite], report: &mut Report) -> Result<()> {
        if !suites.iter().any(|suite| matches!(suite.runner, Runner::Script(_))) {
            return Ok(());
        }
        let python = self.python_with_package(workspace)?;
        for &suite in suites {
            let Runner::Script(script) = suite.runner else { continue };
            let mut command = Command::new(&python);
            command.current_dir(&workspace.root).arg(Path::new("benches/peers").join(script));
            match self.data.as_ref().filter(|_| suite.needs_data) {
                Some(data) => command.arg(data.canonicalize()?),
                None => command.args(self.quick.then_some("--quick")),
            };
            report.add(suite, &read(&mut command)?)?;
        }
        Ok(())
    }

    fn run_trees(
        &self,
        workspace: &Workspace,
        suites: &[Suite],
        out: &Path,
        report: &mut Report,
    ) -> Result<()> {
        for &suite in suites.iter().filter(|suite| suite.runner == Runner::Criterion) {
            let home = out.join(suite.name);
            let mut command = self.program(workspace, "tree-benches", suite.name);
            run(command.env("CRITERION_HOME", &home).args(["--noplot", "--quiet"]))?;
            let tables = if suite.name == "kd" { kd::tables(workspace, &home)? } else { bst::table(&home)? };
            report.add(suite, &tables)?;
        }
        Ok(())
    }

    fn program(&self, workspace: &Workspace, package: &str, name: &str) -> Command {
        let mut cargo = workspace.cargo();
        if self.quick {
            // The profile and the features of `cargo test --workspace`, so that its build is reused.
            cargo.args(["test", "--workspace", "--bench", name, "--", "--bench"]);
        } else {
            cargo.args(["bench", "--package", package, "--all-features", "--bench", name, "--"]);
        }
        cargo.env("SEPARABILITY_BENCH_QUICK", if self.quick { "1" } else { "0" });
        cargo
    }

    /// An interpreter that has this checkout's package, built afresh.
    fn python_with_package(&self, workspace: &Workspace) -> Result<PathBuf> {
        let python = workspace.python("package-requirements")?;
        let mut pip = Command::new(&python);
        pip.args(["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]);
        pip.args(["--force-reinstall", "--no-deps"]);
        pip.env("MATURIN_PEP517_ARGS", if self.quick { "--profile dev" } else { "--profile release" });
        run(pip.arg(workspace.root.join("crates/separability-py")))?;
        Ok(python)
    }

    fn describe(&self) -> String {
        if self.quick {
            return "This is a smoke run on small inputs in the dev profile: its figures and verdicts mean nothing."
                .into();
        }
        let mut words = vec!["cargo xtask bench"];
        words.extend(self.suites.iter().map(String::as_str));
        words.extend(self.own.file.as_ref().map(|_| "--file CSV"));
        words.extend(self.data.as_ref().map(|_| "--data DIR"));
        words.extend(self.peers.then_some("--peers"));
        format!("Measured by `{}`.", words.join(" "))
    }
}
