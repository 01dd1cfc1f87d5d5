//! Where an instance is written, and in which form.

use std::fs;
use std::io::{self, IsTerminal};
use std::path::Path;

use stockfront::input;
use stockfront::network::Instance;
use stockfront::sheet::{self, Sheet};

use super::exit::bad_input;
use super::files::{self, check_files, extension};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    Yaml,
    Json,
    /// A folder with one file for each table
    Csv,
    Xlsx,
}

/// A file, a folder or standard output, with the form that it gets.
pub struct InstanceOutput<'a> {
    pub path: Option<&'a Path>,
    pub form: Form,
}

impl<'a> InstanceOutput<'a> {
    /// Takes the form from the name, unless it is given, and refuses what could not be written.
    pub fn new(path: Option<&'a Path>, form: Option<Form>, inputs: &[&Path]) -> anyhow::Result<Self> {
        let path = path.filter(|&path| path != Path::new("-"));
        let form = form.map_or_else(|| path.map_or(Ok(Form::Yaml), form_by_name), Ok)?;
        match (path, form) {
            (None, Form::Csv) => Err(bad_input("the CSV form is a folder of files; add -o FOLDER")),
            (None, Form::Xlsx) if io::stdout().is_terminal() => {
                Err(bad_input("a workbook cannot be shown in a terminal; add -o FILE.xlsx"))
            }
            (None, _) => Ok(()),
            (Some(path), Form::Csv) if !path.is_dir() && (path.exists() || extension(path) == "csv") => Err(
                bad_input(format!("{}: the CSV form is a folder of files; name a folder", path.display())),
            ),
            (Some(path), Form::Csv) => check_files(inputs, [path]),
            (Some(path), _) if path.is_dir() => {
                Err(bad_input(format!("{} is a folder; name a file in it", path.display())))
            }
            (Some(path), _) => check_files(inputs, [path]),
        }?;
        Ok(Self { path, form })
    }

    /// Writes `instance`. The forms with tables also get the `extra` one.
    pub fn write(&self, instance: &Instance, extra: Option<Sheet>) -> anyhow::Result<()> {
        let sheets =
            || input::to_sheets(instance).map(|sheets| sheets.into_iter().chain(extra).collect::<Vec<_>>());
        match (self.form, self.path) {
            (Form::Yaml, path) => files::write(path, |out| input::write_yaml(instance, out)),
            (Form::Json, path) => files::write(path, |out| input::write_json(instance, out)),
            (Form::Xlsx, path) => files::write(path, |out| sheet::write_xlsx(&sheets()?, out)),
            (Form::Csv, folder) => write_folder(folder.unwrap_or(Path::new(".")), &sheets()?),
        }
    }
}

fn form_by_name(path: &Path) -> anyhow::Result<Form> {
    Ok(match extension(path).as_str() {
        _ if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) => Form::Csv,
        "yaml" | "yml" => Form::Yaml,
        "json" => Form::Json,
        "xlsx" => Form::Xlsx,
        // A device or a pipe.
        "" if path.exists() && !path.is_file() => Form::Yaml,
        "" | "csv" => Form::Csv,
        other => {
            return Err(bad_input(format!(
                "{}: .{other} is not written; end the name in .yaml, .json or .xlsx, name a folder for CSV, or give --format",
                path.display()
            )));
        }
    })
}

/// Empty tables are written too, so that none is left over from an earlier network.
fn write_folder(folder: &Path, sheets: &[Sheet]) -> anyhow::Result<()> {
    if !folder.is_dir() {
        fs::create_dir(folder)
            .map_err(|cause| bad_input(format!("cannot create the folder {}: {cause}", folder.display())))?;
    }
    sheets.iter().try_for_each(|sheet| {
        files::write(Some(&folder.join(format!("{}.csv", sheet.name()))), |out| {
            // Without the byte-order mark, Excel garbles every letter beyond ASCII.
            let mut table = Vec::new();
            sheet.write_csv(&mut table)?;
            out.write_all(if table.is_ascii() { b"" } else { "\u{feff}".as_bytes() })?;
            out.write_all(&table)
        })
    })
}
