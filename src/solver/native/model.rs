//! A problem as a factor graph, and an assignment of that graph as service times.
//!
//! A *plain* stage, which neither takes a stream nor makes a by-product, never gains by waiting. So
//! its `SI` is the latest of its inputs, and plain stages with the same inputs share one variable.

use std::collections::HashMap;

use super::factor::{Coverage, Effort, Kind, Streams, Value};
use super::graph::{Graph, Time};
use super::variable::Variable;
use crate::network::Network;
use crate::plan::{Decision, Ranges, StageCost, Times};
use crate::quantity::Steps;

/// The shape of a network's factor graph, which is the same at every limit.
pub struct Model<'a> {
    network: &'a Network,
    meanings: Vec<Meaning>,
    /// The variable of each stage's `SI` and `S`.
    inbound: Vec<usize>,
    service: Vec<usize>,
    rules: Vec<Rule>,
    /// The cost of each stage that is more than a function of its coverage.
    streams: Vec<Option<Streams>>,
}

enum Meaning {
    Decision(Decision),
    /// The latest of some earlier variables.
    Latest(Vec<usize>),
}

enum Rule {
    Order([usize; 2]),
    Maximum([Time; 3]),
}

impl<'a> Model<'a> {
    pub fn new(network: &'a Network) -> Self {
        let count = network.nodes().len();
        let streams = (0..count).map(|stage| {
            StageCost::new(network, stage)
                .per_root_of_coverage()
                .is_none()
                .then(|| Streams::new(network, stage))
        });
        let mut model = Self {
            network,
            meanings: Vec::new(),
            inbound: vec![0; count],
            service: vec![0; count],
            rules: Vec::new(),
            streams: streams.collect(),
        };
        let waits = model.waits();
        let mut bundles = model.bundles(&waits);
        for &stage in network.order() {
            model.inbound[stage] = match waits[stage] {
                Wait::Input(input) => model.service[input],
                Wait::Twin(twin) => model.inbound[twin],
                Wait::Exactly => model.add_maximum(stage),
                Wait::AtLeast => model.add(Meaning::Decision(Decision::Inbound(stage))),
            };
            model.service[stage] = model.add(Meaning::Decision(Decision::Service(stage)));
            if let Some(bundle) = &mut bundles[stage] {
                model.add_hub(bundle);
            }
        }
        for Bundle { suppliers, customers } in bundles.into_iter().flatten() {
            for &supplier in &suppliers {
                model.rules.extend(
                    customers.iter().map(|&customer| Rule::Order([supplier, model.inbound[customer]])),
                );
            }
        }
        model
    }

    /// How each stage's `SI` is tied to its inputs.
    fn waits(&self) -> Vec<Wait> {
        let (network, nodes) = (self.network, self.network.nodes());
        // Without order delays, a wait must be exact wherever it could help a stream to line up.
        let mut exact = vec![false; nodes.len()];
        for &stage in network.order().iter().rev().filter(|_| !network.order_delay()) {
            exact[stage] =
                nodes[stage].can_gain_by_delay() || nodes[stage].outputs.iter().any(|link| exact[link.stage]);
        }
        let mut firsts = HashMap::new();
        let mut waits = vec![Wait::AtLeast; nodes.len()];
        for &stage in network.order().iter().filter(|&&stage| !nodes[stage].inputs.is_empty()) {
            let node = &nodes[stage];
            let own = if exact[stage] { Wait::Exactly } else { Wait::AtLeast };
            waits[stage] = match node.inputs.as_slice() {
                _ if node.can_gain_by_delay() => own,
                [only] if node.min_inbound == Steps::ZERO => Wait::Input(only.stage),
                inputs => {
                    let inputs: Vec<usize> = inputs.iter().map(|link| link.stage).collect();
                    let first = *firsts.entry((inputs, node.min_inbound, exact[stage])).or_insert(stage);
                    if first == stage { own } else { Wait::Twin(first) }
                }
            };
        }
        waits
    }

    /// The arcs that need an order factor, bundled by their set of customers. Each bundle is kept at
    /// the last of its suppliers.
    fn bundles(&self, waits: &[Wait]) -> Vec<Option<Bundle>> {
        let nodes = self.network.nodes();
        let mut suppliers: HashMap<Vec<usize>, Vec<usize>> = HashMap::new();
        for &stage in self.network.order() {
            let held = |customer: usize| {
                self.streams[stage].as_ref().is_some_and(|streams| streams.makers.contains(&customer))
            };
            let customers = nodes[stage].outputs.iter().map(|link| link.stage);
            suppliers
                .entry(
                    customers
                        .filter(|&customer| waits[customer] == Wait::AtLeast && !held(customer))
                        .collect(),
                )
                .or_default()
                .push(stage);
        }
        let mut bundles: Vec<Option<Bundle>> = nodes.iter().map(|_| None).collect();
        for (customers, suppliers) in suppliers.into_iter().filter(|(customers, _)| !customers.is_empty()) {
            let last = suppliers[suppliers.len() - 1];
            bundles[last] = Some(Bundle { suppliers, customers });
        }
        bundles
    }

