//! The native solver: message passing on a factor graph of the times, with pruning and search.
//!
//! `layout` builds the graph, and `search` drives the rest. `docs/native-solver.md` has the method.

mod ascent;
mod branch;
mod context;
mod decode;
mod depth_first;
#[cfg(test)]
mod extension_tests;
mod factor;
mod graph;
mod hard;
mod hubs;
mod layout;
mod levels;
mod memory;
mod narrow;
mod outcome;
mod pass;
mod penalty;
mod primal;
mod reduce;
mod repair;
mod root_node;
mod search;
mod session;
mod settings;
mod smooth;
mod split;
#[cfg(test)]
mod tests;
mod totals;
mod tree;
mod variable;

use std::sync::Arc;

use stockfront_model::network::Network;
use stockfront_model::plan::Model;

pub(crate) use narrow::narrow;

use super::{Session, Solver};
use session::NativeSession;
use settings::Settings;

/// The default solver: exact, in pure Rust, and made for this model. It always has a plan and a
/// true bound, and gives the same plan on every run that finishes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Native;

impl Solver for Native {
    fn name(&self) -> String {
        "native".to_owned()
    }

    fn session<'a>(&'a self, network: &'a Network) -> Box<dyn Session + 'a> {
        Box::new(NativeSession::new(Arc::new(Model::new(network)), Settings::default()))
    }
}
