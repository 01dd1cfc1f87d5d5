//! Assignments from the messages, and the best of two assignments.

use super::factor::{Side, Value};
use super::graph::Graph;
use super::pass::Workspace;

/// Decides the variables one by one, downstream. Each takes its cheapest value given those already
/// decided and the messages of a pass upstream. The result may break a rule.
pub fn decode(graph: &Graph<'_>, space: &mut Workspace) -> Vec<Value> {
    let mut assignment = Vec::with_capacity(graph.variables.len());
    for variable in &graph.variables {
        if let &[only] = variable.values.as_slice() {
            assignment.push(only);
            continue;
        }
        variable.left_after(|link| !link.earlier, &mut space.belief);
        for &link in variable.links.iter().filter(|link| link.earlier) {
            space.add_message(graph, link, |other, link| {
                assignment.get(other).map_or_else(|| graph.shared(other, link), Side::fixed)
            });
        }
        assignment.push(variable.values[cheapest(&space.belief)]);
    }
    assignment
}

/// The first place of the least cost.
pub fn cheapest(costs: &[f64]) -> usize {
    (1..costs.len()).fold(0, |best, place| if costs[place] < costs[best] { place } else { best })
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
