//! Output files: which may be written, and writing them so that nothing is lost.

use std::collections::HashSet;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;
use stockfront::input::is_table;

use super::exit::bad_input;

/// The ending of a file's name, in lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Refuses a name whose ending promises another kind of file than one of `written`.
pub fn check_ending(path: Option<&Path>, written: &[&str], remedy: &str) -> anyhow::Result<()> {
    const KINDS: &str = "csv docx htm html json ods pdf png svg xls xlsx xml yaml yml";
    let ending = path.map(extension).unwrap_or_default();
    match path.filter(|_| KINDS.split(' ').any(|kind| kind == ending) && !written.contains(&&*ending)) {
        Some(path) => {
            Err(bad_input(format!("{}: this result is no .{ending} file; {remedy}", path.display())))
        }
        None => Ok(()),
    }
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

/// As [`writable`], for a plot.
pub fn svg_file(text: &str) -> Result<PathBuf, String> {
    picture_file(text, &["svg"])
}

/// As [`writable`], for a picture whose name must have one of `endings`.
pub fn picture_file(text: &str, endings: &[&str]) -> Result<PathBuf, String> {
    if endings.contains(&extension(Path::new(text)).as_str()) {
        writable(text)
    } else {
        Err(format!("give a name that ends in .{}", endings.join(" or .")))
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
pub fn is_stdout(path: &Path) -> bool {
    path == Path::new("-") || path == Path::new("/dev/stdout")
}

/// A device, a pipe or a file that the shell holds open is added to, never replaced.
fn is_stream(path: &Path) -> bool {
    ["/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|held| path.starts_with(held))
        || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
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
        return fill(fs::OpenOptions::new().append(true).open(path)?, content);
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
