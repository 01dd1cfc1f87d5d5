//! Inventory variance and bullwhip under the APIOBPCS ordering rule with remanufacturing, after Zhou and
//! Disney.
//!
//! Time is continuous. Orders are mean demand, plus the stock's shortfall over `ti`, plus the pipeline's
//! shortfall over `tw`. A fraction of demand comes back as good as new after an exponential delay.
//!
//! ```
//! # mod stockfront { pub use {stockfront_input::*, stockfront_model::*, stockfront_solver::*, stockfront_study::*}; }
//! use stockfront::Periods;
//! use stockfront::site::bullwhip::BullwhipSite;
//!
//! let site = BullwhipSite { tp: Periods(3.0), tr: Periods(3.0), return_fraction: 0.4 };
//! let best = site.optimize(None)?;
//! assert!((best.ti.0 - 1.08774).abs() < 1e-5);
//! # Ok::<(), stockfront::site::SiteError>(())
//! ```

mod astrom;

use serde::Serialize;
use stockfront_model::Periods;

pub use astrom::variance_ratio;

use super::error::{SiteError, not_negative, positive, require, short};
use super::numeric::bisect;
use crate::chart::{self, Chart, Series};

/// The search for `ti` covers this many powers of ten on each side of 1.
const DECADES: i32 = 9;
const TRIALS_PER_DECADE: i32 = 20;

/// The lead times and returns of a site.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct BullwhipSite {
    /// The mean manufacturing lead time.
    pub tp: Periods,
    /// The mean time from a sale until the unit is back in stock, its time in use included.
    pub tr: Periods,
    /// The share of demand that comes back, from 0 to 1.
    pub return_fraction: f64,
}

/// An ordering rule and its variances, as multiples of the variance of demand.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Variances {
    /// The time over which orders make up a shortfall of stock.
    pub ti: Periods,
    /// The time over which orders make up a shortfall of work in progress.
    pub tw: Periods,
    /// The variance ratio of net stock.
    pub inventory_variance: f64,
    /// The variance ratio of orders for new units.
    pub bullwhip: f64,
}

impl Variances {
    /// What [`BullwhipSite::optimize`] minimises.
    pub fn sum(&self) -> f64 {
        self.inventory_variance + self.bullwhip
    }
}

impl BullwhipSite {
    /// The variances under one ordering rule.
    ///
    /// # Errors
    ///
    /// A value out of range, or an unstable rule. Every rule with `ti` and `tw` above 0 is stable.
    pub fn variances(&self, ti: Periods, tw: Periods) -> Result<Variances, SiteError> {
        let (tp, tr) = (not_negative("tp", self.tp.0)?, not_negative("tr", self.tr.0)?);
        let fraction = self.return_fraction;
        require("the return fraction", fraction, (0.0..=1.0).contains(&fraction), "from 0 to 1")?;
        for (name, time) in [("ti", ti.0), ("tw", tw.0)] {
            require(name, time, time != 0.0, "other than 0, because orders divide by it")?;
            positive(&format!("the size of {name}"), time.abs())?;
        }

        // The paper's equations 1 and 2, divided through by tw. The first is negated, which no variance shows.
        let pipeline = [ti.0 * tp, ti.0 * (1.0 + tp / tw.0)];
        let net_demand = [tr, 1.0 - fraction];
        let denominator = product(&[tr, 1.0], &[pipeline[0], pipeline[1], 1.0]);
        let culprit = if ti.0 < 0.0 { ("ti", ti) } else { ("tw", tw) };
        let ratio = |factor: &[f64]| {
            variance_ratio(&product(&net_demand, factor), &denominator).map_err(|error| match error {
                SiteError::Unstable(_) if culprit.1.0 > 0.0 => {
                    SiteError::BadTransferFunction("the times differ too much in size")
                }
                SiteError::Unstable(_) => SiteError::Unstable(format!(
                    "{} is {}, and orders then do not damp a shortfall; make it above 0",
                    culprit.0, culprit.1
                )),
                other => other,
            })
        };
        Ok(Variances { ti, tw, inventory_variance: ratio(&pipeline)?, bullwhip: ratio(&[tp, 1.0])? })
    }

