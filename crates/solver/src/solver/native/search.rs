//! The search: reduce, pass messages, and where the bound stalls, dive, repair locally or branch.
//!
//! # The invariant
//!
//! Each step takes a graph and a [`Goal`], and leaves an [`Outcome`] of which two things are true:
//!
//! 1. Its `cost` is infinite, or else that of its `best` in the graph.
//! 2. Its `bound` is no more than the cost of any assignment of the graph.
//!
//! So it holds whenever the search stops. Passes move cost about, and change no assignment's total.
//! Pruning drops only values whose assignments all cost at least the ceiling, so a bound for what is left
//! counts only up to the ceiling. A reduction leaves parts that share no factor, whose costs and bounds
//! add up in [`Totals`]. A branch takes the lesser bound of its halves, and a dive gives no bound.
//!
//! Debug builds assert the first. The second cannot be checked without solving the graph, but every
//! build checks what follows from both: [no bound is above the cost](Outcome::raise).

use super::ascent::Ascent;
use super::context::Context;
use super::depth_first::Turns;
use super::factor::Value;
use super::graph::Graph;
use super::outcome::{Goal, Outcome};
use super::pass::Workspace;
use super::reduce::{Part, Reduction};
use super::root_node::RootNode;
use super::totals::Totals;
use super::tree::Tree;
use super::variable::Variable;
use crate::solver::Stop;

pub struct Search {
    pub context: Context,
    pub space: Workspace,
    /// Why the search is winding up early.
    pub stop: Option<Stop>,
    /// The number of ranges split.
    pub splits: u64,
    /// The number of branches and dives that the search is in.
    pub depth: usize,
    pub diving: bool,
    /// Set if this search is that of a [`DepthFirst`](super::depth_first::DepthFirst).
    pub turns: Option<Turns>,
    /// The search winds up once it has done this much [work](Self::work).
    work_limit: u64,
}

impl Search {
    pub fn new(context: Context) -> Self {
        Self {
            context,
            space: Workspace::default(),
            stop: None,
            splits: 0,
            depth: 0,
            diving: false,
            turns: None,
            work_limit: u64::MAX,
        }
    }

    pub fn stopped(&mut self) -> bool {
        if self.stop.is_none() {
            let work = self.work();
            let goes_on = self.turns.as_mut().is_none_or(|turns| turns.go_on(work, &mut self.splits));
            self.stop = if goes_on { self.context.stop() } else { Some(Stop::Interrupt) };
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
        root: Option<&mut RootNode<'a>>,
        graph: Graph<'a>,
        best: Vec<Value>,
        goal: Goal,
    ) -> Outcome {
        let as_given = cfg!(debug_assertions).then(|| graph.clone());
        let outcome = self.solve_by_parts(root, graph, best, goal);
        if let Some(graph) = as_given {
            outcome.assert_priced_in(&graph, goal);
        }
        outcome.check_bound(outcome.bound, goal, &self.context);
        outcome
    }

    fn solve_by_parts<'a>(
        &mut self,
        mut root: Option<&mut RootNode<'a>>,
        graph: Graph<'a>,
        mut best: Vec<Value>,
        goal: Goal,
    ) -> Outcome {
        let Some(mut reduction) = Reduction::new(graph, &self.context, &mut self.space) else {
            self.stopped();
            return Outcome { best, cost: f64::INFINITY, bound: f64::NEG_INFINITY };
        };
        if reduction.constant == f64::INFINITY {
            return Outcome { best, cost: f64::INFINITY, bound: f64::INFINITY };
        }
        let parts = reduction.parts();
        let guess = |part: &Part<'_>| {
            let best: Vec<Value> = part.members.iter().map(|&member| best[member]).collect();
            Outcome { cost: part.graph.cost(&best), best, bound: part.graph.bound() }
        };
        let guesses: Vec<Outcome> = parts.iter().map(guess).collect();
        let mut totals = Totals::new(reduction.constant, &guesses, goal);
        let (outside, hard_before) =
            root.as_ref().map(|root| (root.rest, root.hard.len())).unwrap_or_default();
        for (part, guess) in parts.into_iter().zip(guesses) {
            let part_goal = totals.take_up(&guess);
            if let Some(root) = &mut root {
                root.rest = outside + totals.of_others();
            }
            let outcome = self.solve_part(root.as_deref_mut(), part.graph, guess, part_goal);
            totals.settle(&outcome, part_goal);
            if outcome.cost >= part_goal.cutoff {
                return Outcome { best, cost: f64::INFINITY, bound: totals.of_others().bound };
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
        Outcome { best, cost: totals.settled.cost, bound: totals.settled.bound }
    }

    /// As `solve_on`, for a connected graph that cannot be reduced.
    fn solve_part<'a>(
        &mut self,
        mut root: Option<&mut RootNode<'a>>,
        mut graph: Graph<'a>,
        mut outcome: Outcome,
        goal: Goal,
    ) -> Outcome {
        let context = self.context.clone();
        let settings = context.settings();
        if let Some(root) = root.as_mut().filter(|_| settings.sets_all_aside && outcome.cost.is_finite()) {
            root.hard.push(Tree::new(
                graph,
                outcome.clone(),
                goal.below(goal.cutoff, goal.absolute),
                settings,
            ));
            return outcome;
        }
        let mut ascent = Ascent::default();
        // Below a branch, the search itself finds the assignments.
        let mut may_dive = self.depth == 0;
        while !outcome.meets(goal) && !self.stopped() {
            ascent.round(self, &mut graph, &mut outcome, goal);
            if let Some(root) = &mut root {
                root.reporter.report(
                    root.rest.cost + outcome.cost,
                    root.rest.bound + outcome.bound,
                    self.splits,
                );
            }
            if outcome.meets(goal) || self.stopped() {
                break;
            }
            if root.is_some()
                && ascent.rounds() == settings.rounds_before_refining
                && graph.variables.len() >= settings.large_part
            {
                graph.refine(settings);
            }
            let gap = outcome.gap(goal);
            let stalled = ascent.stalled(gap, settings);
            let inner = goal.below(goal.cutoff, goal.tolerance(outcome.bound));
            let fixed = graph.fixed_share();
            if fixed >= settings.fixed_to_reduce
                || (stalled && (fixed >= settings.fixed_to_reduce_if_stalled || graph.refine(settings)))
            {
                let reduced = self.solve_on(root, graph, outcome.best.clone(), inner);
                outcome.raise(reduced.bound, goal, &context);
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
            let patience = if root.is_some() { self.work() + settings.least_patience } else { u64::MAX };
            if std::mem::take(&mut may_dive) {
                self.within(patience, |search| search.dive(graph.clone(), &mut outcome, inner));
                if outcome.gap(goal) < settings.dive_pays * gap {
                    continue;
                }
            }
            let Some(root) = &mut root else {
                self.close_gap(graph, &mut outcome, inner);
                break;
            };
            self.within(patience, |search| search.close_gap(graph.clone(), &mut outcome, inner));
            if !outcome.meets(goal) {
                root.hard.push(Tree::new(graph, outcome.clone(), inner, settings));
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
