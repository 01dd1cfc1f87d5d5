//! A seeded simulation of the stock at each stage under a plan.
//!
//! It takes only the times and the base stocks from the plan. It draws the demands and returns,
//! places the orders that they cause, and moves these through pipelines, so it checks the formula
//! that prices a plan without using it.
//!
//! ```
//! use stockfront::simulate::Simulation;
//! use stockfront::solver::{Budget, Native, Solver};
//!
//! let network = stockfront::input::read("instances/minner-1.yaml")?;
//! let solution = Native.solve(&network, None, &Budget::default())?;
//! let service = Simulation::default().run(&network, solution.plan().ok_or("no plan")?)?;
//! assert!(service.stages.iter().all(|stage| stage.meets_target));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod calendar;
mod correlated;
mod demand;
mod orders;
mod stock;
mod tally;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use serde::Serialize;
use statrs::distribution::{ContinuousCDF, Normal};

use crate::network::Network;
use crate::plan::{Plan, StagePlan};
use crate::solver::Interrupt;
use calendar::{Calendar, LeadTimes};
pub use demand::Distribution;
use orders::Orders;
use stock::StockPoint;

/// The settings of a simulation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Simulation {
    /// The periods to measure, after the warm-up. The default is 100,000.
    pub periods: u64,
    /// The same seed gives the same result. The default is 1.
    pub seed: u64,
    /// The shape of customer demand. The default is normal.
    pub distribution: Distribution,
    /// The chance that the intervals of all stages hold at once. The default is 0.95.
    pub confidence: f64,
    /// The base stock of each stage, in the order of the instance, instead of the plan's.
    pub base_stocks: Option<Vec<f64>>,
    /// A factor on every safety stock. The default is 1.
    pub scale_stock: f64,
    /// Ends the run early, with the result of the periods so far.
    pub interrupt: Interrupt,
}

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
    /// The shape of customer demand.
    pub distribution: Distribution,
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
    /// The service level that the stage's safety factor stands for.
    pub target_service_level: f64,
    /// The share of periods that ended with a net stock of at least 0.
    pub service_level: f64,
    /// The lower end of the service level's confidence interval.
    pub service_level_low: f64,
    /// The upper end of that interval.
    pub service_level_high: f64,
    /// False if the whole interval lies below the target.
    pub meets_target: bool,
    /// The share of the units due that were shipped on time.
    pub fill_rate: f64,
    /// The mean stock on hand.
    pub mean_stock: f64,
    /// The mean of the units overdue.
    pub mean_backlog: f64,
    /// The standard deviation of the net stock; 0 where supplies arrive just as they are due.
    pub net_stock_sd: f64,
    /// The safety stock simulated: the plan's, plus any difference in base stock.
    pub safety_stock: f64,
    /// The base stock simulated.
    pub base_stock: f64,
}

/// Why a simulation cannot start. The text says what to do instead.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SimulationError(String);

impl Default for Simulation {
    fn default() -> Self {
        Self {
            periods: 100_000,
            seed: 1,
            distribution: Distribution::Normal,
            confidence: 0.95,
            base_stocks: None,
            scale_stock: 1.0,
            interrupt: Interrupt::default(),
        }
    }
}

impl Simulation {
    /// Simulates `plan`. The result does not depend on the number of threads.
    ///
    /// # Errors
    ///
    /// If a setting is out of range, the plan is for a network of another size, a demand does not
    /// fit the distribution, or the pipelines would not fit in memory.
    pub fn run(&self, network: &Network, plan: &Plan) -> Result<Service, SimulationError> {
        self.run_with_progress(network, plan, &|_| {})
    }

