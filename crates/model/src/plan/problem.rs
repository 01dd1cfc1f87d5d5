//! A network under one service-time limit: which times are allowed, and why there may be none.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::price::StageCost;
use super::times::Times;
use crate::network::{Network, some_ids};
use crate::quantity::{Periods, Steps};

/// A network under one service-time limit.
#[derive(Clone, Copy, Debug)]
pub struct Problem<'a> {
    network: &'a Network,
    limit: Option<Steps>,
}

/// For each decision, the range in which some optimal plan lies. `earliest` is itself feasible.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Ranges {
    pub earliest: Times,
    pub latest: Times,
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
        self.ranges().err()
    }

    /// The longest time that `stage` may quote.
    #[doc(hidden)]
    pub fn max_service(&self, stage: usize) -> Steps {
        let node = &self.network.nodes()[stage];
        self.limit.filter(|_| node.demand.is_some()).or(node.max_service).unwrap_or(Steps::UNLIMITED)
    }

    /// Every rule is a lower bound that rises with earlier times, or a limit from above. So the
    /// earliest times are feasible if any are.
    #[doc(hidden)]
    pub fn ranges(&self) -> Result<Ranges, Conflict> {
        let (network, nodes) = (self.network, self.network.nodes());
        let mut earliest = Times::zero(network);
        for &j in network.order() {
            earliest.inbound[j] = earliest.ready(network, j);
            earliest.service[j] = earliest.least_service(network, j);
            if earliest.service[j] > self.max_service(j) {
                return Err(self.conflict_at(j, &earliest));
            }
        }
        let mut latest = Times::zero(network);
        for &j in network.order().iter().rev() {
            let node = &nodes[j];
            let customers = node.outputs.iter().map(|link| latest.inbound[link.stage] - link.lag);
            latest.service[j] = customers.fold(node.latest_service.min(self.max_service(j)), Steps::min);
            latest.inbound[j] = node.latest_inbound.min(latest.service[j] - node.allowance.least);
        }
        for &j in network.order() {
            if !(network.order_delay() && StageCost::new(network, j).can_gain_by_delay()) {
                latest.inbound[j] = latest.inbound[j].min(latest.ready(network, j));
            }
            latest.service[j] = latest.service[j].min(latest.lead_time(network, j));
        }
        Ok(Ranges { earliest, latest })
    }

    fn conflict_at(&self, stage: usize, earliest: &Times) -> Conflict {
        let network = self.network;
        let held_up_by = |&j: &usize| {
            let node = &network.nodes()[j];
            let last = node.inputs.iter().find(|link| earliest.arrival(link) == earliest.inbound[j]);
            let held = last.filter(|link| earliest.service[link.stage] > Steps::ZERO);
            held.filter(|_| earliest.inbound[j] > node.min_inbound).map(|link| link.stage)
        };
        let mut stages: Vec<String> =
            std::iter::successors(Some(stage), held_up_by).map(|j| network.id(j).to_owned()).collect();
        stages.reverse();
        let periods = |steps| network.grid().periods(steps);
        Conflict {
            stages,
            least_service_time: periods(earliest.service[stage]),
            max_service_time: periods(self.max_service(stage)),
        }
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
