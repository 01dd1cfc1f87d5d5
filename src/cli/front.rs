//! `stockfront front`.

use stockfront::command;

use super::console::warn;
use super::exit::Exit;
use super::front_plot::FrontPlotArgs;
use super::job::JobArgs;
use super::limit_args::RangeArgs;
use super::output::{Format, OutputArgs};

/// Prove the Pareto front of service time against holding cost
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront front instances/electronics.yaml
  stockfront front instances/electronics.yaml --to 20 --step 2 -o front.csv")]
pub struct Args {
    #[command(flatten)]
    range: RangeArgs,
    #[command(flatten)]
    job: JobArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    plot: FrontPlotArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.output.check_beside(&[&self.job.network.file], self.plot.path())?;
        let swept =
            self.job.run("limits", |case, engine| command::front(case, self.range.sweep(), engine))?;
        swept.workbook_warning().filter(|_| self.output.format() == Format::Xlsx).iter().for_each(warn);
        let exit =
            self.output.emit_with(&swept, &self.plot.sketch(swept.front(), self.output.is_terminal()))?;
        self.plot.write(swept.case().network(), swept.front())?;
        Ok(exit)
    }
}
