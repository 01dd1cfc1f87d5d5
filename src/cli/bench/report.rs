//! Writing the summary of a benchmark.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Serialize;
use stockfront::bench::{Disagreement, Run, Score, Scoring, Summary, Timer};

use super::markup;
use super::tables::{self, Table};
use crate::cli::console::warn;
use crate::cli::exit::{Exit, bad_input, complain};
use crate::cli::files::{self, check_files, extension, svg_file, writable};
use crate::cli::limit_args::amount;
use crate::cli::text::{count, printable};

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct ReportArgs {
    /// Add the runs to FILE.jsonl; under any other name, write the summary there
    #[arg(long, short, value_name = "FILE", value_parser = writable)]
    output: Option<PathBuf>,
    /// The form of the summary [default: by the ending of --output, else table]
    #[arg(long)]
    format: Option<Format>,
    /// What a row of the table is
    #[arg(long, default_value = "method")]
    by: Rows,
    /// Which time of a run counts
    #[arg(long, default_value = "wall")]
    timer: Timer,
    /// The shift of the geometric mean of the times
    #[arg(long, value_name = "SECONDS", default_value = "1", value_parser = amount, allow_negative_numbers = true)]
    shift: f64,
    /// Draw the performance profile in this SVG file
    #[arg(long, value_name = "FILE", value_parser = svg_file)]
    plot: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Json,
    Csv,
    Markdown,
    Latex,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Rows {
    Method,
    Instance,
    Run,
}

#[derive(Serialize)]
struct Record<'a> {
    #[serde(flatten)]
    scoring: Scoring,
    methods: &'a [Score],
    disagreements: &'a [Disagreement],
    runs: Vec<&'a Run>,
}

impl ReportArgs {
    /// The file that keeps the runs.
    pub fn journal(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| extension(path) == "jsonl")
    }

    fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|_| self.journal().is_none())
    }

    fn format(&self) -> Format {
        self.format.unwrap_or(match self.file().map(extension).as_deref() {
            Some("json") => Format::Json,
            Some("csv") => Format::Csv,
            Some("md") => Format::Markdown,
            Some("tex") => Format::Latex,
            _ => Format::Table,
        })
    }

    /// Refuses, before any work, an output that could not be written or would replace an input.
    pub fn check(&self, inputs: &[PathBuf]) -> anyhow::Result<()> {
        if let Some(file) = self.file().filter(|file| ["svg", "xlsx"].contains(&&*extension(file))) {
            return Err(bad_input(format!(
                "{}: a summary is .txt, .json, .csv, .md or .tex; --plot draws the profile",
                file.display()
            )));
        }
        let inputs: Vec<&Path> = inputs.iter().map(PathBuf::as_path).collect();
        check_files(&inputs, self.file().into_iter().chain(self.plot.as_deref()))
    }

    /// Writes the summary of `runs`, and gives the exit code.
    pub fn write(&self, runs: Vec<Run>) -> anyhow::Result<Exit> {
        let mut scoring = Scoring::default();
        (scoring.timer, scoring.shift) = (self.timer, self.shift);
        let summary = Summary::new(runs, scoring);
        files::write(self.file(), |out| self.print(&summary, out))?;
        if let Some(plot) = &self.plot {
            files::write(Some(plot), |out| out.write_all(summary.profile_svg().as_bytes()))?;
        }
        let broken: usize = summary.methods.iter().map(|score| score.broken).sum();
        if broken > 0 {
            warn(format_args!("{} broke down; `--by run` gives the reasons", count(broken, "run")));
        }
        for disagreement in &summary.disagreements {
            complain(format_args!("methods disagree: {}", printable(&disagreement.to_string())));
        }
        Ok(if summary.disagreements.is_empty() { Exit::Done } else { Exit::Failure })
    }

    fn print(&self, summary: &Summary, out: &mut dyn Write) -> std::io::Result<()> {
        let table: Table = match self.by {
            Rows::Method => tables::by_method(summary),
            Rows::Instance => tables::by_instance(summary),
            Rows::Run => tables::by_run(summary),
        };
        match self.format() {
            Format::Table => out.write_all(markup::plain(&table).as_bytes()),
            Format::Markdown => out.write_all(markup::markdown(&table).as_bytes()),
            Format::Latex => out.write_all(markup::latex(&table).as_bytes()),
            Format::Csv => markup::sheet(&table).write_csv(out),
            Format::Json => {
                let Summary { scoring, methods, disagreements, problems, .. } = summary;
                let runs = problems.iter().flat_map(|problem| problem.runs.iter().flatten()).collect();
                serde_json::to_writer_pretty(
                    &mut *out,
                    &Record { scoring: *scoring, methods, disagreements, runs },
                )?;
                writeln!(out)
            }
        }
    }
}
