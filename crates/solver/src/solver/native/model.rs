//! A problem as a factor graph, and an assignment of that graph as service times.
//!
//! A *plain* stage, as most are, never gains by waiting. So its `SI` is the latest of its inputs, and
//! plain stages with the same inputs share one variable.

use std::cmp::Reverse;
use std::collections::HashMap;

use stockfront_model::network::{Link, Network};
use stockfront_model::plan::{Decision, Ranges, Shape, StageCost, Times};
use stockfront_model::quantity::Steps;

use super::factor::{Coverage, Effort, Joint, Kind, Streams, Table, Value};
use super::graph::{Graph, Time};
use super::hubs;
use super::variable::Variable;

/// The shape of a network's factor graph, which is the same at every limit.
pub struct Model<'a> {
    network: &'a Network,
    meanings: Vec<Meaning>,
    /// The variable of each stage's `SI` and `S`.
    inbound: Vec<usize>,
    service: Vec<usize>,
    rules: Vec<Rule>,
    costs: Vec<Costs<'a>>,
    /// Whether each stage can gain by ordering later than its inputs allow.
    gains_by_delay: Vec<bool>,
}

/// A stage's cost, as the factor for its shape.
enum Costs<'a> {
    Root(Coverage),
    Table(Table),
    Streams(Box<Streams>),
    Joint(Joint<'a>),
}

impl<'a> Costs<'a> {
    fn new(network: &'a Network, stage: usize) -> Self {
        let cost = StageCost::new(network, stage);
        let allowance = cost.allowance();
        match cost.shape() {
            Shape::Root { rate } => Self::Root(Coverage::new(allowance, rate)),
            Shape::Table { rate, table } => Self::Table(Table::new(rate, table, allowance)),
            Shape::Streams { rate } => Self::Streams(Box::new(Streams::new(network, stage, rate))),
            Shape::Joint { rate, stock } => Self::Joint(Joint { rate, stock, allowance }),
        }
    }

    /// Whether the factor itself keeps the rule of the arc to this customer.
    fn holds(&self, customer: usize, lag: Steps) -> bool {
        lag == Steps::ZERO && matches!(self, Self::Streams(streams) if streams.makers.contains(&customer))
    }
}

enum Meaning {
    Decision(Decision),
    /// The latest of some earlier variables.
    Latest(Vec<usize>),
    /// An earlier variable plus a lag.
    Later(usize, Steps),
}

enum Rule {
    /// The second is at least the first plus the lag.
    Order([usize; 2], Steps),
    /// The second is exactly the first plus the lag.
    Shift([usize; 2], Steps),
    Maximum([Time; 3]),
}

impl<'a> Model<'a> {
    pub fn new(network: &'a Network) -> Self {
        let count = network.nodes().len();
        let mut model = Self {
            network,
            meanings: Vec::new(),
            inbound: vec![0; count],
            service: vec![0; count],
            rules: Vec::new(),
            costs: (0..count).map(|stage| Costs::new(network, stage)).collect(),
            gains_by_delay: (0..count)
                .map(|stage| StageCost::new(network, stage).can_gain_by_delay())
                .collect(),
        };
        let waits = model.waits();
        let (customers, mut suppliers) = model.orders(&waits);
        let hubs = hubs::extract(&mut suppliers, count);
        let ready = hubs_after_stages(network, &hubs);
        // The variable of each stage's `S`, and then of each hub.
        let mut sources = vec![0; count + hubs.len()];
        let mut maxima = HashMap::new();
        for &stage in network.order() {
            model.inbound[stage] = match waits[stage] {
                Wait::Input(input) => model.service[input],
                Wait::Twin(twin) => model.inbound[twin],
                Wait::Exactly => model.add_maximum(stage, &mut maxima),
                Wait::AtLeast => model.add(Meaning::Decision(Decision::Inbound(stage))),
            };
            model.service[stage] = model.add(Meaning::Decision(Decision::Service(stage)));
            sources[stage] = model.service[stage];
            for &hub in &ready[stage] {
                sources[count + hub] =
                    model.add_hub(hubs[hub].iter().map(|&supplier| sources[supplier]).collect());
            }
        }
        for ((customer, lag), suppliers) in customers.into_iter().zip(suppliers) {
            let order = |supplier: usize| Rule::Order([sources[supplier], model.inbound[customer]], lag);
            model.rules.extend(suppliers.into_iter().map(order));
        }
        model
    }

