//! The options of `compare`.

use serde::Deserialize;

use super::{BudgetGroup, Control, LimitGroup, ModelGroup, Request, SolverGroup};
use crate::command::{self, Case, Compared, Error, View};

/// The options of `compare`.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CompareRequest {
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
    /// How to show the stages.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub view: View,
}

impl Request for CompareRequest {
    fn check_values(&self) -> Result<(), Error> {
        self.limit.check()?;
        self.budget.check(&self.solver.choice(&self.model))
    }
}

impl CompareRequest {
    /// Sets the cheapest plan beside simple rules, today's stock and the plan of the `unchanged` network.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`command::compare`].
    pub fn run(&self, case: &Case, unchanged: Option<&Case>, control: &Control) -> Result<Compared, Error> {
        self.check()?;
        self.view.check(case)?;
        self.budget.run(&self.solver.choice(&self.model), control, |engine| {
            command::compare(case, unchanged, self.limit.service_time, engine)?.with_view(self.view)
        })
    }

    /// Sets the cheapest plans of several named networks side by side.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`command::compare_scenarios`].
    pub fn run_scenarios(&self, scenarios: &[(String, Case)], control: &Control) -> Result<Compared, Error> {
        self.check()?;
        if let Some((_, first)) = scenarios.first() {
            self.view.check(first)?;
        }
        self.budget.run(&self.solver.choice(&self.model), control, |engine| {
            command::compare_scenarios(scenarios, self.limit.service_time, engine)?.with_view(self.view)
        })
    }
}
