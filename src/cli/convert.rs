//! `stockfront convert`.

use std::path::PathBuf;

use stockfront::command::{self, Form};

use super::exit::Exit;
use super::files::DocumentOutput;
use super::network_args::NetworkArgs;

/// Write a network as YAML, JSON, a workbook or a folder of CSV files
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront convert instances/electronics.yaml -o electronics.xlsx
  stockfront convert electronics.xlsx -o tables/")]
pub struct Args {
    /// Write to this file (.yaml, .json, .xlsx) or folder (CSV) instead of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The form to write [default: by the name of --output, else yaml]
    #[arg(long)]
    format: Option<Form>,

    #[command(flatten)]
    network: NetworkArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let output = DocumentOutput::new(self.output.as_deref(), self.format, &[&self.network.file])?;
        output.write(&command::convert(&self.network.load()?))?;
        Ok(Exit::Done)
    }
}