    /// How each stage's `SI` is tied to its inputs.
    fn waits(&self) -> Vec<Wait> {
        let (network, nodes) = (self.network, self.network.nodes());
        // Without order delays, a wait must be exact wherever it could lower a cost downstream.
        let mut exact = vec![false; nodes.len()];
        for &stage in network.order().iter().rev().filter(|_| !network.order_delay()) {
            exact[stage] =
                self.gains_by_delay[stage] || nodes[stage].outputs.iter().any(|link| exact[link.stage]);
        }
        let mut firsts = HashMap::new();
        let mut waits = vec![Wait::AtLeast; nodes.len()];
        for &stage in network.order().iter().filter(|&&stage| !nodes[stage].inputs.is_empty()) {
            let node = &nodes[stage];
            let own = if exact[stage] { Wait::Exactly } else { Wait::AtLeast };
            // A factor of streams needs a variable of its own at each end.
            let meets_streams = !node.streams.is_empty() || !node.by_product_takers.is_empty();
            waits[stage] = match node.inputs.as_slice() {
                _ if self.gains_by_delay[stage] && (meets_streams || !exact[stage]) => own,
                [only] if node.min_inbound == Steps::ZERO && only.lag == Steps::ZERO => {
                    Wait::Input(only.stage)
                }
                inputs => {
                    let inputs: Vec<(usize, Steps)> =
                        inputs.iter().map(|link| (link.stage, link.lag)).collect();
                    let first = *firsts.entry((inputs, node.min_inbound, exact[stage])).or_insert(stage);
                    if first == stage { own } else { Wait::Twin(first) }
                }
            };
        }
        waits
    }

    /// The arcs that need an order factor: each customer with a lag, and its suppliers at that lag.
    fn orders(&self, waits: &[Wait]) -> (Vec<(usize, Steps)>, Vec<Vec<usize>>) {
        let (mut customers, mut suppliers) = (Vec::new(), Vec::new());
        for &stage in self.network.order().iter().filter(|&&stage| waits[stage] == Wait::AtLeast) {
            let inputs = self.network.nodes()[stage].inputs.iter();
            let mut arcs: Vec<&Link> =
                inputs.filter(|input| !self.costs[input.stage].holds(stage, input.lag)).collect();
            arcs.sort_by_key(|input| (input.lag, input.stage));
            for same in arcs.chunk_by(|a, b| a.lag == b.lag) {
                customers.push((stage, same[0].lag));
                suppliers.push(same.iter().map(|input| input.stage).collect());
            }
        }
        (customers, suppliers)
    }

    /// A variable that is at least each of the `suppliers`' variables.
    fn add_hub(&mut self, suppliers: Vec<usize>) -> usize {
        let hub = self.add(Meaning::Latest(suppliers.clone()));
        self.rules.extend(suppliers.into_iter().map(|supplier| Rule::Order([supplier, hub], Steps::ZERO)));
        hub
    }

    /// `SI` as a chain of maxima over the inputs and the inbound service time. The most widely used
    /// inputs come first, so that stages share the start of their chains. That makes the graph smaller,
    /// and the bound tighter: they must now agree on how late their common inputs are.
    fn add_maximum(&mut self, stage: usize, maxima: &mut HashMap<[usize; 2], usize>) -> usize {
        let nodes = self.network.nodes();
        let node = &nodes[stage];
        let mut inputs: Vec<&Link> = node.inputs.iter().collect();
        inputs.sort_by_key(|link| Reverse(nodes[link.stage].outputs.len()));
        let mut so_far = self.add_arrival(inputs[0]);
        for link in &inputs[1..] {
            let input = self.add_arrival(link);
            so_far = *maxima.entry([so_far, input]).or_insert_with(|| {
                let latest = self.add(Meaning::Latest(vec![so_far, input]));
                self.rules.push(Rule::Maximum([so_far, input, latest].map(Time::Variable)));
                latest
            });
        }
        let inbound = self.add(Meaning::Decision(Decision::Inbound(stage)));
        self.rules.push(Rule::Maximum([
            Time::Variable(so_far),
            Time::Fixed(node.min_inbound.0),
            Time::Variable(inbound),
        ]));
        inbound
    }

