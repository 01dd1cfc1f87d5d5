//! A plan as the value of an option.

use std::borrow::Cow;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use crate::command::Error;
use crate::plan_file::PlanFile;

/// A plan that a request names, in any form that [`PlanFile`] takes. In JSON it is a path.
#[derive(Clone, Debug, Deserialize)]
#[serde(from = "PathBuf")]
#[non_exhaustive]
pub enum PlanInput {
    /// A file, which is read when the request runs.
    Path(PathBuf),
    /// What a file or a stream held.
    Read(PlanFile),
}

impl PlanInput {
    /// The file's path, or the stream's name.
    pub fn path(&self) -> &Path {
        match self {
            Self::Path(path) => path,
            Self::Read(file) => file.path(),
        }
    }

    pub(super) fn open(&self) -> Result<Cow<'_, PlanFile>, Error> {
        Ok(match self {
            Self::Path(path) => Cow::Owned(PlanFile::open(path)?),
            Self::Read(file) => Cow::Borrowed(file),
        })
    }
}

impl From<PathBuf> for PlanInput {
    fn from(path: PathBuf) -> Self {
        Self::Path(path)
    }
}

impl From<OsString> for PlanInput {
    fn from(path: OsString) -> Self {
        Self::Path(path.into())
    }
}
