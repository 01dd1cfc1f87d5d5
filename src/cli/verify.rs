//! `stockfront verify`.

use stockfront::command;

use super::exit::Exit;
use super::job::JobArgs;
use super::limit_args::RangeArgs;
use super::output::OutputArgs;

/// Check a solver against exact enumeration at each limit, on a small network
#[derive(clap::Args)]
#[command(after_help = "Example:\n  stockfront verify instances/minner-1.yaml")]
pub struct Args {
    #[command(flatten)]
    range: RangeArgs,
    #[command(flatten)]
    job: JobArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.output.check(&[&self.job.network.file])?;
        self.output
            .emit(&self.job.run("limits", |case, engine| command::verify(case, self.range.sweep(), engine))?)
    }
}
