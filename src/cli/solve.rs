//! `stockfront solve`.

use stockfront::command;

use super::exit::Exit;
use super::front_plot::PlanPlotArgs;
use super::job::JobArgs;
use super::limit_args::LimitArgs;
use super::output::{OutputArgs, ViewArgs};

/// Find the cheapest plan at one service-time limit
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront solve instances/minner-1.yaml
  stockfront solve instances/electronics.yaml --service-time 10 -o plan.json")]
pub struct Args {
    #[command(flatten)]
    limit: LimitArgs,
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
        let solved = self.job.run("plans", |case, engine| {
            view.check(case)?;
            command::solve(case, self.limit.service_time, engine)?.with_view(view)
        })?;
        let exit = self.output.emit(&solved)?;
        if let Some(plan) = solved.solution().plan() {
            self.plot.write(solved.case().network(), plan)?;
        }
        Ok(exit)
    }
}
