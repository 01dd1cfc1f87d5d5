//! `stockfront site push`.

use stockfront::command::request::PushRequest;

use super::ResultArgs;
use crate::cli::exit::Exit;

/// Find the order-up-to level of a site that remanufactures all its returns at each review
#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Example:
  stockfront site push --demand-rate 10 --return-rate 4 --review-period 5 \\
    --manufacturing-time 4 --remanufacturing-time 2 \\
    --holding-cost 0.8 --returned-holding-cost 0.4 --backorder-cost 16"
)]
pub struct Args {
    #[command(flatten)]
    request: PushRequest,
    #[command(flatten)]
    result: ResultArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.result.check(&[])?;
        let result = self.request.run()?;
        self.result.emit(&result, || Ok(result.svg()))
    }
}
