//! What a plan is worth: its sums by label, how it compares with simple rules, today's stock and other
//! scenarios, and what would make it cheaper. The calls of `stockfront::command` give these.

mod compare;
mod delay_ban;
mod estimate;
mod sensitivity;
mod stock;

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use serde::Serialize;
use stockfront_model::network::{Instance, Network};
use stockfront_model::quantity::{Cost, Periods};
use stockfront_solver::front::Progress;
use stockfront_solver::solver::{Budget, Solution, Solver, Status, Stop};

pub use compare::{Alternative, StageChange};
#[doc(hidden)]
pub use compare::{Comparison, Scenario, Shift};
#[doc(hidden)]
pub use delay_ban::cost_of_delay_ban;
#[doc(hidden)]
pub use sensitivity::Sensitivity;
pub use sensitivity::{Improvement, Lever, SensitivityOptions, TargetCost};
pub use stock::{Held, Label, Labels, Sum};
#[doc(hidden)]
pub use stock::{grouped, has_other_stock, has_own_values};

/// A network with its cheapest plan, and the means to solve its variants.
#[doc(hidden)]
pub struct Study<'a> {
    pub network: &'a Network,
    pub limit: Option<Periods>,
    pub solution: &'a Solution,
    pub solver: &'a dyn Solver,
    pub budget: &'a Budget,
    pub progress: &'a (dyn Fn(Progress) + Sync),
}

impl Study<'_> {
    /// For each job, solves the network as `edit` changes it, on all threads. A variant that cannot be
    /// built or solved is `unknown`, with the reason.
    fn solve_variants<J: Sync>(&self, jobs: &[J], edit: impl Fn(&J, &mut Instance) + Sync) -> Vec<Solution> {
        let unknown = |stop| Solution::new(None, Cost(0.0), self.budget, Some(stop));
        let solve = |job: &J| {
            if self.budget.interrupt.is_raised() {
                return Err(Stop::Interrupt);
            }
            let mut instance = self.network.instance().clone();
            edit(job, &mut instance);
            let network = instance.build().map_err(|invalid| Stop::Failure(invalid.faults[0].to_string()))?;
            self.solver
                .solve(&network, self.limit, self.budget)
                .map_err(|error| Stop::Failure(error.to_string()))
        };
        let (done, total) = (AtomicUsize::new(0), jobs.len());
        (self.progress)(Progress::new(0, total));
        let counted = |job| {
            let solution = solve(job).unwrap_or_else(unknown);
            (self.progress)(Progress::new(done.fetch_add(1, Ordering::Relaxed) + 1, total));
            solution
        };
        jobs.par_iter().with_max_len(1).map(counted).collect()
    }
}

/// A cost, and how far it is proved.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    /// `None` where nothing was solved.
    pub status: Option<Status>,
    /// The exact price of the plan, if there is one.
    pub cost: Option<Cost>,
    /// No plan costs less.
    pub bound: Option<Cost>,
    /// Why there is no cost, or no proof.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

impl Outcome {
    #[doc(hidden)]
    pub fn of(solution: &Solution) -> Self {
        let reason = solution.conflict().map(ToString::to_string).or(solution.stop().map(Stop::to_string));
        Self { status: Some(solution.status()), cost: solution.cost(), bound: solution.bound(), reason }
    }

    /// Whether a solve ended without a proof.
    pub fn is_open(&self) -> bool {
        matches!(self.status, Some(Status::Feasible | Status::Unknown))
    }
}

/// Two sums that differ by a smaller share are equal but for rounding.
const SAME: f64 = 1e-9;

/// `a - b`, and 0 where that is only rounding.
fn difference(a: f64, b: f64) -> f64 {
    if (a - b).abs() > SAME * a.abs().max(b.abs()) { a - b } else { 0.0 }
}
