//! Running a campaign, or what is left of it.

use std::path::PathBuf;
use std::time::Duration;

use stockfront::Periods;
use stockfront::bench::{Lineup, OwnMethod, Shard, Worker};
use stockfront::command::Error;
use stockfront::command::bench::{self, CampaignOptions};
use stockfront::command::request::parse::time;
use stockfront::command::request::{BudgetGroup, ReadRequest};
use stockfront::formulation::{Encoding, Formulation};
use stockfront::generate::Suite;
use stockfront::solver::SolverName;

use super::report::ReportArgs;
use crate::cli::console::note;
use crate::cli::exit::{Exit, interrupt};
use crate::cli::network_args::load;

#[derive(clap::Args)]
#[group(id = "campaign")]
pub struct Args {
    /// The networks
    #[arg(required_unless_present = "suite", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Also run these generated sets of networks, whose best costs are known
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    suite: Vec<Suite>,
    /// Make each run a whole front, and score its points and its hypervolume
    #[arg(long, conflicts_with = "service_time")]
    front: bool,
    /// Solve each network at these limits [default: each stage's own limit]
    #[arg(long, value_name = "PERIODS,...", value_delimiter = ',', value_parser = time, allow_negative_numbers = true)]
    service_time: Vec<Periods>,
    /// Run only the I-th of N equal parts of the campaign, with I from 1 to N
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Repeat the saved runs that were refused, failed, crashed or were killed
    #[arg(long, requires = "output")]
    retry: bool,
    /// Skip the extra solve that gives each run's LP bound
    #[arg(long)]
    no_lp_bound: bool,
    #[command(flatten)]
    lineup: LineupArgs,
    #[command(flatten)]
    budget: BudgetGroup,
    #[command(flatten)]
    read: ReadRequest,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Methods (each takes a list, with commas)")]
struct LineupArgs {
    /// The solvers [default: highs if built in, else microlp; without a model option also native]
    #[arg(long, value_delimiter = ',')]
    solver: Vec<SolverName>,
    /// The formulations of the MILP solvers [default: compact]
    #[arg(long, value_delimiter = ',')]
    formulation: Vec<Formulation>,
    /// How paper and compact write the square root [default: incremental]
    #[arg(long, value_delimiter = ',')]
    encoding: Vec<Encoding>,
    /// Approximate each square root with N breakpoints, instead of refining until it is exact
    #[arg(long, value_name = "N", value_delimiter = ',')]
    breakpoints: Vec<usize>,
    /// One value for every big M of paper, in time steps [default: the least that is valid]
    #[arg(long, value_name = "M", value_delimiter = ',', allow_negative_numbers = true)]
    big_m: Vec<f64>,
    /// Keep the true square roots of paper and compact, on scip and gurobi
    #[arg(long)]
    nonlinear: bool,
    /// Start each MILP from the native plan, without the times that the native bound rules out
    #[arg(long)]
    tighten: bool,
    /// Also run this program, with a problem's file and a file for its answer; can be repeated
    #[arg(long, value_name = "NAME=COMMAND")]
    method: Vec<OwnMethod>,
}

impl Args {
    pub fn run(self, report: &ReportArgs) -> anyhow::Result<Exit> {
        report.check(&self.files)?;
        let (budget, interrupt) = (self.budget.budget()?, interrupt());
        let (given, mut lineup) = (self.lineup, Lineup::default());
        (lineup.solvers, lineup.formulations) = (given.solver, given.formulation);
        (lineup.encodings, lineup.breakpoints) = (given.encoding, given.breakpoints);
        (lineup.big_ms, lineup.nonlinear, lineup.tighten) = (given.big_m, given.nonlinear, given.tighten);
        let threads = self.budget.thread_count().unwrap_or(1);
        let methods = lineup
            .methods(budget.time_limit.unwrap_or(Duration::MAX), budget.gap, threads)
            .map_err(Error::from)?;
        let cases = self.files.iter().map(|file| load(file, &self.read)).collect::<Result<Vec<_>, _>>()?;

        let mut options = CampaignOptions::new(methods, worker()?);
        (options.limits, options.shard) = (self.service_time, self.shard.unwrap_or_default());
        (options.retry, options.interrupt) = (self.retry, interrupt);
        (options.own_methods, options.suites, options.whole_fronts) = (given.method, self.suite, self.front);
        options.worker.lp_bound = !self.no_lp_bound;
        report.write(&bench::run(&cases, &options, &report.options(), &|line| note(line))?)
    }
}

fn worker() -> std::io::Result<Worker> {
    let (program, first) = match crate::cli::LAUNCHER.get() {
        Some(launcher) => launcher.clone(),
        None => (this_program()?, &[][..]),
    };
    Ok(Worker::new(program, &[first, &["bench", "worker"]].concat()))
}

/// Linux keeps this program reachable even if a rebuild replaces its file during the campaign.
fn this_program() -> std::io::Result<PathBuf> {
    let running = PathBuf::from("/proc/self/exe");
    if running.exists() { Ok(running) } else { std::env::current_exe() }
}
