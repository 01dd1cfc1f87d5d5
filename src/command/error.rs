//! Why a command has no result.

use std::io;
use std::path::PathBuf;

use crate::bench::JournalError;
use crate::diagnostic::{Diagnostic, Message, Place, Severity};
use crate::formulation::ModelError;
use crate::generate::InvalidRecipe;
use crate::input::InputError;
use crate::network::InvalidInstance;
use crate::plan::InvalidPlan;
use crate::plan_file::PlanFileError;
use crate::remedy::Remedy;
use crate::simulate::SimulationError;
use crate::site::SiteError;
use crate::solver::SolveError;

/// Why a command has no result. Infeasibility and time-outs are results, not errors.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file is not a network.
    #[error(transparent)]
    Input(#[from] InputError),
    /// An instance is not a network.
    #[error(transparent)]
    Instance(#[from] InvalidInstance),
    /// A solver refused the work, or broke down.
    #[error(transparent)]
    Solve(#[from] SolveError),
    /// A model cannot be built.
    #[error(transparent)]
    Model(#[from] ModelError),
    /// A plan is not one of this network.
    #[error(transparent)]
    Plan(#[from] InvalidPlan),
    /// A file is not a plan of this network.
    #[error(transparent)]
    PlanFile(#[from] PlanFileError),
    /// A recipe gives no network.
    #[error(transparent)]
    Recipe(#[from] InvalidRecipe),
    /// A file cannot keep the runs of a benchmark.
    #[error(transparent)]
    Journal(#[from] JournalError),
    /// A simulation cannot start.
    #[error("{network}: {fault}")]
    #[non_exhaustive]
    Simulation {
        /// The network's file or name.
        network: String,
        /// What is wrong.
        fault: SimulationError,
    },
    /// The input of a single-site model is out of its range.
    #[error(transparent)]
    Site(#[from] SiteError),
    /// A setting or a file does not fit the command. The text says what to do instead.
    #[error("{0}")]
    Refused(String),
    /// An option of a [request](super::request) is out of range, or does not go with the others.
    #[error("{0}")]
    Request(Message),
    /// A file could not be written.
    #[error("cannot write {}: {cause}", path.display())]
    #[non_exhaustive]
    Write {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// Something else failed that no change of the input would mend.
    #[error("{0}")]
    Failed(String),
}

impl Error {
    /// Whether other input or other settings would mend it.
    pub fn is_bad_input(&self) -> bool {
        !matches!(self, Self::Solve(SolveError::Failed(_)) | Self::Write { .. } | Self::Failed(_))
    }

    /// The settings that the message names.
    pub fn remedies(&self) -> Vec<Remedy> {
        self.diagnostics().iter().flat_map(Diagnostic::remedies).collect()
    }

    /// Each cause with its place, and then any warnings that may explain them. There is at least one error.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut place = Place::default();
        let message = match self {
            Self::Input(error) => {
                let faults = error.faults.iter().map(|fault| fault.diagnostic(Severity::Error));
                let warnings = error.warnings.iter().map(|warning| warning.diagnostic(Severity::Warning));
                return faults.chain(warnings).collect();
            }
            Self::Instance(error) => {
                return error.faults.iter().map(|fault| fault.diagnostic(Severity::Error)).collect();
            }
            Self::Request(message) => message.clone(),
            Self::PlanFile(PlanFileError::Unreadable { path, reason }) => {
                let file = path.display().to_string();
                (place.name, place.file) = (file.as_str().into(), Some(file));
                Message::decode(reason)
            }
            Self::Write { path, .. } => {
                place.file = Some(path.display().to_string());
                self.to_string().into()
            }
            // These hold a plain string, which may name remedies.
            Self::Solve(_) | Self::Model(_) | Self::Refused(_) => Message::decode(&self.to_string()),
            _ => self.to_string().into(),
        };
        vec![Diagnostic::error(message).at(place)]
    }

    /// Its text, with each remedy as `word` gives it.
    pub fn worded(&self, word: impl Fn(&Remedy) -> String) -> String {
        if let Self::Input(error) = self {
            return error.worded(word);
        }
        let lines: Vec<String> = self.diagnostics().iter().map(|cause| cause.worded(&word)).collect();
        lines.join("\n")
    }
}
