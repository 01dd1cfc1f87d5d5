//! `stockfront sensitivity`.

use stockfront::command::request::{Request, SensitivityRequest};

use super::exit::Exit;
use super::job;
use super::network_args::NetworkArgs;
use super::output::OutputArgs;

/// Rank what shorter times, no delays or steadier demand would save, and price service targets
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront sensitivity instances/electronics.yaml
  stockfront sensitivity instances/electronics.yaml --targets 0.9,0.97 -o savings.xlsx")]
pub struct Args {
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    request: SensitivityRequest,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let Self { network, mut request, output } = self;
        request.check()?;
        output.check(&[&network.file])?;
        request.all |= output.is_text_file();
        let ranked = request.run(&network.load()?, &job::counting(&request.budget, "plans")?)?;
        output.emit(&ranked)
    }
}
