//! The options of `front`.

use serde::Deserialize;

use super::{BudgetGroup, Control, ModelGroup, RangeGroup, Request, SolverGroup};
use crate::command::{self, Case, Error, Swept};

/// The options of `front`.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct FrontRequest {
    /// The service-time limits.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub range: RangeGroup,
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

impl Request for FrontRequest {
    fn check_values(&self) -> Result<(), Error> {
        self.budget.check(&self.solver.choice(&self.model))
    }
}

impl FrontRequest {
    /// Proves the Pareto front.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`command::front`].
    pub fn run(&self, case: &Case, control: &Control) -> Result<Swept, Error> {
        self.check()?;
        self.budget.run(&self.solver.choice(&self.model), control, |engine| {
            command::front(case, self.range.sweep(), engine)
        })
    }
}
