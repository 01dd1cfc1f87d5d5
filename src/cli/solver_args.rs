//! The arguments that choose a solver and a model.

use std::sync::LazyLock;

use stockfront::formulation::{Encoding, Formulation, ModelOptions};
use stockfront::solver::{Solver, SolverChoice, SolverName};

#[derive(clap::Args)]
#[command(next_help_heading = "Solver")]
pub struct SolverArgs {
    /// The solver [default: native; with a model option, highs if built in, else microlp]
    #[arg(long)]
    solver: Option<SolverName>,
    #[command(flatten)]
    model: ModelArgs,
    /// Solve only the linear relaxation, and report its optimum as the bound
    #[arg(long)]
    relax: bool,
    /// Keep the true square roots of paper or compact; for scip (then the default) and gurobi
    #[arg(long)]
    nonlinear: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Model")]
pub struct ModelArgs {
    /// How the problem is written as a mixed-integer program [default: compact]
    #[arg(long)]
    formulation: Option<Formulation>,
    /// How paper and compact write the square root [default: incremental]
    #[arg(long)]
    encoding: Option<Encoding>,
    /// Approximate each square root with N breakpoints, instead of refining until it is exact
    #[arg(long, value_name = "N")]
    breakpoints: Option<usize>,
    /// One value for every big M of paper, in time steps [default: the least that is valid]
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    big_m: Option<f64>,
    /// Start from the native plan, and leave out the times that the native bound rules out
    #[arg(long)]
    pub tighten: bool,
}

impl SolverArgs {
    pub fn solver(&self) -> anyhow::Result<Box<dyn Solver>> {
        let mut choice = SolverChoice::default();
        (choice.solver, choice.model, choice.relax) = (self.solver, self.model.options(), self.relax);
        (choice.nonlinear, choice.tighten) = (self.nonlinear, self.model.tighten);
        Ok(choice.build()?)
    }
}

impl ModelArgs {
    pub fn options(&self) -> ModelOptions {
        let mut options = ModelOptions::default();
        (options.formulation, options.encoding) = (self.formulation, self.encoding);
        (options.breakpoints, options.big_m) = (self.breakpoints, self.big_m);
        options
    }
}

/// What `--version` prints after the program's name.
pub fn version() -> &'static str {
    static TEXT: LazyLock<String> = LazyLock::new(|| {
        let with_version = |solver: SolverName| Some(format!("{solver} {}", solver.version().ok()?));
        let linked: Vec<String> =
            [SolverName::Highs, SolverName::Microlp].into_iter().filter_map(with_version).collect();
        format!("{}\nsolvers built in: native, enumerate, {}", env!("CARGO_PKG_VERSION"), linked.join(", "))
    });
    &TEXT
}
