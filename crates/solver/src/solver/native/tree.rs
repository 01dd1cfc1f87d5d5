//! Branch and cut on one hard part, lowest bound first, so that the bound rises at every step.

use rayon::prelude::*;

use super::ascent::Ascent;
use super::context::Context;
use super::factor::Value;
use super::graph::Graph;
use super::memory::Held;
use super::outcome::{Goal, Outcome};
use super::search::Search;
use super::settings::Settings;
use super::smooth::Smoothing;

use crate::solver::Stop;

pub struct Tree<'a> {
    /// The part as it was set aside, which prices every assignment.
    pub graph: Graph<'a>,
    pub outcome: Outcome,
    pub goal: Goal,
    pub splits: u64,
    /// Why the search cannot go on.
    pub stop: Option<Stop>,
    /// By falling bound.
    open: Vec<Node<'a>>,
    /// Their memory.
    held: Option<Held<'static>>,
    /// The least bound of a closed node.
    closed: f64,
}

#[derive(Clone)]
struct Node<'a> {
    graph: Graph<'a>,
    smoothing: Smoothing,
    /// The bound after each step since the last split, and at that split.
    bounds: Vec<f64>,
    depth: usize,
}

/// What a step on one node leaves.
struct Step<'a> {
    nodes: Vec<Node<'a>>,
    outcome: Outcome,
    search: Search,
}

impl<'a> Tree<'a> {
    pub fn new(graph: Graph<'a>, outcome: Outcome, goal: Goal, settings: &Settings) -> Self {
        let smoothing = Smoothing::new(&graph, outcome.gap(goal), settings);
        let root = Node { graph: graph.clone(), smoothing, bounds: vec![outcome.bound], depth: 0 };
        Self {
            graph,
            outcome,
            goal,
            splits: 0,
            stop: None,
            open: vec![root],
            held: None,
            closed: f64::INFINITY,
        }
    }

    pub fn is_done(&self) -> bool {
        self.open.is_empty() || self.outcome.meets(self.goal)
    }

    /// The gap above the bound that plain passes have reached.
    pub fn plain_gap(&self) -> f64 {
        self.outcome.cost - self.graph.bound()
    }

    /// Takes what another search has found out about the part.
    pub fn take(&mut self, other: Outcome, context: &Context) {
        self.outcome.fuse(&self.graph, &other.best);
        self.outcome.raise(other.bound, self.goal, context);
    }

    /// An assignment rounded from the relaxation of the best node; it may break rules.
    pub fn rounded(&self, level: f64) -> Vec<Value> {
        let mut assignment = self.outcome.best.clone();
        for (value, quantile) in assignment
            .iter_mut()
            .zip(self.open.last().into_iter().flat_map(|node| node.smoothing.quantiles(level)))
        {
            *value = quantile.unwrap_or(*value);
        }
        assignment
    }

    /// Gives each of the nodes with the lowest bounds about `work`.
    pub fn step(&mut self, work: u64, context: &Context) {
        // Once the open nodes of all trees have used up their memory, they are finished depth-first.
        let account = &context.settings().memory.open_nodes;
        self.held = Some(account.overdraw(self.open.iter().map(|node| node.graph.size()).sum()));
        let is_full = account.is_overdrawn();
        let taken = self.open.split_off(self.open.len().saturating_sub(context.settings().nodes_per_step));
        let goal = Goal { cutoff: self.outcome.cost, ..self.goal };
        let step =
            |node: Node<'a>| node.step(&self.outcome.best, goal, work, is_full, Search::new(context.clone()));
        let steps: Vec<Step<'a>> = taken.into_par_iter().map(step).collect();
        for Step { nodes, outcome, search } in steps {
            self.outcome.fuse(&self.graph, &outcome.best);
            self.splits += search.splits;
            self.stop = self.stop.take().or(search.stop);
            if nodes.is_empty() {
                self.closed = self.closed.min(outcome.bound);
            }
            self.open.extend(nodes);
        }
        self.open.sort_by(|a, b| b.bound().total_cmp(&a.bound()));
        let bound = self.open.last().map_or(self.closed, |node| node.bound().min(self.closed));
        self.outcome.raise(bound, self.goal, context);
    }
}

