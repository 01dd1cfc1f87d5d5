//! Each stage's holding cost and safety factor, where the instance leaves them to be derived.

use statrs::distribution::{ContinuousCDF, Normal};

use super::combination::{Flow, Sources};
use super::fault::{Fault, InvalidInstance, Item, refuse};
use super::instance::Instance;
use super::node::{Correlated, Node};

/// Sets `holding_cost`: the stage's own, or the holding rate times its cumulative cost.
pub(super) fn set_holding_costs(
    instance: &Instance,
    nodes: &mut [Node],
    order: &[usize],
) -> Result<(), InvalidInstance> {
    let mut cumulative = vec![0.0; nodes.len()];
    let mut faults = Vec::new();
    for &j in order {
        let stage = &instance.stages[j];
        let Some(added) = stage.added_cost else {
            nodes[j].holding_cost = stage.holding_cost.unwrap_or_default();
            continue;
        };
        let inputs = &nodes[j].inputs;
        cumulative[j] = added + inputs.iter().map(|link| link.units * cumulative[link.stage]).sum::<f64>();
        if let Some(link) = inputs.iter().find(|link| instance.stages[link.stage].added_cost.is_none()) {
            let (id, input) = (&stage.id, &instance.stages[link.stage].id);
            let message = format!(
                "stage {id:?}: added_cost needs the cost of its input {input:?}, which has only holding_cost; give {input:?} an added_cost, or {id:?} a holding_cost"
            );
            faults.push(Fault::new(Item::Stage(j), "added_cost", message));
        } else if cumulative[j] > 1e100 {
            let message = format!(
                "stage {:?}: its cumulative cost is too large to compute; check the units on the arcs above it",
                stage.id
            );
            return Err(Fault::new(Item::Stage(j), "added_cost", message).into());
        }
        nodes[j].holding_cost = instance.holding_rate.unwrap_or(1.0) * cumulative[j];
    }
    refuse(faults)
}

/// Sets `safety_factor`: the stage's own, the default, or that inherited from the demands it supplies.
pub(super) fn set_safety_factors(
    instance: &Instance,
    nodes: &mut [Node],
    order: &[usize],
    correlations: &[Correlated],
) {
    let factor = |level: Option<f64>, factor: Option<f64>| {
        factor.or_else(|| Some(Normal::standard().inverse_cdf(level?).max(0.0)))
    };
    let default =
        instance.defaults.and_then(|defaults| factor(defaults.service_level, defaults.safety_factor));
    let given: Vec<Option<f64>> = instance
        .stages
        .iter()
        .map(|stage| factor(stage.service_level, stage.safety_factor).or(default))
        .collect();
    let mut inherited = vec![0.0; nodes.len()];
    if given.contains(&None) {
        let plain = supplied_variances(nodes, order, correlations, |_| 1.0);
        let weighted =
            supplied_variances(nodes, order, correlations, |customer| given[customer].unwrap_or_default());
        inherited = plain
            .iter()
            .zip(weighted)
            .map(|(&plain, weighted)| if plain > 0.0 { (weighted / plain).sqrt() } else { 0.0 })
            .collect();
    }
    for ((node, given), inherited) in nodes.iter_mut().zip(given).zip(inherited) {
        node.safety_factor = given.unwrap_or(inherited);
    }
}

/// The variance of the demands that each stage supplies over the forward arcs, each times its `weight`.
fn supplied_variances(
    nodes: &[Node],
    order: &[usize],
    correlations: &[Correlated],
    weight: impl Fn(usize) -> f64,
) -> Vec<f64> {
    let mut sources = Sources::new(nodes, correlations);
    // Each stage hands its flow to its suppliers, so a flow is freed once they have used it.
    let mut handed: Vec<Vec<Flow>> = vec![Vec::new(); nodes.len()];
    let mut variances = vec![0.0; nodes.len()];
    for &j in order.iter().rev() {
        let mut parts = std::mem::take(&mut handed[j]);
        if nodes[j].demand.is_some() {
            parts.push(sources.flow(vec![(j, weight(j))]));
        }
        let flow = sources.sum(&parts);
        variances[j] = flow.variance();
        for link in &nodes[j].inputs {
            handed[link.stage].push(flow.times(link.units));
        }
    }
    variances
}
