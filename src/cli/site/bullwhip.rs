//! `stockfront site bullwhip`.

use stockfront::site::bullwhip::BullwhipSite;
use stockfront::{Periods, command};

use super::ResultArgs;
use crate::cli::console::warn;
use crate::cli::exit::Exit;

/// Compute inventory variance and bullwhip under a feedback ordering rule with returns
#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Examples:
  stockfront site bullwhip --ti 4 --tw 8 --tp 8 --tr 4 --return-fraction 0.3
  stockfront site bullwhip --tp 3 --tr 3 --return-fraction 0.4 --optimize --plot bullwhip.svg"
)]
pub struct Args {
    /// The time over which orders make up a shortfall of stock
    #[arg(long, value_name = "TIME", required_unless_present = "optimize")]
    ti: Option<f64>,

    /// The time over which orders make up a shortfall of work in progress [default: ti]
    #[arg(long, value_name = "TIME")]
    tw: Option<f64>,

    /// The mean manufacturing lead time
    #[arg(long, value_name = "TIME")]
    tp: f64,

    /// The mean time from a sale until the unit is back in stock
    #[arg(long, value_name = "TIME")]
    tr: f64,

    /// The share of demand that comes back, from 0 to 1
    #[arg(long, value_name = "SHARE")]
    return_fraction: f64,

    /// Find the ti with the least sum of inventory variance and bullwhip; it replaces --ti
    #[arg(long)]
    optimize: bool,

    #[command(flatten)]
    result: ResultArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.result.check(&[])?;
        let site = BullwhipSite {
            tp: Periods(self.tp),
            tr: Periods(self.tr),
            return_fraction: self.return_fraction,
        };
        let ti = self.ti.filter(|_| !self.optimize);
        let result = command::site::bullwhip(site, ti.map(Periods), self.tw.map(Periods))?;
        if self.optimize && self.ti.is_some() {
            warn("--optimize chooses ti, so --ti is not used");
        }
        self.result.emit(&result, || result.svg())
    }
}
