//! The variance that ordering in batches causes upstream.
//!
//! A stage that orders `b` units every `p` periods places, in a window of `n` periods, one batch more
//! or less with probability `x = n / p`. That has the variance `b² x (1 - x)`. It is kept at its peak
//! from `x = 1/2` on, because demand that varies blurs the cycle, so that it never falls back to 0.

use super::combination::{Flow, Sources, supplied};
use super::node::Node;

/// The batches that reach a stage from downstream.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Batches(Vec<Cycle>);

/// The batches that come equally often.
#[derive(Clone, Copy, Debug)]
struct Cycle {
    periods: f64,
    /// The sum of the squares of their sizes, in the supplier's units.
    square: f64,
}

impl Batches {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What they add to the variance of the demand of so many periods.
    pub fn variance(&self, periods: f64) -> f64 {
        let of_cycle = |cycle: &Cycle| {
            let chance = (periods / cycle.periods).min(0.5);
            cycle.square * chance * (1.0 - chance)
        };
        self.0.iter().map(of_cycle).sum()
    }

    /// Numbers that are equal only for equal batches.
    pub fn figures(&self) -> impl Iterator<Item = f64> {
        self.0.iter().flat_map(|cycle| [cycle.periods, cycle.square])
    }
}

/// The periods between a stage's batches, if it orders in batches. Daily orders are no batches.
fn cycle(node: &Node) -> Option<f64> {
    let mean = Some(node.mean_order()).filter(|&mean| mean > 0.0)?;
    let by_review = if node.review_period > 1.0 { node.review_period } else { 0.0 };
    Some(by_review.max(node.lot.unwrap_or_default() / mean)).filter(|&periods| periods > 0.0)
}

/// Sets `batches`, once the mean orders are known.
pub(super) fn set_batches(nodes: &mut [Node], order: &[usize]) {
    let cycles: Vec<Option<f64>> = nodes.iter().map(cycle).collect();
    if cycles.iter().all(Option::is_none) {
        return;
    }
    let size = |stage: usize| Some(cycles[stage]? * nodes[stage].mean_order());
    let of_customers = |stage: usize, sizes: &Flow| {
        let downstream = sizes.weights().filter(|&(customer, _)| customer != stage);
        let mut each: Vec<Cycle> = downstream
            .filter_map(|(customer, size)| Some(Cycle { periods: cycles[customer]?, square: size * size }))
            .collect();
        each.sort_by(|a, b| a.periods.total_cmp(&b.periods));
        let merged = each.chunk_by(|a, b| a.periods == b.periods).map(|same| Cycle {
            periods: same[0].periods,
            square: same.iter().map(|cycle| cycle.square).sum(),
        });
        Batches(merged.collect())
    };
    let batches = supplied(nodes, order, Sources::new(nodes, &[]), size, of_customers);
    for (node, batches) in nodes.iter_mut().zip(batches) {
        node.batches = batches;
    }
}
