//! The options of `sensitivity`.

use serde::Deserialize;

use super::{BudgetGroup, Control, LimitGroup, ModelGroup, Request, SolverGroup};
use crate::analysis::SensitivityOptions;
use crate::command::{self, Case, Error, Ranked};

/// The options of `sensitivity`.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct SensitivityRequest {
    /// Solve this many of the most promising changes [default: 40, or all if there are at most 120]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub candidates: Option<usize>,
    /// The service targets to price
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARES", value_delimiter = ','))]
    #[cfg_attr(feature = "cli", arg(default_values_t = SensitivityOptions::default().targets))]
    pub targets: Vec<f64>,
    /// Show every row of a long table
    #[cfg_attr(feature = "cli", arg(long))]
    pub all: bool,
    /// The service-time limit.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub limit: LimitGroup,
    /// The solver.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub solver: SolverGroup,
    /// The model of a MILP solver.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub model: ModelGroup,
    /// The budget of each solve.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub budget: BudgetGroup,
}

impl Default for SensitivityRequest {
    fn default() -> Self {
        Self {
            candidates: None,
            targets: SensitivityOptions::default().targets,
            all: false,
            limit: LimitGroup::default(),
            solver: SolverGroup::default(),
            model: ModelGroup::default(),
            budget: BudgetGroup::default(),
        }
    }
}

impl Request for SensitivityRequest {
    fn check_values(&self) -> Result<(), Error> {
        self.limit.check()?;
        self.budget.check(&self.solver.choice(&self.model))
    }
}

impl SensitivityRequest {
    /// Ranks what changes would save, and prices the service targets.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`command::sensitivity`].
    pub fn run(&self, case: &Case, control: &Control) -> Result<Ranked, Error> {
        self.check()?;
        let mut options = SensitivityOptions::default();
        (options.candidates, options.targets) = (self.candidates, self.targets.clone());
        self.budget.run(&self.solver.choice(&self.model), control, |engine| {
            Ok(command::sensitivity(case, self.limit.service_time, &options, engine)?.with_all(self.all))
        })
    }
}
