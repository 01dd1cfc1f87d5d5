//! The default solver.

use super::{Enumeration, Session, Solver};
use crate::network::Network;

/// The default solver. For now it enumerates.
#[derive(Clone, Copy, Debug, Default)]
pub struct Native;

impl Solver for Native {
    fn name(&self) -> String {
        Enumeration.name()
    }

    fn session<'a>(&'a self, network: &'a Network) -> Box<dyn Session + 'a> {
        Enumeration.session(network)
    }
}
