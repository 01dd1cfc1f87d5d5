//! The options of `site reorder`.

use serde::Deserialize;

use crate::command::Error;
use crate::command::request::Request;
use crate::command::site::{self, Reorder};
use crate::site::reorder::{SafetyRule, Schemes};

/// The options of `site reorder`.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ReorderRequest {
    /// Choose every order quantity and safety stock, even those that the file gives
    #[cfg_attr(feature = "cli", arg(long))]
    pub optimize: bool,

    /// Take the safety factor from Wang and Koo's equation 1, which is not the cheapest
    #[cfg_attr(feature = "cli", arg(long))]
    pub paper_safety_factor: bool,
}

impl Request for ReorderRequest {}

impl ReorderRequest {
    /// Prices each of the `schemes`, which [`site::read_schemes`] reads.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`site::reorder`].
    pub fn run(&self, schemes: Schemes) -> Result<Reorder, Error> {
        self.check()?;
        let schemes = if self.optimize { schemes.without_given_quantities() } else { schemes };
        let rule = if self.paper_safety_factor { SafetyRule::Paper } else { SafetyRule::Optimal };
        site::reorder(&schemes, rule)
    }
}
