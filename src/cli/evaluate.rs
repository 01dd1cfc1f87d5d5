//! `stockfront evaluate`.

use stockfront::command::request::{EvaluateRequest, Request};

use super::exit::Exit;
use super::network_args::NetworkArgs;
use super::output::OutputArgs;

/// Check a plan and price it exactly
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront evaluate instances/electronics.yaml plan.json
  stockfront evaluate instances/electronics.yaml front.json --service-time 10
  stockfront evaluate instances/electronics.yaml model.sol")]
pub struct Args {
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    request: EvaluateRequest,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let Self { network, mut request, output } = self;
        request.check()?;
        output.check(&network.files_with(request.plan.as_ref()))?;
        request.view.all |= output.is_text_file();
        network.read_plan(&mut request.plan)?;
        output.emit(&request.run(&network.load()?)?)
    }
}
