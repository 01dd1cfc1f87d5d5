//! The pictures that `front` and `solve` can draw beside their tables.

use stockfront::front::Front;
use stockfront::network::Network;
use stockfront::plan::Plan;

/// Picture options of `front`.
#[derive(clap::Args)]
pub struct FrontPlotArgs {}

impl FrontPlotArgs {
    /// Refuses what cannot be written, before any solving.
    pub fn check(&self) -> anyhow::Result<()> {
        Ok(())
    }

    /// Writes the files asked for.
    pub fn write(&self, _network: &Network, _front: &Front) -> anyhow::Result<()> {
        Ok(())
    }

    /// Text to print below the table; `terminal` tells whether a person is looking at it.
    pub fn sketch(&self, _front: &Front, _terminal: bool) -> String {
        String::new()
    }
}

/// Picture options of `solve`.
#[derive(clap::Args)]
pub struct PlanPlotArgs {}

impl PlanPlotArgs {
    /// Refuses what cannot be written, before any solving.
    pub fn check(&self) -> anyhow::Result<()> {
        Ok(())
    }

    /// Writes the files asked for.
    pub fn write(&self, _network: &Network, _plan: &Plan) -> anyhow::Result<()> {
        Ok(())
    }
}
