//! Network: from a draft to a checked network, with all that there is to say about its file.
//!
//! [`planning`] adds to the draft the stages that planning tables stand for, [`finish`] builds and checks the
//! network, and [`changed`] applies `--set` to it.

mod changed;
mod finish;
pub(crate) mod packed;
pub(crate) mod planning;

use std::sync::Arc;

use stockfront_model::diagnostic::Message;
use stockfront_model::network::Network;
use stockfront_model::text::count;

use crate::meaning::places::Places;
use crate::meaning::planned::{History, Planned, Sourcing};
use crate::remark::{Diagnostics, Remark};

/// A network, with what there is to say about its file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The network.
    pub network: Network,
    /// What was rounded, guessed or left unread.
    pub warnings: Vec<Remark>,
    places: Places,
    /// The time step follows the times.
    auto_step: bool,
    /// Shared, since a history can be large and a scenario is a copy.
    planned: Arc<Planned>,
}

impl Loaded {
    /// The [doubts](Network::doubts) about the network, with their places in the file, and those about
    /// its history. For planning tables, many doubts of one kind are one.
    pub fn doubts(&self) -> Vec<Remark> {
        let of_network =
            if self.places.has_pairs { self.network.brief_doubts() } else { self.network.doubts() };
        [self.history_doubts(), self.place(of_network)].concat()
    }

    /// What makes the figures from the history doubtful, in one line for each kind.
    #[doc(hidden)]
    pub fn history_doubts(&self) -> Vec<Remark> {
        let place =
            |(at, message): &(_, Message)| Remark::new(self.places.origins.place(None, *at), message.clone());
        self.planned.doubts.iter().map(place).collect()
    }

    /// The [brief doubts](Network::brief_doubts), and only the number of those about the history.
    #[doc(hidden)]
    pub fn brief_doubts(&self) -> Vec<Remark> {
        let of_history = self.planned.doubts.first().map(|&(at, _)| {
            let doubts = count(self.planned.doubts.len(), "doubt");
            Remark::new(
                self.places.origins.place(None, at.cell(0, 0)),
                format!("a check shows {doubts} about these figures").into(),
            )
        });
        of_history.into_iter().chain(self.place(self.network.brief_doubts())).collect()
    }

    /// The recorded demand, if the input has a history.
    pub fn history(&self) -> Option<&History> {
        self.planned.history.as_ref()
    }

    /// How the items at each location are supplied; empty unless the input is planning tables.
    pub fn sourcing(&self) -> &[Sourcing] {
        &self.planned.sourcing
    }

    /// Gives each of `faults` its place in the file.
    #[doc(hidden)]
    pub fn place(&self, faults: Vec<stockfront_model::network::Fault>) -> Vec<Remark> {
        let mut diagnostics = Diagnostics::default();
        self.places.locate(faults, &mut diagnostics);
        diagnostics.placed(&self.places.origins)
    }
}
