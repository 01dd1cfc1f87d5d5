//! The options of `export`.

use std::path::PathBuf;

use serde::Deserialize;
use stockfront_model::message;

use super::{BudgetGroup, Control, LimitGroup, ModelGroup, RangeGroup, Request};
use crate::command::{self, Case, Error, ExportOptions, Exported};
use crate::remedy::Setting;
use crate::solver::SolverChoice;

/// The options of `export`.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ExportRequest {
    /// The file to write: .lp (CPLEX LP), .mps (free MPS), .nl (AMPL, with .row and .col) or .gms (GAMS)
    #[cfg_attr(feature = "cli", arg(long, short, value_name = "FILE"))]
    pub output: PathBuf,
    /// Keep the true square roots; an .lp file gets quadratic rows
    #[cfg_attr(feature = "cli", arg(long))]
    pub nonlinear: bool,
    /// The service-time limit.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub limit: LimitGroup,
    /// The model to write.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub model: ModelGroup,
    /// In place of one limit, a range; each of its limits gets a file.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub range: RangeGroup,
    /// The budget of the search for exact breakpoints.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub budget: BudgetGroup,
}

impl Request for ExportRequest {
    fn check_values(&self) -> Result<(), Error> {
        let options = self.options();
        if options.has_limit_and_range() {
            let fault = " cannot be used with a range of limits; give one of them";
            return Err(Error::Request(message![Setting::ServiceTime, fault]));
        }
        options.format(&self.output)?;
        self.limit.check()?;
        self.budget.check(&SolverChoice::default())
    }
}

impl ExportRequest {
    /// Writes the model.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`command::export`].
    pub fn run(&self, case: &Case, control: &Control) -> Result<Exported, Error> {
        self.check()?;
        self.budget.run(&SolverChoice::default(), control, |engine| {
            command::export(case, &self.output, &self.options(), engine)
        })
    }

    fn options(&self) -> ExportOptions {
        ExportOptions {
            limit: self.limit.service_time,
            range: self.range.sweep(),
            model: self.model.options(),
            nonlinear: self.nonlinear,
            tighten: self.model.tighten,
        }
    }
}
