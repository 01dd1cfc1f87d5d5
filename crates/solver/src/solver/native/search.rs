//! The search: reduce, pass messages, and where the bound stalls, dive, repair locally or branch.

use super::ascent::Ascent;
use super::depth_first::Turns;
use super::factor::Value;
use super::graph::Graph;
use super::outcome::{Goal, Outcome};
use super::pass::Workspace;
use super::reduce::{Part, Reduction};
use super::root_node::RootNode;
use super::tree::Tree;
use super::variable::Variable;
use crate::solver::{Clock, Stop};

/// A graph is reduced again once this share of its variables have one value left.
const FIXED: f64 = 0.2;
/// The same, where the bound has stalled.
const FIXED_IF_STALLED: f64 = 0.02;
/// A dive that leaves less than this share of the gap lets passes prune again.
const DIVE_PAYS: f64 = 0.7;

/// In a part of this many variables, the few messages that are only lower bounds would hold up many
/// costly rounds. They get more effort once the first rounds have moved the bulk of the cost.
const LARGE: usize = 2000;
const ROUNDS_BEFORE_REFINING: usize = 10;
/// About a tenth of a second, in which dives, repairs and branches finish any real chain's part.
const LEAST_PATIENCE: u64 = 20_000_000;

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
    /// Whether every part counts as hard, so that tests reach that search on small networks.
    pub sets_all_aside: bool,
    /// Set if this search is that of a [`DepthFirst`](super::depth_first::DepthFirst).
    pub turns: Option<Turns>,
    /// The search winds up once it has done this much [work](Self::work).
    work_limit: u64,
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
            sets_all_aside: false,
            turns: None,
            work_limit: u64::MAX,
        }
    }

    pub fn stopped(&mut self) -> bool {
        if self.stop.is_none() {
            let work = self.work();
            let goes_on = self.turns.as_mut().is_none_or(|turns| turns.go_on(work, &mut self.splits));
            self.stop = if goes_on { self.clock.stop() } else { Some(Stop::Interrupt) };
        }
        self.stop.is_some() || self.work() >= self.work_limit
    }

    pub fn work(&self) -> u64 {
        self.space.scratch.work
    }

    /// Runs `task`, which winds up after so much more `work`.
    pub fn within<T>(&mut self, work: u64, task: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.work_limit;
        self.work_limit = before.min(self.work().saturating_add(work));
        let result = task(self);
        self.work_limit = before;
        result
    }

    /// Finds the cheapest assignment of `graph`, starting from the guess `best`.
    pub fn solve(&mut self, graph: Graph<'_>, best: Vec<Value>, goal: Goal) -> Outcome {
        self.solve_on(None, graph, best, goal)
    }

    /// As `solve`. On the `root`, hard parts are set aside, and their gaps stay open.
    pub fn solve_on<'a>(
        &mut self,
        mut root: Option<&mut RootNode<'a>>,
        graph: Graph<'a>,
        mut best: Vec<Value>,
        goal: Goal,
    ) -> Outcome {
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
        let guess = |part: &Part<'_>| {
            let best: Vec<Value> = part.members.iter().map(|&member| best[member]).collect();
            Outcome { cost: part.graph.cost(&best), best, bound: part.graph.bound() }
        };
        let guesses: Vec<Outcome> = parts.iter().map(guess).collect();
        let mut guessed: f64 = guesses.iter().map(|guess| guess.cost).sum();
        let (rest, hard_before) = root.as_ref().map_or(((0.0, 0.0), 0), |root| (root.rest, root.hard.len()));
        for (part, guess) in parts.into_iter().zip(guesses) {
            (unsettled, guessed) = (unsettled - guess.bound, guessed - guess.cost);
            if let Some(root) = &mut root {
                root.rest = (rest.0 + cost + guessed, rest.1 + settled + unsettled);
            }
            // What the small parts leave of the tolerance goes to the large ones.
            let absolute = spare * part.members.len() as f64 / members_left as f64;
            let part_goal = Goal { cutoff: goal.cutoff - settled - unsettled, absolute, ..goal };
            let outcome = self.solve_part(root.as_deref_mut(), part.graph, guess, part_goal);
            let gap = outcome.gap(part_goal).clamp(0.0, part_goal.tolerance(outcome.bound));
            spare = (spare + goal.relative * outcome.bound.max(0.0) - gap).max(0.0);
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
        if let Some(root) = root {
            root.settled += reduction.constant;
            if root.hard.len() > hard_before {
                root.reductions.push(reduction);
            }
        }
        Outcome { best, cost, bound: settled }
    }

    /// As `solve_on`, for a connected graph that cannot be reduced.
    fn solve_part<'a>(
        &mut self,
        mut root: Option<&mut RootNode<'a>>,
        mut graph: Graph<'a>,
        mut outcome: Outcome,
        goal: Goal,
    ) -> Outcome {
        if let Some(root) = root.as_mut().filter(|_| self.sets_all_aside && outcome.cost.is_finite()) {
            root.hard.push(Tree::new(graph, outcome.clone(), goal.below(goal.cutoff, goal.absolute)));
            return outcome;
        }
        let mut ascent = Ascent::default();
        // Below a branch, the search itself finds the assignments.
        let mut may_dive = self.depth == 0;
        while !outcome.meets(goal) && !self.stopped() {
            ascent.round(self, &mut graph, &mut outcome, goal);
            if let Some(root) = &mut root {
                root.reporter.report(root.rest.0 + outcome.cost, root.rest.1 + outcome.bound, self.splits);
            }
            if outcome.meets(goal) || self.stopped() {
                break;
            }
            if root.is_some() && ascent.rounds() == ROUNDS_BEFORE_REFINING && graph.variables.len() >= LARGE {
                graph.refine();
            }
            let gap = outcome.gap(goal);
            let stalled = ascent.stalled(gap);
            let inner = goal.below(goal.cutoff, goal.tolerance(outcome.bound));
            let fixed = graph.fixed_share();
            if fixed >= FIXED || (stalled && (fixed >= FIXED_IF_STALLED || graph.refine())) {
                let reduced = self.solve_on(root, graph, outcome.best.clone(), inner);
                outcome.raise(reduced.bound, goal);
                outcome.adopt(reduced);
                return outcome;
            }
            if !stalled {
                continue;
            }
            graph.variables.iter_mut().for_each(Variable::forget_momentum);
            if self.diving {
                self.dive(graph, &mut outcome, inner);
                break;
            }
            // A part is hard if it would take more than all the work so far.
            let patience = if root.is_some() { self.work() + LEAST_PATIENCE } else { u64::MAX };
            if std::mem::take(&mut may_dive) {
                self.within(patience, |search| search.dive(graph.clone(), &mut outcome, inner));
                if outcome.gap(goal) < DIVE_PAYS * gap {
                    continue;
                }
            }
            let Some(root) = &mut root else {
                self.close_gap(graph, &mut outcome, inner);
                break;
            };
            self.within(patience, |search| search.close_gap(graph.clone(), &mut outcome, inner));
            if !outcome.meets(goal) {
                root.hard.push(Tree::new(graph, outcome.clone(), inner));
                return outcome;
            }
        }
        if let Some(root) = root {
            root.settled += outcome.bound;
        }
        outcome
    }

    pub fn close_gap(&mut self, mut graph: Graph<'_>, outcome: &mut Outcome, goal: Goal) {
        self.repair(&mut graph, outcome, goal);
        if !outcome.meets(goal) {
            self.branch(graph, outcome, goal);
        }
    }
}
