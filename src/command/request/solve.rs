//! The options of `solve`.

use serde::Deserialize;

use super::{BudgetGroup, Control, LimitGroup, ModelGroup, PlanInput, Request, SolverGroup};
use crate::command::{self, Case, Error, Solved, View};

/// The options of `solve`.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct SolveRequest {
    /// The service-time limit.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub limit: LimitGroup,
    /// Begin from this plan, such as last week's; times that no longer fit are mended
    #[cfg_attr(feature = "cli", arg(long, value_name = "PLAN"))]
    pub start: Option<PlanInput>,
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
    /// How to show the stages.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub view: View,
}

impl Request for SolveRequest {
    fn check_values(&self) -> Result<(), Error> {
        self.limit.check()?;
        self.budget.check(&self.solver.choice(&self.model))
    }
}

impl SolveRequest {
    /// Finds the cheapest plan.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`command::solve_from`].
    pub fn run(&self, case: &Case, control: &Control) -> Result<Solved, Error> {
        self.check()?;
        self.view.check(case)?;
        let (limit, start) = (self.limit.service_time, self.start.as_ref().map(PlanInput::open).transpose()?);
        let solved = self.budget.run(&self.solver.choice(&self.model), control, |engine| match &start {
            Some(start) => command::solve_from(case, start, limit, engine),
            None => command::solve(case, limit, engine),
        })?;
        solved.with_view(self.view)
    }
}
