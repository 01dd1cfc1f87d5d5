//! Flows as sparse linear combinations of the random sources, and their moments.

use std::rc::Rc;

use super::node::{Correlated, Node};

/// The weights of a combination, sorted by source, with the moments that they give.
#[derive(Default)]
struct Terms {
    weights: Vec<(usize, f64)>,
    mean: f64,
    variance: f64,
}

/// A linear combination of sources. Multiples share their terms, so the many parts that feed one
/// hub cost no more than the hub.
#[derive(Clone, Default)]
pub(super) struct Flow {
    scale: f64,
    terms: Rc<Terms>,
}

impl Flow {
    pub fn times(&self, factor: f64) -> Self {
        Self { scale: self.scale * factor, terms: Rc::clone(&self.terms) }
    }

    pub fn mean(&self) -> f64 {
        self.scale * self.terms.mean
    }

    pub fn variance(&self) -> f64 {
        self.scale * self.scale * self.terms.variance
    }

    pub fn weights(&self) -> impl Iterator<Item = (usize, f64)> {
        self.terms.weights.iter().map(|&(source, weight)| (source, self.scale * weight))
    }
}

/// The random sources. Source `j` is the customer demand of stage `j`; independent streams follow.
pub(super) struct Sources {
    means: Vec<f64>,
    sds: Vec<f64>,
    /// For each source, the others that it is correlated with, and the covariance.
    partners: Vec<Vec<(usize, f64)>>,
    /// One slot per source, all zero between calls.
    dense: Vec<f64>,
}

impl Sources {
    pub fn new(nodes: &[Node], correlations: &[Correlated]) -> Self {
        let demands = nodes.iter().map(|node| node.demand.unwrap_or_default());
        let (means, sds): (Vec<f64>, Vec<f64>) = demands.map(|demand| (demand.mean, demand.sd)).unzip();
        let mut partners = vec![Vec::new(); nodes.len()];
        for &Correlated { stages: [a, b], rho } in correlations {
            partners[a].push((b, rho * sds[a] * sds[b]));
            partners[b].push((a, rho * sds[a] * sds[b]));
        }
        Self { means, sds, partners, dense: vec![0.0; nodes.len()] }
    }

    /// A new source, independent of all others.
    pub fn independent(&mut self, mean: f64, sd: f64) -> Flow {
        self.means.push(mean);
        self.sds.push(sd);
        self.partners.push(Vec::new());
        self.dense.push(0.0);
        self.flow(vec![(self.means.len() - 1, 1.0)])
    }

    /// The flow with these weights, which are sorted by source.
    pub fn flow(&mut self, weights: Vec<(usize, f64)>) -> Flow {
        let mean = weights.iter().map(|&(source, weight)| weight * self.means[source]).sum();
        let variance = self.product(&weights, &weights).max(0.0);
        Flow { scale: 1.0, terms: Rc::new(Terms { weights, mean, variance }) }
    }

    pub fn sum(&mut self, parts: &[Flow]) -> Flow {
        let Some(first) = parts.first() else { return Flow::default() };
        if parts.iter().all(|part| Rc::ptr_eq(&part.terms, &first.terms)) {
            return Flow { scale: parts.iter().map(|part| part.scale).sum(), terms: Rc::clone(&first.terms) };
        }
        let mut weights = Vec::new();
        for (source, weight) in parts.iter().flat_map(Flow::weights) {
            if self.dense[source] == 0.0 {
                weights.push((source, 0.0));
            }
            self.dense[source] += weight;
        }
        // A stable sort merges the sorted runs that the parts leave.
        weights.sort_by_key(|&(source, _)| source);
        weights.retain_mut(|(source, weight)| {
            *weight = std::mem::take(&mut self.dense[*source]);
            *weight != 0.0
        });
        self.flow(weights)
    }

    pub fn covariance(&mut self, a: &Flow, b: &Flow) -> f64 {
        let shared = Rc::ptr_eq(&a.terms, &b.terms);
        a.scale
            * b.scale
            * if shared { a.terms.variance } else { self.product(&a.terms.weights, &b.terms.weights) }
    }

    fn product(&mut self, a: &[(usize, f64)], b: &[(usize, f64)]) -> f64 {
        for &(source, weight) in a {
            self.dense[source] = weight;
        }
        let with_a = |source: usize| {
            let others: f64 =
                self.partners[source].iter().map(|&(other, covariance)| covariance * self.dense[other]).sum();
            self.sds[source].powi(2) * self.dense[source] + others
        };
        let total = b.iter().map(|&(source, weight)| weight * with_a(source)).sum();
        for &(source, _) in a {
            self.dense[source] = 0.0;
        }
        total
    }
}

/// For each stage, a `figure` of what it supplies over the forward arcs: the sources that have a
/// `weight`, each times that weight and the units needed of the stage.
pub(super) fn supplied<T: Clone + Default>(
    nodes: &[Node],
    order: &[usize],
    mut sources: Sources,
    weight: impl Fn(usize) -> Option<f64>,
    figure: impl Fn(usize, &Flow) -> T,
) -> Vec<T> {
    // Each stage hands its flow to its suppliers, so a flow is freed once they have used it.
    let mut handed: Vec<Vec<Flow>> = vec![Vec::new(); nodes.len()];
    let mut figures = vec![T::default(); nodes.len()];
    for &j in order.iter().rev() {
        let mut parts = std::mem::take(&mut handed[j]);
        parts.extend(weight(j).map(|weight| sources.flow(vec![(j, weight)])));
        let flow = sources.sum(&parts);
        figures[j] = figure(j, &flow);
        for link in &nodes[j].inputs {
            handed[link.stage].push(flow.times(link.units));
        }
    }
    figures
}
