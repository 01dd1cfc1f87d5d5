//! Solvers: a network, a limit and a budget in; a status, a plan and a bound out.

mod backends;
mod budget;
mod enumerate;
mod native;
#[cfg(test)]
mod range_tests;
mod solution;
mod watch;

use stockfront_model::network::Network;
use stockfront_model::plan::{InvalidPlan, Plan, Problem};
use stockfront_model::quantity::Periods;

pub use backends::*;
pub use budget::{Budget, Interrupt};
#[doc(hidden)]
pub use budget::{Clock, check_limit};
pub use enumerate::Enumeration;
pub use native::Native;
pub use solution::{Solution, Status, Stop};
pub(crate) use watch::Reporter;
pub use watch::Standing;

/// A way to find the cheapest plan.
pub trait Solver: Sync {
    /// A short name for tables, such as `native` or `highs (compact)`.
    fn name(&self) -> String;

    /// Prepares for a series of solves of one network, which may share work.
    fn session<'a>(&'a self, network: &'a Network) -> Box<dyn Session + 'a>;

    /// Finds the cheapest plan. `limit` replaces the `max_service_time` of every stage with demand.
    ///
    /// # Errors
    ///
    /// If the limit or the gap is out of range, or the solver cannot take the network.
    /// Infeasibility and time-outs are statuses, not errors.
    fn solve(
        &self,
        network: &Network,
        limit: Option<Periods>,
        budget: &Budget,
    ) -> Result<Solution, SolveError> {
        budget.check(limit)?;
        self.session(network).solve(limit, budget)
    }

    /// As [`solve`](Self::solve), from a known plan. That may be of an earlier state of the network,
    /// with the same stages: times that no longer fit become the nearest that do. The result costs no
    /// more than that start, however soon the solve is stopped.
    ///
    /// # Errors
    ///
    /// As [`solve`](Self::solve), or if the plan has another number of stages.
    fn solve_from(
        &self,
        start: &Plan,
        network: &Network,
        limit: Option<Periods>,
        budget: &Budget,
    ) -> Result<Solution, SolveError> {
        budget.check(limit)?;
        let (given, stages) = (start.times().service.len(), network.nodes().len());
        if given != stages {
            return Err(SolveError::Refused(format!(
                "the start has {given} stages and the network {stages}; give a plan of this network"
            )));
        }
        let start = match Plan::fitted(Problem::new(network, limit), start.times()) {
            Ok(start) => start,
            Err(conflict) => return Ok(Solution::infeasible(conflict)),
        };
        let mut session = self.session(network);
        session.suggest(&start);
        Ok(session.solve(limit, budget)?.or_plan(start, budget))
    }
}

/// A solver at work on one network. It may keep what it learns for the next limit.
pub trait Session {
    /// As [`Solver::solve`].
    ///
    /// # Errors
    ///
    /// If the solver cannot take the network.
    fn solve(&mut self, limit: Option<Periods>, budget: &Budget) -> Result<Solution, SolveError>;

    /// Offers a plan of the network to start the next solve from. By default it is passed over.
    fn suggest(&mut self, _start: &Plan) {}
}

/// Why a solver gave no answer at all.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The solver will not start: the network is too large for it, an option does not fit, or it
    /// is not installed. The text says what to do instead.
    #[error("{0}")]
    Refused(String),
    /// The solver started and broke down.
    #[error("{0}")]
    Failed(String),
}

impl From<InvalidPlan> for SolveError {
    fn from(invalid: InvalidPlan) -> Self {
        Self::Failed(format!("the solver's answer is not a plan: {}", invalid.violations.join("; ")))
    }
}
