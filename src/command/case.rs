//! A network, with what there is to say about it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Error, Findings};
use crate::input::{self, Loaded, ReadOptions, Remark};
use crate::network::{Fault, Network};
use crate::remedy::{self, Remedy, Wording};
use crate::text::printable;

/// A network with its warnings: what the commands work on. A clone shares the network.
#[derive(Clone, Debug)]
pub struct Case {
    source: Arc<Source>,
    path: Option<PathBuf>,
    wording: Wording,
}

#[derive(Debug)]
struct Source {
    origin: Origin,
    /// What was rounded, guessed or left unread.
    notes: Vec<Remark>,
    brief_doubts: Vec<Remark>,
}

#[derive(Debug)]
enum Origin {
    Read(Box<Loaded>),
    Built(Box<Network>),
}

impl Origin {
    fn network(&self) -> &Network {
        match self {
            Self::Read(loaded) => &loaded.network,
            Self::Built(network) => network,
        }
    }

    fn place(&self, faults: Vec<Fault>) -> Vec<Remark> {
        match self {
            Self::Read(loaded) => loaded.place(faults),
            Self::Built(_) => faults
                .into_iter()
                .map(|fault| Remark { place: UNNAMED.to_owned(), message: fault.message })
                .collect(),
        }
    }
}

/// What stands for a network that has no file.
const UNNAMED: &str = "the network";

impl From<Loaded> for Case {
    fn from(loaded: Loaded) -> Self {
        let notes = loaded.warnings.clone();
        Self::new(Origin::Read(Box::new(loaded)), notes)
    }
}

impl From<Network> for Case {
    fn from(network: Network) -> Self {
        let origin = Origin::Built(Box::new(network));
        let notes = origin.place(origin.network().adjustments());
        Self::new(origin, notes)
    }
}

impl Case {
    /// Reads the network in a file, or in a folder of CSV files.
    ///
    /// # Errors
    ///
    /// As [`input::load`].
    pub fn load(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, Error> {
        Ok(Self::from(input::load(&path, options)?).with_path(path.as_ref()))
    }

    fn new(origin: Origin, notes: Vec<Remark>) -> Self {
        let brief_doubts = origin.place(origin.network().brief_doubts());
        Self {
            source: Arc::new(Source { origin, notes, brief_doubts }),
            path: None,
            wording: Remedy::to_string,
        }
    }

    /// Names the file that the network came from. No command replaces that file.
    #[must_use]
    pub fn with_path(self, path: impl Into<PathBuf>) -> Self {
        Self { path: Some(path.into()), ..self }
    }

    /// Says how to word the remedies of the warnings, which some results hold, such as a page.
    #[must_use]
    pub fn with_wording(self, wording: Wording) -> Self {
        Self { wording, ..self }
    }

    /// The network.
    pub fn network(&self) -> &Network {
        self.source.origin.network()
    }

    /// The file that the network came from.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// What was rounded, guessed or left unread, and the doubts about the network. Many doubts of
    /// one kind are one warning.
    pub fn warnings(&self) -> Vec<Remark> {
        self.notes_and(&self.source.brief_doubts)
    }

    /// As [`warnings`](Self::warnings), with each doubt on its own, and where the model suits a stage badly.
    pub(super) fn all_warnings(&self) -> Vec<Remark> {
        let origin = &self.source.origin;
        let doubts = match origin {
            Origin::Read(loaded) => loaded.doubts(),
            Origin::Built(network) => origin.place(network.doubts()),
        };
        self.notes_and(&[doubts, origin.place(self.network().advice())].concat())
    }

    fn notes_and(&self, doubts: &[Remark]) -> Vec<Remark> {
        let mut warnings = [&self.source.notes, doubts].concat();
        for warning in &mut warnings {
            warning.message = remedy::reword(&warning.message, self.wording);
        }
        warnings
    }

    /// The findings that every command starts from.
    pub(super) fn findings(&self) -> Findings {
        Findings { network_warnings: self.warnings(), ..Findings::default() }
    }

    /// What stands for the network in a message.
    pub(super) fn label(&self) -> String {
        match self.path() {
            Some(path) => path.display().to_string(),
            None => self.network().name().unwrap_or(UNNAMED).to_owned(),
        }
    }

    /// The network's name as a line of its own, if it has one.
    pub(super) fn title(&self) -> String {
        self.network().name().map_or_else(String::new, |name| format!("{}\n", printable(name)))
    }
}
