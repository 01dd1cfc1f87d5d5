//! `stockfront compare`.

use std::path::PathBuf;

use stockfront::command::{self, Case};

use super::exit::Exit;
use super::job::JobArgs;
use super::limit_args::LimitArgs;
use super::output::{OutputArgs, ViewArgs};

/// Set the cheapest plan beside simple rules, today's stock or other scenarios
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront compare instances/electronics.yaml
  stockfront compare instances/electronics.yaml --set '1.time=20' --all -o changes.csv
  stockfront compare instances/electronics.yaml instances/electronics-internal.yaml")]
pub struct Args {
    #[command(flatten)]
    limit: LimitArgs,
    #[command(flatten)]
    job: JobArgs,
    /// Other networks, to compare with the first as scenarios
    #[arg(value_name = "OTHER", help_heading = None)]
    others: Vec<PathBuf>,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    view: ViewArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let (network, limit, view) =
            (&self.job.network, self.limit.service_time, self.view.view(&self.output));
        let files: Vec<_> = [&network.file].into_iter().chain(&self.others).map(PathBuf::as_path).collect();
        self.output.check(&files)?;
        let compared = if self.others.is_empty() {
            let (case, unchanged) = network.load_with_unchanged()?;
            view.check(&case)?;
            command::compare(&case, unchanged.as_ref(), limit, &self.job.engine("plans")?)?
        } else {
            let cases = files.iter().map(|file| network.read.load(file)).collect::<Result<Vec<_>, _>>()?;
            view.check(&cases[0])?;
            command::compare_scenarios(&Case::scenario_names(cases), limit, &self.job.engine("scenarios")?)?
        };
        self.output.emit(&compared.with_view(view)?)
    }
}
