//! `stockfront solve`.

use std::path::PathBuf;

use stockfront::command;

use super::evaluate::open_plan;
use super::exit::Exit;
use super::front_plot::PlanPlotArgs;
use super::job::JobArgs;
use super::limit_args::LimitArgs;
use super::output::{OutputArgs, ViewArgs};

/// Find the cheapest plan at one service-time limit
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront solve instances/minner-1.yaml
  stockfront solve instances/electronics.yaml --service-time 10 -o plan.json
  stockfront solve instances/electronics.yaml --service-time 10 --start plan.json --verbose")]
pub struct Args {
    #[command(flatten)]
    limit: LimitArgs,
    /// Begin from this plan, such as last week's; times that no longer fit are mended
    #[arg(long, value_name = "PLAN", help_heading = None)]
    start: Option<PathBuf>,
    /// Log the native solver's cost, bound and gap on standard error
    #[arg(long, short, help_heading = None)]
    verbose: bool,
    #[command(flatten)]
    job: JobArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    view: ViewArgs,
    #[command(flatten)]
    plot: PlanPlotArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.output.check_beside(&[&self.job.network.file], self.plot.path())?;
        let view = self.view.view(&self.output);
        let start = self.start.as_deref().map(|path| open_plan(path, &self.job.network.file)).transpose()?;
        let solved = self.job.watch(self.verbose, |case, engine| {
            view.check(case)?;
            let solved = match &start {
                Some(start) => command::solve_from(case, start, self.limit.service_time, engine),
                None => command::solve(case, self.limit.service_time, engine),
            };
            solved?.with_view(view)
        })?;
        let exit = self.output.emit(&solved)?;
        if let Some(plan) = solved.solution().plan() {
            self.plot.write(solved.case().network(), plan)?;
        }
        Ok(exit)
    }
}
