//! Closes a gap that sits in a few places of a large graph.
//!
//! The gap is the sum of the *slack* of the best assignment at each variable and factor. Clusters
//! around the places with slack are solved exactly, each on its own, with the duals at their
//! borders held. Their optima and the minima outside add up to a bound. If the clusters' solutions
//! leave no slack at the borders either, together they are optimal; otherwise the clusters grow.
//! (After Haller, Swoboda and Savchynskyy's CombiLP.)

use std::collections::HashMap;

use super::factor::{Value, least};
use super::graph::{End, Graph};
use super::outcome::{Goal, Outcome};
use super::pass::{collect, prune};
use super::search::Search;

impl Search {
    /// Improves `outcome` until it meets `goal` or a cluster is too large to be any easier.
    pub fn repair(&mut self, graph: &mut Graph<'_>, outcome: &mut Outcome, goal: Goal) {
        let count = graph.variables.len();
        if count < self.context.settings().least_to_repair || outcome.cost.is_infinite() {
            return;
        }
        let mut inside = vec![false; count];
        let mut merged = outcome.best.clone();
        // Clusters only grow, so the first member and the size identify one.
        let mut bounds: HashMap<(usize, usize), f64> = HashMap::new();
        let mut places = vec![0; count];
        for round in 0.. {
            let seeds = self.slack_places(graph, &merged, &inside, goal.absolute / 2.0);
            if !grow(graph, &mut inside, seeds, 1 + round / 2) {
                return;
            }
            let interior: Vec<bool> = (0..graph.factors.len())
                .map(|factor| graph.free_ends(factor).all(|variable| inside[variable]))
                .collect();
            let clusters = graph.groups(|variable| inside[variable], |factor| interior[factor]);
            let largest = self.context.settings().largest_cluster * count as f64;
            if clusters.iter().any(|cluster| cluster.len() as f64 > largest) {
                return;
            }
            let mut bound: f64 = (0..count)
                .filter(|&variable| !inside[variable])
                .map(|variable| graph.variables[variable].minimum)
                .sum();
            for members in clusters {
                bound += *bounds.entry((members[0], members.len())).or_insert_with(|| {
                    let tolerance = goal.absolute / 2.0 * members.len() as f64 / count as f64;
                    let cluster = self.cut_out(graph, &members, &interior, &mut places);
                    let guess = members.iter().map(|&member| outcome.best[member]).collect();
                    let solved = self.solve(cluster, guess, goal.below(f64::INFINITY, tolerance));
                    for (&member, value) in members.iter().zip(solved.best) {
                        merged[member] = value;
                    }
                    solved.bound
                });
            }
            outcome.fuse(graph, &merged);
            outcome.raise(bound, goal, &self.context);
            if outcome.meets(goal) || self.stopped() {
                return;
            }
        }
    }

    /// The graph of a cluster, with all that its border factors can give it.
    fn cut_out<'a>(
        &mut self,
        graph: &mut Graph<'a>,
        members: &[usize],
        interior: &[bool],
        places: &mut [u32],
    ) -> Graph<'a> {
        for &member in members {
            let mut variable = std::mem::take(&mut graph.variables[member]);
            collect(graph, member, &mut variable, |link| !interior[link.factor as usize], &mut self.space);
            variable.minimum = least(&self.space.belief);
            prune(&mut variable, f64::INFINITY, 0, &mut self.space);
            graph.variables[member] = variable;
        }
        graph.extract(
            members,
            |factor| interior[factor],
            |variable, out| variable.left_after(|link| !interior[link.factor as usize], out),
            places,
        )
    }

    /// The variables at the places outside the clusters where `assignment` has slack, but for the
    /// slightest places, whose slack adds up to at most `spare`.
    fn slack_places(
        &mut self,
        graph: &Graph<'_>,
        assignment: &[Value],
        inside: &[bool],
        mut spare: f64,
    ) -> Vec<usize> {
        let mut slack = vec![0.0; inside.len()];
        for (index, variable) in graph.variables.iter().enumerate().filter(|&(index, _)| !inside[index]) {
            variable.left_after(|_| true, &mut self.space.belief);
            slack[index] = variable
                .values
                .binary_search(&assignment[index])
                .map_or(f64::INFINITY, |place| self.space.belief[place] - variable.minimum);
        }
        for factor in 0..graph.factors.len() {
            let Some(outside) = graph.free_ends(factor).find(|&variable| !inside[variable]) else { continue };
            let dual = |end: &End| match *end {
                End::Free { variable, link } => {
                    graph.with_dual(variable as usize, link as usize).cost_of(assignment[variable as usize])
                }
                End::Fixed(_) => 0.0,
            };
            slack[outside] += graph.factor_cost(factor, |variable| assignment[variable])
                + graph.ends(factor).iter().map(dual).sum::<f64>();
        }
        let mut places: Vec<usize> = (0..slack.len()).filter(|&variable| slack[variable] > 0.0).collect();
        places.sort_by(|&a, &b| slack[a].total_cmp(&slack[b]));
        places.retain(|&variable| {
            spare -= slack[variable];
            spare < 0.0
        });
        places
    }
}

/// Puts `seeds` inside, and so many rings of neighbours. Returns whether there were any.
fn grow(graph: &Graph<'_>, inside: &mut [bool], seeds: Vec<usize>, rings: usize) -> bool {
    let any = !seeds.is_empty();
    let mut ring = seeds;
    for &seed in &ring {
        inside[seed] = true;
    }
    for _ in 0..rings {
        let reached = ring.iter().flat_map(|&variable| graph.neighbours(variable));
        ring = reached.filter(|&variable| !std::mem::replace(&mut inside[variable], true)).collect();
    }
    any
}
