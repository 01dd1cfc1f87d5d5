//! The arguments that choose a solver.

use stockfront::solver::{Solver, SolverChoice, SolverName};

#[derive(clap::Args)]
#[command(next_help_heading = "Solver")]
pub struct SolverArgs {
    /// The solver [default: native]
    #[arg(long)]
    solver: Option<SolverName>,
}

impl SolverArgs {
    pub fn solver(&self) -> anyhow::Result<Box<dyn Solver>> {
        let mut choice = SolverChoice::default();
        choice.solver = self.solver;
        Ok(choice.build()?)
    }
}

/// What `--version` prints after the program's name.
pub fn version() -> &'static str {
    env!("CARGO_PKG_VERSION")
}