impl<'a> Node<'a> {
    fn bound(&self) -> f64 {
        self.bounds[self.bounds.len() - 1]
    }

    fn step(mut self, best: &[Value], goal: Goal, work: u64, is_full: bool, mut search: Search) -> Step<'a> {
        let mut outcome = Outcome { best: best.to_vec(), cost: self.graph.cost(best), bound: self.bound() };
        if !outcome.meets(goal) {
            self.tighten(&mut outcome, goal, work, &mut search);
        }
        self.bounds.push(outcome.bound);
        let stalled = self.is_stalled(outcome.gap(goal), search.context.settings());
        if stalled && !outcome.meets(goal) && !search.stopped() {
            let work = if is_full {
                u64::MAX
            } else {
                (search.context.settings().depth_first_share * work as f64) as u64
            };
            search.within(work, |search| self.search_depth_first(&mut outcome, goal, search));
        }
        let nodes = if outcome.meets(goal) {
            Vec::new()
        } else if stalled && !search.stopped() {
            self.split(&outcome, goal, &mut search)
        } else {
            vec![self]
        };
        Step { nodes, outcome, search }
    }

    fn tighten(&mut self, outcome: &mut Outcome, goal: Goal, work: u64, search: &mut Search) {
        let mut done = 0;
        while done < work && !search.stopped() {
            match self.smoothing.round(&mut self.graph, outcome.gap(goal), &search.context) {
                Some(work) => done += work.max(1),
                None => return outcome.raise(outcome.ceiling(goal), goal, &search.context),
            }
        }
        // Hard minima would upset the balance that the soft ones have found, so they get a copy.
        let (mut copy, mut ascent) = (self.graph.clone(), Ascent::unmended());
        for _ in 0..search.context.settings().hard_rounds {
            ascent.round(search, &mut copy, outcome, goal);
            if outcome.meets(goal) || search.stopped() {
                return;
            }
        }
        for (variable, pruned) in self.graph.variables.iter_mut().zip(&copy.variables) {
            variable.retain(|_, value| pruned.values.binary_search(&value).is_ok());
        }
    }

    fn search_depth_first(&self, outcome: &mut Outcome, goal: Goal, search: &mut Search) {
        let mut graph = self.graph.clone();
        graph.factors.iter_mut().for_each(|factor| factor.penalty = None);
        Ascent::unmended().round(search, &mut graph, outcome, goal);
        if !outcome.meets(goal) && !search.stopped() {
            let solved = search.solve(graph, outcome.best.clone(), goal);
            outcome.raise(solved.bound, goal, &search.context);
            outcome.adopt(solved);
        }
    }

    fn is_stalled(&self, gap: f64, settings: &Settings) -> bool {
        let window = if self.depth == 0 { settings.steps_at_the_root } else { 1 };
        let last = self.bounds.len() - 1;
        last >= window && self.bounds[last] - self.bounds[last - window] <= settings.node_stall_share * gap
    }

    fn split(self, outcome: &Outcome, goal: Goal, search: &mut Search) -> Vec<Self> {
        let by_messages = || search.choose_splits(&self.graph, 1, outcome.gap(goal)).pop();
        let Some(split) = self.smoothing.split(&self.graph).or_else(by_messages) else { return vec![self] };
        search.splits += 1;
        let node = Self { bounds: vec![outcome.bound], depth: self.depth + 1, ..self };
        let mut halves = vec![node.clone(), node];
        split.apply(&mut halves[0].graph, &outcome.best, true);
        split.apply(&mut halves[1].graph, &outcome.best, false);
        halves
    }
}
