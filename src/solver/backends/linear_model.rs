//! The linear model to export, with breakpoints that make its optimum the true one.

use std::time::Duration;

use super::SolverName;
use super::search::{Goal, Search};
use crate::formulation::{Blueprint, Form, Model, ModelError, ModelOptions};
use crate::plan::{Problem, Times};
use crate::solver::{Budget, Clock, Native, Solution, Solver};

/// Refinement gives the smallest model, but can take long on a network with more stages.
const MOST_REFINED_STAGES: usize = 30;
const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(10);

/// The linear model of `problem`.
///
/// Unless `options` fix the breakpoints, they are those that refinement ends with, within the time
/// limit of `budget` or else 10 seconds. Failing that, and on a large network wherever it is
/// possible, there is one at each value that a variance can take.
/// [`Model::is_exact_at_optimum`] tells the outcome.
///
/// # Errors
///
/// If no plan exists, an option does not fit, or the model would be too large.
pub fn linear_model(
    problem: Problem<'_>,
    options: &ModelOptions,
    budget: &Budget,
) -> Result<Model, ModelError> {
    let plain = Blueprint::new(problem, options)?;
    if options.breakpoints.is_some() || !options.formulation.unwrap_or_default().has_roots() {
        return plain.model(Form::Linear, false);
    }
    let mut dense = plain.clone();
    let dense_is_exact = dense.refine_everywhere()?;
    if dense_is_exact && problem.network().nodes().len() > MOST_REFINED_STAGES {
        return dense.model(Form::Linear, true);
    }
    let budget = budget.clone().with_time_limit(budget.time_limit.unwrap_or(DEFAULT_TIME_LIMIT));
    let clock = budget.start();
    let solution = Native.solve(problem.network(), problem.limit(), &budget).ok();
    if let Some(best) = solution.as_ref().and_then(Solution::plan) {
        if let Some(refined) = refined(plain, best.times(), &budget, &clock) {
            return refined.with_options(options).model(Form::Linear, budget.gap <= Budget::default().gap);
        }
        dense.refine_at(best.times());
    }
    dense.model(Form::Linear, dense_is_exact)
}

/// Refines from `best` on until the gap is proved. Breakpoints serve every formulation and
/// encoding alike, so the default ones, which are the fastest, do the work.
fn refined<'a>(plain: Blueprint<'a>, best: &Times, budget: &Budget, clock: &Clock) -> Option<Blueprint<'a>> {
    let backend = SolverName::built_in_milp().backend().ok()?;
    let mut search = Search::new(plain.with_options(&ModelOptions::default())).ok()?;
    search.offer(best.clone()).ok()?;
    search.blueprint.refine_at(best);
    (search.run(&*backend, Goal::Proof, budget, clock) == Ok(None)).then_some(search.blueprint)
}
