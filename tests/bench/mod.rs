//! `stockfront bench`: campaigns, their journals, and their summaries.

mod campaign;
#[cfg(unix)]
mod mishaps;
#[cfg(unix)]
mod own;
mod suites;
mod summary;

use std::path::{Path, PathBuf};

use assert_cmd::assert::OutputAssertExt;
use serde_json::Value;

use crate::common::process;

/// A scratch folder that holds Minner's examples as `1.yaml`, `2.yaml` and `3.yaml`.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for number in 1..=3 {
            let example = crate::common::path(&format!("instances/minner-{number}.yaml"));
            std::fs::copy(example, desk.path(&format!("{number}.yaml"))).unwrap();
        }
        desk
    }

    fn folder(&self) -> &Path {
        self.0.path()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder().join(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    fn process(&self, arguments: &str) -> std::process::Command {
        let program = env!("CARGO_BIN_EXE_stockfront");
        #[cfg(unix)]
        let mut command = process::with_default_signals(program);
        #[cfg(not(unix))]
        let mut command = std::process::Command::new(program);
        command.current_dir(self.folder()).arg("bench").args(arguments.split(' '));
        command
    }

    /// The standard output and error of `stockfront bench ARGUMENTS`, which must exit with `code`.
    #[track_caller]
    fn bench(&self, arguments: &str, code: i32) -> (String, String) {
        finish(self.process(arguments), code)
    }

    fn runs(&self, journal: &str) -> Vec<Value> {
        self.read(journal).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    fn write_runs(&self, journal: &str, runs: &[Value]) {
        self.write(journal, &runs.iter().map(|run| format!("{run}\n")).collect::<String>());
    }
}

#[track_caller]
fn finish(command: std::process::Command, code: i32) -> (String, String) {
    let output = process::output(command).assert().code(code).get_output().clone();
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[track_caller]
fn assert_holds(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}
