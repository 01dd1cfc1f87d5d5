//! Turns a block of demands into every stage's requirement, returns and regular order.

use std::collections::HashMap;
use std::mem::take;
use std::sync::Arc;

use rand::Rng;
use stockfront_model::network::flows::order_groups;
use stockfront_model::network::{Demand, Network, Node, Source};

use super::add_scaled;
use super::batches::Batcher;
use super::calendar::Calendar;
use super::cycle::Cycle;
use super::demand::{Demands, Part};

/// The flows of the current block, as series.
pub(super) struct Orders<'a> {
    nodes: &'a [Node],
    calendar: &'a Calendar,
    demands: Demands<'a>,
    /// The stages in the order in which their orders follow: each alone, or with the others of its cycle.
    groups: Vec<(Vec<usize>, Rule)>,
    /// The flows from outside that streams take a share of.
    outside: Vec<(&'a Source, Vec<f64>)>,
    /// For each stream of each stage: where it is drawn from, and its share of that.
    streams: Vec<Vec<(Origin, f64)>>,
    /// What each stage orders from its suppliers.
    pub regular: Vec<Vec<f64>>,
    /// What each stage's customers, inside and outside the network, ask of it.
    pub gross: Vec<Vec<f64>>,
}

/// How a group's needs become its orders.
enum Rule {
    AsNeeded,
    Batches { batcher: Batcher, unordered: f64 },
    Cycle(Box<Cycle>),
}

#[derive(Clone, Copy)]
enum Origin {
    Order(usize),
    Outside(usize),
}

impl<'a> Orders<'a> {
    pub fn new(network: &'a Network, calendar: &'a Calendar, demands: Demands<'a>) -> Self {
        let nodes = network.nodes();
        let with_rule = |group: Vec<usize>| {
            let rule = match (Cycle::of(network, &group), Batcher::of(&nodes[group[0]])) {
                (Some(cycle), _) => Rule::Cycle(Box::new(cycle)),
                (None, Some(batcher)) => Rule::Batches { batcher, unordered: 0.0 },
                (None, None) => Rule::AsNeeded,
            };
            (group, rule)
        };
        let mut outside = Vec::new();
        let mut add = |source: &'a Source| {
            outside.push((source, calendar.series()));
            Origin::Outside(outside.len() - 1)
        };
        // Recycling streams share one long list of customers, which is added up once.
        let mut totals: HashMap<*const usize, Origin> = HashMap::new();
        let mut origin = |source: &'a Source| match source {
            Source::ByProduct { of, fraction } => (Origin::Order(*of), *fraction),
            Source::Demand { of, fraction } => {
                (*totals.entry(Arc::as_ptr(of).cast()).or_insert_with(|| add(source)), *fraction)
            }
            Source::Independent { .. } => (add(source), 1.0),
        };
        let streams = (nodes.iter())
            .map(|node| node.streams.iter().map(|stream| origin(&stream.source)).collect())
            .collect();
        Self {
            nodes,
            calendar,
            demands,
            groups: order_groups(nodes).into_iter().map(with_rule).collect(),
            outside,
            streams,
            regular: vec![calendar.series(); nodes.len()],
            gross: vec![calendar.series(); nodes.len()],
        }
    }

    /// Each return stream into `stage`, as a share of a series.
    pub fn returns(&self, stage: usize) -> impl Iterator<Item = (f64, &[f64])> {
        self.streams[stage].iter().map(|&(origin, share)| match origin {
            Origin::Order(maker) => (share, self.regular[maker].as_slice()),
            Origin::Outside(index) => (share, self.outside[index].1.as_slice()),
        })
    }

    /// Draws the block that begins at `start`.
    pub fn draw(&mut self, start: u64, rng: &mut impl Rng) {
        self.demands.draw(self.calendar, rng);
        self.draw_outside_returns(rng);
        let (mut groups, block) = (take(&mut self.groups), self.calendar.block);
        for (group, rule) in &mut groups {
            // With the group's own orders empty, the sums hold only what is known already.
            let mut orders: Vec<Vec<f64>> = group.iter().map(|&j| take(&mut self.regular[j])).collect();
            for (&stage, order) in group.iter().zip(&mut orders) {
                self.add_up_gross(stage);
                order.copy_from_slice(&self.gross[stage]);
                self.returns(stage).for_each(|(share, series)| add_scaled(order, -share, series));
            }
            match rule {
                Rule::AsNeeded => {}
                Rule::Batches { batcher, unordered } => {
                    batcher.gather(&mut orders[0], unordered, start, block)
                }
                Rule::Cycle(cycle) => cycle.solve(&mut orders, start, block),
            }
            for (&stage, order) in group.iter().zip(orders) {
                self.regular[stage] = order;
            }
            if matches!(rule, Rule::Cycle(_)) {
                group.iter().for_each(|&stage| self.add_up_gross(stage));
            }
        }
        self.groups = groups;
    }

    fn draw_outside_returns(&mut self, rng: &mut impl Rng) {
        for (source, series) in &mut self.outside {
            if let Source::Demand { of, .. } = source {
                series.fill(0.0);
                of.iter().for_each(|&customer| add_scaled(series, 1.0, &self.demands.series[customer]));
            } else if let Source::Independent { mean, sd } = **source {
                for (values, length) in series.chunks_mut(self.calendar.block).zip(self.calendar.lengths()) {
                    Part::normal(Demand::new(mean, sd), length).fill(values, rng);
                }
            }
        }
    }

    fn add_up_gross(&mut self, stage: usize) {
        let gross = &mut self.gross[stage];
        gross.fill(0.0);
        add_scaled(gross, 1.0, &self.demands.series[stage]);
        for link in &self.nodes[stage].outputs {
            add_scaled(gross, link.units, &self.regular[link.stage]);
        }
    }
}
