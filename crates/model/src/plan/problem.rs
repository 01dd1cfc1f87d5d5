//! A network under one service-time limit: which times are allowed, and why there may be none.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::model::Model;
use crate::network::{Network, some_ids};
use crate::quantity::{Periods, Steps};

/// A network under one service-time limit.
#[derive(Clone, Copy, Debug)]
pub struct Problem<'a> {
    network: &'a Network,
    limit: Option<Steps>,
}

/// Why no plan exists: coverage limits force a stage to quote more than its limit allows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Conflict {
    /// A chain of stages, from upstream to the one that cannot keep its limit.
    pub stages: Vec<String>,
    /// The least service time that the coverage limits of the chain leave its last stage.
    pub least_service_time: Periods,
    /// The longest service time that the last stage may quote.
    pub max_service_time: Periods,
}

impl<'a> Problem<'a> {
    /// `limit`, rounded down to the grid, replaces the `max_service_time` of every stage with
    /// demand. With `None` they keep their own.
    pub fn new(network: &'a Network, limit: Option<Periods>) -> Self {
        Self { network, limit: limit.map(|limit| network.grid().round_down(limit)) }
    }

    /// The network.
    pub fn network(&self) -> &'a Network {
        self.network
    }

    /// The service-time limit, on the grid.
    pub fn limit(&self) -> Option<Periods> {
        self.limit.map(|limit| self.network.grid().periods(limit))
    }

    /// Why no plan exists, or `None` if one does.
    pub fn conflict(&self) -> Option<Conflict> {
        Model::new(self.network).earliest(*self).err()
    }

    /// The longest time that `stage` may quote.
    #[doc(hidden)]
    #[inline]
    pub fn max_service(&self, stage: usize) -> Steps {
        let node = &self.network.nodes()[stage];
        self.limit.filter(|_| node.demand.is_some()).or(node.max_service).unwrap_or(Steps::UNLIMITED)
    }
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let last = self.stages.last().map_or("", String::as_str);
        let chain = some_ids(self.stages.iter().map(String::as_str), " -> ");
        let (most, least) = (self.max_service_time, self.least_service_time);
        write!(
            f,
            "stage {last:?} may quote a service time of at most {most}, but max_coverage at {chain} makes it at least {least}; raise one of these limits"
        )
    }
}

impl std::error::Error for Conflict {}
