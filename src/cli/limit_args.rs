//! The arguments that set service-time limits and the budget of a solve.

use std::num::NonZeroUsize;
use std::time::Duration;

use stockfront::Periods;
use stockfront::front::Sweep;
use stockfront::solver::Budget;

use super::exit::interrupt;

/// One service-time limit.
#[derive(clap::Args)]
pub struct LimitArgs {
    /// The longest service time of every stage with demand [default: each stage's own limit]
    #[arg(long, value_name = "PERIODS", value_parser = time, allow_negative_numbers = true, help_heading = None)]
    pub service_time: Option<Periods>,
}

/// A range of service-time limits.
#[derive(clap::Args)]
#[command(next_help_heading = "Range")]
pub struct RangeArgs {
    /// The first service-time limit [default: 0]
    #[arg(long, value_name = "PERIODS", value_parser = time, allow_negative_numbers = true)]
    from: Option<Periods>,

    /// The last limit [default: the first that reaches the least cost]
    #[arg(long, value_name = "PERIODS", value_parser = time, allow_negative_numbers = true)]
    to: Option<Periods>,

    /// The distance between limits [default: the time step]
    #[arg(long, value_name = "PERIODS", value_parser = time, allow_negative_numbers = true)]
    step: Option<Periods>,
}

impl RangeArgs {
    pub fn sweep(&self) -> Sweep {
        let mut sweep = Sweep::default();
        (sweep.from, sweep.to, sweep.step) = (self.from, self.to, self.step);
        sweep
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Budget")]
pub struct BudgetArgs {
    /// Stop each solve after this long, with the best plan and bound so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,

    /// The largest (cost - bound) / cost of a plan that counts as optimal
    #[arg(long, default_value = "1e-7", value_parser = gap, allow_negative_numbers = true)]
    gap: f64,

    /// The number of threads [default: all cores]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
}

impl BudgetArgs {
    /// The budget. It also sizes the thread pool and takes over Ctrl-C, so call it once.
    pub fn budget(&self) -> anyhow::Result<Budget> {
        if let Some(threads) = self.threads {
            rayon::ThreadPoolBuilder::new().num_threads(threads.get().min(1024)).build_global()?;
        }
        let mut budget = Budget::default().with_gap(self.gap);
        budget.time_limit = self.time_limit;
        budget.interrupt = interrupt();
        Ok(budget)
    }
}

/// A value parser for finite numbers of at least 0.
pub fn amount(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|value| (0.0..f64::INFINITY).contains(value))
        .ok_or_else(|| "give a finite number of at least 0".to_owned())
}

pub fn time(text: &str) -> Result<Periods, String> {
    amount(text).map(Periods)
}

fn seconds(text: &str) -> Result<Duration, String> {
    amount(text).map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn gap(text: &str) -> Result<f64, String> {
    amount(text)
        .ok()
        .filter(|&gap| gap < 1.0)
        .ok_or_else(|| "give a share of at least 0 and below 1, such as 0.001 for 0.1%".to_owned())
}