    /// As [`run`](Self::run), and now and then calls `progress` with the periods measured so far.
    ///
    /// # Errors
    ///
    /// As [`run`](Self::run).
    pub fn run_with_progress(
        &self,
        network: &Network,
        plan: &Plan,
        progress: &dyn Fn(u64),
    ) -> Result<Service, SimulationError> {
        self.check(network)?;
        if plan.times().service.len() != network.nodes().len() {
            return Err(SimulationError("the plan was made for another network; solve this one".to_owned()));
        }
        let planned = plan.stages(network);
        let lead_times = LeadTimes::of_stages(network, plan);
        let calendar = Calendar::new(network, &lead_times)?;
        let mut orders = Orders::new(network, &calendar, self.distribution)?;
        let (safety_stocks, base_stocks): (Vec<f64>, Vec<f64>) =
            planned.iter().enumerate().map(|(stage, planned)| self.stocks(stage, planned)).unzip();
        let sizes = stock::flow_sizes(network);
        let stock_point =
            |(stage, times)| StockPoint::new(stage, times, base_stocks[stage], sizes[stage], &calendar);
        let mut points: Vec<StockPoint> = lead_times.into_iter().enumerate().map(stock_point).collect();

        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        let measured = calendar.warm_up..calendar.warm_up.saturating_add(self.periods);
        let (mut now, mut periods) = (0, 0);
        while now < measured.end && !self.interrupt.is_raised() {
            orders.draw(&mut rng);
            points.par_iter_mut().with_min_len(64).for_each(|point| {
                point.take_orders(&orders, &calendar);
                point.pass_block(now, &measured, &calendar);
            });
            now += calendar.block as u64;
            periods = now.min(measured.end).saturating_sub(measured.start);
            progress(periods);
        }

        // Bonferroni: the stages whose stock varies share the chance of a wrong interval.
        let comparisons = points.iter().filter(|point| point.net_stock_sd() > 0.0).count().max(1);
        let risk = (1.0 - self.confidence) / comparisons as f64;
        let stage_service = |(stage, point): (usize, &StockPoint)| {
            let (tally, planned) = (&point.tally, &planned[stage]);
            let target = Normal::standard().cdf(network.nodes()[stage].safety_factor());
            let (low, high) = tally.interval(risk);
            StageService {
                id: planned.id.to_owned(),
                target_service_level: target,
                service_level: tally.service_level(),
                service_level_low: low,
                service_level_high: high,
                meets_target: high >= target,
                fill_rate: tally.fill_rate(),
                mean_stock: tally.mean_stock(),
                mean_backlog: tally.mean_backlog(),
                net_stock_sd: point.net_stock_sd(),
                safety_stock: safety_stocks[stage],
                base_stock: base_stocks[stage],
            }
        };
        Ok(Service {
            periods,
            warm_up: calendar.warm_up,
            complete: periods == self.periods,
            seed: self.seed,
            distribution: self.distribution,
            confidence: self.confidence,
            stages: points.iter().enumerate().filter(|_| periods > 0).map(stage_service).collect(),
        })
    }

    /// The safety stock and the base stock to simulate.
    fn stocks(&self, stage: usize, planned: &StagePlan<'_>) -> (f64, f64) {
        let base = self.base_stocks.as_ref().map_or(planned.base_stock, |units| units[stage]);
        let safety = planned.safety_stock + (base - planned.base_stock);
        (self.scale_stock * safety, base + (self.scale_stock - 1.0) * safety)
    }

    fn check(&self, network: &Network) -> Result<(), SimulationError> {
        let (stages, confidence, factor) = (network.nodes().len(), self.confidence, self.scale_stock);
        let unfit = |units: &Vec<f64>| units.len() != stages || units.iter().any(|units| !units.is_finite());
        let fault = if self.periods == 0 {
            "the number of periods is 0; give at least 1".to_owned()
        } else if !(0.5..1.0).contains(&confidence) {
            format!("the confidence is {confidence}; give a share of at least 0.5 and below 1, such as 0.95")
        } else if !(0.0..=1e6).contains(&factor) {
            format!("the factor on safety stock is {factor}; give one from 0 to 1000000, such as 0.8")
        } else if self.base_stocks.as_ref().is_some_and(unfit) {
            format!("the base stocks do not fit; give one finite number for each of the {stages} stages")
        } else {
            return Ok(());
        };
        Err(SimulationError(fault))
    }
}

/// Adds `factor` times each of `values` to the start of `sums`.
fn add_scaled(sums: &mut [f64], factor: f64, values: &[f64]) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *sum += factor * value;
    }
}
