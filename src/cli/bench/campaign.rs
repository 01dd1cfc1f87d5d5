//! Running a campaign, or what is left of it.

use std::collections::HashMap;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Context;
use stockfront::Periods;
use stockfront::bench::{Campaign, Lineup, Run, Shard, Worker};
use stockfront::formulation::{Encoding, Formulation};
use stockfront::solver::{Budget, SolverName};

use super::report::ReportArgs;
use super::tables::{seconds, verdict};
use crate::cli::console::{note, warn};
use crate::cli::exit::Exit;
use crate::cli::limit_args::{BudgetArgs, time};
use crate::cli::network_args::ReadArgs;
use crate::cli::text::{count, printable};

#[derive(clap::Args)]
#[group(id = "campaign")]
pub struct Args {
    /// The networks
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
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
    budget: BudgetArgs,
    #[command(flatten)]
    read: ReadArgs,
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
}

impl Args {
    pub fn run(self, report: &ReportArgs) -> anyhow::Result<Exit> {
        report.check(&self.files)?;
        let budget = self.budget.budget()?;
        let campaign = self.campaign(&budget)?;
        let (journal, saved) = report.journal().map(super::open).transpose()?.unzip();
        let mut saved: HashMap<String, Run> = (saved.into_iter().flatten())
            .filter(|run| !(self.retry && run.outcome.ending.is_breakdown()))
            .map(|run| (run.task.key(), run))
            .collect();
        let mut jobs = campaign.jobs(self.shard.unwrap_or_default());
        let (total, mut runs) = (jobs.len(), Vec::new());
        jobs.retain(|job| saved.remove(&job.task.key()).map(|run| runs.push(run)).is_none());
        if !runs.is_empty() {
            note(format_args!("resuming with {} of {} done", runs.len(), count(total, "run")));
        }

        let mut worker = Worker::new(this_program()?, &["bench", "worker"]);
        worker.lp_bound = !self.no_lp_bound;
        for job in &jobs {
            let Some(run) = worker.run(job, &budget.interrupt).context("cannot start a run")? else {
                warn(format_args!("interrupted with {} of {} done", runs.len(), count(total, "run")));
                break;
            };
            if let Some(journal) = &journal {
                journal.append(std::slice::from_ref(&run))?;
            }
            note(format_args!("[{}/{total}] {}", runs.len() + 1, printable(&describe(&run))));
            runs.push(run);
        }
        report.write(runs)
    }

    /// Checks every method and reads every file, so that a mistake shows before the first run.
    fn campaign(&self, budget: &Budget) -> anyhow::Result<Campaign> {
        let (given, mut lineup) = (&self.lineup, Lineup::default());
        (lineup.solvers, lineup.formulations) = (given.solver.clone(), given.formulation.clone());
        (lineup.encodings, lineup.breakpoints) = (given.encoding.clone(), given.breakpoints.clone());
        lineup.big_ms.clone_from(&given.big_m);
        let threads = self.budget.threads.map_or(1, |threads| threads.get().min(1024));
        let methods = lineup.methods(budget.time_limit.unwrap_or(Duration::MAX), budget.gap, threads)?;
        let mut campaign = Campaign::new(methods, &self.service_time);
        for file in &self.files {
            let name = file.display().to_string();
            if let Some(twin) = campaign.add(&name, &self.read.load(file)?) {
                warn(format_args!("{name} is the same network as {twin}, so it is run once"));
            }
        }
        Ok(campaign)
    }
}

/// Linux keeps this program reachable even if a rebuild replaces its file during the campaign.
fn this_program() -> std::io::Result<PathBuf> {
    let running = PathBuf::from("/proc/self/exe");
    if running.exists() { Ok(running) } else { std::env::current_exe() }
}

fn describe(run: &Run) -> String {
    let limit = run.task.limit.map_or_else(String::new, |limit| format!(" at {limit}"));
    let reason = run.outcome.reason.as_ref().map_or_else(String::new, |reason| format!(" ({reason})"));
    let (method, time) = (run.task.method, seconds(run.outcome.seconds));
    format!("{}{limit}, {method}: {} after {time} s{reason}", run.instance, verdict(&run.outcome))
}
