//! `stockfront verify`.

use stockfront::command::request::{Request, VerifyRequest};

use super::exit::Exit;
use super::job;
use super::network_args::NetworkArgs;
use super::output::OutputArgs;

/// Check a solver against exact enumeration at each limit, on a small network
#[derive(clap::Args)]
#[command(after_help = "Example:\n  stockfront verify instances/minner-1.yaml")]
pub struct Args {
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    request: VerifyRequest,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let Self { network, request, output } = self;
        request.check()?;
        output.check(&[&network.file])?;
        let verified = request.run(&network.load()?, &job::counting(&request.budget, "limits")?)?;
        output.emit(&verified)
    }
}
