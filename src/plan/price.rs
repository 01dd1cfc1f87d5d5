//! The cost of a stage as a function of its times. No other code knows the formula.

use super::times::{Decision, Times};
use crate::network::{Network, Node, VARIANCE_NOISE};
use crate::quantity::{Cost, Steps};

/// A moment on a stage's time line, in steps: a decision, if it depends on one, plus an offset.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Event {
    pub decision: Option<Decision>,
    pub offset: f64,
}

impl Event {
    pub fn at(self, times: &Times) -> f64 {
        self.decision.map_or(0.0, |decision| times[decision].as_f64()) + self.offset
    }
}

/// `weight * |a - b|`, a part of a stage's variance.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub weight: f64,
    pub a: Event,
    pub b: Event,
}

/// The cost of one stage: `rate() * sqrt(V)`, where `V` adds up `terms()`.
#[derive(Clone, Copy)]
pub(crate) struct StageCost<'a> {
    network: &'a Network,
    node: &'a Node,
    stage: usize,
}

impl<'a> StageCost<'a> {
    pub fn new(network: &'a Network, stage: usize) -> Self {
        Self { network, node: &network.nodes()[stage], stage }
    }

    /// The cost of one standard deviation.
    pub fn rate(self) -> f64 {
        self.node.holding_cost * self.node.safety_factor
    }

    /// `S_j`.
    pub fn service(self) -> Event {
        Event { decision: Some(Decision::Service(self.stage)), offset: 0.0 }
    }

    /// The lead time of supply `m`: 0 is the regular order, and the streams follow.
    pub fn arrival(self, m: usize) -> Event {
        let (waits_for, time) = match m.checked_sub(1) {
            None => (Some(self.stage), 0.0),
            Some(stream) => (self.node.streams[stream].by_product_of(), self.node.streams[stream].time),
        };
        let processing = waits_for.map_or(0.0, |stage| self.network.nodes()[stage].time.as_f64());
        Event { decision: waits_for.map(Decision::Inbound), offset: processing + time }
    }

    /// `V = sum_m Cov(X_m, gross) |L_m - S| - sum_{m<n} Cov(X_m, X_n) |L_m - L_n|`.
    pub fn terms(self) -> impl Iterator<Item = Term> + 'a {
        let supplies = &self.node.supplies;
        let step = self.network.time_step().0;
        (0..supplies.count()).flat_map(move |m| {
            let a = self.arrival(m);
            let to_service = Term { weight: step * supplies.covariance_with_gross(m), a, b: self.service() };
            let to_others = (m + 1..supplies.count()).map(move |n| Term {
                weight: -step * supplies.covariance(m, n),
                a,
                b: self.arrival(n),
            });
            std::iter::once(to_service).chain(to_others)
        })
    }

    /// If the cost is `c * sqrt(coverage in steps)`, that `c`. Shortcuts that need a concave
    /// function of the coverage alone ask here.
    pub fn per_root_of_coverage(self) -> Option<f64> {
        let per_step = self.network.time_step().0 * self.node.supplies.covariance(0, 0);
        (self.node.streams.is_empty() || self.rate() == 0.0).then(|| self.rate() * per_step.sqrt())
    }

    /// Whether the stage costs nothing, whatever its times.
    pub fn is_free(self) -> bool {
        self.rate() == 0.0 || self.node.supplies.covariances.iter().all(|&covariance| covariance == 0.0)
    }

    /// The variance of the demand that the stage's stock must cover.
    pub fn variance(self, times: &Times) -> f64 {
        let parts = self.terms().map(|term| term.weight * (term.a.at(times) - term.b.at(times)).abs());
        let (variance, size) = parts.fold((0.0, 0.0), |(sum, size), part| (sum + part, size + part.abs()));
        if variance > VARIANCE_NOISE * size { variance } else { 0.0 }
    }

    pub fn safety_stock(self, times: &Times) -> f64 {
        self.node.safety_factor * self.variance(times).sqrt()
    }

    /// The safety stock plus the mean of what is on its way.
    pub fn base_stock(self, times: &Times) -> f64 {
        let service = self.service().at(times);
        let pipeline: f64 = self
            .node
            .supplies
            .means
            .iter()
            .enumerate()
            .map(|(m, mean)| mean * (self.arrival(m).at(times) - service))
            .sum();
        self.safety_stock(times) + pipeline * self.network.time_step().0
    }

    pub fn cost(self, times: &Times) -> f64 {
        self.node.holding_cost * self.safety_stock(times)
    }

    pub fn coverage(self, times: &Times) -> Steps {
        times.lead_time(self.network, self.stage) - times.service[self.stage]
    }
}

/// The exact price of `times`.
pub(crate) fn total(network: &Network, times: &Times) -> Cost {
    Cost((0..network.nodes().len()).map(|stage| StageCost::new(network, stage).cost(times)).sum())
}