    /// The `ti` with the least sum of inventory variance and bullwhip. Without a `tw`, it equals `ti`.
    ///
    /// # Errors
    ///
    /// Those of [`variances`](Self::variances), or that the sum has no minimum, as can happen when
    /// everything comes back.
    pub fn optimize(&self, tw: Option<Periods>) -> Result<Variances, SiteError> {
        let at = |exponent: f64| {
            let ti = Periods(10f64.powf(exponent));
            self.variances(ti, tw.unwrap_or(ti))
        };
        at(0.0)?;
        let sum = |exponent: f64| at(exponent).map_or(f64::INFINITY, |variances| variances.sum());
        // Nothing says that the sum has one valley only, so a scan finds the deepest first.
        let (reach, step) = (f64::from(DECADES), 1.0 / f64::from(TRIALS_PER_DECADE));
        let trials = (0..=2 * DECADES * TRIALS_PER_DECADE).map(|trial| f64::from(trial) * step - reach);
        let best = trials.min_by(|&a, &b| sum(a).total_cmp(&sum(b))).unwrap_or_default();
        let is_no_worse = |end| sum(end) <= sum(best) * (1.0 + 1e-12);
        if is_no_worse(reach) {
            return Err(SiteError::NoBestGain(
                "the sum of the variances is least with no feedback at all, because returns alone refill the \
                 stock; give ti, or a lower return fraction",
            ));
        }
        if is_no_worse(-reach) {
            return Err(SiteError::NoBestGain("the sum of the variances still falls at ti = 1e-9; give ti"));
        }
        at(bisect(best - step, best + step, |exponent| sum(exponent + 1e-5) >= sum(exponent - 1e-5)))
    }

    /// An SVG plot of both variances under this rule against the return fraction, for several values of `tr`.
    ///
    /// # Errors
    ///
    /// Those of [`variances`](Self::variances).
    pub fn plot(&self, ti: Periods, tw: Periods) -> Result<String, SiteError> {
        let here = self.variances(ti, tw)?;
        let times = if self.tr.0 > 0.0 {
            [0.25, 0.5, 1.0, 2.0, 4.0].map(|factor| factor * self.tr.0)
        } else {
            [0.0, 0.5, 1.0, 2.0, 4.0].map(|factor| factor * self.tp.0.max(1.0))
        };
        let panel = |title: &str, label: &str, measure: fn(Variances) -> f64| {
            let curve = |tr: f64| {
                let points = (0..=50).map(|step| f64::from(step) / 50.0).filter_map(|return_fraction| {
                    let site = Self { tr: Periods(tr), return_fraction, ..*self };
                    Some((return_fraction, measure(site.variances(ti, tw).ok()?)))
                });
                Series::line(&format!("Tr = {}", short(tr)), points)
            };
            let empty = Chart::new(title, "return fraction", label).include_y(0.0);
            let site = Series::points("this site", [(self.return_fraction, measure(here))]).look(4);
            times.map(curve).into_iter().fold(empty, Chart::with).with(site)
        };
        let rule = format!("Ti = {}, Tw = {}, Tp = {}", short(ti.0), short(tw.0), short(self.tp.0));
        Ok(chart::stacked(&[
            panel(
                &format!("Inventory variance at {rule}"),
                "variance of stock / variance of demand",
                |each| each.inventory_variance,
            ),
            panel(&format!("Bullwhip at {rule}"), "variance of orders / variance of demand", |each| {
                each.bullwhip
            }),
        ]))
    }
}

fn product(left: &[f64], right: &[f64]) -> Vec<f64> {
    let mut product = vec![0.0; left.len() + right.len() - 1];
    for (i, a) in left.iter().enumerate() {
        for (j, b) in right.iter().enumerate() {
            product[i + j] += a * b;
        }
    }
    product
}
