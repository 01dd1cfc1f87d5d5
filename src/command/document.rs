//! The commands whose result is a network to write: `convert`, `generate` and `init`.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::{Serialize, Serializer};

use super::files::{self, extension};
use super::{Case, Error};
use crate::generate::{Recipe, Suite};
use crate::input::{self, STARTER};
use crate::network::Network;
use crate::remedy::Setting;
use crate::sheet::{self, Sheet};

/// The form of a network's file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Form {
    /// One YAML file.
    Yaml,
    /// One JSON file.
    Json,
    /// A folder with one file for each table.
    Csv,
    /// A workbook with one sheet for each table.
    Xlsx,
}

impl Form {
    /// The form that `path` gets: `given`, or else the one that its name promises.
    ///
    /// # Errors
    ///
    /// If the name promises no form, or a file is named where a folder is needed, or the other way round.
    pub fn of(path: &Path, given: Option<Self>) -> Result<Self, Error> {
        let refuse = |why: &str| Err(Error::Refused(format!("{}{why}", path.display())));
        let form = match (given, extension(path).as_str()) {
            (Some(form), _) => form,
            _ if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) => Self::Csv,
            (_, "yaml" | "yml") => Self::Yaml,
            (_, "json") => Self::Json,
            (_, "xlsx") => Self::Xlsx,
            // A device or a pipe.
            (_, "") if path.exists() && !path.is_file() => Self::Yaml,
            (_, "" | "csv") => Self::Csv,
            (_, other) => {
                return refuse(&format!(
                    ": .{other} is not written; end the name in .yaml, .json or .xlsx, name a folder for CSV, or give {}",
                    Setting::Format
                ));
            }
        };
        match (form, path.is_dir()) {
            (Self::Csv, false) if path.exists() || extension(path) == "csv" => {
                refuse(": the CSV form is a folder of files; name a folder")
            }
            (Self::Csv, _) | (_, false) => Ok(form),
            (_, true) => refuse(" is a folder; name a file in it"),
        }
    }
}

/// A network, ready to be written in any [`Form`]. It serialises as its instance.
#[derive(Clone, Debug)]
pub struct Document {
    case: Case,
    /// The starter has comments in YAML, and a table of notes in the forms with tables.
    is_starter: bool,
}

/// The stages and arcs of a network, whatever form it was read from.
pub fn convert(case: &Case) -> Document {
    Document { case: case.clone(), is_starter: false }
}

/// Draws a seeded random network.
///
/// # Errors
///
/// As [`Recipe::network`].
pub fn generate(recipe: &Recipe) -> Result<Document, Error> {
    Ok(convert(&recipe.network()?.into()))
}

/// Writes each network of a suite into `folder`, by default as YAML, and gives the paths.
///
/// # Errors
///
/// If the folder cannot be made, or a file cannot be written.
pub fn generate_suite(suite: Suite, folder: &Path, form: Option<Form>) -> Result<Vec<PathBuf>, Error> {
    make_folder(folder)?;
    let form = form.unwrap_or(Form::Yaml);
    let ending = match form {
        Form::Yaml => "yaml",
        Form::Json => "json",
        Form::Xlsx => "xlsx",
        Form::Csv => "",
    };
    let save = |(name, network): (String, Network)| {
        let path = folder.join(name).with_extension(ending);
        convert(&network.into()).save(&path, Some(form)).map(|()| path)
    };
    suite.networks().into_iter().map(save).collect()
}

/// A small network with comments, to start from.
pub fn init() -> Document {
    let network = input::from_yaml(STARTER).expect("the starter is a valid network");
    Document { case: network.into(), is_starter: true }
}

impl Document {
    /// The network, with its warnings.
    pub fn case(&self) -> &Case {
        &self.case
    }

    /// Its tables.
    ///
    /// # Errors
    ///
    /// If a table cannot hold one of its values.
    pub fn sheets(&self) -> io::Result<Vec<Sheet>> {
        let mut sheets = Vec::from_iter(input::to_sheets(self.case.network().instance())?);
        sheets.extend(self.is_starter.then(input::notes));
        Ok(sheets)
    }

    /// Writes it in a form that is one file.
    ///
    /// # Errors
    ///
    /// Those of `out`, and [`Form::Csv`], which needs [`save`](Self::save).
    pub fn write(&self, form: Form, out: &mut dyn Write) -> io::Result<()> {
        let instance = self.case.network().instance();
        match form {
            Form::Yaml if self.is_starter => out.write_all(STARTER.as_bytes()),
            Form::Yaml => input::write_yaml(instance, out),
            Form::Json => input::write_json(instance, out),
            Form::Xlsx => sheet::write_xlsx(&self.sheets()?, out),
            Form::Csv => Err(io::Error::other("the CSV form is a folder of files; name a folder")),
        }
    }

    /// Writes it to a file or a folder, by default in the form that the name promises.
    ///
    /// # Errors
    ///
    /// As [`Form::of`]; or if `path` is the network's own file, or cannot be written.
    pub fn save(&self, path: &Path, form: Option<Form>) -> Result<(), Error> {
        let form = Form::of(path, form)?;
        files::check(self.case.path().as_slice(), [path])?;
        if form != Form::Csv {
            return files::write(path, |out| self.write(form, out));
        }
        write_folder(path, &self.sheets().map_err(|cause| Error::Write { path: path.to_owned(), cause })?)
    }
}

impl Serialize for Document {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.case.network().instance().serialize(serializer)
    }
}

fn make_folder(folder: &Path) -> Result<(), Error> {
    if folder.is_dir() {
        return Ok(());
    }
    fs::create_dir(folder)
        .map_err(|cause| Error::Refused(format!("cannot create the folder {}: {cause}", folder.display())))
}

/// Empty tables are written too, so that none is left over from an earlier network.
pub(super) fn write_folder(folder: &Path, sheets: &[Sheet]) -> Result<(), Error> {
    make_folder(folder)?;
    sheets.iter().try_for_each(|sheet| {
        files::write(&folder.join(format!("{}.csv", sheet.name())), |out| {
            // Without the byte-order mark, Excel garbles every letter beyond ASCII.
            let mut table = Vec::new();
            sheet.write_csv(&mut table)?;
            out.write_all(if table.is_ascii() { b"" } else { "\u{feff}".as_bytes() })?;
            out.write_all(&table)
        })
    })
}
