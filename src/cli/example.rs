//! `stockfront example`.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser};
use stockfront::command::files::{check, extension};
use stockfront::command::{self, Answer, Example};

use super::exit::{Exit, bad_input};
use super::files::{writable, write_text};

/// Print one of the papers' instances, or list them
#[derive(clap::Args)]
#[command(after_help = "Examples:
  stockfront example
  stockfront example electronics -o electronics.yaml")]
pub struct Args {
    /// The instance [default: list them all]
    #[arg(value_parser = names())]
    name: Option<String>,

    /// Write the instance to this file instead of standard output
    #[arg(long, short, value_name = "FILE.yaml", value_parser = writable, requires = "name")]
    output: Option<PathBuf>,
}

fn names() -> PossibleValuesParser {
    let value = |example: &Example| PossibleValue::new(example.name).help(example.about);
    PossibleValuesParser::new(command::examples().examples.iter().map(value))
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let path = self.output.as_deref();
        if let Some(path) = path.filter(|path| ["json", "csv", "xlsx", "xml"].contains(&&*extension(path))) {
            return Err(bad_input(format!(
                "{}: the examples are YAML; write a .yaml file, and use `stockfront convert` for other forms",
                path.display()
            )));
        }
        check(&[], path)?;
        let text = match &self.name {
            Some(name) => command::example(name)?.text.to_owned(),
            None => command::examples().text() + "\nSave one with `stockfront example NAME -o NAME.yaml`.\n",
        };
        write_text(path, &text)?;
        Ok(Exit::Done)
    }
}
