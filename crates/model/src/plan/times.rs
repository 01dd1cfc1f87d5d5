//! The times of a plan, stage by stage, unchecked and unpriced.

use crate::decision::Decision;
use crate::network::{Link, Network};
use crate::quantity::Steps;

/// The `SI` and the `S` of each stage.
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
    #[inline]
    pub fn ready(&self, network: &Network, stage: usize) -> Steps {
        let node = &network.nodes()[stage];
        node.inputs.iter().map(|link| self.arrival(link)).fold(node.min_inbound, Steps::max)
    }

    /// When an input is there: its service time, and then its transport.
    #[inline]
    pub fn arrival(&self, input: &Link) -> Steps {
        self.service[input.stage] + input.lag
    }

    /// `S_j - SI_j`.
    #[inline]
    pub fn net_service(&self, stage: usize) -> Steps {
        self.service[stage] - self.inbound[stage]
    }

    /// The earliest that `stage` may quote, given its inbound service time.
    #[inline]
    pub fn least_service(&self, network: &Network, stage: usize) -> Steps {
        (self.inbound[stage] + network.nodes()[stage].net_service.least).max(Steps::ZERO)
    }

    /// `L_j`: the regular lead time at its longest, which is the latest that `stage` may quote.
    #[inline]
    pub fn lead_time(&self, network: &Network, stage: usize) -> Steps {
        self.inbound[stage] + network.nodes()[stage].net_service.most
    }
}

impl std::ops::Index<Decision> for Times {
    type Output = Steps;

    #[inline]
    fn index(&self, decision: Decision) -> &Steps {
        let stage = decision.stage();
        if decision == Decision::inbound(stage) { &self.inbound[stage] } else { &self.service[stage] }
    }
}
