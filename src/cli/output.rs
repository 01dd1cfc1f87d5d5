//! The options that choose the form and the place of a result.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use stockfront::command::Answer;
use stockfront::command::files::{self, extension, is_stdout};
use stockfront::sheet;

use super::console::conclude;
use super::exit::{Exit, bad_input};
use super::files::{writable, write};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Table,
    Json,
    Csv,
    Xlsx,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// The form of the result [default: by the ending of --output, else table]
    #[arg(long, display_order = 0)]
    format: Option<Format>,

    /// Write the result to this file instead of standard output
    #[arg(long, short, value_name = "FILE", value_parser = writable, display_order = 0)]
    output: Option<PathBuf>,
}

impl OutputArgs {
    pub fn format(&self) -> Format {
        self.format.unwrap_or_else(|| match self.output.as_deref().map(extension).as_deref() {
            Some("json") => Format::Json,
            Some("csv") => Format::Csv,
            Some("xlsx") => Format::Xlsx,
            _ => Format::Table,
        })
    }

    /// A table in a file is not cut to the size of a screen.
    pub fn is_text_file(&self) -> bool {
        self.format() == Format::Table && !self.output.as_deref().is_none_or(is_stdout)
    }

    pub fn is_terminal(&self) -> bool {
        self.output.as_deref().is_none_or(is_stdout) && io::stdout().is_terminal()
    }

    /// Refuses, before any work, a result that could not be written or would replace an input.
    pub fn check(&self, inputs: &[&Path]) -> anyhow::Result<()> {
        self.check_beside(inputs, None)
    }

    /// As [`check`](Self::check), for a command that may write one more file.
    pub fn check_beside(&self, inputs: &[&Path], other: Option<&Path>) -> anyhow::Result<()> {
        if self.format() == Format::Xlsx && self.is_terminal() {
            return Err(bad_input("a workbook cannot be shown in a terminal; add -o FILE.xlsx"));
        }
        files::check(inputs, self.output.as_deref().into_iter().chain(other))?;
        if let Some(path) = self.output.as_deref().filter(|_| self.format.is_none()) {
            let remedy = "end the name in .txt, .json, .csv or .xlsx, or give --format";
            files::check_ending(path, &["json", "csv", "xlsx"], remedy)?;
        }
        Ok(())
    }

    /// Writes the result in the chosen form, and its findings to standard error.
    pub fn emit(&self, answer: &impl Answer) -> anyhow::Result<Exit> {
        self.emit_with(answer, "")
    }

    /// As [`emit`](Self::emit), with more text below the table.
    pub fn emit_with(&self, answer: &impl Answer, below: &str) -> anyhow::Result<Exit> {
        write(self.output.as_deref(), |out| match self.format() {
            Format::Table => write!(out, "{}{below}", answer.text()),
            Format::Json => write_json(answer, out),
            Format::Csv => answer.sheet().write_csv(out),
            Format::Xlsx => sheet::write_xlsx(&answer.sheets(), out),
        })?;
        Ok(conclude(answer.findings()))
    }
}

pub fn write_json(answer: &impl Answer, out: &mut dyn Write) -> io::Result<()> {
    // JSON comes a few bytes at a time, and a buffer of a known type takes them without a call.
    let mut out = io::BufWriter::new(out);
    serde_json::to_writer_pretty(&mut out, answer)?;
    writeln!(out)?;
    out.flush()
}
