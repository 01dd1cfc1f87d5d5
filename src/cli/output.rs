//! Where results, warnings and progress go.

use std::collections::HashSet;
use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Context;
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use stockfront::input::is_table;
use stockfront::sheet::{self, Sheet};

use super::exit::bad_input;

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
    #[arg(long)]
    format: Option<Format>,

    /// Write the result to this file instead of standard output
    #[arg(long, short, value_name = "FILE", value_parser = writable)]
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
        check_files(inputs, self.output.as_deref().into_iter().chain(other))
    }

    /// Writes the result in the chosen form. CSV takes the first of the sheets.
    pub fn emit(
        &self,
        table: impl FnOnce() -> String,
        json: &impl Serialize,
        sheets: impl FnOnce() -> Vec<Sheet>,
    ) -> anyhow::Result<()> {
        write(self.output.as_deref(), |out| match self.format() {
            Format::Table => out.write_all(table().as_bytes()),
            Format::Json => serde_json::to_writer_pretty(&mut *out, json)
                .map_err(io::Error::from)
                .and_then(|()| writeln!(out)),
            Format::Csv => sheets().first().map_or(Ok(()), |sheet| sheet.write_csv(out)),
            Format::Xlsx => sheet::write_xlsx(&sheets(), out),
        })
    }
}

/// The ending of a file's name, in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// A value parser for output files, so that a mistyped folder is found before the work is done.
pub fn writable(text: &str) -> Result<PathBuf, String> {
    let path = PathBuf::from(text);
    if text.is_empty() {
        Err("the name is empty; name a file".to_owned())
    } else if path.is_dir() || text.ends_with(std::path::is_separator) {
        Err("that is a folder; name a file in it".to_owned())
    } else if folder_of(&path).is_dir() {
        Ok(path)
    } else {
        Err(format!("there is no folder {}; create it first", folder_of(&path).display()))
    }
}

/// Refuses, before any work, outputs that would replace an input or each other, or cannot be written.
pub fn check_files<'a>(inputs: &[&Path], outputs: impl IntoIterator<Item = &'a Path>) -> anyhow::Result<()> {
    let inputs: HashSet<PathBuf> = inputs.iter().map(|input| resolved(input)).collect();
    let (mut taken, mut folders) = (HashSet::new(), HashSet::new());
    for output in outputs.into_iter().filter(|output| !is_stdout(output) && !is_stream(output)) {
        let refuse = |why: &str| Err(bad_input(format!("{} {why}", output.display())));
        let real = resolved(output);
        let folder = folder_of(&real).to_owned();
        if inputs.contains(&real) || (inputs.contains(&folder) && is_table(&real)) {
            return refuse("is an input of this command; write to another file");
        }
        if !taken.insert(real) {
            return refuse("is named for two outputs; give each its own file");
        }
        if folders.insert(folder.clone())
            && let Err(cause) = tempfile::tempfile_in(&folder)
        {
            return refuse(&format!("cannot be written ({}); write to another folder", cause.kind()));
        }
    }
    Ok(())
}

/// The one name of a file, which need not exist yet, with links followed.
fn resolved(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let target = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    let end =
        std::iter::successors(Some(path.to_owned()), target).take(MOST_LINKS).last().unwrap_or_default();
    let in_folder =
        |_| folder_of(&end).canonicalize().map(|folder| folder.join(end.file_name().unwrap_or_default()));
    end.canonicalize().or_else(in_folder).unwrap_or(end)
}

/// `/dev/stdout` may lead to a file that the shell appends to, which must not be replaced.
fn is_stdout(path: &Path) -> bool {
    path == Path::new("-") || path == Path::new("/dev/stdout")
}

/// A device or a pipe is written to, never replaced.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes to standard output, where a closed pipe is no error, or replaces the file atomically.
pub fn write(
    path: Option<&Path>,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> anyhow::Result<()> {
    match path.filter(|path| !is_stdout(path)) {
        Some(path) => replace(path, content).with_context(|| format!("cannot write {}", path.display())),
        None => match fill(io::stdout().lock(), content) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            outcome => outcome.context("cannot write to standard output"),
        },
    }
}

fn fill(out: impl Write, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    content(&mut out)?;
    out.flush()
}

fn replace(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    if is_stream(path) {
        return fill(fs::OpenOptions::new().write(true).open(path)?, content);
    }
    // Following a link first keeps the link.
    let path = resolved(path);
    let mut draft =
        tempfile::Builder::new().make_in(folder_of(&path), |draft| fs::File::create_new(draft))?;
    fill(&mut draft, content)?;
    if let Ok(metadata) = fs::metadata(&path) {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.persist(&path)?;
    Ok(())
}

static QUIET: AtomicBool = AtomicBool::new(false);

pub fn set_quiet(quiet: bool) {
    QUIET.store(quiet, Ordering::Relaxed);
}

/// Prints a line to standard error, unless `--quiet` is given.
pub fn note(message: impl Display) {
    if !QUIET.load(Ordering::Relaxed) {
        let _ = writeln!(io::stderr(), "{message}");
    }
}

pub fn warn(message: impl Display) {
    note(format_args!("warning: {message}"));
}

/// A bar that shows on a terminal only, and clears itself when dropped.
pub fn progress_bar(unit: &'static str) -> ProgressBar {
    if QUIET.load(Ordering::Relaxed) {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} {msg}, {elapsed}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::no_length().with_style(style).with_message(unit)
}
