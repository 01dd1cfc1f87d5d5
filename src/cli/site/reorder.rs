//! `stockfront site reorder`.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use stockfront::command::request::ReorderRequest;
use stockfront::command::site::read_schemes;

use super::ResultArgs;
use crate::cli::exit::{Exit, bad_input};

/// Compare order quantities, reorder points and annual costs for new and recycled material
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront site reorder instances/site/wang-koo.yaml
  stockfront site reorder instances/site/wang-koo.yaml --optimize --plot schemes.svg

A schemes file:
  defaults:
    annual_demand: 9000
    daily_demand_sd: 5.5
    carrying_rate: 0.2
    new: {price: 670, order_cost: 200, lead_time: 7, backorder_cost: 90}
    recycled: {price: 435, order_cost: 80, lead_time: 2, fill_rate: 0.99}
  schemes:
    - {name: today, recycling_rate: 0.15, new: {order_quantity: 500}}
    - {name: more recycling, recycling_rate: 0.5}")]
pub struct Args {
    /// The schemes, as YAML or JSON, or - for standard input
    file: PathBuf,

    #[command(flatten)]
    request: ReorderRequest,
    #[command(flatten)]
    result: ResultArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.result.check(&[&self.file])?;
        let is_piped = self.file == Path::new("-");
        let name = if is_piped { Path::new("standard input") } else { &self.file };
        let in_file = |fault: &dyn Display| bad_input(format!("{}: {fault}", name.display()));
        let source: Box<dyn Read> = if is_piped {
            Box::new(io::stdin())
        } else {
            Box::new(File::open(name).map_err(|error| in_file(&error))?)
        };
        let schemes = read_schemes(source).map_err(|error| in_file(&error))?;
        let result = self.request.run(schemes).map_err(|error| in_file(&error))?;
        self.result.emit(&result, || Ok(result.svg()))
    }
}
