//! The options that choose a solver and its model.

use serde::Deserialize;

use crate::formulation::{Encoding, Formulation, ModelOptions};
use crate::solver::{SolverChoice, SolverName};

/// Which solver to use.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = "Solver"))]
#[serde(default)]
#[non_exhaustive]
pub struct SolverGroup {
    /// The solver [default: native; with a model option, highs if built in, else microlp]
    #[cfg_attr(feature = "cli", arg(long))]
    pub solver: Option<SolverName>,

    /// Solve only the linear relaxation, and report its optimum as the bound
    #[cfg_attr(feature = "cli", arg(long, help_heading = "Model"))]
    pub relax: bool,

    /// Keep the true square roots of paper or compact; for scip (then the default) and gurobi
    #[cfg_attr(feature = "cli", arg(long, help_heading = "Model"))]
    pub nonlinear: bool,
}

impl SolverGroup {
    pub(super) fn choice(&self, model: &ModelGroup) -> SolverChoice {
        let mut choice = SolverChoice::default();
        (choice.solver, choice.relax, choice.nonlinear) = (self.solver, self.relax, self.nonlinear);
        (choice.model, choice.tighten) = (model.options(), model.tighten);
        choice
    }
}

/// How the problem is written as a mixed-integer program.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = "Model"))]
#[serde(default)]
#[non_exhaustive]
pub struct ModelGroup {
    /// How the problem is written as a mixed-integer program [default: compact]
    #[cfg_attr(feature = "cli", arg(long))]
    pub formulation: Option<Formulation>,

    /// How paper and compact write the square root [default: incremental]
    #[cfg_attr(feature = "cli", arg(long))]
    pub encoding: Option<Encoding>,

    /// Approximate each square root with N breakpoints, instead of refining until it is exact
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub breakpoints: Option<usize>,

    /// One value for every big M of paper, in time steps [default: the least that is valid]
    #[cfg_attr(feature = "cli", arg(long, value_name = "M", allow_negative_numbers = true))]
    pub big_m: Option<f64>,

    /// Start from the native plan, and leave out the times that the native bound rules out
    #[cfg_attr(feature = "cli", arg(long))]
    pub tighten: bool,
}

impl ModelGroup {
    pub(super) fn options(&self) -> ModelOptions {
        let mut options = ModelOptions::default();
        (options.formulation, options.encoding) = (self.formulation, self.encoding);
        (options.breakpoints, options.big_m) = (self.breakpoints, self.big_m);
        options
    }
}
