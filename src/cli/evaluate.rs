//! `stockfront evaluate`.

use std::path::{Path, PathBuf};

use stockfront::plan_file::PlanFile;
use stockfront::{Periods, command};

use super::exit::{Exit, bad_input};
use super::limit_args::time;
use super::network_args::NetworkArgs;
use super::output::{OutputArgs, ViewArgs};

/// Check a plan and price it exactly
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront evaluate instances/electronics.yaml plan.json
  stockfront evaluate instances/electronics.yaml front.json --service-time 10
  stockfront evaluate instances/electronics.yaml model.sol")]
pub struct Args {
    /// Hold every stage with demand to this limit; of a front, take this point [default: no limit]
    #[arg(long, value_name = "PERIODS", value_parser = time, allow_negative_numbers = true)]
    service_time: Option<Periods>,
    #[command(flatten)]
    network: NetworkArgs,
    /// The plan: a result of solve or front, or a solver's solution of an export; - for standard input
    #[arg(help_heading = None)]
    plan: PathBuf,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    view: ViewArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.output.check(&[&self.network.file, &self.plan])?;
        let file = open_plan(&self.plan, &self.network.file)?;
        let evaluated = command::evaluate(&self.network.load()?, &file, self.service_time)?;
        self.output.emit(&evaluated.with_view(self.view.view(&self.output))?)
    }
}

/// The file at `path`, or standard input for `-`, unless the network comes from there.
pub fn open_plan(path: &Path, network: &Path) -> anyhow::Result<PlanFile> {
    let file = if path != Path::new("-") {
        PlanFile::open(path)
    } else if network == path {
        return Err(bad_input("the network and the plan cannot both be standard input; name a file for one"));
    } else {
        PlanFile::from_reader(std::io::stdin().lock(), "standard input")
    };
    file.map_err(bad_input)
}
