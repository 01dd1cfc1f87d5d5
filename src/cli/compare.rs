//! `stockfront compare`.

use std::path::PathBuf;

use stockfront::command::Case;
use stockfront::command::request::{CompareRequest, Request};

use super::exit::Exit;
use super::job;
use super::network_args::{NetworkArgs, load};
use super::output::OutputArgs;

/// Set the cheapest plan beside simple rules, today's stock or other scenarios
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront compare instances/electronics.yaml
  stockfront compare instances/electronics.yaml --set '1.time=20' --all -o changes.csv
  stockfront compare instances/electronics.yaml instances/electronics-internal.yaml")]
pub struct Args {
    #[command(flatten)]
    network: NetworkArgs,
    /// Other networks, to compare with the first as scenarios
    #[arg(value_name = "OTHER", help_heading = None)]
    others: Vec<PathBuf>,
    #[command(flatten)]
    request: CompareRequest,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let Self { network, others, mut request, output } = self;
        request.check()?;
        let files: Vec<_> = [&network.file].into_iter().chain(&others).map(PathBuf::as_path).collect();
        output.check(&files)?;
        request.view.all |= output.is_text_file();
        let compared = if others.is_empty() {
            let (case, unchanged) = network.load_with_unchanged()?;
            request.run(&case, unchanged.as_ref(), &job::counting(&request.budget, "plans")?)?
        } else {
            let cases = files.iter().map(|file| load(file, &network.read)).collect::<Result<_, _>>()?;
            request
                .run_scenarios(&Case::scenario_names(cases), &job::counting(&request.budget, "scenarios")?)?
        };
        output.emit(&compared)
    }
}
