//! A model that the native solver has prepared: with its plan as the start, and without the times that its bound rules out.

use stockfront_model::plan::{Model, Problem};

use crate::formulation::{Linearisation, ModelError, ModelOptions};
use crate::solver::{Budget, native};

/// As [`Linearisation::new`], but narrowed if `tighten` says so. That takes at most half of the time limit.
#[doc(hidden)]
pub fn linearisation<'a>(
    problem: Problem<'a>,
    options: &ModelOptions,
    tighten: bool,
    budget: &Budget,
) -> Result<Linearisation<'a>, ModelError> {
    if !tighten {
        return Linearisation::new(problem, options);
    }
    let space = Linearisation::space(Model::new(problem.network()), problem, options)?;
    let mut budget = budget.clone();
    budget.time_limit = budget.time_limit.map(|limit| limit / 2);
    let (start, bounds) =
        native::narrow(&space, &budget).map_err(|cause| ModelError::Refused(cause.to_string()))?;
    let mut linearisation = Linearisation::within(space.narrowed(bounds, start.clone()), options)?;
    if options.breakpoints.is_none() {
        linearisation.refine_at(&start);
    }
    Ok(linearisation)
}
