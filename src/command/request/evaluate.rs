//! The options of `evaluate`.

use serde::Deserialize;
use stockfront_model::message;

use super::{PlanInput, Request};
use crate::Periods;
use crate::command::{self, Case, Error, Evaluated, View};
use crate::remedy::Setting;
use crate::solver::check_limit;

/// The options of `evaluate`.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct EvaluateRequest {
    /// The plan: a result of solve or front, or a solver's solution of an export; - for standard input
    #[cfg_attr(feature = "cli", arg(required = true))]
    pub plan: Option<PlanInput>,
    /// Hold every stage with demand to this limit; of a front, take this point [default: no limit]
    #[cfg_attr(feature = "cli", arg(long, value_name = "PERIODS"))]
    #[cfg_attr(feature = "cli", arg(value_parser = super::parse::time, allow_negative_numbers = true))]
    pub service_time: Option<Periods>,
    /// How to show the stages.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub view: View,
}

impl Request for EvaluateRequest {
    fn check_values(&self) -> Result<(), Error> {
        self.plan()?;
        Ok(check_limit(self.service_time)?)
    }
}

impl EvaluateRequest {
    /// Checks the plan and prices it exactly.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`command::evaluate`].
    pub fn run(&self, case: &Case) -> Result<Evaluated, Error> {
        self.check()?;
        command::evaluate(case, &*self.plan()?.open()?, self.service_time)?.with_view(self.view)
    }

    fn plan(&self) -> Result<&PlanInput, Error> {
        let missing = || Error::Request(message!["there is nothing to evaluate; give a ", Setting::Plan]);
        self.plan.as_ref().ok_or_else(missing)
    }
}
