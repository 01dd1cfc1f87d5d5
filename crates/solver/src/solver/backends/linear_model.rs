//! The linear model to export, with breakpoints that make its optimum the true one.

use stockfront_model::plan::Problem;

use super::SolverName;
use super::search::{Goal, Search};
use crate::formulation::{Form, Formulation, Linearisation, Model, ModelError, ModelOptions};
use crate::solver::Budget;

/// Refinement gives the smallest model, but can take long on a network with more stages.
const MOST_REFINED_STAGES: usize = 30;
/// The work of a refinement without a time limit, as [`Search::work_left`] counts it: some ten seconds.
/// HiGHS spends five times as long on a node as microlp does.
const DEFAULT_WORK: u64 = if cfg!(feature = "highs") { 6_000_000 } else { 30_000_000 };

/// The linear model of `problem`.
///
/// Unless `options` fix the breakpoints, they are those that refinement ends with. It gets the time
/// limit of `budget`, or else a fixed amount of work, so that the model does not depend on the
/// machine's speed. Failing that, and on a large network wherever it is possible, there is a breakpoint
/// at each value that a variance can take. [`Model::is_exact_at_optimum`] tells the outcome.
///
/// # Errors
///
/// If no plan exists, an option does not fit, or the model would be too large.
pub fn linear_model(
    problem: Problem<'_>,
    options: &ModelOptions,
    budget: &Budget,
) -> Result<Model, ModelError> {
    refined_model(Linearisation::new(problem, options)?, options, budget)
}

/// As [`linear_model`], from the linearisation with these `options`.
#[doc(hidden)]
pub fn refined_model(
    plain: Linearisation<'_>,
    options: &ModelOptions,
    budget: &Budget,
) -> Result<Model, ModelError> {
    if options.breakpoints.is_some() || !plain.formulation().has_breakpoints() {
        return plain.model(Form::Linear, false);
    }
    let is_exact_gap = budget.gap <= Budget::default().gap;
    // With a breakpoint at every value it would be `indexed`, so it keeps those that refinement has reached.
    if plain.formulation() == Formulation::Layered {
        let mut search =
            Search::new(plain, Form::Linear).map_err(|cause| ModelError::Refused(cause.to_string()))?;
        let proved = refine(&mut search, budget).is_some() && is_exact_gap;
        return search.linearisation.model(Form::Linear, proved);
    }
    let mut dense = plain.clone();
    let dense_is_exact = dense.refine_everywhere()?;
    if dense_is_exact && plain.space.model.terms().len() > MOST_REFINED_STAGES {
        return dense.model(Form::Linear, true);
    }
    // Breakpoints serve every formulation and encoding alike, so the default ones, the fastest, do the work.
    if let Ok(mut search) = Search::new(plain.with_options(&ModelOptions::default()), Form::Linear) {
        if refine(&mut search, budget).is_some() {
            return search.linearisation.with_options(options).model(Form::Linear, is_exact_gap);
        }
        dense.refine_at(&search.best_values());
    }
    dense.model(Form::Linear, dense_is_exact)
}

/// Refines until the gap is proved; `None` if the budget ends first.
fn refine(search: &mut Search<'_>, budget: &Budget) -> Option<()> {
    let backend = SolverName::built_in_milp().backend().ok()?;
    search.work_left = budget.time_limit.is_none().then_some(DEFAULT_WORK);
    search.run(&*backend, Goal::Proof, budget, &budget.start()).ok()?.is_none().then_some(())
}
