//! The bounds and heuristics of the paper's section 5, which take demand as normal.

use serde::Serialize;

use super::{BackorderCost, PushSite};
use crate::site::numeric::{FAR_TAIL, bisect, shortfall, snap, tail};

/// Order-up-to levels from formulas. The bounds are approximate: the best level can lie outside them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Estimates {
    /// The level without returns, at the longer lead time.
    pub upper_bound: i64,
    /// The level for the larger of the two flows alone, at the shorter lead time.
    pub lower_bound: i64,
    /// The level for one source with the average lead time.
    pub heuristic_1: i64,
    /// The sum of one level for each source.
    pub heuristic_2: i64,
    /// The level that weighs the risks just before each of a cycle's two deliveries.
    pub heuristic_3: i64,
}

/// The net demand that the level must cover until a delivery.
#[derive(Clone, Copy)]
struct Exposure {
    mean: f64,
    sd: f64,
}

impl Exposure {
    fn poisson(mean: f64) -> Self {
        Self { mean, sd: mean.sqrt() }
    }
}

impl Estimates {
    pub(super) fn of(site: &PushSite) -> Self {
        let (demand, returns, review) = (site.demand_rate, site.return_rate, site.review_period.0);
        let (new_time, returned_time) = (site.manufacturing_time.0, site.remanufacturing_time.0);
        let level = |mean, rate| balanced_level(site, &[Exposure::poisson(mean)], rate);

        let most = demand * (review + site.longest_time());
        let least = snap(review + new_time.min(returned_time)).floor() * returns.max(demand - returns);
        let new = (review + new_time) * (demand - returns);
        let returned = (review + returned_time) * returns;
        Self {
            upper_bound: level(most, demand).ceil() as i64,
            // The paper's text rounds up, but its Table 2 rounds down.
            lower_bound: level(least, demand).floor() as i64,
            heuristic_1: level(new + returned, demand).round() as i64,
            heuristic_2: (level(new, demand - returns) + level(returned, returns)).round() as i64,
            heuristic_3: balanced_level(site, &before_deliveries(site), demand).round() as i64,
        }
    }

    /// Each level with its name.
    pub fn named(&self) -> [(&'static str, i64); 5] {
        [
            ("lower bound", self.lower_bound),
            ("upper bound", self.upper_bound),
            ("heuristic 1", self.heuristic_1),
            ("heuristic 2", self.heuristic_2),
            ("heuristic 3", self.heuristic_3),
        ]
    }
}

/// The exposures just before a remanufactured batch arrives, and just before a new one does.
fn before_deliveries(site: &PushSite) -> [Exposure; 2] {
    let review = site.review_period.0;
    let (new_time, returned_time) = (site.manufacturing_time.0, site.remanufacturing_time.0);
    // The paper's n: how many remanufactured batches overtake a new one. Its two cases give the same
    // number while remanufacturing takes at most one review period; this form holds for longer times too.
    let overtaking = snap((new_time - returned_time) / review).ceil();
    let exposure = |time: f64, batches: f64| {
        let (demand, returns) = (site.demand_rate * time.max(0.0), site.return_rate * review * batches);
        // A batch that is late adds variance like one that is early; the paper omits the absolute value.
        Exposure { mean: demand - returns, sd: (demand + returns.abs()).sqrt() }
    };
    [exposure(overtaking * review + returned_time, overtaking - 1.0), exposure(review + new_time, overtaking)]
}

/// The level at which one more unit saves as much on backorders as it costs to hold for a cycle, when stock
/// falls at `rate`.
fn balanced_level(site: &PushSite, exposures: &[Exposure], rate: f64) -> f64 {
    if exposures.iter().all(|exposure| exposure.sd == 0.0) {
        return 0.0;
    }
    let review = site.review_period.0;
    let saving = |level: f64, &Exposure { mean, sd }: &Exposure| match site.backorder_cost {
        BackorderCost::PerUnit(cost) if sd == 0.0 => cost * f64::from(level < mean),
        BackorderCost::PerUnit(cost) => cost * tail((level - mean) / sd),
        // The stock-out lasts shortfall / rate, and in that time the unit is not held either.
        BackorderCost::PerUnitAndPeriod(cost) => {
            (cost + site.holding_cost) * shortfall(level - mean, sd) / rate
        }
    };
    let reach: f64 = exposures.iter().map(|each| each.mean.abs() + FAR_TAIL * each.sd + rate * review).sum();
    snap(bisect(-reach, reach, |level| {
        exposures.iter().map(|exposure| saving(level, exposure)).sum::<f64>() <= site.holding_cost * review
    }))
}
