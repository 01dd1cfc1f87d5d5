//! The options of `check`.

use serde::Deserialize;

use super::{LimitGroup, Request};
use crate::command::{self, Case, Checked, Error};

/// The options of `check`.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CheckRequest {
    /// The service-time limit.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub limit: LimitGroup,
}

impl Request for CheckRequest {
    fn check_values(&self) -> Result<(), Error> {
        self.limit.check()
    }
}

impl CheckRequest {
    /// Summarises a network, and says whether a plan exists.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`command::check`].
    pub fn run(&self, case: &Case) -> Result<Checked, Error> {
        self.check()?;
        command::check(case, self.limit.service_time)
    }
}
