//! `stockfront bench`.

mod campaign;
mod report;

use std::path::PathBuf;

use stockfront::{bench, command};

use super::console::note;
use super::exit::{Exit, bad_input};
use report::ReportArgs;

/// Compare solvers, formulations and encodings on many instances
#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(after_help = "Examples:
  stockfront bench instances/minner-*.yaml --formulation paper,compact,indexed
  stockfront bench instances/minner-1.yaml --solver native,microlp --service-time 0,2 -o runs.jsonl
  stockfront bench --suite small --solver native --front
  stockfront bench summary runs.jsonl --format latex --plot profile.svg

With -o FILE.jsonl each run is saved as it ends, and the same command resumes the campaign.
The exit code is 1 if two methods disagree.")]
#[command(mut_arg("time_limit", |arg| arg.default_value("60").help("Stop each run after this long")))]
#[command(mut_arg("threads", |arg| arg.default_value("1").help("The threads of each run; MILP solvers use one")))]
pub struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    campaign: campaign::Args,
    #[command(flatten)]
    report: ReportArgs,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Summarise saved runs
    #[command(after_help = "Example:\n  stockfront bench summary runs.jsonl --by instance -o times.tex")]
    Summary(Saved),
    /// Gather the runs of several shards in one file, and summarise them
    #[command(after_help = "Example:\n  stockfront bench merge shard-*.jsonl -o runs.jsonl")]
    Merge(Saved),
    /// Carry out one run for another stockfront process
    #[command(hide = true, after_help = "Example:\n  stockfront bench worker < order.json")]
    Worker,
}

#[derive(clap::Args)]
struct Saved {
    /// The files of runs
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    report: ReportArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        match self.command {
            None => self.campaign.run(&self.report),
            Some(Command::Merge(saved)) if saved.report.journal().is_none() => {
                Err(bad_input("name the file to gather the runs in, with -o FILE.jsonl"))
            }
            Some(Command::Summary(saved) | Command::Merge(saved)) => saved.run(),
            Some(Command::Worker) => Ok(bench::serve().map(|()| Exit::Done)?),
        }
    }
}

impl Saved {
    fn run(self) -> anyhow::Result<Exit> {
        self.report.check(&self.files)?;
        self.report.write(&command::bench::summary(&self.files, &self.report.options(), &|line| note(line))?)
    }
}
