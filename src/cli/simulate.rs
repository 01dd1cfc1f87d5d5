//! `stockfront simulate`.

use stockfront::command::request::{Request, SimulateRequest};

use super::exit::Exit;
use super::job;
use super::network_args::NetworkArgs;
use super::output::OutputArgs;

/// Simulate the service that a plan achieves
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront simulate instances/minner-1.yaml
  stockfront simulate instances/electronics.yaml --service-time 10 --distribution gamma")]
pub struct Args {
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    request: SimulateRequest,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let Self { network, mut request, output } = self;
        request.check()?;
        output.check(&network.files_with(request.plan.as_ref()))?;
        request.all |= output.is_text_file();
        network.read_plan(&mut request.plan)?;
        let simulated = request.run(&network.load()?, &job::counting(&request.budget, "periods")?)?;
        output.emit(&simulated)
    }
}
