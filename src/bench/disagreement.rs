//! Runs on one problem that cannot both be right.

use std::fmt;

use serde::Serialize;

use super::{Comparison, Outcome};
use crate::quantity::{Cost, Periods};
use crate::solver::Status;

/// The share by which rounding can put a true bound above the cost of a plan.
const ROUNDING: f64 = 1e-7;

/// One method has a plan that another calls impossible. Plans are checked and priced exactly, so
/// it is the other that is wrong.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Disagreement {
    /// The instance.
    pub instance: String,
    /// The service-time limit.
    pub limit: Option<Periods>,
    /// The method that is wrong.
    pub method: String,
    /// Its bound; `None` if it says that no plan exists.
    pub bound: Option<Cost>,
    /// The method with the cheapest plan.
    pub witness: String,
    /// The cost of that plan.
    pub cost: Cost,
}

/// The disagreements on one problem. `names` are those of the methods.
pub(super) fn find(comparison: &Comparison, names: &[String]) -> Vec<Disagreement> {
    let outcomes =
        || comparison.runs.iter().zip(names).filter_map(|(run, name)| Some((&run.as_ref()?.outcome, name)));
    let Some(cost) = comparison.best_cost() else { return Vec::new() };
    let witness = outcomes().find(|(outcome, _)| outcome.cost == Some(cost)).map(|(_, name)| name);
    let refuted = |(outcome, name): (&Outcome, &String)| {
        let bound =
            [outcome.bound, outcome.lp_bound].into_iter().flatten().max_by(|a, b| a.0.total_cmp(&b.0));
        let wrong =
            bound.map_or(outcome.status == Status::Infeasible, |bound| bound.0 > cost.0 * (1.0 + ROUNDING));
        Some(Disagreement {
            instance: comparison.instance.clone(),
            limit: comparison.limit,
            method: name.clone(),
            bound,
            witness: witness.filter(|_| wrong)?.clone(),
            cost,
        })
    };
    outcomes().filter_map(refuted).collect()
}

impl fmt::Display for Disagreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { instance, limit, method, bound, witness, cost } = self;
        let limit = limit.map_or_else(String::new, |limit| format!(" at limit {limit}"));
        let claim = bound.map_or("exists".to_owned(), |bound| format!("costs less than {bound}"));
        write!(
            f,
            "on {instance}{limit}, {method} says that no plan {claim}, but {witness} has one for {cost}"
        )
    }
}
