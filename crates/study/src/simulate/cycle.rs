//! The orders of stages that depend on each other through by-products.

use std::collections::HashMap;

use stockfront_model::network::flows::{cycle_equations, order_terms};
use stockfront_model::network::linear::Factorisation;
use stockfront_model::network::{Network, Node};

use super::batches::Batcher;

/// An order that its own need moves by less than this cannot be set through that need.
const NO_RESPONSE: f64 = 1e-9;

/// The equations of a group of stages. A *member* is a position in the group.
pub(super) struct Cycle {
    equations: Factorisation,
    /// For each member, the members whose orders its need depends on, each with its weight.
    terms: Vec<Vec<(usize, f64)>>,
    /// The members that order in batches, customers before their suppliers.
    batching: Vec<Batching>,
    /// What each member needs and has not ordered.
    unordered: Vec<f64>,
}

struct Batching {
    member: usize,
    batcher: Batcher,
    /// What one more unit of its order adds to each member's, with the batches before it settled.
    response: Vec<f64>,
}

impl Cycle {
    /// `None` for a single stage whose order does not depend on itself.
    pub fn of(network: &Network, group: &[usize]) -> Option<Self> {
        let nodes = network.nodes();
        if group.len() == 1 && order_terms(&nodes[group[0]]).all(|(of, _)| of != group[0]) {
            return None;
        }
        let members: HashMap<usize, usize> = group.iter().copied().zip(0..).collect();
        let within = |node: &Node| {
            order_terms(node).filter_map(|(of, weight)| Some((*members.get(&of)?, weight))).collect()
        };
        let mut cycle = Self {
            equations: cycle_equations(nodes, group).expect("the network solved them"),
            terms: group.iter().map(|&stage| within(&nodes[stage])).collect(),
            batching: Vec::new(),
            unordered: vec![0.0; group.len()],
        };
        for stage in network.order().iter().rev() {
            if let (Some(batcher), Some(&member)) = (Batcher::of(&nodes[*stage]), members.get(stage)) {
                cycle.batching.push(Batching { member, batcher, response: cycle.response(member) });
            }
        }
        Some(cycle)
    }

    /// One step of Gaussian elimination, on a column of the inverse.
    fn response(&self, member: usize) -> Vec<f64> {
        let mut response = self.equations.solve([(member, 1.0)]);
        self.batching.iter().for_each(|earlier| earlier.settle(&mut response, 0.0));
        let own = response[member];
        if own.abs() < NO_RESPONSE {
            return (0..response.len()).map(|other| f64::from(other == member)).collect();
        }
        response.iter().map(|change| change / own).collect()
    }

    /// Replaces the known parts of the members' needs, in the `block` periods from `start`, by their orders.
    pub fn solve(&mut self, series: &mut [Vec<f64>], start: u64, block: usize) {
        let parts = series[0].len() / block;
        for period in 0..block {
            for part in 0..parts {
                let place = part * block + period;
                let ended = (part + 1 == parts).then_some(start + period as u64);
                let orders = self.order(series.iter().map(|known| known[place]), ended);
                for (series, order) in series.iter_mut().zip(orders) {
                    series[place] = order;
                }
            }
        }
    }

    /// The orders of one part of a period. They would restore every base stock, but for the batches.
    fn order(&mut self, known: impl Iterator<Item = f64>, ended: Option<u64>) -> Vec<f64> {
        if self.batching.is_empty() {
            return self.equations.solve(known.enumerate());
        }
        self.unordered.iter_mut().zip(known).for_each(|(unordered, known)| *unordered += known);
        let mut orders = self.equations.solve(self.unordered.iter().copied().enumerate());
        for batching in &self.batching {
            let batch = batching.batcher.order(orders[batching.member], ended);
            batching.settle(&mut orders, batch);
        }
        for ((unordered, terms), order) in self.unordered.iter_mut().zip(&self.terms).zip(&orders) {
            *unordered += terms.iter().map(|&(of, weight)| weight * orders[of]).sum::<f64>() - order;
        }
        orders
    }
}

impl Batching {
    /// Makes this member's order `batch`, and lets the others follow.
    fn settle(&self, orders: &mut [f64], batch: f64) {
        super::add_scaled(orders, batch - orders[self.member], &self.response);
    }
}
