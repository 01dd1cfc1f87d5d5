//! What every command that solves a network does before and after its call.

use stockfront::command::{Case, Engine, Error};

use super::console::progress_bar;
use super::limit_args::BudgetArgs;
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
        let engine = Engine::new(solver, self.budget.budget()?);
        Ok(call(&case, &engine.with_progress(progress_bar(unit)))?)
    }
}
