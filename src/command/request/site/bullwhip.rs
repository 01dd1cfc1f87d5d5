//! The options of `site bullwhip`.

use serde::Deserialize;
use stockfront_model::message;

use crate::Periods;
use crate::command::Error;
use crate::command::request::Request;
use crate::command::site::{self, Bullwhip};
use crate::remedy::Setting;
use crate::site::bullwhip::BullwhipSite;

/// The options of `site bullwhip`.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct BullwhipRequest {
    /// The time over which orders make up a shortfall of stock
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME"))]
    pub ti: Option<f64>,

    /// The time over which orders make up a shortfall of work in progress [default: ti]
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME"))]
    pub tw: Option<f64>,

    /// The mean manufacturing lead time
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME"))]
    pub tp: f64,

    /// The mean time from a sale until the unit is back in stock
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME"))]
    pub tr: f64,

    /// The share of demand that comes back, from 0 to 1
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE"))]
    pub return_fraction: f64,

    /// Find the ti with the least sum of inventory variance and bullwhip; it replaces --ti
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(default)]
    pub optimize: bool,
}

impl Request for BullwhipRequest {
    fn check_values(&self) -> Result<(), Error> {
        if self.ti.is_none() && !self.optimize {
            return Err(Error::Request(message![
                "the rule needs ",
                Setting::Ti,
                "; give it, or have ",
                Setting::Optimize,
                " find the best"
            ]));
        }
        Ok(())
    }
}

impl BullwhipRequest {
    /// Computes the variances under the given rule, or under the best.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`site::bullwhip`].
    pub fn run(&self) -> Result<Bullwhip, Error> {
        self.check()?;
        let site = BullwhipSite {
            tp: Periods(self.tp),
            tr: Periods(self.tr),
            return_fraction: self.return_fraction,
        };
        let ti = self.ti.filter(|_| !self.optimize);
        let mut result = site::bullwhip(site, ti.map(Periods), self.tw.map(Periods))?;
        if self.optimize && self.ti.is_some() {
            result.findings.warn(message![
                Setting::Optimize,
                " chooses ti, so ",
                Setting::Ti,
                " is not used"
            ]);
        }
        Ok(result)
    }
}
