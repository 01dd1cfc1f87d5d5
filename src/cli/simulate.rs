//! `stockfront simulate`.

use std::path::{Path, PathBuf};

use stockfront::command::{self, PlanSource};
use stockfront::simulate::{Distribution, Simulation};

use super::evaluate::open_plan;
use super::exit::Exit;
use super::job::JobArgs;
use super::limit_args::{LimitArgs, amount};
use super::output::OutputArgs;

/// Simulate the service that a plan achieves
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront simulate instances/minner-1.yaml
  stockfront simulate instances/electronics.yaml --service-time 10 --distribution gamma")]
pub struct Args {
    /// The plan, in any form that `evaluate` reads, or - for standard input [default: the cheapest plan]
    #[arg(long, value_name = "FILE", conflicts_with_all = ["solver", "relax", "ModelArgs", "time_limit", "gap"])]
    plan: Option<PathBuf>,
    /// Take only the times from --plan, and work its stocks out anew
    #[arg(long, requires = "plan")]
    reprice: bool,
    #[command(flatten)]
    limit: LimitArgs,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    job: JobArgs,
    #[command(flatten)]
    output: OutputArgs,
    /// Show every stage of a long table, and not only those that do worst
    #[arg(long, help_heading = "Output")]
    all: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Simulation")]
struct Settings {
    /// The periods to measure, after the warm-up
    #[arg(long, value_name = "N", default_value_t = Simulation::default().periods, value_parser = periods, allow_negative_numbers = true)]
    periods: u64,

    /// The same seed gives the same result
    #[arg(long, default_value_t = Simulation::default().seed)]
    seed: u64,

    /// The shape of customer demand; each keeps the file's mean and sd
    #[arg(long, visible_alias = "demand", value_name = "SHAPE", default_value = "per-stage")]
    distribution: Distribution,

    /// Draw customer demand from the recorded history, all stages from the same bucket
    #[arg(long, conflicts_with = "distribution")]
    history: bool,

    /// Draw a random time for each order, so that orders can overtake each other [default: hold it for a run of orders]
    #[arg(long)]
    time_per_order: bool,

    /// The chance that the intervals of all stages hold at once
    #[arg(long, value_name = "SHARE", default_value_t = Simulation::default().confidence, value_parser = confidence)]
    confidence: f64,

    /// Multiply every safety stock by this, to see what less or more stock would do
    #[arg(long, value_name = "FACTOR", default_value_t = 1.0, value_parser = amount, allow_negative_numbers = true)]
    scale_stock: f64,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let network = &self.job.network.file;
        let inputs: Vec<&Path> = self.plan.iter().chain([network]).map(PathBuf::as_path).collect();
        self.output.check(&inputs)?;
        let file = self.plan.as_ref().map(|path| open_plan(path, network)).transpose()?;
        let source = match &file {
            None => PlanSource::Cheapest,
            Some(file) if self.reprice => PlanSource::Repriced(file),
            Some(file) => PlanSource::File(file),
        };
        let Settings { periods, seed, distribution, history, time_per_order, confidence, scale_stock } =
            self.settings;
        let mut simulation = Simulation::default();
        (simulation.periods, simulation.seed, simulation.confidence) = (periods, seed, confidence);
        simulation.distribution = if history { Distribution::History } else { distribution };
        (simulation.time_per_order, simulation.scale_stock) = (time_per_order, scale_stock);
        let limit = self.limit.service_time;
        let simulated = self
            .job
            .run("periods", |case, engine| command::simulate(case, source, limit, &simulation, engine))?;
        self.output.emit(&simulated.with_all_rows(self.all || self.output.is_text_file()))
    }
}

/// Takes `1e6` and `1_000_000` too.
fn periods(text: &str) -> Result<u64, String> {
    amount(&text.replace('_', ""))
        .ok()
        .filter(|&periods| (1.0..=1e15).contains(&periods) && periods.fract() == 0.0)
        .map(|periods| periods as u64)
        .ok_or_else(|| "give a whole number from 1 to 1e15, such as 100000".to_owned())
}

fn confidence(text: &str) -> Result<f64, String> {
    amount(text)
        .ok()
        .filter(|share| (0.5..1.0).contains(share))
        .ok_or_else(|| "give a share of at least 0.5 and below 1, such as 0.95".to_owned())
}
