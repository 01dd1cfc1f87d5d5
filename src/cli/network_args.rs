//! The arguments that name a network and change it.

use std::io;
use std::path::{Path, PathBuf};

use stockfront::Periods;
use stockfront::input::{self, Charset, Decimal, Loaded, ReadOptions};
use stockfront::network::{Network, Returns};

use super::console::warn;
use super::limit_args::{amount, time};

/// One network.
#[derive(clap::Args)]
pub struct NetworkArgs {
    /// The network: YAML, JSON, a workbook, a folder of CSV files, a Willems file, or - for standard input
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

    /// Read this chain of Willems' workbook
    #[arg(long, value_name = "NUMBER")]
    chain: Option<u32>,

    /// The decimal mark in tables [default: as their numbers show]
    #[arg(long, value_name = "MARK")]
    decimal: Option<Decimal>,

    /// The character set of text files, such as windows-1250 [default: as the file shows]
    #[arg(long, value_name = "NAME")]
    charset: Option<Charset>,
}

impl ReadArgs {
    /// Reads a network and prints its warnings.
    pub fn load(&self, file: &Path) -> anyhow::Result<Network> {
        let loaded = self.open(file)?;
        loaded.warnings.iter().for_each(warn);
        Ok(loaded.network)
    }

    /// Reads a network, and leaves its warnings to the caller.
    pub fn open(&self, file: &Path) -> anyhow::Result<Loaded> {
        let mut options = ReadOptions::default();
        options.time_step = self.time_step;
        options.without_returns = self.without_returns;
        options.holding_rate = self.holding_rate;
        options.chain = self.chain;
        options.decimal = self.decimal;
        options.charset = self.charset;
        Ok(if file == Path::new("-") {
            input::load_from(io::stdin().lock(), "standard input", &options)?
        } else {
            input::load(file, &options)?
        })
    }
}
