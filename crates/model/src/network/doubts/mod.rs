//! What is legal in an instance but changes it, or is probably unmeant.

mod quantities;
mod rounding;

use std::collections::HashSet;

pub(super) use rounding::rounded_times;

use super::Network;
use super::fault::{Fault, Item, some_ids};
use super::instance::{Instance, Stage};

pub(super) fn unused_holding_rate(instance: &Instance) -> Option<Fault> {
    let takes_rate = |stage: &Stage| {
        stage.added_cost.is_some() || stage.unit_cost.is_some() && stage.holding_cost.is_none()
    };
    let rate = instance.holding_rate.filter(|_| !instance.stages.iter().any(takes_rate))?;
    let message = format!(
        "holding_rate {rate} is not used: it applies to added_cost and unit_cost, which set no stage's cost; remove it, or give one of them instead of holding_cost"
    );
    Some(Fault::new(Item::Settings, "holding_rate", message))
}

pub(super) fn all(network: &Network) -> Vec<Fault> {
    let mut doubts = idle_stages(network);
    doubts.extend(repeated_arcs(network.instance()));
    doubts.extend(falling_costs(network));
    doubts.extend(quantities::rolled_up_demand(network));
    doubts.extend(quantities::zero_demand(network));
    doubts.extend(quantities::flows_as_units(network));
    doubts
}

fn idle_stages(network: &Network) -> Vec<Fault> {
    let nodes = network.nodes();
    let mut feeds = vec![false; nodes.len()];
    for &j in network.order().iter().rev() {
        feeds[j] = nodes[j].demand.is_some() || nodes[j].outputs.iter().any(|link| feeds[link.stage]);
    }
    let doubt = |j: usize| {
        let message = format!(
            "stage {:?} feeds no demand; add an arc from it or a demand, or remove it",
            network.id(j)
        );
        Fault::new(Item::Stage(j), "", message)
    };
    (0..nodes.len()).filter(|&j| !feeds[j]).map(doubt).collect()
}

fn repeated_arcs(instance: &Instance) -> Vec<Fault> {
    let mut seen = HashSet::new();
    let repeats = instance.arcs.iter().enumerate().filter(|(_, arc)| !seen.insert((&arc.from, &arc.to)));
    repeats
        .map(|(index, arc)| {
            let message = format!("arc {:?} -> {:?} is repeated, so its units are added up; remove the repeat if that is not meant", arc.from, arc.to);
            Fault::new(Item::Arc(index), "", message)
        })
        .collect()
}

fn falling_costs(network: &Network) -> Vec<Fault> {
    let nodes = network.nodes();
    let doubt = |j: usize| {
        let cost = nodes[j].holding_cost;
        // A unit that takes a fraction of its input may well cost less than a whole one.
        let dearer: Vec<&str> = nodes[j]
            .inputs
            .iter()
            .filter(|link| nodes[link.stage].holding_cost * link.units.min(1.0) > cost * (1.0 + 1e-9))
            .map(|link| network.id(link.stage))
            .collect();
        (!dearer.is_empty()).then(|| {
            let message = format!("stage {:?}: holding_cost {cost} is below that of its input {}; costs usually rise downstream, so check both", network.id(j), some_ids(dearer.into_iter(), ", "));
            Fault::new(Item::Stage(j), "holding_cost", message)
        })
    };
    (0..nodes.len()).filter_map(doubt).collect()
}
