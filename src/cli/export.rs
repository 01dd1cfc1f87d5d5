//! `stockfront export`.

use std::path::PathBuf;

use stockfront::command::{self, Answer, Engine, ExportOptions};
use stockfront::solver::Native;

use super::console::{conclude, progress_bar};
use super::exit::Exit;
use super::files::{writable, write_text};
use super::limit_args::{BudgetArgs, LimitArgs, RangeArgs};
use super::network_args::NetworkArgs;
use super::solver_args::ModelArgs;

/// Write the model for another solver
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront export instances/electronics.yaml --service-time 10 -o model.lp
  stockfront export instances/electronics.yaml --formulation paper --nonlinear -o model.gms
  stockfront export instances/electronics.yaml --to 20 --step 10 -o model.mps

With a range, each limit gets a file: model-0.mps, model-10.mps, model-20.mps.
`stockfront evaluate` reads the solver's solution file.")]
#[command(mut_arg("service_time", |arg| arg.conflicts_with_all(["from", "to", "step"])))]
#[command(mut_arg("time_limit", |arg| arg.help("Stop the search for exact breakpoints after this long")))]
pub struct Args {
    /// The file to write: .lp (CPLEX LP), .mps (free MPS), .nl (AMPL, with .row and .col) or .gms (GAMS)
    #[arg(long, short, value_name = "FILE", value_parser = writable)]
    output: PathBuf,
    /// Keep the true square roots; an .lp file gets quadratic rows
    #[arg(long)]
    nonlinear: bool,
    #[command(flatten)]
    limit: LimitArgs,
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    range: RangeArgs,
    #[command(flatten)]
    budget: BudgetArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let mut options = ExportOptions::default();
        (options.limit, options.range) = (self.limit.service_time, self.range.sweep());
        (options.model, options.nonlinear) = (self.model.options(), self.nonlinear);
        options.tighten = self.model.tighten;
        options.format(&self.output)?;
        let case = self.network.load()?;
        let engine = Engine::new(Box::new(Native), self.budget.budget()?);
        let exported =
            command::export(&case, &self.output, &options, &engine.with_progress(progress_bar("files")))?;
        write_text(None, &exported.text())?;
        Ok(conclude(exported.findings()))
    }
}
