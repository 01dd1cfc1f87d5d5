//! The linear model to export, with breakpoints that make its optimum the true one.

use std::time::Duration;

use super::SolverName;
use super::search::{Goal, Search};
use crate::formulation::{Blueprint, Form, Model, ModelError, ModelOptions};
use crate::plan::{Problem, Times};
use crate::solver::{Budget, Native, Solver};

/// Refinement gives the smallest model, but takes long on a network with more stages.
const MOST_REFINED_STAGES: usize = 30;
const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(10);

/// The linear model of `problem`.
///
/// Unless `options` fix the breakpoints, a small network gets those that refinement ends with.
/// Otherwise there is one at each value that a variance can take. Where those are too many, only
/// refinement can make the model exact, and it is tried if `budget` has a time limit (the default
/// for a small network is 10 seconds). [`Model::is_exact_at_optimum`] tells the outcome.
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
    let small = problem.network().nodes().len() <= MOST_REFINED_STAGES;
    let mut dense = plain.clone();
    let dense_is_exact = dense.refine_everywhere()?;
    if dense_is_exact && !small {
        return dense.model(Form::Linear, true);
    }
    let limited = budget.clone().with_time_limit(budget.time_limit.unwrap_or(DEFAULT_TIME_LIMIT));
    let best = Native.solve(problem.network(), problem.limit(), &limited).ok();
    if let Some(best) = best.as_ref().and_then(|solution| solution.plan()) {
        if (small || budget.time_limit.is_some())
            && let Some(refined) = refined(&plain, best.times(), &limited)
        {
            return refined.with_options(options).model(Form::Linear, budget.gap <= Budget::default().gap);
        }
        dense.refine_at(best.times());
    }
    dense.model(Form::Linear, dense_is_exact)
}

/// Refines from `best` on until the gap is proved. Breakpoints serve every formulation and
/// encoding alike, so the default ones, which are the fastest, do the work.
fn refined<'a>(plain: &Blueprint<'a>, best: &Times, budget: &Budget) -> Option<Blueprint<'a>> {
    let backend = SolverName::built_in_milp().backend().ok()?;
    let mut search = Search::new(plain.clone().with_options(&ModelOptions::default())).ok()?;
    search.offer(best.clone()).ok()?;
    search.blueprint.refine_at(best);
    (search.run(&*backend, Goal::Proof, budget, &budget.start()) == Ok(None)).then_some(search.blueprint)
}
