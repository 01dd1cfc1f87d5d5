//! Running the binary, with a folder for its files.

/// What a command that must succeed prints.
#[track_caller]
pub fn printed(arguments: &[&str]) -> String {
    let output = super::stockfront().args(arguments).assert().success().get_output().stdout.clone();
    String::from_utf8(output).unwrap()
}

/// What a command that must be refused complains of.
#[track_caller]
pub fn refusal(arguments: &[&str]) -> String {
    let output = super::stockfront().args(arguments).assert().code(2).get_output().stderr.clone();
    String::from_utf8(output).unwrap()
}

/// A folder that lasts as long as this value.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn file(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }
}
