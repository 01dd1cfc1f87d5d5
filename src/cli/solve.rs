//! `stockfront solve`.

use stockfront::command::request::{Request, SolveRequest};

use super::exit::Exit;
use super::front_plot::PlanPlotArgs;
use super::network_args::NetworkArgs;
use super::output::OutputArgs;
use super::{job, monitor};

/// Find the cheapest plan at one service-time limit
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront solve instances/minner-1.yaml
  stockfront solve instances/electronics.yaml --service-time 10 -o plan.json
  stockfront solve instances/electronics.yaml --service-time 10 --start plan.json --verbose")]
pub struct Args {
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    request: SolveRequest,
    /// Log the native solver's cost, bound and gap on standard error
    #[arg(long, short, help_heading = None)]
    verbose: bool,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    plot: PlanPlotArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let Self { network, mut request, verbose, output, plot } = self;
        request.check()?;
        output.check_beside(&[&network.file], plot.path())?;
        request.view.all |= output.is_text_file();
        network.read_plan(&mut request.start)?;
        let case = network.load()?;
        let solved =
            monitor::watch(job::control(&request.budget)?, verbose, |control| request.run(&case, control))?;
        let exit = output.emit(&solved)?;
        if let Some(plan) = solved.solution().plan() {
            plot.write(case.network(), plan)?;
        }
        Ok(exit)
    }
}
