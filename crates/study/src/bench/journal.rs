//! The file of finished runs: JSON Lines that are only ever appended to.

use std::fmt::Display;
use std::fs::{File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::{FORMAT, Run};

/// How every line begins.
const START: &[u8] = b"{\"format\":";

/// A journal that is open for more runs. Several processes may hold the same one.
#[derive(Debug)]
pub struct Journal {
    path: PathBuf,
    file: File,
}

/// What a journal holds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Contents {
    /// The runs, oldest first.
    pub runs: Vec<Run>,
    /// The number of a last line that a kill cut short. It is left out.
    pub torn_line: Option<usize>,
}

/// Why a file cannot serve as a journal.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}: {reason}", path.display())]
pub struct JournalError {
    path: PathBuf,
    reason: String,
}

impl Journal {
    /// Reads a journal without changing it.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or a line other than a torn last one is not a run.
    pub fn read(path: impl AsRef<Path>) -> Result<Contents, JournalError> {
        let path = path.as_ref();
        let bytes = std::fs::read(path).map_err(|cause| error(path, cause))?;
        Ok(parse(&bytes).map_err(|reason| error(path, reason))?.0)
    }

    /// Opens a journal or starts one, and removes a torn last line.
    ///
    /// # Errors
    ///
    /// As [`read`](Self::read); the file is then left as it was.
    pub fn open(path: impl AsRef<Path>) -> Result<(Self, Contents), JournalError> {
        let path = path.as_ref();
        let file = OpenOptions::new().read(true).append(true).create(true).open(path);
        let journal = Self { path: path.to_owned(), file: file.map_err(|cause| error(path, cause))? };
        let contents = journal.locked(|mut file| {
            let mut bytes = Vec::new();
            file.read_to_end(&mut bytes)?;
            let (contents, length) = parse(&bytes).map_err(io::Error::other)?;
            if length < bytes.len() {
                OpenOptions::new().write(true).open(path)?.set_len(length as u64)?;
            } else if bytes.last().is_some_and(|&last| last != b'\n') {
                file.write_all(b"\n")?;
            }
            Ok(contents)
        })?;
        Ok((journal, contents))
    }

    /// Adds runs, and waits until they are on the disk.
    ///
    /// # Errors
    ///
    /// If the file cannot be written.
    pub fn append(&self, runs: &[Run]) -> Result<(), JournalError> {
        self.locked(|mut file| {
            for run in runs {
                file.write_all((serde_json::to_string(run)? + "\n").as_bytes())?;
            }
            file.sync_data()
        })
    }

    fn locked<T>(&self, action: impl FnOnce(&File) -> io::Result<T>) -> Result<T, JournalError> {
        // Some cluster file systems have no locks. A file for each shard needs none.
        let _ = self.file.lock();
        let outcome = action(&self.file);
        let _ = self.file.unlock();
        outcome.map_err(|cause| error(&self.path, cause))
    }
}

fn error(path: &Path, reason: impl Display) -> JournalError {
    JournalError { path: path.to_owned(), reason: reason.to_string() }
}

/// The contents, and the number of bytes before a torn line.
fn parse(bytes: &[u8]) -> Result<(Contents, usize), String> {
    let (mut contents, mut length) = (Contents::default(), 0);
    for (number, line) in (1..).zip(bytes.split_inclusive(|&byte| byte == b'\n')) {
        if is_torn(line) {
            contents.torn_line = Some(number);
            break;
        }
        if !line.trim_ascii().is_empty() {
            contents.runs.push(run(line).map_err(|reason| format!("line {number} {reason}"))?);
        }
        length += line.len();
    }
    Ok((contents, length))
}

/// Only the beginning of one of our lines counts, so that no other file is ever cut. After a power
/// failure a file can also end in zeros.
fn is_torn(line: &[u8]) -> bool {
    let written = line.split(|&byte| byte == 0).next().unwrap_or_default();
    !line.ends_with(b"\n")
        && (written.starts_with(START) || START.starts_with(written))
        && (written.len() < line.len()
            || serde_json::from_slice::<serde::de::IgnoredAny>(line).is_err_and(|cause| cause.is_eof()))
}

fn run(line: &[u8]) -> Result<Run, String> {
    #[derive(Deserialize)]
    struct Version {
        format: u32,
    }
    let foreign = |cause: serde_json::Error| {
        // Between backticks, the name of a field could pass for that of a setting.
        let cause = cause.to_string().replace('`', "\"");
        let cause = cause.rsplit_once(" at line ").map_or(&*cause, |(what, _)| what);
        format!("is not a run of `stockfront bench` ({cause}); remove that line, or name another file")
    };
    match serde_json::from_slice(line).map_err(foreign)? {
        Version { format: 1..=FORMAT } => serde_json::from_slice(line).map_err(foreign),
        Version { format } => {
            Err(format!("has format {format}, and this release reads format {FORMAT}; update stockfront"))
        }
    }
}
