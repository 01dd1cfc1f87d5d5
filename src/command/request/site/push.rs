//! The options of `site push`.

use serde::Deserialize;
use stockfront_model::message;

use crate::Periods;
use crate::command::Error;
use crate::command::request::Request;
use crate::command::site::{self, Push};
use crate::remedy::Setting;
use crate::site::push::{BackorderCost, PushSite, Simulation};

/// The options of `site push`.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
// This group is for the line of usage, which shows the two costs as a choice.
#[cfg_attr(feature = "cli", command(group = clap::ArgGroup::new("backorders").required(true).multiple(true)))]
pub struct PushRequest {
    /// Units demanded per day (Poisson)
    #[cfg_attr(feature = "cli", arg(long, value_name = "RATE"))]
    pub demand_rate: f64,

    /// Units returned per day (Poisson); below the demand rate
    #[cfg_attr(feature = "cli", arg(long, value_name = "RATE"))]
    pub return_rate: f64,

    /// The lead time of new units
    #[cfg_attr(feature = "cli", arg(long, value_name = "DAYS"))]
    pub manufacturing_time: f64,

    /// The lead time of remanufacturing
    #[cfg_attr(feature = "cli", arg(long, value_name = "DAYS"))]
    pub remanufacturing_time: f64,

    /// The time from one review to the next
    #[cfg_attr(feature = "cli", arg(long, value_name = "DAYS"))]
    pub review_period: f64,

    /// The cost of a serviceable unit per day
    #[cfg_attr(feature = "cli", arg(long, value_name = "COST"))]
    pub holding_cost: f64,

    /// The cost per day of a returned unit that waits for a review
    #[cfg_attr(feature = "cli", arg(long, value_name = "COST", default_value_t = 0.0))]
    #[serde(default)]
    pub returned_holding_cost: f64,

    /// The cost of a unit backordered, however long it waits
    #[cfg_attr(feature = "cli", arg(long, value_name = "COST", group = "backorders"))]
    pub backorder_cost: Option<f64>,

    /// The cost of a unit backordered, for each day that it waits
    #[cfg_attr(feature = "cli", arg(long, value_name = "COST", group = "backorders"))]
    pub backorder_cost_per_day: Option<f64>,

    /// Also price these order-up-to levels, such as today's
    #[cfg_attr(feature = "cli", arg(long, value_name = "UNITS"))]
    #[cfg_attr(feature = "cli", arg(value_delimiter = ',', allow_hyphen_values = true))]
    #[serde(default)]
    pub level: Vec<i64>,

    /// The seed of the simulation
    #[cfg_attr(feature = "cli", arg(long, default_value_t = seed()))]
    #[serde(default = "seed")]
    pub seed: u64,

    /// The review cycles to simulate; four times as many halve the confidence intervals
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = cycles()))]
    #[serde(default = "cycles")]
    pub cycles: u64,
}

fn seed() -> u64 {
    Simulation::default().seed
}

fn cycles() -> u64 {
    Simulation::default().cycles
}

impl Request for PushRequest {
    fn check_values(&self) -> Result<(), Error> {
        self.backorder_cost().map(drop)
    }
}

impl PushRequest {
    /// Finds the best order-up-to level.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`site::push`].
    pub fn run(&self) -> Result<Push, Error> {
        self.check()?;
        let site = PushSite {
            demand_rate: self.demand_rate,
            return_rate: self.return_rate,
            manufacturing_time: Periods(self.manufacturing_time),
            remanufacturing_time: Periods(self.remanufacturing_time),
            review_period: Periods(self.review_period),
            holding_cost: self.holding_cost,
            returned_holding_cost: self.returned_holding_cost,
            backorder_cost: self.backorder_cost()?,
        };
        let mut simulation = Simulation::default();
        (simulation.seed, simulation.cycles) = (self.seed, self.cycles);
        site::push(site, simulation, &self.level)
    }

    fn backorder_cost(&self) -> Result<BackorderCost, Error> {
        let (once, daily) = (Setting::BackorderCost, Setting::BackorderCostPerDay);
        match (self.backorder_cost, self.backorder_cost_per_day) {
            (Some(cost), None) => Ok(BackorderCost::PerUnit(cost)),
            (None, Some(cost)) => Ok(BackorderCost::PerUnitAndPeriod(cost)),
            (None, None) => Err(Error::Request(message!["give one of ", once, " and ", daily])),
            (Some(_), Some(_)) => {
                Err(Error::Request(message![once, " cannot be used with ", daily, "; give one of them"]))
            }
        }
    }
}
