//! Inventory variance and bullwhip under one ordering rule.

use serde::Serialize;

use crate::Periods;
use crate::command::{Answer, Error, Findings};
use crate::sheet::Sheet;
use crate::site::bullwhip::{BullwhipSite, Variances};
use crate::text::{facts, number};

/// The result of [`bullwhip`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Bullwhip {
    /// The site.
    #[serde(flatten)]
    pub site: BullwhipSite,
    /// The rule and its variances.
    #[serde(flatten)]
    pub variances: Variances,
    /// The sum of the two variances.
    pub sum: f64,
    #[serde(skip)]
    optimized: bool,
    #[serde(skip)]
    pub(in crate::command) findings: Findings,
}

/// The variances under the rule with `ti` and `tw`. Without `ti` it takes the best; without `tw` that equals `ti`.
///
/// # Errors
///
/// As [`BullwhipSite::variances`] and [`BullwhipSite::optimize`].
pub fn bullwhip(site: BullwhipSite, ti: Option<Periods>, tw: Option<Periods>) -> Result<Bullwhip, Error> {
    let variances = match ti {
        Some(ti) => site.variances(ti, tw.unwrap_or(ti))?,
        None => site.optimize(tw)?,
    };
    Ok(Bullwhip {
        site,
        variances,
        sum: variances.sum(),
        optimized: ti.is_none(),
        findings: Findings::default(),
    })
}

impl Bullwhip {
    /// Both variances under this rule against the return fraction, as SVG.
    ///
    /// # Errors
    ///
    /// As [`BullwhipSite::plot`].
    pub fn svg(&self) -> Result<String, Error> {
        Ok(self.site.plot(self.variances.ti, self.variances.tw)?)
    }
}

impl Answer for Bullwhip {
    fn text(&self) -> String {
        let Variances { ti, tw, inventory_variance, bullwhip, .. } = self.variances;
        facts(&[
            (if self.optimized { "best ti" } else { "ti" }, number(ti.0)),
            ("tw", number(tw.0)),
            ("inventory variance", number(inventory_variance)),
            ("bullwhip", number(bullwhip)),
            ("sum", number(self.sum)),
        ])
    }

    fn sheet(&self) -> Sheet {
        let BullwhipSite { tp, tr, return_fraction } = self.site;
        let Variances { ti, tw, inventory_variance, bullwhip, .. } = self.variances;
        let columns = ["tp", "tr", "return_fraction", "ti", "tw", "inventory_variance", "bullwhip", "sum"];
        let row = [tp.0, tr.0, return_fraction, ti.0, tw.0, inventory_variance, bullwhip, self.sum];
        Sheet::new("variances", &columns, [row.map(Into::into).to_vec()])
    }

    fn findings(&self) -> &Findings {
        &self.findings
    }
}
