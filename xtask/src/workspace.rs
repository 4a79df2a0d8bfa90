//! Where the workspace lies, and running programs in it.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use crate::Result;

pub(crate) struct Workspace {
    pub(crate) root: PathBuf,
    pub(crate) target: PathBuf,
}

impl Workspace {
    pub(crate) fn locate() -> Result<Self> {
        let metadata = read(Command::new("cargo").args(["metadata", "--no-deps", "--format-version=1"]))?;
        let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
        let path = |key| metadata[key].as_str().map(PathBuf::from).ok_or(format!("cargo gave no {key}"));
        Ok(Self { root: path("workspace_root")?, target: path("target_directory")? })
    }

    pub(crate) fn cargo(&self) -> Command {
        let mut cargo = Command::new("cargo");
        cargo.current_dir(&self.root);
        cargo
    }

    /// The interpreter of an environment under `target` that has what `benches/peers/NAME.txt` lists.
    pub(crate) fn python(&self, name: &str) -> Result<PathBuf> {
        let requirements = self.root.join(format!("benches/peers/{name}.txt"));
        let home = self.target.join("python").join(name);
        let python = home.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
        run(Command::new("python3").args(["-m", "venv"]).arg(&home))?;
        let install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--requirement"];
        run(Command::new(&python).args(install).arg(requirements))?;
        Ok(python)
    }
}

pub(crate) fn run(command: &mut Command) -> Result<()> {
    read(command.stdout(Stdio::inherit())).map(drop)
}

/// Runs a command that must succeed, and returns what it printed.
pub(crate) fn read(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.map_err(|error| format!("cannot start {program}: {error}; is it installed?"))?;
    if !output.status.success() {
        let arguments: Vec<_> = command.get_args().map(|argument| argument.to_string_lossy()).collect();
        Err(format!("`{program} {}` failed with {}", arguments.join(" "), output.status))?;
    }
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
