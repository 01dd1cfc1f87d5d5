//! `stockfront report`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use stockfront::command::{self, PageOptions, files};

use super::console::{conclude, note};
use super::exit::{Exit, bad_input};
use super::files::{check_ending, svg_file, writable, write_text};
use super::job::JobArgs;
use super::limit_args::RangeArgs;

/// Write what to change, the front and its plans as one page that works offline
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront report instances/electronics.yaml -o report.html
  stockfront report instances/electronics.yaml --to 30 -o report.html --plot fronts.svg")]
pub struct Args {
    /// Write the page to this file instead of standard output
    #[arg(long, short, value_name = "FILE.html", value_parser = writable)]
    output: Option<PathBuf>,

    /// Also draw the fronts in this file
    #[arg(long, value_name = "FILE.svg", value_parser = svg_file)]
    plot: Option<PathBuf>,

    /// The page's title [default: the network's name, else the file's]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,

    /// Leave out the fronts without returns, which saves solving them
    #[arg(long)]
    no_comparison: bool,

    /// Leave out the changes, the sensitivity and the sums, which saves solving them
    #[arg(long)]
    front_only: bool,

    #[command(flatten)]
    range: RangeArgs,
    #[command(flatten)]
    job: JobArgs,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        self.check()?;
        let mut options = PageOptions::default();
        (options.range, options.title, options.no_comparison) =
            (self.range.sweep(), self.title, self.no_comparison);
        options.front_only = self.front_only;
        let page = self.job.run("plans", |case, engine| command::report(case, &options, engine))?;
        let html = page.html();
        write_text(self.output.as_deref(), &html)?;
        if let Some(path) = &self.plot {
            write_text(Some(path), &page.front_svg())?;
        }
        if let Some(path) = self.output.as_ref().filter(|path| path.is_file()) {
            let size = html.len().div_ceil(1000);
            note(format_args!("Wrote {} ({size} kB); open it in a browser.", path.display()));
        }
        Ok(conclude(page.findings()))
    }

    fn check(&self) -> anyhow::Result<()> {
        if self.output.is_none() && io::stdout().is_terminal() {
            return Err(bad_input("a page cannot be shown in a terminal; add -o FILE.html"));
        }
        files::check(&[&self.job.network.file], self.output.iter().chain(&self.plot).map(PathBuf::as_path))?;
        check_ending(self.output.as_deref(), &["html", "htm"], "end the name in .html")
    }
}
