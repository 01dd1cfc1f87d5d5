//! What the results of all commands have in common.

use serde::Serialize;
use stockfront_model::message;

use super::{Case, Engine};
use crate::Periods;
use crate::analysis::cost_of_delay_ban;
use crate::diagnostic::{Diagnostic, Message, Severity};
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

/// What a command has to say beside its result. The fields have the text of its [diagnostics](Self::diagnostics).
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
    of_network: Vec<Diagnostic>,
    of_work: Vec<Diagnostic>,
}

impl Findings {
    /// The warnings that the work gave rise to, and then the errors.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.of_work
    }

    /// The warnings of the network, with their places.
    pub fn network_diagnostics(&self) -> &[Diagnostic] {
        &self.of_network
    }

    /// Adds `warnings` about the network of `case`.
    pub(super) fn add_network(&mut self, case: &Case, warnings: Vec<Remark>) {
        self.of_network.extend(warnings.iter().map(|warning| warning.diagnostic(Severity::Warning)));
        self.network_warnings.extend(case.worded(warnings));
    }

    pub(super) fn add(&mut self, diagnostic: Diagnostic) {
        if diagnostic.severity == Severity::Warning {
            self.warnings.push(diagnostic.to_string());
            self.of_work.insert(self.warnings.len() - 1, diagnostic);
        } else {
            self.errors.push(diagnostic.to_string());
            self.of_work.push(diagnostic);
        }
    }

    pub(super) fn warn(&mut self, message: impl Into<Message>) {
        self.add(Diagnostic::warning(message));
    }

    pub(super) fn warn_of_each(&mut self, messages: impl IntoIterator<Item = Message>) {
        messages.into_iter().for_each(|message| self.warn(message));
    }

    pub(super) fn fail(&mut self, ending: Ending, reason: impl Into<Message>) {
        self.ending = ending;
        self.add(Diagnostic::error(reason));
    }

    /// Warns if the ban on late orders makes one of the `solutions`, each at its limit, dearer than it need be.
    pub(super) fn warn_of_delay_ban<'a>(
        &mut self,
        case: &Case,
        solutions: impl IntoIterator<Item = (Option<Periods>, &'a Solution)>,
        engine: &Engine,
    ) {
        self.warn_of_each(cost_of_delay_ban(case.network(), solutions, engine.budget()).map(Message::from));
    }

    /// Records what keeps a solution from being optimal.
    pub(super) fn judge(&mut self, solution: &Solution) {
        match (solution.conflict(), solution.stop()) {
            (Some(conflict), _) => self.fail(Ending::Infeasible, format_args!("no plan exists: {conflict}")),
            (_, Some(Stop::Failure(reason))) if solution.plan().is_none() => {
                self.fail(Ending::Failed, Message::decode(reason))
            }
            (_, Some(stop)) => self.warn(message![
                "the result is not proved optimal (",
                Message::decode(&stop.to_string()),
                ")"
            ]),
            (None, None) => {}
        }
    }
}
