//! A formulation on a backend.

use crate::formulation::{Model, ModelError, ModelOptions};
use crate::plan::Problem;
use crate::program::Size;
use crate::quantity::Cost;
use crate::solver::{Budget, Solution, SolveError};

/// A formulation on a solver of mixed-integer linear programs.
pub struct Milp;

impl Milp {
    /// Solves `problem`, and gives the size of the last program that it took, if it took any.
    ///
    /// # Errors
    ///
    /// If the solver cannot take the network.
    pub fn solve_and_measure(
        &self,
        _problem: Problem<'_>,
        _budget: &Budget,
    ) -> Result<(Solution, Option<Size>), SolveError> {
        Err(SolveError::Refused("the formulations are not written yet".to_owned()))
    }

    /// The optimum of the linear relaxation; `None` if no plan exists or the budget runs out.
    ///
    /// # Errors
    ///
    /// If the solver cannot take the network.
    pub fn lp_bound(&self, _problem: Problem<'_>, _budget: &Budget) -> Result<Option<Cost>, SolveError> {
        Err(SolveError::Refused("the formulations are not written yet".to_owned()))
    }
}

/// The linear model to export.
///
/// # Errors
///
/// If no plan exists, an option does not fit, or the model would be too large.
pub fn linear_model(
    problem: Problem<'_>,
    options: &ModelOptions,
    _budget: &Budget,
) -> Result<Model, ModelError> {
    Model::nonlinear(problem, options)
}
