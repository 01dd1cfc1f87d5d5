//! The page, the pictures and the simulator, as their users meet them.

#[path = "../common/mod.rs"]
mod common;
mod page;
mod pictures;
mod simulate_command;
mod simulator;

const ODD_NAMES: &str = "tests/report/odd-names.yaml";

/// What a command that must succeed prints.
#[track_caller]
fn printed(arguments: &[&str]) -> String {
    let output = common::stockfront().args(arguments).assert().success().get_output().stdout.clone();
    String::from_utf8(output).unwrap()
}

/// What a command that must be refused complains of.
#[track_caller]
fn refusal(arguments: &[&str]) -> String {
    let output = common::stockfront().args(arguments).assert().code(2).get_output().stderr.clone();
    String::from_utf8(output).unwrap()
}

/// A folder that lasts as long as this value.
struct Scratch(tempfile::TempDir);

impl Scratch {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn file(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }
}
