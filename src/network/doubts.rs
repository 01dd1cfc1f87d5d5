//! What is legal in an instance but changes it, or is probably unmeant.

use std::collections::HashSet;

use super::Network;
use super::fault::{Fault, Item, some_ids};
use super::instance::Instance;
use crate::quantity::{Grid, Periods};

pub(super) fn unused_holding_rate(instance: &Instance) -> Option<Fault> {
    let rate =
        instance.holding_rate.filter(|_| instance.stages.iter().all(|stage| stage.added_cost.is_none()))?;
    let message = format!(
        "holding_rate {rate} is not used: it applies to added_cost, which no stage has; remove it, or give added_cost instead of holding_cost"
    );
    Some(Fault::new(Item::Settings, "holding_rate", message))
}

/// One warning for all the processing times that the grid rounds up.
pub(super) fn rounded_times(instance: &Instance, grid: Grid) -> Option<Fault> {
    let off_grid = |grid: Grid| {
        instance.stages.iter().enumerate().filter(move |(_, stage)| grid.exact(Periods(stage.time)).is_none())
    };
    let (index, stage) = off_grid(grid).next()?;
    let step = grid.step();
    let others = match off_grid(grid).count() - 1 {
        0 => String::new(),
        1 => ", and so is the time of 1 more stage".to_owned(),
        more => format!(", and so are the times of {more} more stages"),
    };
    let is_accepted =
        |finer: &Periods| Network::new(Instance { time_step: Some(finer.0), ..instance.clone() }).is_ok();
    let remedy =
        match exact_step(|finer| off_grid(Grid::new(finer)).next().is_none(), step).filter(is_accepted) {
            Some(finer) => format!("a time_step of {finer} would keep every time exact"),
            None => "a smaller time_step would round less".to_owned(),
        };
    let rounded = grid.periods(grid.round_up(Periods(stage.time)));
    let message = format!(
        "stage {:?}: time {} is rounded up to {rounded}, a multiple of the time step {step}{others}; {remedy}",
        stage.id, stage.time
    );
    Some(Fault::new(Item::Stage(index), "time", message))
}

/// The coarsest short decimal that divides `step` and `fits`.
fn exact_step(fits: impl Fn(Periods) -> bool, step: Periods) -> Option<Periods> {
    const DIGITS: f64 = 1e9;
    let units = (step.0 * DIGITS).round();
    let small = 2..=1_000_u64;
    let powers = (4..=9).map(|power| 10_u64.pow(power));
    small
        .chain(powers)
        .map(|parts| units / parts as f64)
        .filter(|units| *units >= 1.0 && units.fract() == 0.0)
        .map(|units| Periods(units / DIGITS))
        .find(|&finer| fits(finer))
}

pub(super) fn all(network: &Network) -> Vec<Fault> {
    let mut doubts = idle_stages(network);
    doubts.extend(repeated_arcs(network.instance()));
    doubts.extend(falling_costs(network));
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
