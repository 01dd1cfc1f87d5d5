//! Running a campaign, or what is left of it.

use std::path::PathBuf;

use stockfront::bench::Worker;
use stockfront::command::request::{BenchRequest, Control, ReadRequest, Request};

use super::report::ReportArgs;
use crate::cli::console::note;
use crate::cli::exit::{Exit, interrupt};
use crate::cli::network_args::load;

#[derive(clap::Args)]
pub struct Args {
    /// The networks
    #[arg(required_unless_present = "suite", value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    request: BenchRequest,
    #[command(flatten)]
    read: ReadRequest,
}

impl Args {
    pub fn run(self, report: &ReportArgs) -> anyhow::Result<Exit> {
        report.check(&self.files)?;
        self.request.check()?;
        let control = Control::new(interrupt());
        let cases = self.files.iter().map(|file| load(file, &self.read)).collect::<Result<Vec<_>, _>>()?;
        report.write(&self.request.run(&cases, worker()?, &report.options(), &control, &|line| note(line))?)
    }
}

fn worker() -> std::io::Result<Worker> {
    let (program, first) = match crate::cli::LAUNCHER.get() {
        Some(launcher) => launcher.clone(),
        None => (this_program()?, &[][..]),
    };
    Ok(Worker::new(program, &[first, &["bench", "worker"]].concat()))
}

/// Linux keeps this program reachable even if a rebuild replaces its file during the campaign.
fn this_program() -> std::io::Result<PathBuf> {
    let running = PathBuf::from("/proc/self/exe");
    if running.exists() { Ok(running) } else { std::env::current_exe() }
}
