//! The search: reduce, pass messages, and where the bound stalls, repair locally or split a range.

use super::decode::{decode, fuse};
use super::factor::Value;
use super::graph::Graph;
use super::pass::{Direction, Keep, Workspace, pass};
use super::reduce::Reduction;
use crate::solver::{Clock, Stop};

/// The bound has stalled once this many passes close no more than `STALL` of the gap.
const WINDOW: usize = 6;
const STALL: f64 = 0.1;
/// A graph is reduced again once this share of its variables have one value left.
const FIXED: f64 = 0.2;

/// When a search is done.
#[derive(Clone, Copy)]
pub struct Goal {
    /// Assignments that cost this much or more are of no interest.
    pub cutoff: f64,
    /// The gap that may stay open is `absolute + relative * bound`.
    pub absolute: f64,
    pub relative: f64,
}

impl Goal {
    pub fn tolerance(self, bound: f64) -> f64 {
        self.absolute + self.relative * bound.max(0.0)
    }

    /// Below the top, costs include shifted shares and may be negative, so only an absolute
    /// tolerance has a meaning.
    pub fn absolute(cutoff: f64, tolerance: f64) -> Self {
        Self { cutoff, absolute: tolerance, relative: 0.0 }
    }
}

/// What is known about a graph.
pub struct Outcome {
    /// The best assignment so far. It may break a rule, and then `cost` is infinite.
    pub best: Vec<Value>,
    pub cost: f64,
    /// No assignment costs less.
    pub bound: f64,
}

impl Outcome {
    /// Only assignments below this are of interest.
    pub fn ceiling(&self, goal: Goal) -> f64 {
        self.cost.min(goal.cutoff)
    }

    pub fn meets(&self, goal: Goal) -> bool {
        self.bound >= self.ceiling(goal) - goal.tolerance(self.bound)
    }

    /// Takes a bound that holds for the assignments below the ceiling, as pruning drops the others.
    pub fn raise(&mut self, bound: f64, goal: Goal) {
        self.bound = self.bound.max(bound.min(self.ceiling(goal)));
    }

    /// Takes whatever is better in `other`.
    pub fn fuse(&mut self, graph: &Graph<'_>, other: &[Value]) {
        if fuse(graph, &mut self.best, other) {
            self.cost = graph.cost(&self.best);
        }
    }

    /// Takes the assignment of `other` if that is cheaper.
    pub fn adopt(&mut self, other: Self) {
        if other.cost < self.cost {
            (self.best, self.cost) = (other.best, other.cost);
        }
    }
}

pub struct Search {
    pub clock: Clock,
    pub space: Workspace,
    /// Why the search is winding up early.
    pub stop: Option<Stop>,
    /// The number of ranges split.
    pub splits: u64,
    /// The size of the graphs that wait for their second branch.
    pub waiting: usize,
    pub depth: usize,
}

impl Search {
    pub fn new(clock: Clock) -> Self {
        Self { clock, space: Workspace::default(), stop: None, splits: 0, waiting: 0, depth: 0 }
    }

    pub fn stopped(&mut self) -> bool {
        if self.stop.is_none() {
            self.stop = self.clock.stop();
        }
        self.stop.is_some()
    }

    /// Finds the cheapest assignment of `graph`, starting from the guess `best`.
    pub fn solve(&mut self, graph: Graph<'_>, mut best: Vec<Value>, goal: Goal) -> Outcome {
        let mut reduction = Reduction::new(graph, &mut self.space);
        if reduction.constant == f64::INFINITY {
            return Outcome { best, cost: f64::INFINITY, bound: f64::INFINITY };
        }
        let parts = reduction.parts();
        let mut cost = reduction.constant;
        let mut settled = reduction.constant;
        let mut unsettled: f64 = parts.iter().map(|part| part.graph.bound()).sum();
        let mut members_left: usize = parts.iter().map(|part| part.members.len()).sum();
        let mut spare = goal.tolerance(settled);
        for part in parts {
            unsettled -= part.graph.bound();
            // What the small parts leave of the tolerance goes to the large ones.
            let absolute = spare * part.members.len() as f64 / members_left as f64;
            let part_goal = Goal { cutoff: goal.cutoff - settled - unsettled, absolute, ..goal };
            let outcome = self.solve_part(
                part.graph,
                part.members.iter().map(|&member| best[member]).collect(),
                part_goal,
            );
            let gap = outcome.ceiling(part_goal) - outcome.bound;
            spare = (spare + goal.relative * outcome.bound.max(0.0) - gap.max(0.0)).max(0.0);
            members_left -= part.members.len();
            settled += outcome.bound;
            cost += outcome.cost;
            if outcome.cost >= part_goal.cutoff {
                return Outcome { best, cost: f64::INFINITY, bound: settled + unsettled };
            }
            for (member, value) in part.members.into_iter().zip(outcome.best) {
                best[member] = value;
            }
        }
        reduction.complete(&mut best, &mut self.space);
        Outcome { best, cost, bound: settled }
    }

    /// As `solve`, for a connected graph that cannot be reduced.
    fn solve_part(&mut self, mut graph: Graph<'_>, best: Vec<Value>, goal: Goal) -> Outcome {
        let mut outcome = Outcome { cost: graph.cost(&best), best, bound: graph.bound() };
        let mut bounds = Vec::new();
        let mut direction = Direction::Upstream;
        while !outcome.meets(goal) && !self.stopped() {
            let keep = Keep { ceiling: outcome.ceiling(goal), best: &outcome.best };
            let bound = pass(&mut graph, direction, keep, &self.clock, &mut self.space);
            outcome.raise(bound, goal);
            direction = direction.reversed();
            if outcome.meets(goal) {
                break;
            }
            if direction == Direction::Downstream {
                outcome.fuse(&graph, &decode(&graph, direction, &mut self.space));
            }
            bounds.push(outcome.bound);
            let gap = outcome.ceiling(goal) - outcome.bound;
            let stalled =
                bounds.len() > WINDOW && outcome.bound - bounds[bounds.len() - 1 - WINDOW] <= STALL * gap;
            let fixed = graph.variables.iter().filter(|variable| variable.values.len() == 1).count();
            if outcome.meets(goal) {
                break;
            }
            let inner = Goal::absolute(goal.cutoff, goal.tolerance(outcome.bound));
            if fixed as f64 >= FIXED * graph.variables.len() as f64 || (stalled && fixed > 0) {
                let reduced = self.solve(graph, outcome.best.clone(), inner);
                outcome.raise(reduced.bound, goal);
                outcome.adopt(reduced);
                break;
            }
            if stalled {
                self.repair(&mut graph, &mut outcome, inner);
                if !outcome.meets(goal) {
                    self.branch(graph, &mut outcome, inner);
                }
                break;
            }
        }
        outcome
    }
}
