//! The linear model to export, with breakpoints that make its optimum the true one.

use std::time::Duration;

use super::SolverName;
use super::search::{Goal, Search};
use crate::formulation::{Blueprint, Form, Model, ModelError, ModelOptions};
use crate::plan::Problem;
use crate::solver::Budget;

/// The linear model of `problem`.
///
/// # Errors
///
/// If no plan exists, an option does not fit, or the model would be too large.
pub fn linear_model(
    problem: Problem<'_>,
    options: &ModelOptions,
    budget: &Budget,
) -> Result<Model, ModelError> {
    let mut blueprint = Blueprint::new(problem, options)?;
    if options.breakpoints.is_some() || !options.formulation.unwrap_or_default().has_roots() {
        return blueprint.model(Form::Linear, false);
    }
    let budget = budget.clone().with_time_limit(budget.time_limit.unwrap_or(Duration::from_secs(10)));
    if problem.network().nodes().len() <= 30
        && let (Ok(backend), Ok(mut search)) =
            (SolverName::built_in_milp().backend(), Search::new(blueprint.clone()))
        && search.run(&*backend, Goal::Proof, &budget, &budget.start()) == Ok(None)
    {
        return search.blueprint.model(Form::Linear, true);
    }
    let exact = blueprint.refine_everywhere(1000);
    blueprint.model(Form::Linear, exact)
}
