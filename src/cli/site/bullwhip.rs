//! `stockfront site bullwhip`.

use stockfront::command::request::BullwhipRequest;

use super::ResultArgs;
use crate::cli::exit::Exit;

/// Compute inventory variance and bullwhip under a feedback ordering rule with returns
#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Examples:
  stockfront site bullwhip --ti 4 --tw 8 --tp 8 --tr 4 --return-fraction 0.3
  stockfront site bullwhip --tp 3 --tr 3 --return-fraction 0.4 --optimize --plot bullwhip.svg"
)]
pub struct Args {
    #[command(flatten)]
    request: BullwhipRequest,
    #[command(flatten)]
    result: ResultArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.result.check(&[])?;
        let result = self.request.run()?;
        self.result.emit(&result, || result.svg())
    }
}
