//! The options that set service-time limits.

use serde::Deserialize;

use crate::Periods;
use crate::command::Error;
use crate::front::Sweep;
use crate::solver::check_limit;

/// One service-time limit.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(default)]
#[non_exhaustive]
pub struct LimitGroup {
    /// The longest service time of every stage with demand [default: each stage's own limit]
    #[cfg_attr(feature = "cli", arg(long, value_name = "PERIODS"))]
    #[cfg_attr(feature = "cli", arg(value_parser = super::parse::time, allow_negative_numbers = true))]
    pub service_time: Option<Periods>,
}

impl LimitGroup {
    pub(super) fn check(&self) -> Result<(), Error> {
        Ok(check_limit(self.service_time)?)
    }
}

/// A range of service-time limits. Its sweep checks it, against the network's time step.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = "Range"))]
#[serde(default)]
#[non_exhaustive]
pub struct RangeGroup {
    /// The first service-time limit [default: 0]
    #[cfg_attr(feature = "cli", arg(long, value_name = "PERIODS"))]
    #[cfg_attr(feature = "cli", arg(value_parser = super::parse::time, allow_negative_numbers = true))]
    pub from: Option<Periods>,

    /// The last limit [default: the first that reaches the least cost]
    #[cfg_attr(feature = "cli", arg(long, value_name = "PERIODS"))]
    #[cfg_attr(feature = "cli", arg(value_parser = super::parse::time, allow_negative_numbers = true))]
    pub to: Option<Periods>,

    /// The distance between limits [default: the time step]
    #[cfg_attr(feature = "cli", arg(long, value_name = "PERIODS"))]
    #[cfg_attr(feature = "cli", arg(value_parser = super::parse::time, allow_negative_numbers = true))]
    pub step: Option<Periods>,
}

impl RangeGroup {
    pub(super) fn sweep(&self) -> Sweep {
        let mut sweep = Sweep::default();
        (sweep.from, sweep.to, sweep.step) = (self.from, self.to, self.step);
        sweep
    }
}
