//! `stockfront site`.

mod bullwhip;
mod push;
mod reorder;

use std::path::{Path, PathBuf};

use stockfront::command::{Answer, Error};

use super::exit::Exit;
use super::files::{svg_file, write_text};
use super::output::OutputArgs;

/// Run one site that remanufactures: order-up-to levels, reorder points, bullwhip
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront site reorder instances/site/wang-koo.yaml
  stockfront site bullwhip --tp 3 --tr 3 --return-fraction 0.4 --optimize")]
pub struct Args {
    #[command(subcommand)]
    model: Model,
}

#[derive(clap::Subcommand)]
enum Model {
    Push(push::Args),
    Reorder(reorder::Args),
    Bullwhip(bullwhip::Args),
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        match self.model {
            Model::Push(args) => args.run(),
            Model::Reorder(args) => args.run(),
            Model::Bullwhip(args) => args.run(),
        }
    }
}

/// Where a model's result and its plot go.
#[derive(clap::Args)]
struct ResultArgs {
    #[command(flatten)]
    output: OutputArgs,

    /// Also draw the result in this file
    #[arg(long, value_name = "FILE.svg", value_parser = svg_file, help_heading = "Output")]
    plot: Option<PathBuf>,
}

impl ResultArgs {
    fn check(&self, inputs: &[&Path]) -> anyhow::Result<()> {
        self.output.check_beside(inputs, self.plot.as_deref())
    }

    fn emit(
        &self,
        answer: &impl Answer,
        svg: impl FnOnce() -> Result<String, Error>,
    ) -> anyhow::Result<Exit> {
        let exit = self.output.emit(answer)?;
        if let Some(path) = &self.plot {
            write_text(Some(path), &svg()?)?;
        }
        Ok(exit)
    }
}
