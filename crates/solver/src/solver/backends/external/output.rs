//! What an outside solver leaves behind, and the answer that this makes.

use std::collections::HashMap;
use std::fs;
use std::process::ExitStatus;

use super::running::Folder;
use crate::program::Program;
use crate::solver::backends::backend::{Answer, Verdict};
use crate::solver::{SolveError, Stop};

pub(super) struct Output {
    pub program: &'static str,
    pub folder: Folder,
    pub status: ExitStatus,
    pub log: String,
    /// Why the budget had run out when the solver ended, if it had.
    pub stop: Option<Stop>,
}

impl Output {
    /// A file that the solver wrote, if it ended in good order.
    pub fn file(&self, name: &str) -> Option<Vec<u8>> {
        self.unfinished_file(name).filter(|_| self.status.success())
    }

    /// The same as text.
    pub fn text(&self, name: &str) -> Option<String> {
        String::from_utf8(self.file(name)?).ok()
    }

    /// A file that the solver may have been writing when it was ended.
    pub fn unfinished_file(&self, name: &str) -> Option<Vec<u8>> {
        fs::read(self.folder.path().join(name)).ok()
    }

    /// The number after the last `label` in the log.
    pub fn number(&self, label: &str) -> Option<f64> {
        word_after(&self.log, label)?.parse().ok()
    }

    /// The verdict on a solver that ended with neither an optimum nor infeasibility: it was stopped, or
    /// else it failed. Its own time limit passes after ours, as it starts later.
    pub fn unfinished(&self) -> Result<Verdict, SolveError> {
        self.stop.clone().map(Verdict::Stopped).ok_or_else(|| {
            let (program, status, ending) = (self.program, self.status, last_lines(&self.log));
            SolveError::Failed(format!("{program} gave no answer ({status}); its log ends: {ending:?}"))
        })
    }

    /// The answer of a solver that left none.
    pub fn without_answer(&self) -> Result<Answer, SolveError> {
        self.unfinished().map(Answer::bare)
    }
}

/// Solvers write 1e20 or more for a bound that they do not have.
pub(super) fn is_bound(bound: &f64) -> bool {
    bound.abs() < 1e19
}

/// A value for each column of `program`, from a solution that names them and may leave out zeros.
pub(super) fn by_name<N: AsRef<str>>(program: &Program, named: &[(N, f64)]) -> Option<Vec<f64>> {
    let values: HashMap<&str, f64> = named.iter().map(|(name, value)| (name.as_ref(), *value)).collect();
    let value = |name: &str| values.get(name).copied().unwrap_or(0.0);
    // Every solution has the column that is fixed at 1.
    (!values.is_empty()).then(|| program.columns.iter().map(|column| value(&column.name)).collect())
}

/// The lines that start with a name and a number.
pub(super) fn pairs<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<(&'a str, f64)> {
    let pair = |line: &'a str| {
        let mut words = line.split_whitespace();
        words.next().zip(words.next()?.parse().ok())
    };
    lines.filter_map(pair).collect()
}

/// The word after the last `label` in `text`.
pub(super) fn word_after<'a>(text: &'a str, label: &str) -> Option<&'a str> {
    text.rsplit_once(label)?.1.split_whitespace().next()
}

/// The end of a log, where a program says why it gave up.
#[doc(hidden)]
pub fn last_lines(log: &str) -> String {
    let lines: Vec<&str> = log.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    lines[lines.len().saturating_sub(3)..].join(" / ")
}
