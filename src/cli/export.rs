//! `stockfront export`.

use stockfront::command::Answer;
use stockfront::command::request::{ExportRequest, Request};

use super::console::conclude;
use super::exit::Exit;
use super::files::{writable, write_text};
use super::job;
use super::network_args::NetworkArgs;

/// Write the model for another solver
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront export instances/electronics.yaml --service-time 10 -o model.lp
  stockfront export instances/electronics.yaml --formulation paper --nonlinear -o model.gms
  stockfront export instances/electronics.yaml --to 20 --step 10 -o model.mps

With a range, each limit gets a file: model-0.mps, model-10.mps, model-20.mps.
`stockfront evaluate` reads the solver's solution file.")]
#[command(mut_arg("output", |arg| arg.value_parser(writable)))]
#[command(mut_arg("time_limit", |arg| arg.help("Stop the search for exact breakpoints after this long")))]
pub struct Args {
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    request: ExportRequest,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let Self { network, request } = self;
        request.check()?;
        let exported = request.run(&network.load()?, &job::counting(&request.budget, "files")?)?;
        write_text(None, &exported.text())?;
        Ok(conclude(exported.findings()))
    }
}
