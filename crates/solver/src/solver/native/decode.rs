//! Assignments from the messages, and the best of two assignments.

use super::context::Context;
use super::factor::{Kind, Side, Value, least};
use super::graph::Graph;
use super::levels::{Levels, in_parallel};
use super::pass::{Watch, Workspace};

/// Decides the variables one by one, downstream. Each takes its cheapest value given those already
/// decided and the messages of a pass upstream. The result may break a rule.
/// `None` if the clock stops first.
pub fn decode(
    graph: &Graph<'_>,
    levels: Option<&Levels>,
    context: &Context,
    space: &mut Workspace,
) -> Option<Vec<Value>> {
    let mut assignment = vec![0; graph.variables.len()];
    let decide_all = |batch: &mut [(usize, Value)], assignment: &[Value], space: &mut Workspace| {
        let mut watch = Watch::default();
        for (index, value) in batch {
            if watch.must_stop(&graph.variables[*index], context) {
                return;
            }
            *value = decide(graph, *index, assignment, space);
        }
    };
    if let Some(Levels(levels)) = levels {
        for level in levels {
            let mut decided: Vec<(usize, Value)> = level.iter().map(|&index| (index, 0)).collect();
            in_parallel(&mut decided, space, |batch, space| decide_all(batch, &assignment, space));
            context.stop().is_none().then_some(())?;
            decided.into_iter().for_each(|(index, value)| assignment[index] = value);
        }
    } else {
        let mut watch = Watch::default();
        for (index, variable) in graph.variables.iter().enumerate() {
            if watch.must_stop(variable, context) {
                return None;
            }
            assignment[index] = decide(graph, index, &assignment, space);
        }
    }
    Some(assignment)
}

#[inline]
fn decide(graph: &Graph<'_>, index: usize, assignment: &[Value], space: &mut Workspace) -> Value {
    let variable = &graph.variables[index];
    if let &[only] = variable.values.as_slice() {
        return only;
    }
    variable.left_after(|link| !link.earlier, &mut space.belief);
    // A plain order only rules out the values below some earliest one.
    let mut earliest = Value::MIN;
    for &link in variable.links.iter().filter(|link| link.earlier) {
        let (factor, ends) = (&graph.factors[link.factor as usize], graph.ends(link.factor as usize));
        match factor.kind {
            Kind::Order(lag) if link.end == 1 && factor.penalty.is_none() => {
                earliest = earliest.max(ends[0].value(|other| assignment[other]) + lag);
            }
            _ => space.add_message(graph, link, |other, link| {
                if other < index { Side::fixed(&assignment[other]) } else { graph.with_dual(other, link) }
            }),
        }
    }
    let first = variable.values.partition_point(|&value| value < earliest).min(variable.values.len() - 1);
    variable.values[first + cheapest(&space.belief[first..])]
}

/// The first place of the least cost.
pub fn cheapest(costs: &[f64]) -> usize {
    let least = least(costs);
    costs.iter().position(|&cost| cost == least).unwrap_or_default()
}

/// Improves `best` by `other`. Where they differ they fall into groups that share no factor, so
/// each group can take the better of the two on its own. Returns whether `best` changed.
pub fn fuse(graph: &Graph<'_>, best: &mut [Value], other: &[Value]) -> bool {
    let mut changed = false;
    for group in graph.groups(|variable| best[variable] != other[variable], |_| true) {
        let differs = |variable: usize| best[variable] != other[variable];
        // Each factor is counted at the first of its variables in the group.
        let tally = |assignment: &[Value]| {
            let mut tally = Tally::default();
            for &member in &group {
                let variable = &graph.variables[member];
                tally.add(variable.own().cost_of(assignment[member]));
                for factor in variable.links.iter().map(|link| link.factor as usize) {
                    if graph.free_ends(factor).find(|&end| differs(end)) == Some(member) {
                        tally.add(graph.factor_cost(factor, |end| assignment[end]));
                    }
                }
            }
            tally
        };
        if tally(other) < tally(best) {
            changed = true;
            for member in group {
                best[member] = other[member];
            }
        }
    }
    changed
}

/// Fewer broken rules are better, and then a lower cost.
#[derive(Default, PartialEq, PartialOrd)]
struct Tally {
    broken: usize,
    cost: f64,
}

impl Tally {
    fn add(&mut self, cost: f64) {
        if cost.is_finite() { self.cost += cost } else { self.broken += 1 }
    }
}
