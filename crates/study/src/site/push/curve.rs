//! The simulated cost of each order-up-to level.

use serde::Serialize;
use statrs::distribution::{ContinuousCDF, StudentsT};
use statrs::statistics::Statistics;
use stockfront_model::Cost;

use super::simulation::Offsets;
use super::{BackorderCost, Estimates, PushSite};
use crate::chart::{Chart, Series};
use crate::site::error::{SiteError, short};

/// A longer run of levels is thinned to about this many.
const MOST_LEVELS: i64 = 500;
/// A best level that saves less than this share of the backorder cost is noise on the curve's flat end.
const LEAST_SAVING: f64 = 1e-3;

/// The cost of every order-up-to level. All levels meet the same demands and returns, so the difference
/// between neighbours is far more precise than their confidence intervals suggest.
#[derive(Clone, Debug)]
pub struct CostCurve {
    site: PushSite,
    runs: Vec<Offsets>,
    best_level: i64,
    /// Half the width of a 95% confidence interval, in standard deviations of the runs.
    interval_factor: f64,
}

/// What one order-up-to level costs per period.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LevelCost {
    /// The order-up-to level.
    pub level: i64,
    /// The sum of the three cost lines.
    pub cost: Cost,
    /// The lower end of the 95% confidence interval of `cost`.
    pub cost_low: Cost,
    /// The upper end of that interval.
    pub cost_high: Cost,
    /// The cost of serviceable stock.
    pub holding_cost: Cost,
    /// The cost of returns that wait for a review. It is exact, and the same at every level.
    pub returned_holding_cost: Cost,
    /// The cost of backorders.
    pub backorder_cost: Cost,
    /// The share of demand met from stock.
    pub fill_rate: f64,
}

impl CostCurve {
    pub(super) fn new(site: PushSite, runs: Vec<Offsets>) -> Result<Self, SiteError> {
        let count = runs.len() as f64;
        let student = StudentsT::new(0.0, 1.0, count - 1.0).expect("there are several runs");
        let mut curve =
            Self { site, runs, best_level: 0, interval_factor: student.inverse_cdf(0.975) / count.sqrt() };

        let first = curve.runs.iter().map(|run| *run.levels().start()).min().unwrap_or_default();
        let last = curve.runs.iter().map(|run| *run.levels().end()).max().unwrap_or_default();
        let cost = |level| curve.mean(|run| curve.holding(run, level) + curve.backorders(run, level));
        let costs = (first..=last).map(|level| (level, cost(level)));
        let (best_level, least) = costs.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        if let BackorderCost::PerUnit(each) = site.backorder_cost
            && least > (1.0 - LEAST_SAVING) * each * site.demand_rate
        {
            return Err(SiteError::BackorderCostTooLow(format!(
                "at {each} per unit, no level is cheaper than holding no stock and paying {} per day for \
                 backorders; raise it, or charge it per day of waiting",
                short(each * site.demand_rate)
            )));
        }
        curve.best_level = best_level;
        Ok(curve)
    }

    /// The cheapest of all levels in this simulation.
    pub fn best(&self) -> LevelCost {
        self.at(self.best_level)
    }

    /// The cost of any level.
    pub fn at(&self, level: i64) -> LevelCost {
        let site = &self.site;
        let returned = site.returned_holding_cost * site.return_rate * site.review_period.0 / 2.0;
        let holding = self.mean(|run| self.holding(run, level));
        let backorders = self.mean(|run| self.backorders(run, level));
        let cost = holding + returned + backorders;
        let spread =
            self.runs.iter().map(|run| self.holding(run, level) + self.backorders(run, level)).std_dev();
        LevelCost {
            level,
            cost: Cost(cost),
            cost_low: Cost(cost - self.interval_factor * spread),
            cost_high: Cost(cost + self.interval_factor * spread),
            holding_cost: Cost(holding),
            returned_holding_cost: Cost(returned),
            backorder_cost: Cost(backorders),
            fill_rate: 1.0 - self.mean(|run| run.out_of_stock(level)),
        }
    }

    /// The curve from a little below to a little above the best level, the estimates and `others`, in rising
    /// order. More than 500 levels are thinned evenly, but those named are always there.
    pub fn levels(&self, others: &[i64]) -> Vec<LevelCost> {
        let mut levels = vec![self.best_level];
        levels.extend(Estimates::of(&self.site).named().map(|(_, level)| level));
        levels.extend(others);
        levels.sort_unstable();
        let margin = (2.0 * (self.best_level as f64).abs().sqrt()) as i64 + 2;
        let (first, last) =
            (levels[0].saturating_sub(margin), levels[levels.len() - 1].saturating_add(margin));
        levels.extend((first..=last).step_by(last.abs_diff(first).div_ceil(MOST_LEVELS as u64) as usize));
        levels.sort_unstable();
        levels.dedup();
        levels.into_iter().map(|level| self.at(level)).collect()
    }

    /// An SVG plot of [`levels`](Self::levels), with the named ones marked.
    pub fn plot(&self, others: &[i64]) -> String {
        let point = |each: &LevelCost| (each.level as f64, each.cost.0);
        let marks =
            |name, levels: &[i64]| Series::points(name, levels.iter().map(|&level| point(&self.at(level))));
        let (curve, estimates) = (self.levels(others), Estimates::of(&self.site));
        let band = curve.iter().map(|each| (each.level as f64, each.cost_low.0, each.cost_high.0));
        Chart::new("Cost of the push policy", "order-up-to level (units)", "cost per day")
            .with(Series::line("cost, 95% interval", curve.iter().map(point)).intervals(band))
            .with(marks("bounds", &[estimates.lower_bound, estimates.upper_bound]).hollow().look(5))
            .with(marks("heuristic 1", &[estimates.heuristic_1]).hollow())
            .with(marks("heuristic 2", &[estimates.heuristic_2]).hollow())
            .with(marks("heuristic 3", &[estimates.heuristic_3]).hollow())
            .with(marks("given", others).hollow().look(6))
            .with(marks(&format!("best: {}", self.best_level), &[self.best_level]).look(15))
            .svg()
    }

    fn mean(&self, measure: impl Fn(&Offsets) -> f64) -> f64 {
        self.runs.iter().map(measure).sum::<f64>() / self.runs.len() as f64
    }

    fn holding(&self, run: &Offsets, level: i64) -> f64 {
        self.site.holding_cost * run.on_hand(level)
    }

    fn backorders(&self, run: &Offsets, level: i64) -> f64 {
        match self.site.backorder_cost {
            BackorderCost::PerUnit(cost) => cost * self.site.demand_rate * run.out_of_stock(level),
            BackorderCost::PerUnitAndPeriod(cost) => cost * run.backlog(level),
        }
    }
}