    /// The variable of the time at which an input is there.
    fn add_arrival(&mut self, input: &Link) -> usize {
        let service = self.service[input.stage];
        if input.lag == Steps::ZERO {
            return service;
        }
        let arrival = self.add(Meaning::Later(service, input.lag));
        self.rules.push(Rule::Shift([service, arrival], input.lag));
        arrival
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
                Meaning::Later(earlier, lag) => values[*earlier] + lag.0,
                Meaning::Latest(earlier) => {
                    earlier.iter().map(|&variable| values[variable]).max().unwrap_or_default()
                }
            });
        }
        values
    }

    /// The first and the last value that `graph` has left for each time.
    pub fn ranges(&self, graph: &Graph<'_>) -> Ranges {
        let times = |pick: fn(&Variable) -> Value| {
            let of = |variables: &[usize]| {
                variables.iter().map(|&variable| Steps(pick(&graph.variables[variable]))).collect()
            };
            Times { inbound: of(&self.inbound), service: of(&self.service) }
        };
        Ranges {
            earliest: times(|variable| *variable.range().start()),
            latest: times(|variable| *variable.range().end()),
        }
    }

    /// The times of an assignment. A plain stage that waits longer than it must is brought forward.
    /// That shortens the coverage under a root; under a table, the stage quotes that much earlier.
    pub fn times(&self, assignment: &[Value]) -> Times {
        let network = self.network;
        let mut times = Times::zero(network);
        for &stage in network.order() {
            let (inbound, service) =
                (Steps(assignment[self.inbound[stage]]), Steps(assignment[self.service[stage]]));
            times.inbound[stage] =
                if self.gains_by_delay[stage] { inbound } else { times.ready(network, stage) };
            times.service[stage] = match self.costs[stage] {
                Costs::Table(_) => (service - (inbound - times.inbound[stage])).max(Steps::ZERO),
                _ => service.min(times.lead_time(network, stage)),
            };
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
            Variable::new(variable, (earliest[variable]..=latest[variable]).collect(), own_costs)
        }));
        self.for_each_factor(|kind, times| graph.add_factor(kind, 0.0, times));
        Ok(graph)
    }

    fn for_each_factor<'s>(&'s self, mut visit: impl FnMut(Kind<'s>, &[Time])) {
        for &stage in self.network.order() {
            let own = [self.inbound[stage], self.service[stage]].map(Time::Variable);
            let with = |makers: &mut dyn Iterator<Item = usize>| -> Vec<Time> {
                own.into_iter().chain(makers.map(|maker| Time::Variable(self.inbound[maker]))).collect()
            };
            match &self.costs[stage] {
                Costs::Root(coverage) => visit(Kind::Coverage(*coverage), &own),
                Costs::Table(table) => visit(Kind::Table(table), &own),
                Costs::Streams(streams) => {
                    visit(Kind::Streams(streams, Effort::LEAST), &with(&mut streams.makers.iter().copied()))
                }
                Costs::Joint(joint) => {
                    visit(Kind::Joint(joint, Effort::LEAST), &with(&mut joint.stock.makers()))
                }
            }
        }
        for rule in &self.rules {
            match rule {
                Rule::Order(ends, lag) => visit(Kind::Order(lag.0), &ends.map(Time::Variable)),
                Rule::Shift(ends, lag) => {
                    visit(Kind::Coverage(Coverage::shift(lag.0)), &ends.map(Time::Variable))
                }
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

/// For each stage, the hubs whose last supplier it is. Their variables follow its own.
fn hubs_after_stages(network: &Network, hubs: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let order = network.order();
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &stage)| places[stage] = place);
    let mut ready = vec![Vec::new(); order.len()];
    for (hub, suppliers) in hubs.iter().enumerate() {
        let last = suppliers.iter().map(|&supplier| places[supplier]).max().unwrap_or_default();
        places.push(last);
        ready[order[last]].push(hub);
    }
    ready
}
