//! `stockfront sensitivity`.

use stockfront::analysis::SensitivityOptions;
use stockfront::command;

use super::exit::Exit;
use super::job::JobArgs;
use super::limit_args::LimitArgs;
use super::output::OutputArgs;

/// Rank what shorter times, no delays or steadier demand would save, and price service targets
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront sensitivity instances/electronics.yaml
  stockfront sensitivity instances/electronics.yaml --targets 0.9,0.97 -o savings.xlsx")]
pub struct Args {
    /// Solve this many of the most promising changes [default: 40, or all if there are at most 120]
    #[arg(long, value_name = "N")]
    candidates: Option<usize>,
    /// The service targets to price
    #[arg(long, value_name = "SHARES", value_delimiter = ',', default_values_t = SensitivityOptions::default().targets)]
    targets: Vec<f64>,
    /// Show every row of a long table
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    limit: LimitArgs,
    #[command(flatten)]
    job: JobArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.output.check(&[&self.job.network.file])?;
        let (limit, mut options) = (self.limit.service_time, SensitivityOptions::default());
        (options.candidates, options.targets) = (self.candidates, self.targets);
        let ranked =
            self.job.run("plans", |case, engine| command::sensitivity(case, limit, &options, engine))?;
        self.output.emit(&ranked.with_all(self.all || self.output.is_text_file()))
    }
}
