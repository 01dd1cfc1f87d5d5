//! The cost of a stage as a function of its times, and the shape in which engines get it.

use super::times::{Decision, Times};
use crate::network::stock::{Entries, Joint, Stock, StockRule, beyond_windows};
use crate::network::{Allowance, Network, Node, VARIANCE_NOISE};
use crate::quantity::{Cost, Periods, Steps};

/// A moment on a stage's time line, in steps: a decision, if it depends on one, plus an offset.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(hidden)]
pub struct Event {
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
#[doc(hidden)]
pub struct Term {
    pub weight: f64,
    pub a: Event,
    pub b: Event,
}

/// How a stage's cost depends on its times. The *cover* is the steps by which `S - SI` falls short of
/// the stage's longest [allowance](StageCost::allowance); at a fixed time, that is the coverage.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub enum Shape<'a> {
    /// `rate * sqrt(cover)`.
    Root { rate: f64 },
    /// `rate * table.held[cover]`. The table reaches every cover of the [ranges](super::Ranges).
    Table { rate: f64, table: &'a Entries },
    /// `rate * sqrt(V)`, where `V` adds up the stage's [terms](StageCost::terms).
    Streams { rate: f64 },
    /// `rate` times any function of `SI`, `S`, and the `SI` of the stages whose by-products it takes.
    Joint { rate: f64, stock: &'a Joint },
}

/// The cost of one stage: its holding cost times its safety stock and early stock.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct StageCost<'a> {
    network: &'a Network,
    node: &'a Node,
    stage: usize,
}

impl<'a> StageCost<'a> {
    pub fn new(network: &'a Network, stage: usize) -> Self {
        Self { network, node: &network.nodes()[stage], stage }
    }

    pub fn shape(self) -> Shape<'a> {
        let holding = self.node.holding_cost;
        match &self.node.stock {
            _ if self.is_free() => Shape::Root { rate: 0.0 },
            StockRule::Table(table) => {
                Shape::Table { rate: holding, table: table.entries(self.node, self.network.grid()) }
            }
            StockRule::Joint(stock) => Shape::Joint { rate: holding, stock },
            StockRule::Windows if self.node.streams.is_empty() => {
                let per_step = self.network.time_step().0 * self.node.supplies.covariance(0, 0);
                Shape::Root { rate: holding * self.node.safety_factor() * per_step.sqrt() }
            }
            StockRule::Windows => Shape::Streams { rate: holding * self.node.safety_factor() },
        }
    }

    /// The decisions that the cost depends on: `SI`, `S`, then the `SI` of other stages whose
    /// by-products the stage takes.
    pub fn decisions(self) -> Vec<Decision> {
        let mut decisions = vec![Decision::Inbound(self.stage), Decision::Service(self.stage)];
        match self.shape() {
            Shape::Root { .. } | Shape::Table { .. } => {}
            Shape::Joint { stock, .. } => decisions.extend(stock.makers().map(Decision::Inbound)),
            Shape::Streams { .. } => {
                let terms = self.terms().filter(|term| term.weight != 0.0);
                for decision in terms.flat_map(|term| [term.a.decision, term.b.decision]).flatten() {
                    if !decisions.contains(&decision) {
                        decisions.push(decision);
                    }
                }
            }
        }
        decisions
    }

