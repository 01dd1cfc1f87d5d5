//! `stockfront init`.

use std::path::{Path, PathBuf};

use stockfront::command::{self, Form};

use super::console::note;
use super::exit::{Exit, bad_input};
use super::files::DocumentOutput;

/// Write a small network with comments, to start your own from
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront init my-network.yaml
  stockfront init my-network.xlsx")]
pub struct Args {
    /// The file (.yaml, .json, .xlsx) or folder (CSV) to create [default: standard output]
    file: Option<PathBuf>,

    /// The same as FILE
    #[arg(long, short, value_name = "FILE", conflicts_with = "file")]
    output: Option<PathBuf>,

    /// The form to write [default: by the name of FILE, else yaml]
    #[arg(long)]
    format: Option<Form>,

    /// Replace what is already there
    #[arg(long)]
    force: bool,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let output = DocumentOutput::new(self.file.as_deref().or(self.output.as_deref()), self.format, &[])?;
        if let Some(path) = output.path.filter(|path| !self.force && has_content(path)) {
            return Err(bad_input(format!(
                "{} already exists; choose another name, or add --force to replace it",
                path.display()
            )));
        }
        output.write(&command::init())?;
        if let Some(path) = output.path {
            note(format_args!(
                "Wrote {}. Put your network in it, and try it with `stockfront check`.",
                path.display()
            ));
        }
        Ok(Exit::Done)
    }
}

fn has_content(path: &Path) -> bool {
    path.is_file() || path.read_dir().is_ok_and(|mut files| files.next().is_some())
}
