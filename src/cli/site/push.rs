//! `stockfront site push`.

use serde::Serialize;
use stockfront::sheet::{Cell, Sheet};
use stockfront::site::push::{BackorderCost, Estimates, LevelCost, PushSite, Simulation};
use stockfront::{Cost, Periods};

use super::ResultArgs;
use crate::cli::console::warn;
use crate::cli::exit::bad_input;
use crate::cli::text::Align::{Left, Right};
use crate::cli::text::{self, decimals_for, percent};

/// A confidence interval that reaches further than this share of the cost gets a warning.
const WIDE_INTERVAL: f64 = 0.02;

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

#[derive(Serialize)]
struct Record<'a> {
    #[serde(flatten)]
    estimates: Estimates,
    best_level: i64,
    cost: Cost,
    cost_low: Cost,
    cost_high: Cost,
    seed: u64,
    cycles: u64,
    levels: &'a [LevelCost],
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        self.result.check(&[])?;
        let mut simulation = Simulation::default();
        (simulation.seed, simulation.cycles) = (self.seed, self.cycles);
        let site = self.site();
        let estimates = site.estimates().map_err(bad_input)?;
        let curve = site.simulate(simulation).map_err(bad_input)?;

        let (best, levels) = (curve.best(), curve.levels(&self.level));
        let named: Vec<(&str, LevelCost)> = ([("best", best.level)].into_iter())
            .chain(estimates.named())
            .chain(self.level.iter().map(|&level| ("given", level)))
            .map(|(name, level)| (name, curve.at(level)))
            .collect();
        let LevelCost { level: best_level, cost, cost_low, cost_high, .. } = best;
        let (seed, cycles) = (self.seed, self.cycles);
        let record =
            Record { estimates, best_level, cost, cost_low, cost_high, seed, cycles, levels: &levels };
        self.result.output.emit(|| table(&best, &named), &record, || vec![sheet(&levels, &named)])?;
        let uncertainty = (cost_high.0 - cost.0) / cost.0;
        if best.backorder_cost.0 == 0.0 {
            warn(
                "the simulation saw no backorder at the best level, so a higher one may be better; raise --cycles",
            );
        } else if uncertainty > WIDE_INTERVAL {
            warn(format_args!(
                "the best cost is known to within {} only; raise --cycles",
                percent(uncertainty)
            ));
        }
        self.result.draw(|| Ok(curve.plot(&self.level)))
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

fn table(best: &LevelCost, named: &[(&str, LevelCost)]) -> String {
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

fn sheet(levels: &[LevelCost], named: &[(&str, LevelCost)]) -> Sheet {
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
