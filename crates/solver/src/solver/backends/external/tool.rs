//! Runs an installed solver in a folder of its own, and stops it when the budget says so.

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

use stockfront_model::remedy::Setting;

use super::launcher::Launcher;
use super::output::Output;
use super::running::Folder;
use crate::program::Program;
use crate::program::write::{Export, Format};
use crate::solver::{Clock, SolveError, SolverName};

/// The name of a linear model in the solver's folder.
pub(super) const MODEL: &str = "model.mps";
/// A file of settings under this name is the solver's standard input.
pub(super) const INPUT: &str = "input.txt";
const LOG: &str = "log.txt";

/// An installed solver.
pub(super) struct Tool {
    pub program: &'static str,
    /// Where to get the program.
    pub install: &'static str,
    /// What makes the program print its version, and the words before that.
    pub version_arguments: &'static [&'static str],
    pub version_label: &'static str,
    pub package: Option<Package>,
    /// Words of the log line with which its licence refuses a model.
    pub past_licence: &'static [&'static str],
}

/// The same solver from PyPI.
pub(super) struct Package {
    pub name: &'static str,
    /// Given `--version`, it prints `version` and the number. Given a model, it does what the program would.
    pub script: &'static str,
}

/// What a solver is told.
pub(super) struct Call {
    pub arguments: Vec<String>,
    /// The name and the text of a file for its folder.
    pub settings: Option<(&'static str, String)>,
}

impl From<Vec<String>> for Call {
    fn from(arguments: Vec<String>) -> Self {
        Self { arguments, settings: None }
    }
}

impl Tool {
    pub fn version(&self) -> Result<String, SolveError> {
        Ok(Launcher::find(self)?.version)
    }

    /// Writes `program` to the file `model`, whose ending gives the format, and makes the call for the time that is left.
    pub fn run(
        &self,
        program: &Program,
        model: &str,
        clock: &Clock,
        call: impl FnOnce(Option<Duration>) -> Call,
    ) -> Result<Output, SolveError> {
        let launcher = Launcher::find(self)?;
        let run = || {
            let folder = Folder::new()?;
            write_model(program, &folder.path().join(model))?;
            let Call { arguments, settings } = call(clock.remaining());
            if let Some((name, text)) = settings {
                fs::write(folder.path().join(name), text)?;
            }
            let input = File::open(folder.path().join(INPUT)).map_or(Stdio::null(), Stdio::from);
            let log = File::create(folder.path().join(LOG))?;
            let mut command = launcher.command(&arguments, model);
            command.current_dir(folder.path()).stdin(input).stdout(log.try_clone()?).stderr(log);
            let status = folder.run(&mut command, clock)?;
            let log = String::from_utf8_lossy(&fs::read(folder.path().join(LOG))?).into_owned();
            Ok(Output { program: self.program, folder, status, log, stop: clock.stop() })
        };
        let output = run().map_err(|cause: io::Error| {
            SolveError::Failed(format!("cannot run {}: {cause}", self.program))
        })?;
        match output.log.lines().rfind(|line| self.past_licence.iter().any(|words| line.contains(words))) {
            None => Ok(output),
            Some(line) => Err(SolveError::Refused(format!(
                "the solver's licence does not cover this model of {} ({:?}); get a full licence, or use {}",
                program.size(),
                line.trim(),
                Setting::Solver.to(SolverName::Scip)
            ))),
        }
    }
}

fn write_model(program: &Program, path: &Path) -> io::Result<()> {
    let (export, format) = (Export::unmarked(program), Format::of_path(path).unwrap_or(Format::Mps));
    if format == Format::Nl {
        export.write_column_names(File::create(path.with_extension("col"))?)?;
    }
    export.write(format, File::create(path)?)
}
