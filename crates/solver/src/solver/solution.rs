//! What a solve ends with: a status, a plan and a bound.

use std::fmt;

use serde::{Deserialize, Serialize};
use stockfront_model::network::Network;
use stockfront_model::plan::{Conflict, Plan, StagePlan};
use stockfront_model::quantity::{Cost, Periods};

use super::Budget;

/// What is known about the best plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// The plan is proved within the gap.
    Optimal,
    /// There is a plan and a bound, further apart than the gap.
    Feasible,
    /// It is proved that no plan exists.
    Infeasible,
    /// No plan was found before the solver stopped.
    Unknown,
}

/// Why a solve ended without a proof.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Stop {
    /// The time limit passed.
    TimeLimit,
    /// The budget's interrupt was raised.
    Interrupt,
    /// The solver was given a fixed approximation, and solved that.
    Approximation,
    /// The solver was asked for the linear relaxation only. The bound is its optimum.
    Relaxation,
    /// The solver could not go on, for this reason.
    Failure(String),
    /// The method ended by itself without a proof, as a heuristic does.
    Unproved,
}

/// The outcome of one solve.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    status: Status,
    plan: Option<Plan>,
    bound: Option<Cost>,
    stop: Option<Stop>,
    conflict: Option<Conflict>,
    nodes: Option<u64>,
}

impl Solution {
    /// A plan, if one was found, and a lower bound on the cost of every plan. The status follows
    /// from the gap between them, never from a solver's word; `stop` explains a gap that is open.
    /// A bound above the plan's cost is wrong, and proves nothing.
    pub fn new(plan: Option<Plan>, bound: Cost, budget: &Budget, stop: Option<Stop>) -> Self {
        let cost = plan.as_ref().map(|plan| plan.cost().0);
        let wrong = plan.as_ref().and_then(|plan| refute(bound, plan.cost()));
        let (bound, stop) = wrong.map_or((bound.0, stop), |reason| (0.0, Some(Stop::Failure(reason))));
        let bound = bound.max(0.0).min(cost.unwrap_or(f64::INFINITY));
        let status = match cost {
            Some(cost) if budget.proves(cost, bound) => Status::Optimal,
            Some(_) => Status::Feasible,
            None => Status::Unknown,
        };
        let unexplained = || Stop::Failure("the solver ended without closing the gap".to_owned());
        let stop = (status != Status::Optimal).then(|| stop.unwrap_or_else(unexplained));
        Self { status, plan, bound: Some(Cost(bound)), stop, conflict: None, nodes: None }
    }

    /// No plan exists, because of `conflict`.
    pub fn infeasible(conflict: Conflict) -> Self {
        Self {
            status: Status::Infeasible,
            plan: None,
            bound: None,
            stop: None,
            conflict: Some(conflict),
            nodes: None,
        }
    }

    /// Records the size of the search.
    #[must_use]
    pub fn with_nodes(self, nodes: u64) -> Self {
        Self { nodes: Some(nodes), ..self }
    }

    /// Takes `plan` if it is cheaper than the solver's own.
    pub(super) fn or_plan(self, plan: Plan, budget: &Budget) -> Self {
        match self.bound {
            Some(bound) if self.cost().is_none_or(|cost| plan.cost() < cost) => {
                Self { nodes: self.nodes, ..Self::new(Some(plan), bound, budget, self.stop) }
            }
            _ => self,
        }
    }

    /// What is known about the best plan.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Whether the question is settled: optimal or infeasible.
    pub fn is_proved(&self) -> bool {
        matches!(self.status, Status::Optimal | Status::Infeasible)
    }

    /// The best plan found.
    pub fn plan(&self) -> Option<&Plan> {
        self.plan.as_ref()
    }

    /// The exact price of the plan.
    pub fn cost(&self) -> Option<Cost> {
        self.plan.as_ref().map(Plan::cost)
    }

    /// No plan costs less than this. `None` if no plan exists.
    pub fn bound(&self) -> Option<Cost> {
        self.bound
    }

    /// `(cost - bound) / cost`.
    pub fn gap(&self) -> Option<f64> {
        let (cost, bound) = (self.cost()?.0, self.bound?.0);
        Some(if cost > 0.0 { (cost - bound) / cost } else { 0.0 })
    }

    /// Why the solve ended without a proof.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }

    /// Why no plan exists.
    pub fn conflict(&self) -> Option<&Conflict> {
        self.conflict.as_ref()
    }

    /// The nodes of the search tree, where the solver counts them.
    pub fn nodes(&self) -> Option<u64> {
        self.nodes
    }

    /// Whether two solutions of the same problem cannot both be right: one has a plan that costs
    /// less than the other's bound, beyond the gap, or a plan where the other proves that there is none.
    pub fn contradicts(&self, other: &Self, budget: &Budget) -> bool {
        let undercuts = |a: &Self, b: &Self| {
            a.cost().is_some_and(|cost| b.bound.is_none_or(|bound| !budget.proves(bound.0, cost.0)))
        };
        undercuts(self, other) || undercuts(other, self)
    }

    /// The solution as the JSON of `stockfront solve` has it, for any serde format.
    pub fn record<'a>(&'a self, network: &'a Network) -> impl Serialize + 'a {
        Record {
            status: self.status,
            cost: self.cost(),
            bound: self.bound,
            gap: self.gap(),
            service_time: self.plan.as_ref().map(Plan::service_time),
            stopped: self.stop.as_ref().map(Stop::to_string),
            conflict: self.conflict.as_ref(),
            stages: self.plan.as_ref().map_or_else(Vec::new, |plan| plan.stages(network)),
        }
    }
}

/// Says so if `bound` is above the cost of a plan by more than rounding explains.
pub(super) fn refute(Cost(bound): Cost, Cost(cost): Cost) -> Option<String> {
    const ROUNDING: f64 = 1e-7;
    (bound > cost * (1.0 + ROUNDING))
        .then(|| format!("the solver's bound {bound} is wrong, as a plan costs {cost}"))
}

#[derive(Serialize)]
struct Record<'a> {
    status: Status,
    cost: Option<Cost>,
    bound: Option<Cost>,
    gap: Option<f64>,
    service_time: Option<Periods>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conflict: Option<&'a Conflict>,
    stages: Vec<StagePlan<'a>>,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Infeasible => "infeasible",
            Self::Unknown => "unknown",
        })
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::TimeLimit => "time limit",
            Self::Interrupt => "interrupted",
            Self::Approximation => "fixed breakpoints",
            Self::Relaxation => "linear relaxation only",
            Self::Failure(reason) => reason,
            Self::Unproved => "the method gave no proof",
        })
    }
}
