//! Works out each stage's supplies from the demands, through arcs and by-product cycles.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::combination::{Flow, Sources};
use super::fault::{Fault, InvalidInstance, Item, refuse, some_ids};
use super::instance::Instance;
use super::linear::Factorisation;
use super::node::{Correlated, Node, Source};
use crate::stock::Supplies;

/// The orders that stage `j`'s regular order depends on, each with its weight.
#[doc(hidden)]
pub fn order_terms(node: &Node) -> impl Iterator<Item = (usize, f64)> {
    let by_products = node.streams.iter().filter_map(|stream| match stream.source {
        Source::ByProduct { of, fraction } => Some((of, -fraction)),
        _ => None,
    });
    node.outputs.iter().map(|link| (link.stage, link.units)).chain(by_products)
}

/// The stages in groups whose orders depend on each other, and otherwise on earlier groups only.
#[doc(hidden)]
pub fn order_groups(nodes: &[Node]) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(nodes.len(), 0);
    let indices: Vec<_> = nodes.iter().map(|_| graph.add_node(())).collect();
    for (stage, node) in nodes.iter().enumerate() {
        for (other, _) in order_terms(node) {
            graph.add_edge(indices[stage], indices[other], ());
        }
    }
    kosaraju_scc(&graph)
        .into_iter()
        .map(|group| group.into_iter().map(|index| index.index()).collect())
        .collect()
}

/// The moments of every stage's supplies.
pub(super) fn supplies(
    instance: &Instance,
    nodes: &[Node],
    correlations: &[Correlated],
) -> Result<Vec<Supplies>, InvalidInstance> {
    let mut system = System::new(nodes, correlations);
    let mut supplies = vec![Supplies::default(); nodes.len()];
    for group in order_groups(nodes) {
        let outside: Vec<_> = group.iter().map(|&stage| system.outside_streams(stage)).collect();
        if system.solve(&group, &outside).is_none() {
            let ids = some_ids(group.iter().map(|&j| instance.stages[j].id.as_str()), ", ");
            let message = format!(
                "the by-products among {ids} cancel out, so that no single set of orders meets the demand; change a fraction"
            );
            return Err(Fault::new(Item::Stage(group[0]), "", message).into());
        }
        for (&stage, outside) in group.iter().zip(outside) {
            supplies[stage] = system.moments(stage, outside);
        }
        system.release(&group);
    }
    refuse(excess_faults(instance, &supplies))?;
    Ok(supplies)
}

struct System<'a> {
    nodes: &'a [Node],
    sources: Sources,
    /// The regular order of each solved stage, while another stage still needs it.
    orders: Vec<Option<Flow>>,
    readers: Vec<usize>,
    /// Sums of customer demands, by the address of their list: recycling shares one long list.
    totals: HashMap<*const usize, Flow>,
}

impl<'a> System<'a> {
    fn new(nodes: &'a [Node], correlations: &[Correlated]) -> Self {
        let mut readers = vec![1; nodes.len()];
        for (other, _) in nodes.iter().flat_map(order_terms) {
            readers[other] += 1;
        }
        let sources = Sources::new(nodes, correlations);
        Self { nodes, sources, orders: vec![None; nodes.len()], readers, totals: HashMap::new() }
    }

    /// The flow of each stream of `stage` that is not a by-product.
    fn outside_streams(&mut self, stage: usize) -> Vec<Flow> {
        let flow = |stream: &super::node::Stream| match &stream.source {
            Source::ByProduct { .. } => None,
            Source::Independent { mean, sd } => Some(self.sources.independent(*mean, *sd)),
            Source::Demand { of, fraction } => {
                let total = || self.sources.flow(of.iter().map(|&customer| (customer, 1.0)).collect());
                Some(self.totals.entry(Arc::as_ptr(of).cast()).or_insert_with(total).times(*fraction))
            }
        };
        self.nodes[stage].streams.iter().filter_map(flow).collect()
    }

    /// Finds the orders of a group; `None` if its equations are singular.
    fn solve(&mut self, group: &[usize], outside: &[Vec<Flow>]) -> Option<()> {
        let mut known: Vec<Flow> =
            group.iter().zip(outside).map(|(&j, outside)| self.known_part(j, outside)).collect();
        if let &[stage] = group {
            let own: f64 = order_terms(&self.nodes[stage])
                .filter(|&(of, _)| of == stage)
                .map(|(_, weight)| weight)
                .sum();
            known[0] = known[0].times(1.0 / (1.0 - own));
        } else {
            known = self.solve_cycle(group, &known)?;
        }
        for (&stage, order) in group.iter().zip(known) {
            self.orders[stage] = Some(order);
        }
        Some(())
    }

