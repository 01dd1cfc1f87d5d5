//! Runs on one problem that cannot both be right.

use std::fmt;

use serde::Serialize;
use stockfront_model::quantity::{Cost, Periods};
use stockfront_solver::solver::Status;

use super::{Comparison, FrontPoint, Outcome};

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

/// What one method, or the record of a suite, says at one limit.
struct Claim<'a> {
    method: &'a str,
    limit: Option<Periods>,
    cost: Option<Cost>,
    /// Infinite if no plan exists.
    bound: f64,
}

/// The disagreements on one problem, at most one for each method. `names` are those of the methods.
pub(super) fn find(comparison: &Comparison, names: &[String]) -> Vec<Disagreement> {
    let runs =
        comparison.runs.iter().zip(names).filter_map(|(run, name)| Some((&run.as_ref()?.outcome, name)));
    let mut claims: Vec<Claim<'_>> =
        runs.flat_map(|(outcome, name)| claims(outcome, name, comparison.limit)).collect();
    claims.extend(comparison.best_known.map(|known| Claim {
        method: "the suite's record",
        limit: None,
        cost: Some(known.cost),
        bound: known.bound.0,
    }));
    let refuted = |claim: &Claim<'_>| {
        // A plan for a smaller limit serves too.
        let rivals = claims.iter().filter(|other| other.limit <= claim.limit);
        let (cost, witness) = rivals
            .filter_map(|other| Some((other.cost?, other.method)))
            .min_by(|a, b| a.0.0.total_cmp(&b.0.0))?;
        (claim.bound > cost.0 * (1.0 + ROUNDING)).then(|| Disagreement {
            instance: comparison.instance.clone(),
            limit: claim.limit,
            method: claim.method.to_owned(),
            bound: claim.bound.is_finite().then_some(Cost(claim.bound)),
            witness: witness.to_owned(),
            cost,
        })
    };
    let mut found: Vec<Disagreement> = claims.iter().filter_map(refuted).collect();
    found.dedup_by(|a, b| a.method == b.method);
    found
}

fn claims<'a>(outcome: &Outcome, method: &'a str, limit: Option<Periods>) -> Vec<Claim<'a>> {
    let bound_of = |bound: Option<Cost>, is_infeasible: bool| {
        bound.map_or(if is_infeasible { f64::INFINITY } else { 0.0 }, |bound| bound.0)
    };
    let Some(front) = &outcome.front else {
        let bound = bound_of(outcome.bound, outcome.status == Status::Infeasible)
            .max(bound_of(outcome.lp_bound, false));
        return vec![Claim { method, limit, cost: outcome.cost, bound }];
    };
    let claim = |point: &FrontPoint| Claim {
        method,
        limit: Some(point.limit),
        cost: point.cost,
        bound: bound_of(point.bound, point.proved),
    };
    front.points.iter().map(claim).collect()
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
