//! What every command that solves a network does before and after its call.

use stockfront::command::{Case, Engine, Error};
use stockfront::solver::Solver;

use super::console::progress_bar;
use super::limit_args::BudgetArgs;
use super::monitor;
use super::network_args::NetworkArgs;
use super::solver_args::SolverArgs;

/// A network, and how to solve it.
#[derive(clap::Args)]
pub struct JobArgs {
    #[command(flatten)]
    pub network: NetworkArgs,
    #[command(flatten)]
    solver: SolverArgs,
    #[command(flatten)]
    budget: BudgetArgs,
}

impl JobArgs {
    /// Reads the network and makes `call`, with a bar that counts its progress in `unit`.
    pub fn run<T>(
        &self,
        unit: &'static str,
        call: impl FnOnce(&Case, &Engine) -> Result<T, Error>,
    ) -> anyhow::Result<T> {
        let solver = self.solver.solver()?;
        let case = self.network.load()?;
        Ok(call(&case, &self.engine_of(solver, unit)?)?)
    }

    /// As [`run`](Self::run) for a single solve, which shows its plan and bound in place of a bar.
    pub fn watch<T>(
        &self,
        verbose: bool,
        call: impl FnOnce(&Case, &Engine) -> Result<T, Error>,
    ) -> anyhow::Result<T> {
        let solver = self.solver.solver()?;
        let case = self.network.load()?;
        Ok(monitor::watch(solver, self.budget.budget()?, verbose, |engine| call(&case, engine))?)
    }

    /// For a command that reads its networks itself. It takes over Ctrl-C, so read them first.
    pub fn engine(&self, unit: &'static str) -> anyhow::Result<Engine> {
        self.engine_of(self.solver.solver()?, unit)
    }

    fn engine_of(&self, solver: Box<dyn Solver>, unit: &'static str) -> anyhow::Result<Engine> {
        Ok(Engine::new(solver, self.budget.budget()?).with_progress(progress_bar(unit)))
    }
}
