//! The arguments that name a network and change it.

use std::path::{Path, PathBuf};

use stockfront::Periods;
use stockfront::input::{self, ReadOptions};
use stockfront::network::{Network, Returns};

use super::limit_args::{amount, time};
use super::output::warn;

/// One network.
#[derive(clap::Args)]
pub struct NetworkArgs {
    /// The network: YAML, JSON or a Willems XML file
    pub file: PathBuf,

    #[command(flatten)]
    pub read: ReadArgs,
}

impl NetworkArgs {
    pub fn load(&self) -> anyhow::Result<Network> {
        self.read.load(&self.file)
    }
}

/// How to read any network.
#[derive(clap::Args)]
#[command(next_help_heading = "Network")]
pub struct ReadArgs {
    /// Leave out these return streams
    #[arg(long, value_name = "WHICH")]
    without_returns: Option<Returns>,

    /// Use this time step instead of the file's
    #[arg(long, value_name = "PERIODS", value_parser = time, allow_negative_numbers = true)]
    time_step: Option<Periods>,

    /// Use this holding cost per unit of cumulative cost instead of the file's
    #[arg(long, value_name = "RATE", value_parser = amount, allow_negative_numbers = true)]
    holding_rate: Option<f64>,
}

impl ReadArgs {
    /// Reads a network and prints its warnings.
    pub fn load(&self, file: &Path) -> anyhow::Result<Network> {
        let mut options = ReadOptions::default();
        options.time_step = self.time_step;
        options.without_returns = self.without_returns;
        options.holding_rate = self.holding_rate;
        let loaded = input::load(file, &options)?;
        for warning in &loaded.warnings {
            warn(format_args!("{}: {warning}", file.display()));
        }
        Ok(loaded.network)
    }
}
