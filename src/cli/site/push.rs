//! `stockfront site push`.

use stockfront::site::push::{BackorderCost, PushSite, Simulation};
use stockfront::{Periods, command};

use super::ResultArgs;
use crate::cli::exit::Exit;

/// Find the order-up-to level of a site that remanufactures all its returns at each review
#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Example:
  stockfront site push --demand-rate 10 --return-rate 4 --review-period 5 \\
    --manufacturing-time 4 --remanufacturing-time 2 \\
    --holding-cost 0.8 --returned-holding-cost 0.4 --backorder-cost 16"
)]
pub struct Args {
    /// Units demanded per day (Poisson)
    #[arg(long, value_name = "RATE")]
    demand_rate: f64,

    /// Units returned per day (Poisson); below the demand rate
    #[arg(long, value_name = "RATE")]
    return_rate: f64,

    /// The lead time of new units
    #[arg(long, value_name = "DAYS")]
    manufacturing_time: f64,

    /// The lead time of remanufacturing
    #[arg(long, value_name = "DAYS")]
    remanufacturing_time: f64,

    /// The time from one review to the next
    #[arg(long, value_name = "DAYS")]
    review_period: f64,

    /// The cost of a serviceable unit per day
    #[arg(long, value_name = "COST")]
    holding_cost: f64,

    /// The cost per day of a returned unit that waits for a review
    #[arg(long, value_name = "COST", default_value_t = 0.0)]
    returned_holding_cost: f64,

    #[command(flatten)]
    backorders: BackorderArgs,

    /// Also price these order-up-to levels, such as today's
    #[arg(long, value_name = "UNITS", value_delimiter = ',', allow_hyphen_values = true)]
    level: Vec<i64>,

    /// The seed of the simulation
    #[arg(long, default_value_t = Simulation::default().seed)]
    seed: u64,

    /// The review cycles to simulate; four times as many halve the confidence intervals
    #[arg(long, value_name = "N", default_value_t = Simulation::default().cycles)]
    cycles: u64,

    #[command(flatten)]
    result: ResultArgs,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct BackorderArgs {
    /// The cost of a unit backordered, however long it waits
    #[arg(long, value_name = "COST")]
    backorder_cost: Option<f64>,

    /// The cost of a unit backordered, for each day that it waits
    #[arg(long, value_name = "COST")]
    backorder_cost_per_day: Option<f64>,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.result.check(&[])?;
        let mut simulation = Simulation::default();
        (simulation.seed, simulation.cycles) = (self.seed, self.cycles);
        let result = command::site::push(self.site(), simulation, &self.level)?;
        self.result.emit(&result, || Ok(result.svg()))
    }

    fn site(&self) -> PushSite {
        let per_day =
            BackorderCost::PerUnitAndPeriod(self.backorders.backorder_cost_per_day.unwrap_or_default());
        PushSite {
            demand_rate: self.demand_rate,
            return_rate: self.return_rate,
            manufacturing_time: Periods(self.manufacturing_time),
            remanufacturing_time: Periods(self.remanufacturing_time),
            review_period: Periods(self.review_period),
            holding_cost: self.holding_cost,
            returned_holding_cost: self.returned_holding_cost,
            backorder_cost: self.backorders.backorder_cost.map_or(per_day, BackorderCost::PerUnit),
        }
    }
}
