//! `stockfront example`.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser};

use super::exit::{Exit, bad_input};
use super::files::{self, check_files, extension, writable};
use super::text::Align::Left;
use super::text::table;

struct Example {
    name: &'static str,
    /// The command to try it with.
    command: &'static str,
    about: &'static str,
    text: &'static str,
}

const EXAMPLES: [Example; 6] = [
    Example {
        name: "electronics",
        command: "front",
        about: "18 stages with by-products and customer returns",
        text: include_str!("../../instances/electronics.yaml"),
    },
    Example {
        name: "electronics-internal",
        command: "front",
        about: "The same chain with by-products only",
        text: include_str!("../../instances/electronics-internal.yaml"),
    },
    Example {
        name: "minner-1",
        command: "solve",
        about: "5 stages, where it pays to synchronise a by-product",
        text: include_str!("../../instances/minner-1.yaml"),
    },
    Example {
        name: "minner-2",
        command: "solve",
        about: "5 stages, where a by-product raises the cost",
        text: include_str!("../../instances/minner-2.yaml"),
    },
    Example {
        name: "minner-3",
        command: "solve",
        about: "5 stages, where a by-product lowers the cost",
        text: include_str!("../../instances/minner-3.yaml"),
    },
    Example {
        name: "wang-koo",
        command: "site reorder",
        about: "One plant that buys new and recycled plastic",
        text: include_str!("../../instances/site/wang-koo.yaml"),
    },
];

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
    EXAMPLES.map(|example| PossibleValue::new(example.name).help(example.about)).into()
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
        check_files(&[], path)?;
        let chosen = EXAMPLES.iter().find(|example| self.name.as_deref() == Some(example.name));
        let text = chosen.map_or_else(list, |example| example.text.to_owned());
        files::write(path, |out| out.write_all(text.as_bytes()))?;
        Ok(Exit::Done)
    }
}

fn list() -> String {
    let rows =
        EXAMPLES.map(|example| [example.name, example.command, example.about].map(str::to_owned).into());
    let table = table(&[("name", Left), ("try with", Left), ("what it is", Left)], &rows);
    format!("{table}\nSave one with `stockfront example NAME -o NAME.yaml`.\n")
}
