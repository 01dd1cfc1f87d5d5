//! The options of `report`.

use std::path::Path;

use serde::Deserialize;

use super::{BudgetGroup, Control, ModelGroup, RangeGroup, Request, SolverGroup};
use crate::command::{self, Case, Error, Page, PageOptions, files};

/// The options of `report`.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ReportRequest {
    /// The page's title [default: the network's name, else the file's]
    #[cfg_attr(feature = "cli", arg(long, value_name = "TEXT"))]
    pub title: Option<String>,
    /// Leave out the fronts without returns, which saves solving them
    #[cfg_attr(feature = "cli", arg(long))]
    pub no_comparison: bool,
    /// Leave out the changes, the sensitivity and the sums, which saves solving them
    #[cfg_attr(feature = "cli", arg(long))]
    pub front_only: bool,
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

impl Request for ReportRequest {
    fn check_values(&self) -> Result<(), Error> {
        self.budget.check(&self.solver.choice(&self.model))
    }
}

impl ReportRequest {
    /// Solves what the page shows.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`command::report`].
    pub fn run(&self, case: &Case, control: &Control) -> Result<Page, Error> {
        self.check()?;
        let options = PageOptions {
            range: self.range.sweep(),
            title: self.title.clone(),
            no_comparison: self.no_comparison,
            front_only: self.front_only,
        };
        self.budget
            .run(&self.solver.choice(&self.model), control, |engine| command::report(case, &options, engine))
    }

    /// Whether `path` suits a page.
    ///
    /// # Errors
    ///
    /// If its ending promises another kind of file.
    pub fn check_name(path: &Path) -> Result<(), Error> {
        files::check_ending(path, &["html", "htm"], "end the name in .html")
    }
}
