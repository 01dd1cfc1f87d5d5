//! The search: reduce, pass messages, and where the bound stalls, dive, repair locally or branch.

use super::ascent::Ascent;
use super::factor::Value;
use super::graph::Graph;
use super::outcome::{Goal, Outcome};
use super::pass::Workspace;
use super::reduce::Reduction;
use super::variable::Variable;
use crate::solver::{Clock, Stop};

/// A graph is reduced again once this share of its variables have one value left.
const FIXED: f64 = 0.2;
/// The same, where the bound has stalled.
const FIXED_IF_STALLED: f64 = 0.02;
/// A dive that leaves less than this share of the gap lets passes prune again.
const DIVE_PAYS: f64 = 0.7;

pub struct Search {
    pub clock: Clock,
    pub space: Workspace,
    /// Why the search is winding up early.
    pub stop: Option<Stop>,
    /// The number of ranges split.
    pub splits: u64,
    /// The size of the graphs that wait for their second branch.
    pub waiting: usize,
    /// The number of branches and dives that the search is in.
    pub depth: usize,
    pub diving: bool,
}

impl Search {
    pub fn new(clock: Clock) -> Self {
        Self {
            clock,
            space: Workspace::default(),
            stop: None,
            splits: 0,
            waiting: 0,
            depth: 0,
            diving: false,
        }
    }

    pub fn stopped(&mut self) -> bool {
        if self.stop.is_none() {
            self.stop = self.clock.stop();
        }
        self.stop.is_some()
    }

    /// Finds the cheapest assignment of `graph`, starting from the guess `best`.
    pub fn solve(&mut self, graph: Graph<'_>, mut best: Vec<Value>, goal: Goal) -> Outcome {
        let Some(mut reduction) = Reduction::new(graph, &self.clock, &mut self.space) else {
            self.stopped();
            return Outcome { best, cost: f64::INFINITY, bound: f64::NEG_INFINITY };
        };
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
            let gap = outcome.gap(part_goal);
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
        let mut ascent = Ascent::default();
        // Below a branch, the search itself finds the assignments.
        let mut may_dive = self.depth == 0;
        while !outcome.meets(goal) && !self.stopped() {
            ascent.round(self, &mut graph, &mut outcome, goal);
            if outcome.meets(goal) || self.stopped() {
                break;
            }
            let gap = outcome.gap(goal);
            let stalled = ascent.stalled(gap);
            let inner = goal.below(goal.cutoff, goal.tolerance(outcome.bound));
            let fixed = graph.fixed_share();
            if fixed >= FIXED || (stalled && (fixed >= FIXED_IF_STALLED || graph.refine())) {
                let reduced = self.solve(graph, outcome.best.clone(), inner);
                outcome.raise(reduced.bound, goal);
                outcome.adopt(reduced);
                break;
            }
            if !stalled {
                continue;
            }
            graph.variables.iter_mut().for_each(Variable::forget_momentum);
            if self.diving {
                self.dive(graph, &mut outcome, inner);
                break;
            }
            if std::mem::take(&mut may_dive) {
                self.dive(graph.clone(), &mut outcome, inner);
                if outcome.gap(goal) < DIVE_PAYS * gap {
                    continue;
                }
            }
            self.repair(&mut graph, &mut outcome, inner);
            if !outcome.meets(goal) {
                self.branch(graph, &mut outcome, inner);
            }
            break;
        }
        outcome
    }
}
