//! What the results of all commands have in common.

use std::fmt::Display;

use serde::Serialize;

use crate::diagnostic::Diagnostic;
use crate::input::Remark;
use crate::sheet::Sheet;
use crate::solver::{Solution, Stop};

/// The result of a command. It serialises to the command's JSON.
pub trait Answer: Serialize {
    /// The result for a person to read, in aligned columns.
    fn text(&self) -> String;

    /// The main table, at full precision.
    fn sheet(&self) -> Sheet;

    /// Every table, starting with the main one.
    fn sheets(&self) -> Vec<Sheet> {
        vec![self.sheet()]
    }

    /// How the command ended, and its warnings.
    fn findings(&self) -> &Findings;
}

/// How a command ended that has a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// It did its work, or as much of it as its budget allowed.
    #[default]
    Done,
    /// No plan exists, or the given plan breaks a rule.
    Infeasible,
    /// A solver broke down, or two solvers differ.
    Failed,
}

/// What a command has to say beside its result. The messages may name [remedies](crate::remedy).
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Findings {
    /// How the command ended.
    pub ending: Ending,
    /// The [warnings of the network](super::Case::warnings), which are known before the work starts.
    pub network_warnings: Vec<Remark>,
    /// The warnings that the work gave rise to.
    pub warnings: Vec<String>,
    /// Why the ending is not [`Ending::Done`].
    pub errors: Vec<String>,
}

impl Findings {
    pub(super) fn warn(&mut self, message: impl Display) {
        self.warnings.push(message.to_string());
    }

    pub(super) fn add(&mut self, warning: Diagnostic) {
        self.warn(warning);
    }

    pub(super) fn fail(&mut self, ending: Ending, reason: impl Display) {
        self.ending = ending;
        self.errors.push(reason.to_string());
    }

    /// Records what keeps a solution from being optimal.
    pub(super) fn judge(&mut self, solution: &Solution) {
        match (solution.conflict(), solution.stop()) {
            (Some(conflict), _) => self.fail(Ending::Infeasible, format_args!("no plan exists: {conflict}")),
            (_, Some(Stop::Failure(reason))) if solution.plan().is_none() => {
                self.fail(Ending::Failed, reason)
            }
            (_, Some(stop)) => self.warn(format_args!("the result is not proved optimal ({stop})")),
            (None, None) => {}
        }
    }
}
