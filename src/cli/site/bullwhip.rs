//! `stockfront site bullwhip`.

use serde::Serialize;
use stockfront::Periods;
use stockfront::sheet::Sheet;
use stockfront::site::bullwhip::{BullwhipSite, Variances};

use super::ResultArgs;
use crate::cli::console::warn;
use crate::cli::exit::bad_input;
use crate::cli::text::{self, number};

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

#[derive(Serialize)]
struct Record {
    #[serde(flatten)]
    site: BullwhipSite,
    #[serde(flatten)]
    variances: Variances,
    sum: f64,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        self.result.check(&[])?;
        let site = BullwhipSite {
            tp: Periods(self.tp),
            tr: Periods(self.tr),
            return_fraction: self.return_fraction,
        };
        let tw = self.tw.map(Periods);
        let variances = match self.ti.map(Periods) {
            Some(ti) if !self.optimize => site.variances(ti, tw.unwrap_or(ti)),
            _ => site.optimize(tw),
        }
        .map_err(bad_input)?;
        if self.optimize && self.ti.is_some() {
            warn("--optimize chooses ti, so --ti is not used");
        }

        let Variances { ti, tw, inventory_variance, bullwhip, .. } = variances;
        let sum = variances.sum();
        let table = || {
            text::facts(&[
                (if self.optimize { "best ti" } else { "ti" }, number(ti.0)),
                ("tw", number(tw.0)),
                ("inventory variance", number(inventory_variance)),
                ("bullwhip", number(bullwhip)),
                ("sum", number(sum)),
            ])
        };
        let sheets = || {
            let columns =
                ["tp", "tr", "return_fraction", "ti", "tw", "inventory_variance", "bullwhip", "sum"];
            let row = [self.tp, self.tr, self.return_fraction, ti.0, tw.0, inventory_variance, bullwhip, sum];
            vec![Sheet::new("variances", &columns, [row.map(Into::into).to_vec()])]
        };
        self.result.output.emit(table, &Record { site, variances, sum }, sheets)?;
        self.result.draw(|| site.plot(ti, tw).map_err(bad_input))
    }
}
