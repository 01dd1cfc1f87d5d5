//! The decisions of a plan, unchecked and unpriced.

use crate::network::{Link, Network};
use crate::quantity::Steps;

/// One decision of a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[doc(hidden)]
pub enum Decision {
    /// `SI_j`: how long a stage waits for its inputs.
    Inbound(usize),
    /// `S_j`: the time that a stage promises its customers.
    Service(usize),
}

/// A value for each decision.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Times {
    pub inbound: Vec<Steps>,
    pub service: Vec<Steps>,
}

impl Times {
    pub fn zero(network: &Network) -> Self {
        let zeros = vec![Steps::ZERO; network.nodes().len()];
        Self { inbound: zeros.clone(), service: zeros }
    }

    /// When all inputs of `stage` can be there: the least that its inbound service time may be.
    pub fn ready(&self, network: &Network, stage: usize) -> Steps {
        let node = &network.nodes()[stage];
        node.inputs.iter().map(|link| self.arrival(link)).fold(node.min_inbound, Steps::max)
    }

    /// When an input is there: its service time, and then its transport.
    pub fn arrival(&self, input: &Link) -> Steps {
        self.service[input.stage] + input.lag
    }

    /// `S_j - SI_j`.
    pub fn allowance(&self, stage: usize) -> Steps {
        self.service[stage] - self.inbound[stage]
    }

    /// The earliest that `stage` may quote, given its inbound service time.
    pub fn least_service(&self, network: &Network, stage: usize) -> Steps {
        (self.inbound[stage] + network.nodes()[stage].allowance.least).max(Steps::ZERO)
    }

    /// `L_j`: the regular lead time at its longest, which is the latest that `stage` may quote.
    pub fn lead_time(&self, network: &Network, stage: usize) -> Steps {
        self.inbound[stage] + network.nodes()[stage].allowance.most
    }
}

impl std::ops::Index<Decision> for Times {
    type Output = Steps;
    fn index(&self, decision: Decision) -> &Steps {
        match decision {
            Decision::Inbound(stage) => &self.inbound[stage],
            Decision::Service(stage) => &self.service[stage],
        }
    }
}

impl std::ops::IndexMut<Decision> for Times {
    fn index_mut(&mut self, decision: Decision) -> &mut Steps {
        match decision {
            Decision::Inbound(stage) => &mut self.inbound[stage],
            Decision::Service(stage) => &mut self.service[stage],
        }
    }
}
