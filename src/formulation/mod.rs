//! A network as a mixed-integer program, and a solution back as a plan.

mod options;

pub(crate) use options::write_name;
pub use options::{Encoding, Formulation, ModelOptions};

use crate::plan::{Conflict, Problem};
use crate::program::Program;
use crate::quantity::Cost;

/// A problem as a program.
#[derive(Clone, Debug)]
pub struct Model {
    program: Program,
    worst_error: Cost,
    exact_at_optimum: bool,
}

/// Why a model was not built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// No plan exists.
    #[error(transparent)]
    Infeasible(#[from] Conflict),
    /// The model would be too large, or an option does not fit. The text says what to do instead.
    #[error("{0}")]
    Refused(String),
}

impl Model {
    /// The model with true square roots.
    ///
    /// # Errors
    ///
    /// If no plan exists, an option does not fit, or the model would be too large.
    pub fn nonlinear(_problem: Problem<'_>, _options: &ModelOptions) -> Result<Self, ModelError> {
        Err(ModelError::Refused("the formulations are not written yet".to_owned()))
    }

    /// The program. Its objective is in the network's own money.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// The most by which the objective can lie below the cost of a plan.
    pub fn worst_error(&self) -> Cost {
        self.worst_error
    }

    /// Whether the program's optimum is proved to be the least cost of a plan.
    pub fn is_exact_at_optimum(&self) -> bool {
        self.exact_at_optimum
    }
}
