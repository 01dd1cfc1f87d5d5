//! `stockfront bench`.

mod campaign;
mod markup;
mod report;
mod tables;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use stockfront::bench::{self, Contents, Journal, Run};

use super::console::{note, warn};
use super::exit::{Exit, bad_input};
use super::text::count;
use report::ReportArgs;

/// Compare solvers, formulations and encodings on many instances
#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(after_help = "Examples:
  stockfront bench instances/minner-*.yaml --formulation paper,compact,indexed
  stockfront bench instances/minner-1.yaml --solver native,microlp --service-time 0,2 -o runs.jsonl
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
        let mut runs = Vec::new();
        for file in &self.files {
            runs.extend(intact(file, Journal::read(file).map_err(bad_input)?));
        }
        if let Some(path) = self.report.journal() {
            let (journal, held) = open(path)?;
            let identity = |run: &Run| format!("{run:?}");
            let mut known: HashSet<String> = held.iter().map(identity).collect();
            runs.retain(|run| known.insert(identity(run)));
            journal.append(&runs)?;
            note(format_args!("{}: added {} to {}", path.display(), count(runs.len(), "run"), held.len()));
            runs = [held, runs].concat();
        }
        self.report.write(runs)
    }
}

fn open(path: &Path) -> anyhow::Result<(Journal, Vec<Run>)> {
    let (journal, contents) = Journal::open(path).map_err(bad_input)?;
    Ok((journal, intact(path, contents)))
}

fn intact(path: &Path, contents: Contents) -> Vec<Run> {
    if let Some(line) = contents.torn_line {
        warn(format_args!("{}: line {line} is cut short, so its run does not count", path.display()));
    }
    contents.runs
}
