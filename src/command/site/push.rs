//! The order-up-to level of a site that remanufactures all its returns at each review.

use serde::{Serialize, Serializer};
use stockfront_model::message;

use crate::Cost;
use crate::command::{Answer, Error, Findings};
use crate::remedy::Setting;
use crate::sheet::{Cell, Sheet};
use crate::site::push::{CostCurve, Estimates, LevelCost, PushSite, Simulation};
use crate::text::Align::{Left, Right};
use crate::text::{self, decimals_for, percent};

/// A confidence interval that reaches further than this share of the cost gets a warning.
const WIDE_INTERVAL: f64 = 0.02;

/// The result of [`push`].
#[derive(Clone, Debug)]
pub struct Push {
    estimates: Estimates,
    curve: CostCurve,
    simulation: Simulation,
    given: Vec<i64>,
    findings: Findings,
}

/// Finds the best order-up-to level by simulation, and prices the estimates and the `given` levels.
///
/// # Errors
///
/// As [`PushSite::simulate`].
pub fn push(site: PushSite, simulation: Simulation, given: &[i64]) -> Result<Push, Error> {
    let (estimates, curve) = (site.estimates()?, site.simulate(simulation)?);
    let (best, mut findings) = (curve.best(), Findings::default());
    let uncertainty = (best.cost_high.0 - best.cost.0) / best.cost.0;
    if best.backorder_cost.0 == 0.0 {
        findings.warn(message![
            "the simulation saw no backorder at the best level, so a higher one may be better; raise ",
            Setting::Cycles
        ]);
    } else if uncertainty > WIDE_INTERVAL {
        let within = percent(uncertainty);
        findings.warn(message![
            format!("the best cost is known to within {within} only; raise "),
            Setting::Cycles
        ]);
    }
    Ok(Push { estimates, curve, simulation, given: given.to_vec(), findings })
}

impl Push {
    /// The bounds and the heuristics.
    pub fn estimates(&self) -> Estimates {
        self.estimates
    }

    /// The cost of every level.
    pub fn curve(&self) -> &CostCurve {
        &self.curve
    }

    /// The curve as SVG.
    pub fn svg(&self) -> String {
        self.curve.plot(&self.given)
    }

    /// The best level, the estimates and the given levels, each with its name.
    fn named(&self) -> Vec<(&'static str, LevelCost)> {
        ([("best", self.curve.best().level)].into_iter())
            .chain(self.estimates.named())
            .chain(self.given.iter().map(|&level| ("given", level)))
            .map(|(name, level)| (name, self.curve.at(level)))
            .collect()
    }
}

#[derive(Serialize)]
struct Record {
    #[serde(flatten)]
    estimates: Estimates,
    best_level: i64,
    cost: Cost,
    cost_low: Cost,
    cost_high: Cost,
    seed: u64,
    cycles: u64,
    levels: Vec<LevelCost>,
}

impl Serialize for Push {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let LevelCost { level: best_level, cost, cost_low, cost_high, .. } = self.curve.best();
        let Simulation { seed, cycles, .. } = self.simulation;
        let (estimates, levels) = (self.estimates, self.curve.levels(&self.given));
        Record { estimates, best_level, cost, cost_low, cost_high, seed, cycles, levels }
            .serialize(serializer)
    }
}

impl Answer for Push {
    fn text(&self) -> String {
        let (best, named) = (self.curve.best(), self.named());
        // A simulation does not earn six digits.
        let decimals = decimals_for(100.0 * best.cost.0);
        let money = |cost: Cost| format!("{:.decimals$}", cost.0);
        let row = |(name, each): &(&str, LevelCost)| {
            vec![
                (*name).to_owned(),
                each.level.to_string(),
                money(each.cost),
                format!("{} to {}", money(each.cost_low), money(each.cost_high)),
                percent(each.cost.0 / best.cost.0 - 1.0),
                format!("{:.2}%", 100.0 * each.fill_rate),
            ]
        };
        let columns = [
            ("rule", Left),
            ("level", Right),
            ("cost per day", Right),
            ("95% interval", Right),
            ("above best", Right),
            ("fill rate", Right),
        ];
        format!(
            "{}\nAt level {}, serviceable stock costs {} a day, returns {} and backorders {}.\n",
            text::table(&columns, &named.iter().map(row).collect::<Vec<_>>()),
            best.level,
            money(best.holding_cost),
            money(best.returned_holding_cost),
            money(best.backorder_cost),
        )
    }

    fn sheet(&self) -> Sheet {
        let (levels, named) = (self.curve.levels(&self.given), self.named());
        let columns = [
            "level",
            "cost",
            "cost_low",
            "cost_high",
            "holding_cost",
            "returned_holding_cost",
            "backorder_cost",
            "fill_rate",
            "rules",
        ];
        let row = |each: &LevelCost| -> Vec<Cell> {
            let rules: Vec<&str> =
                named.iter().filter(|(_, at)| at.level == each.level).map(|(name, _)| *name).collect();
            vec![
                (each.level as f64).into(),
                each.cost.into(),
                each.cost_low.into(),
                each.cost_high.into(),
                each.holding_cost.into(),
                each.returned_holding_cost.into(),
                each.backorder_cost.into(),
                each.fill_rate.into(),
                rules.join("; ").into(),
            ]
        };
        Sheet::new("levels", &columns, levels.iter().map(row))
    }

    fn findings(&self) -> &Findings {
        &self.findings
    }
}
