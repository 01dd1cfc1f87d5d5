//! The options of `bench`.

use std::time::Duration;

use serde::Deserialize;
use stockfront_model::message;

use super::read::{parse_any, parse_each};
use super::{BudgetGroup, Control, Request};
use crate::Periods;
use crate::bench::{Lineup, Method, OwnMethod, Shard, Worker};
use crate::command::bench::{self, Benchmark, CampaignOptions, SummaryOptions};
use crate::command::{Case, Error};
use crate::formulation::{Encoding, Formulation};
use crate::generate::Suite;
use crate::remedy::Setting;
use crate::solver::SolverName;

/// The options of `bench`.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = None))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct BenchRequest {
    /// Also run these generated sets of networks, whose best costs are known
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME,...", value_delimiter = ','))]
    pub suite: Vec<Suite>,
    /// Make each run a whole front, and score its points and its hypervolume
    #[cfg_attr(feature = "cli", arg(long))]
    pub front: bool,
    /// Solve each network at these limits [default: each stage's own limit]
    #[cfg_attr(feature = "cli", arg(long, value_name = "PERIODS,...", value_delimiter = ','))]
    #[cfg_attr(feature = "cli", arg(value_parser = super::parse::time, allow_negative_numbers = true))]
    pub service_time: Vec<Periods>,
    /// Run only the I-th of N equal parts of the campaign, with I from 1 to N
    #[cfg_attr(feature = "cli", arg(long, value_name = "I/N"))]
    #[serde(deserialize_with = "parse_any")]
    pub shard: Option<Shard>,
    /// Repeat the saved runs that were refused, failed, crashed or were killed
    #[cfg_attr(feature = "cli", arg(long, requires = "output"))]
    pub retry: bool,
    /// Skip the extra solve that gives each run's LP bound
    #[cfg_attr(feature = "cli", arg(long))]
    pub no_lp_bound: bool,
    /// The methods that compete.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub lineup: LineupGroup,
    /// The budget of each run. It has one thread unless it says otherwise.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub budget: BudgetGroup,
}

/// The methods of a benchmark: every combination of these lists that goes together.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[cfg_attr(feature = "cli", command(next_help_heading = "Methods (each takes a list, with commas)"))]
#[serde(default)]
#[non_exhaustive]
pub struct LineupGroup {
    /// The solvers [default: highs if built in, else microlp; without a model option also native]
    #[cfg_attr(feature = "cli", arg(long, value_delimiter = ','))]
    pub solver: Vec<SolverName>,
    /// The formulations of the MILP solvers [default: compact]
    #[cfg_attr(feature = "cli", arg(long, value_delimiter = ','))]
    pub formulation: Vec<Formulation>,
    /// How paper and compact write the square root [default: incremental]
    #[cfg_attr(feature = "cli", arg(long, value_delimiter = ','))]
    pub encoding: Vec<Encoding>,
    /// Approximate each square root with N breakpoints, instead of refining until it is exact
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", value_delimiter = ','))]
    pub breakpoints: Vec<usize>,
    /// One value for every big M of paper, in time steps [default: the least that is valid]
    #[cfg_attr(
        feature = "cli",
        arg(long, value_name = "M", value_delimiter = ',', allow_negative_numbers = true)
    )]
    pub big_m: Vec<f64>,
    /// Keep the true square roots of paper and compact, on scip and gurobi
    #[cfg_attr(feature = "cli", arg(long))]
    pub nonlinear: bool,
    /// Start each MILP from the native plan, without the times that the native bound rules out
    #[cfg_attr(feature = "cli", arg(long))]
    pub tighten: bool,
    /// Also run this program, with a problem's file and a file for its answer; can be repeated
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME=COMMAND"))]
    #[serde(deserialize_with = "parse_each")]
    pub method: Vec<OwnMethod>,
}

impl Request for BenchRequest {
    fn check_values(&self) -> Result<(), Error> {
        if self.front && !self.service_time.is_empty() {
            return Err(Error::Request(message![
                Setting::Front,
                " cannot be used with ",
                Setting::ServiceTime,
                ", as a front has every limit; leave one of them out"
            ]));
        }
        self.methods().map(drop)
    }
}

impl BenchRequest {
    /// Runs each method on each network, in processes that `worker` starts. `log` gets a line for each run.
    ///
    /// # Errors
    ///
    /// As [`Request::check`] and [`bench::run`].
    pub fn run(
        &self,
        cases: &[Case],
        worker: Worker,
        summary: &SummaryOptions,
        control: &Control,
        log: &dyn Fn(&str),
    ) -> Result<Benchmark, Error> {
        self.check()?;
        let mut options = CampaignOptions::new(self.methods()?, worker);
        options.own_methods.clone_from(&self.lineup.method);
        options.suites.clone_from(&self.suite);
        options.limits.clone_from(&self.service_time);
        options.whole_fronts = self.front;
        options.shard = self.shard.unwrap_or_default();
        options.retry = self.retry;
        options.interrupt = control.interrupt.clone();
        options.worker.lp_bound = !self.no_lp_bound;
        bench::run(cases, &options, summary, log)
    }

    fn methods(&self) -> Result<Vec<Method>, Error> {
        let (given, mut lineup) = (self.lineup.clone(), Lineup::default());
        (lineup.solvers, lineup.formulations) = (given.solver, given.formulation);
        (lineup.encodings, lineup.breakpoints) = (given.encoding, given.breakpoints);
        (lineup.big_ms, lineup.nonlinear, lineup.tighten) = (given.big_m, given.nonlinear, given.tighten);
        let (budget, threads) = (self.budget.budget()?, self.budget.thread_count().unwrap_or(1));
        Ok(lineup.methods(budget.time_limit.unwrap_or(Duration::MAX), budget.gap, threads)?)
    }
}
