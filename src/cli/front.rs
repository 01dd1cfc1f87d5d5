//! `stockfront front`.

use stockfront::command::request::{FrontRequest, Request};

use super::console::show;
use super::exit::Exit;
use super::front_plot::FrontPlotArgs;
use super::job;
use super::network_args::NetworkArgs;
use super::output::{Format, OutputArgs};

/// Prove the Pareto front of service time against holding cost
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront front instances/electronics.yaml
  stockfront front instances/electronics.yaml --to 20 --step 2 -o front.csv")]
pub struct Args {
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    request: FrontRequest,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    plot: FrontPlotArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let Self { network, request, output, plot } = self;
        request.check()?;
        output.check_beside(&[&network.file], plot.path())?;
        let swept = request.run(&network.load()?, &job::counting(&request.budget, "limits")?)?;
        swept.workbook_diagnostic().filter(|_| output.format() == Format::Xlsx).iter().for_each(show);
        let exit = output.emit_with(&swept, &plot.sketch(swept.front(), output.is_terminal()))?;
        plot.write(swept.case().network(), swept.front())?;
        Ok(exit)
    }
}
