//! What does the solving for a command.

use crate::Periods;
use crate::analysis::Study;
use crate::front::{Front, Progress, Sweep};
use crate::network::Network;
use crate::solver::{Budget, Native, Solution, SolveError, Solver};

/// A solver, its budget, and who is told of the progress. The default is the native solver without a time limit.
///
/// The work runs on the threads of the current `rayon` pool.
pub struct Engine {
    solver: Box<dyn Solver>,
    budget: Budget,
    progress: Box<dyn Fn(Progress) + Sync>,
}

impl Default for Engine {
    fn default() -> Self {
        Self::new(Box::new(Native), Budget::default())
    }
}

impl Engine {
    /// [`SolverChoice::build`](crate::solver::SolverChoice::build) gives a solver by name.
    pub fn new(solver: Box<dyn Solver>, budget: Budget) -> Self {
        Self { solver, budget, progress: Box::new(|_| {}) }
    }

    /// Calls `progress` as the limits, files, scenarios or periods of a command get done. A total
    /// of 0 means that it is not known yet. A command with several phases starts again from 0.
    #[must_use]
    pub fn with_progress(self, progress: impl Fn(Progress) + Sync + 'static) -> Self {
        Self { progress: Box::new(progress), ..self }
    }

    /// The solver.
    pub fn solver(&self) -> &dyn Solver {
        &*self.solver
    }

    /// The budget of each solve.
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    pub(super) fn report(&self, done: usize, total: usize) {
        (self.progress)(Progress::new(done, total));
    }

    pub(super) fn solve(&self, network: &Network, limit: Option<Periods>) -> Result<Solution, SolveError> {
        self.solver.solve(network, limit, &self.budget)
    }

    /// `solution` is that of `network` at `limit`.
    pub(super) fn study<'a>(
        &'a self,
        network: &'a Network,
        limit: Option<Periods>,
        solution: &'a Solution,
    ) -> Study<'a> {
        Study {
            network,
            limit,
            solution,
            solver: self.solver(),
            budget: &self.budget,
            progress: &*self.progress,
        }
    }

    pub(super) fn sweep(&self, sweep: Sweep, network: &Network) -> Result<Front, SolveError> {
        self.sweep_with(self.solver(), sweep, network)
    }

    pub(super) fn sweep_with(
        &self,
        solver: &dyn Solver,
        sweep: Sweep,
        network: &Network,
    ) -> Result<Front, SolveError> {
        // Finding the range is a solve of its own.
        self.report(0, 0);
        sweep.run_with_progress(network, solver, &self.budget, &self.progress)
    }
}
