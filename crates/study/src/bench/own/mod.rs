//! A user's own method: a program that gets a flat problem, and answers with times and a bound.

mod flat;
mod solver;

use std::path::Path;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use stockfront_solver::solver::SolverName;

pub(super) use solver::OwnSolver;

/// A program that competes in a benchmark, written `NAME=COMMAND`.
///
/// It is given two more arguments: the file of the problem, and the file for its answer.
/// `docs/bench.md` describes both. The command is split into words as a shell would split it, but
/// no shell runs it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct OwnMethod {
    /// What tables call it.
    pub name: String,
    /// The program and its arguments.
    pub command: Vec<String>,
}

impl FromStr for OwnMethod {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        const FORM: &str = "give NAME=COMMAND, such as 'mine=python3 mine.py'";
        let (name, command) = text.split_once('=').ok_or(FORM)?;
        let name = name.trim().to_owned();
        let command = shlex::split(command).ok_or("the command has an open quotation; close it")?;
        if name.is_empty() || command.is_empty() {
            return Err(FORM.to_owned());
        }
        if serde_json::from_value::<SolverName>(name.clone().into()).is_ok() {
            return Err(format!("{name:?} is the name of a solver; give the method another"));
        }
        Ok(Self { name, command })
    }
}

impl OwnMethod {
    /// Refuses a program that is not there, before a campaign records a failure for each instance.
    #[doc(hidden)]
    pub fn check(&self) -> Result<(), String> {
        let program = Path::new(self.command.first().map_or("", String::as_str));
        let exists =
            |path: &Path| path.is_file() || path.with_extension(std::env::consts::EXE_EXTENSION).is_file();
        let folders = std::env::var_os("PATH").unwrap_or_default();
        let is_found = match program.components().count() {
            1 => std::env::split_paths(&folders).any(|folder| exists(&folder.join(program))),
            _ => exists(program),
        };
        is_found.then_some(()).ok_or_else(|| {
            format!("the method {:?} runs {program:?}, which is not found; give its path, such as ./mine, or put it on the PATH", self.name)
        })
    }
}