    /// The part of a stage's order that does not depend on its own group.
    fn known_part(&mut self, stage: usize, outside: &[Flow]) -> Flow {
        let node = &self.nodes[stage];
        let mut parts: Vec<Flow> = order_terms(node)
            .filter_map(|(of, weight)| Some(self.orders[of].as_ref()?.times(weight)))
            .collect();
        parts.extend(outside.iter().map(|flow| flow.times(-1.0)));
        if node.demand.is_some() {
            parts.push(self.sources.flow(vec![(stage, 1.0)]));
        }
        self.sources.sum(&parts)
    }

    /// Factorises the group's equations once, and solves them for each source that reaches it.
    fn solve_cycle(&mut self, group: &[usize], known: &[Flow]) -> Option<Vec<Flow>> {
        let equations = cycle_equations(self.nodes, group)?;
        let mut by_source: BTreeMap<usize, Vec<(usize, f64)>> = BTreeMap::new();
        for (row, flow) in known.iter().enumerate() {
            for (source, weight) in flow.weights() {
                by_source.entry(source).or_default().push((row, weight));
            }
        }
        let mut weights = vec![Vec::new(); group.len()];
        for (source, entries) in by_source {
            for (row, weight) in
                equations.solve(entries).into_iter().enumerate().filter(|&(_, weight)| weight != 0.0)
            {
                weights[row].push((source, weight));
            }
        }
        Some(weights.into_iter().map(|weights| self.sources.flow(weights)).collect())
    }

    fn moments(&mut self, stage: usize, outside: Vec<Flow>) -> Supplies {
        let order = |of: usize| self.orders[of].clone().unwrap_or_default();
        let mut outside = outside.into_iter();
        let mut flows = vec![order(stage)];
        flows.extend(self.nodes[stage].streams.iter().filter_map(|stream| match stream.source {
            Source::ByProduct { of, fraction } => Some(order(of).times(fraction)),
            _ => outside.next(),
        }));
        let count = flows.len();
        let mut covariances = vec![0.0; count * count];
        for m in 0..count {
            for n in m..count {
                covariances[m * count + n] = self.sources.covariance(&flows[m], &flows[n]);
                covariances[n * count + m] = covariances[m * count + n];
            }
        }
        Supplies { means: flows.iter().map(Flow::mean).collect(), covariances }
    }

    /// Forgets the orders that no later stage needs, which keeps memory near that of one layer.
    fn release(&mut self, group: &[usize]) {
        for &stage in group {
            for read in order_terms(&self.nodes[stage]).map(|(of, _)| of).chain([stage]) {
                self.readers[read] -= 1;
                if self.readers[read] == 0 {
                    self.orders[read] = None;
                }
            }
        }
    }
}

/// The equations that tie the orders of a group to each other, factorised; `None` if singular.
#[doc(hidden)]
pub fn cycle_equations(nodes: &[Node], group: &[usize]) -> Option<Factorisation> {
    let rows: HashMap<usize, usize> = group.iter().enumerate().map(|(row, &stage)| (stage, row)).collect();
    let mut entries = Vec::new();
    for (row, &stage) in group.iter().enumerate() {
        entries.push((row, row, 1.0));
        entries.extend(
            order_terms(&nodes[stage]).filter_map(|(of, weight)| Some((row, *rows.get(&of)?, -weight))),
        );
    }
    Factorisation::new(group.len(), entries)
}

fn excess_faults(instance: &Instance, supplies: &[Supplies]) -> Vec<Fault> {
    let id = |stage: usize| &instance.stages[stage].id;
    if let Some(stage) = supplies
        .iter()
        .position(|s| s.covariances.iter().chain(&s.means).any(|x| x.is_nan() || x.abs() > 1e200))
    {
        let message = format!(
            "stage {:?}: its flow is too large to compute; check the units on the arcs below it",
            id(stage)
        );
        return vec![Fault::new(Item::Stage(stage), "", message)];
    }
    let returned = |s: &Supplies| s.means[1..].iter().sum::<f64>();
    let mut excess: Vec<_> = supplies
        .iter()
        .enumerate()
        .filter(|(_, s)| s.count() > 1 && s.means[0] < -1e-9 * returned(s).abs())
        .collect();
    // A negative order spreads upstream; name the stages where it starts.
    if excess.iter().any(|(_, s)| s.gross_mean() >= 0.0 && returned(s) > 0.0) {
        excess.retain(|(_, s)| s.gross_mean() >= 0.0 && returned(s) > 0.0);
    }
    let shown = |mean: f64| (mean * 1e6).round() / 1e6;
    let fault = |(stage, s): (usize, &Supplies)| {
        let (returned, needed) = (shown(returned(s)), shown(s.gross_mean()));
        let message = format!(
            "stage {:?}: its returns average {returned} a period, but it needs only {needed}; lower the returns into it",
            id(stage)
        );
        Fault::new(Item::Stage(stage), "", message)
    };
    excess.into_iter().map(fault).collect()
}
