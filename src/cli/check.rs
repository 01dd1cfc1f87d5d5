//! `stockfront check`.

use stockfront::command::Answer;
use stockfront::command::request::{CheckRequest, Request};

use super::console::show;
use super::exit::Exit;
use super::network_args::NetworkArgs;
use super::output::OutputArgs;

/// Find the faults in a network file, and summarise the network
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront check instances/electronics.yaml
  stockfront check instances/minner-1.yaml --format json")]
pub struct Args {
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    request: CheckRequest,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.request.check()?;
        self.output.check(&[&self.network.file])?;
        let checked = self.request.run(&self.network.open()?)?;
        checked.findings().network_diagnostics().iter().for_each(show);
        self.output.emit(&checked)
    }
}