    /// What keeps the cost from being a square root, in words that name the key.
    pub fn why_no_root(self) -> Option<&'static str> {
        beyond_windows(self.network.nodes(), self.stage).filter(|_| !self.is_free())
    }

    /// The range of `S - SI`.
    pub fn allowance(self) -> Allowance {
        self.node.allowance
    }

    /// Whether ordering later than the inputs allow can ever lower a cost: to line up with a return
    /// stream, or where the stage's own table falls. Any other stage can as well start at once and, if
    /// it quotes more than 0, quote that much earlier.
    pub fn can_gain_by_delay(self) -> bool {
        !self.node.streams.is_empty()
            || !self.node.by_product_takers.is_empty()
            || matches!(self.shape(), Shape::Table { table, .. } if table.falls_with_delay)
    }

    /// `S_j`.
    pub fn service(self) -> Event {
        Event { decision: Some(Decision::Service(self.stage)), offset: 0.0 }
    }

    /// The mean lead time of supply `m`: 0 is the regular order, and the streams follow.
    pub fn arrival(self, m: usize) -> Event {
        let (waits_for, time) = match m.checked_sub(1) {
            None => (Some(self.stage), 0.0),
            Some(stream) => (self.node.streams[stream].by_product_of(), self.node.streams[stream].time),
        };
        let processing = waits_for.map_or(0.0, |stage| self.network.nodes()[stage].time.mean());
        Event { decision: waits_for.map(Decision::Inbound), offset: processing + time }
    }

    /// The parts of the variance, under [`Shape::Root`] and [`Shape::Streams`].
    pub fn terms(self) -> impl Iterator<Item = Term> + 'a {
        let step = self.network.time_step().0;
        self.node.supplies.window_weights().map(move |(m, n, weight)| Term {
            weight: step * weight,
            a: self.arrival(m),
            b: n.map_or(self.service(), |n| self.arrival(n)),
        })
    }

    /// Whether the stage costs nothing, whatever its times.
    pub fn is_free(self) -> bool {
        let Node { holding_cost, supplies, stock, batches, .. } = self.node;
        let is_steady = || supplies.covariances.iter().all(|&covariance| covariance == 0.0);
        let is_idle = || supplies.means.iter().all(|&mean| mean == 0.0) && batches.is_empty();
        *holding_cost == 0.0
            || match stock {
                StockRule::Windows => self.node.safety_factor() == 0.0 || is_steady(),
                StockRule::Table(_) | StockRule::Joint(_) => is_steady() && is_idle(),
            }
    }

    /// The sum of the [terms](Self::terms): the variance of the demand that the stock covers.
    pub fn variance(self, times: &Times) -> f64 {
        let parts = self.terms().map(|term| term.weight * (term.a.at(times) - term.b.at(times)).abs());
        let (variance, size) = parts.fold((0.0, 0.0), |(sum, size), part| (sum + part, size + part.abs()));
        if variance > VARIANCE_NOISE * size { variance } else { 0.0 }
    }

    pub fn stock(self, times: &Times) -> Stock {
        let (inbound, service) = (times.inbound[self.stage], times.service[self.stage]);
        match &self.node.stock {
            StockRule::Table(table) => table.stock(self.node, self.network.grid(), service - inbound),
            StockRule::Joint(joint) => joint.stock(inbound, service, |k| times.inbound[joint.maker(k)]),
            StockRule::Windows => {
                let safety = self.safety_over_windows(times);
                let means = self.node.supplies.means.iter().enumerate();
                let covered: f64 =
                    means.map(|(m, mean)| mean * (self.arrival(m).at(times) - service.as_f64())).sum();
                Stock { safety, early: 0.0, base: safety + covered * self.network.time_step().0 }
            }
        }
    }

    pub fn cost(self, times: &Times) -> f64 {
        let held = match &self.node.stock {
            StockRule::Windows => self.safety_over_windows(times),
            StockRule::Table(table) => {
                table.held(self.node, self.network.grid(), times.allowance(self.stage))
            }
            StockRule::Joint(_) => self.stock(times).held(),
        };
        self.node.holding_cost * held
    }

    fn safety_over_windows(self, times: &Times) -> f64 {
        self.node.safety_factor() * self.variance(times).sqrt()
    }

    /// See [`Shape`].
    pub fn cover(self, times: &Times) -> Steps {
        self.node.allowance.most - times.allowance(self.stage)
    }

    /// The mean lead time less the service time. A stage with a random time can quote more than that mean.
    pub fn coverage(self, times: &Times) -> Periods {
        self.network.grid().fractional_periods(self.node.time.mean() - times.allowance(self.stage).as_f64())
    }
}

/// The exact price of `times`.
pub(crate) fn total(network: &Network, times: &Times) -> Cost {
    Cost((0..network.nodes().len()).map(|stage| StageCost::new(network, stage).cost(times)).sum())
}
