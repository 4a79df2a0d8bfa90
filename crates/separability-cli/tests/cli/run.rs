//! Runs the binary in a scratch folder that holds a table as `in.csv`.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) struct Folder(TempDir);

pub(crate) struct Outcome {
    pub(crate) code: Option<i32>,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Folder {
    pub(crate) fn with(table: &str) -> Self {
        let folder = Self(TempDir::new().unwrap());
        fs::write(folder.path("in.csv"), table).unwrap();
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn file_count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }

    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_separability"));
        command.args(shlex::split(line).unwrap()).current_dir(&self.0);
        command.stdin(fs::File::open(self.path("in.csv")).unwrap());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, line: &str) -> Outcome {
        let output = self.command(line).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { code: output.status.code(), out, err }
    }

    /// The standard output of a run that must succeed.
    #[track_caller]
    pub(crate) fn output(&self, line: &str) -> String {
        let Outcome { code, out, err } = self.run(line);
        assert_eq!(code, Some(0), "{line}: {err}");
        out
    }

    #[track_caller]
    pub(crate) fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.output(&format!("{line} --json"))).unwrap()
    }

    /// The value of an answer that must be proven.
    #[track_caller]
    pub(crate) fn optimum(&self, line: &str) -> f64 {
        let answer = self.json(line);
        assert!(answer["optimal"] == true && answer["upper_bound"] == answer["value"], "{line}: {answer}");
        answer["value"].as_f64().unwrap()
    }
}

pub(crate) fn field<T: serde::de::DeserializeOwned>(answer: &Value, name: &str) -> T {
    serde_json::from_value(answer[name].clone()).unwrap()
}
