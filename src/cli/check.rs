//! `stockfront check`.

use stockfront::command::{self, Answer};

use super::console::warn;
use super::exit::Exit;
use super::limit_args::LimitArgs;
use super::network_args::NetworkArgs;
use super::output::OutputArgs;

/// Find the faults in a network file, and summarise the network
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront check instances/electronics.yaml
  stockfront check instances/minner-1.yaml --format json")]
pub struct Args {
    #[command(flatten)]
    limit: LimitArgs,
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.output.check(&[&self.network.file])?;
        let checked = command::check(&self.network.read.case(&self.network.file)?, self.limit.service_time)?;
        checked.findings().network_warnings.iter().for_each(warn);
        self.output.emit(&checked)
    }
}