    /// Turns a bundle's suppliers into variables. Where many supply the same many, they go through
    /// one variable, which saves factors and the short cycles between them.
    fn add_hub(&mut self, bundle: &mut Bundle) {
        let suppliers: Vec<usize> = bundle.suppliers.iter().map(|&stage| self.service[stage]).collect();
        if suppliers.len() == 1 || bundle.customers.len() == 1 {
            bundle.suppliers = suppliers;
            return;
        }
        let hub = self.add(Meaning::Latest(suppliers.clone()));
        self.rules.extend(suppliers.into_iter().map(|supplier| Rule::Order([supplier, hub])));
        bundle.suppliers = vec![hub];
    }

    /// `SI` as a chain of maxima over the inputs and the inbound service time.
    fn add_maximum(&mut self, stage: usize) -> usize {
        let node = &self.network.nodes()[stage];
        let mut so_far = self.service[node.inputs[0].stage];
        for link in &node.inputs[1..] {
            let input = self.service[link.stage];
            let latest = self.add(Meaning::Latest(vec![so_far, input]));
            self.rules.push(Rule::Maximum([so_far, input, latest].map(Time::Variable)));
            so_far = latest;
        }
        let inbound = self.add(Meaning::Decision(Decision::Inbound(stage)));
        self.rules.push(Rule::Maximum([
            Time::Variable(so_far),
            Time::Fixed(node.min_inbound.0),
            Time::Variable(inbound),
        ]));
        inbound
    }

    fn add(&mut self, meaning: Meaning) -> usize {
        self.meanings.push(meaning);
        self.meanings.len() - 1
    }

    /// The value of each variable under `times`.
    pub fn assignment(&self, times: &Times) -> Vec<Value> {
        let mut values = Vec::with_capacity(self.meanings.len());
        for meaning in &self.meanings {
            values.push(match meaning {
                Meaning::Decision(decision) => times[*decision].0,
                Meaning::Latest(earlier) => {
                    earlier.iter().map(|&variable| values[variable]).max().unwrap_or_default()
                }
            });
        }
        values
    }

    /// The times of an assignment. A plain stage that waits longer than it must is brought forward,
    /// which only shortens its coverage.
    pub fn times(&self, assignment: &[Value]) -> Times {
        let network = self.network;
        let mut times = Times::zero(network);
        for &stage in network.order() {
            let plain = !network.nodes()[stage].can_gain_by_delay();
            times.inbound[stage] =
                if plain { times.ready(network, stage) } else { Steps(assignment[self.inbound[stage]]) };
            times.service[stage] =
                Steps(assignment[self.service[stage]]).min(times.lead_time(network, stage));
        }
        times
    }

    /// The graph with each variable in its range, or its size if that is above `largest`.
    pub fn graph(&self, ranges: &Ranges, largest: usize) -> Result<Graph<'_>, usize> {
        let (earliest, latest) = (self.assignment(&ranges.earliest), self.assignment(&ranges.latest));
        let width = |time: &Time| {
            if let Time::Variable(variable) = *time {
                (latest[variable] - earliest[variable] + 1) as usize
            } else {
                0
            }
        };
        let mut rows = vec![1; earliest.len()];
        self.for_each_factor(|_, times| {
            for time in times {
                if let Time::Variable(variable) = *time {
                    rows[variable] += 1;
                }
            }
        });
        let size = |variable: usize| rows[variable] * width(&Time::Variable(variable));
        let total = (0..rows.len()).map(size).sum();
        if total > largest {
            return Err(total);
        }
        let mut graph = Graph::default();
        graph.variables.extend((0..rows.len()).map(|variable| {
            let mut own_costs = Vec::with_capacity(size(variable));
            own_costs.resize(width(&Time::Variable(variable)), 0.0);
            Variable::new((earliest[variable]..=latest[variable]).collect(), own_costs)
        }));
        self.for_each_factor(|kind, times| graph.add_factor(kind, 0.0, times));
        Ok(graph)
    }

    fn for_each_factor<'s>(&'s self, mut visit: impl FnMut(Kind<'s>, &[Time])) {
        for &stage in self.network.order() {
            let own = [self.inbound[stage], self.service[stage]];
            if let Some(streams) = &self.streams[stage] {
                let ends = own.into_iter().chain(streams.makers.iter().map(|&maker| self.inbound[maker]));
                visit(Kind::Streams(streams, Effort::LEAST), &ends.map(Time::Variable).collect::<Vec<_>>());
            } else if let Some(rate) = StageCost::new(self.network, stage).per_root_of_coverage() {
                let node = &self.network.nodes()[stage];
                visit(Kind::Coverage(Coverage::new(node, rate)), &own.map(Time::Variable));
            }
        }
        for rule in &self.rules {
            match rule {
                Rule::Order(ends) => visit(Kind::Order, &ends.map(Time::Variable)),
                Rule::Maximum(ends) => visit(Kind::Maximum, ends),
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wait {
    /// `SI` is the `S` of the only input.
    Input(usize),
    /// `SI` is that of an earlier stage with the same inputs.
    Twin(usize),
    /// `SI` equals the latest input.
    Exactly,
    /// `SI` is at least each input.
    AtLeast,
}

/// Each of the suppliers is an input of each of the customers.
struct Bundle {
    suppliers: Vec<usize>,
    customers: Vec<usize>,
}
