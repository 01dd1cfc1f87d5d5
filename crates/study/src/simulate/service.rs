//! What a simulation found.

use serde::{Serialize, Serializer};
use statrs::distribution::{ContinuousCDF, Normal};
use stockfront_model::stock::Target;

use super::stock::StockPoint;
use super::{Distribution, TimeDraws};

/// The service that a plan achieved. It serialises as the JSON of `stockfront simulate` has it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Service {
    /// The periods measured.
    pub periods: u64,
    /// The periods before those, in which the pipelines filled.
    pub warm_up: u64,
    /// False if the run was interrupted.
    pub complete: bool,
    /// The seed.
    pub seed: u64,
    /// The shape of customer demand; [`Distribution::PerStage`] only where the stages differ.
    pub distribution: Distribution,
    /// How the processing times were drawn.
    pub times: TimeDraws,
    /// The chance that the intervals of all stages hold at once.
    pub confidence: f64,
    /// The stages, in the order of the instance; none if no period was measured.
    pub stages: Vec<StageService>,
}

/// The service that one stage achieved. Stock is in units, counted at the end of each period.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StageService {
    /// The stage's id.
    pub id: String,
    /// The service level that the stage's safety factor stands for. Under a fill-rate target it is 0,
    /// and `null` in JSON.
    #[serde(serialize_with = "level_or_null")]
    pub target_service_level: f64,
    /// The share of periods that ended with a net stock of at least 0.
    pub service_level: f64,
    /// The lower end of the service level's confidence interval.
    pub service_level_low: f64,
    /// The upper end of that interval.
    pub service_level_high: f64,
    /// False if the target lies above the whole interval: that of the fill rate under a fill-rate
    /// target, and else that of the cycle service level.
    pub meets_target: bool,
    /// The share of the units due that were shipped on time.
    pub fill_rate: f64,
    /// The mean stock on hand, with the cycle stock and the early stock.
    pub mean_stock: f64,
    /// The mean of the units overdue.
    pub mean_backlog: f64,
    /// The standard deviation of the net stock; 0 where supplies arrive just as they are due.
    pub net_stock_sd: f64,
    /// The safety stock simulated: the plan's, plus any difference in base stock.
    pub safety_stock: f64,
    /// The base stock simulated.
    pub base_stock: f64,
    /// The share of review cycles that ended with a net stock of at least 0. Without a review period
    /// above 1, it is `service_level`.
    pub cycle_service_level: f64,
    /// The lower end of its confidence interval.
    pub cycle_service_level_low: f64,
    /// The upper end of that interval.
    pub cycle_service_level_high: f64,
    /// The fill rate that the stage is sized for, if that is its target.
    pub target_fill_rate: Option<f64>,
    /// The lower end of the fill rate's confidence interval.
    pub fill_rate_low: f64,
    /// The upper end of that interval.
    pub fill_rate_high: f64,
    /// The mean of the units that were ready before they were due.
    pub mean_early_stock: f64,
}

fn level_or_null<S: Serializer>(level: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    Some(*level).filter(|&level| level > 0.0).serialize(serializer)
}

/// The stock that a stage is simulated with, in units.
#[derive(Clone, Copy)]
pub(super) struct Stocks {
    pub safety: f64,
    pub base: f64,
}

impl StageService {
    /// Each interval misses the true share with a chance of `risk`.
    pub(super) fn new(id: &str, target: Target, stocks: Stocks, point: &StockPoint, risk: f64) -> Self {
        let tally = &point.tally;
        let (periods, units) = (tally.service_level(risk), tally.fill_rate(risk));
        let cycles = tally.cycle_service_level(risk).unwrap_or(periods);
        let (target_service_level, target_fill_rate) = match target {
            Target::SafetyFactor(factor) => (Normal::standard().cdf(factor), None),
            Target::FillRate(rate) => (0.0, Some(rate)),
        };
        Self {
            id: id.to_owned(),
            target_service_level,
            service_level: periods.value,
            service_level_low: periods.low,
            service_level_high: periods.high,
            meets_target: target_fill_rate
                .map_or(cycles.high >= target_service_level, |rate| units.high >= rate),
            fill_rate: units.value,
            mean_stock: tally.mean_stock(),
            mean_backlog: tally.mean_backlog(),
            net_stock_sd: point.net_stock_sd(),
            safety_stock: stocks.safety,
            base_stock: stocks.base,
            cycle_service_level: cycles.value,
            cycle_service_level_low: cycles.low,
            cycle_service_level_high: cycles.high,
            target_fill_rate,
            fill_rate_low: units.low,
            fill_rate_high: units.high,
            mean_early_stock: tally.mean_early_stock(),
        }
    }
}
