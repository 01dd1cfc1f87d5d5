//! `stockfront bench`.

use super::exit::Exit;

/// Not built yet
#[derive(clap::Args)]
pub struct Args {}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        anyhow::bail!("this command is not built yet")
    }
}
