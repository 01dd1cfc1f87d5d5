//! The primal search, which looks for cheaper plans and proves nothing.
//!
//! It works on the graph of the whole network, unreduced and unpruned, where each time has an
//! unbroken range. Its methods run side by side, and the best plan takes over each part of their
//! results that is cheaper. A method that finds nothing gets less work.

mod descent;
mod flow;
mod linear;
mod neighbourhood;
mod region;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::decode::fuse;
use super::factor::Value;
use super::graph::Graph;
use super::search::Search;
use crate::solver::Clock;
use descent::Descent;
use region::Regions;

/// A method that finds nothing keeps this share of its work, down to `LEAST_SHARE` of the full.
const FADING: f64 = 0.8;
const LEAST_SHARE: f64 = 0.1;
/// In a neighbourhood a time moves by at most this many steps, or to the ends of its range. Wider
/// ranges are mostly delays that no good plan has, and make messages slow.
const REACH: Value = 64;

/// Some hundredths of a second: many quick neighbourhoods find more than a few large ones.
const WORK_PER_NEIGHBOURHOOD: u64 = 2_000_000;
/// The share of restarts from a rounded relaxation. The others start from the earliest times, for variety.
const HINTED_SHARE: f64 = 0.7;
/// A restart goes on while each turn closes this share of its distance to the best plan.
const PACE: f64 = 0.1;
/// That distance counts as at least this share of the cost, so that a restart at the best plan ends too.
const NEAR: f64 = 1e-3;
/// The variables of the first neighbourhood. The size adapts within a few dozen.
const FIRST_NEIGHBOURHOOD: f64 = 50.0;

pub struct Primal<'g> {
    graph: &'g Graph<'g>,
    /// The variables whose values are still in doubt.
    open: Vec<usize>,
    pub best: Vec<Value>,
    pub cost: f64,
    workers: Vec<Worker>,
}

struct Worker {
    method: Method,
    rng: ChaCha8Rng,
    share: f64,
}

enum Method {
    /// Kicks and descents from the best plan.
    Kicks,
    /// The same from a plan of its own, which is drawn afresh whenever it stops getting cheaper.
    Restarts(Option<Vec<Value>>),
    /// Neighbourhoods of the best plan, of about this many variables.
    Neighbourhoods(f64),
}

/// What a worker works on.
struct Task<'t> {
    graph: &'t Graph<'t>,
    regions: Regions<'t>,
    best: &'t [Value],
    hint: Option<&'t [Value]>,
    clock: &'t Clock,
}

impl<'g> Primal<'g> {
    pub fn new(graph: &'g Graph<'g>, open: Vec<usize>, best: Vec<Value>) -> Self {
        let methods = [
            Method::Kicks,
            Method::Restarts(None),
            Method::Restarts(None),
            Method::Neighbourhoods(FIRST_NEIGHBOURHOOD),
        ];
        let worker = |(seed, method)| Worker { method, rng: ChaCha8Rng::seed_from_u64(seed), share: 1.0 };
        Self { graph, open, cost: graph.cost(&best), best, workers: (0..).zip(methods).map(worker).collect() }
    }

    /// Takes whatever is cheaper in `other`, and says whether the plan gained more than rounding.
    pub fn offer(&mut self, other: &[Value]) -> bool {
        const ROUNDING: f64 = 1e-12;
        let before = self.cost;
        if fuse(self.graph, &mut self.best, other) {
            self.cost = self.graph.cost(&self.best);
        }
        self.cost < before * (1.0 - ROUNDING)
    }

    /// Gives each method up to `work`. A `hint` is an assignment to start afresh from; it may break rules.
    pub fn improve(&mut self, work: u64, hint: Option<&[Value]>, clock: &Clock) {
        let regions = Regions::new(self.graph, &self.open, &self.best);
        let task = Task { graph: self.graph, regions, best: &self.best, hint, clock };
        let found: Vec<Vec<Value>> =
            self.workers.par_iter_mut().map(|worker| worker.run(&task, work)).collect();
        for (index, assignment) in found.iter().enumerate() {
            let gained = self.offer(assignment);
            let share = &mut self.workers[index].share;
            *share = if gained { 1.0 } else { (*share * FADING).max(LEAST_SHARE) };
        }
    }
}

impl Worker {
    fn run(&mut self, task: &Task<'_>, work: u64) -> Vec<Value> {
        let work = (self.share * work as f64) as u64;
        match &mut self.method {
            Method::Kicks => task.kick(task.best, work, &mut self.rng),
            Method::Restarts(own) => {
                let start =
                    own.take().unwrap_or_else(|| task.fresh_start(self.rng.random_bool(HINTED_SHARE)));
                let found = task.kick(&start, work, &mut self.rng);
                let crossed = task.recombine(&found, work);
                let (before, cost) = (task.graph.cost(&start), task.graph.cost(&found));
                if before - cost > PACE * (cost - task.graph.cost(task.best)).max(NEAR * cost) {
                    *own = Some(found);
                }
                crossed
            }
            Method::Neighbourhoods(size) => task.solve_neighbourhoods(size, work, &mut self.rng),
        }
    }
}

impl Task<'_> {
    /// The hint, mended; or else the earliest times.
    fn fresh_start(&self, is_hinted: bool) -> Vec<Value> {
        let earliest = || self.graph.variables.iter().map(|variable| variable.values[0]).collect();
        self.hint
            .filter(|_| is_hinted)
            .and_then(|hint| linear::mended(self.graph, hint))
            .unwrap_or_else(earliest)
    }

    fn kick(&self, start: &[Value], work: u64, rng: &mut ChaCha8Rng) -> Vec<Value> {
        let Some(mut descent) = Descent::new(self.graph, start, self.clock) else { return start.to_vec() };
        while descent.work() < work && self.clock.stop().is_none() && descent.kick(&self.regions, rng) {}
        descent.assignment().to_vec()
    }

    /// The cheapest assignment in which each variable has its value of the best plan or of `other`.
    fn recombine(&self, other: &[Value], work: u64) -> Vec<Value> {
        let region: Vec<usize> =
            (0..other.len()).filter(|&variable| other[variable] != self.best[variable]).collect();
        let mut assignment = self.best.to_vec();
        fuse(self.graph, &mut assignment, other);
        let both = |variable: usize| {
            let (a, b) = (self.best[variable], other[variable]);
            vec![a.min(b), a.max(b)]
        };
        neighbourhood::improve(
            self.graph,
            &mut assignment,
            &region,
            both,
            &mut Search::new(self.clock.clone()),
            work,
        );
        assignment
    }

    /// The `size` grows while neighbourhoods are solved within their work, and shrinks otherwise.
    fn solve_neighbourhoods(&self, size: &mut f64, work: u64, rng: &mut ChaCha8Rng) -> Vec<Value> {
        const GROWTH: f64 = 1.1;
        const SMALLEST: f64 = 8.0;
        let (mut search, mut assignment) = (Search::new(self.clock.clone()), self.best.to_vec());
        let mut done = 0;
        while done < work && !search.stopped() {
            let mut region = self.regions.draw(*size as usize, &assignment, rng);
            region.sort_unstable();
            let (before, present) = (search.work(), assignment.clone());
            let values = |variable: usize| {
                let all = self.graph.variables[variable].values.iter().copied();
                let earliest = self.graph.variables[variable].values[0];
                all.filter(|&value| value == earliest || (value - present[variable]).abs() <= REACH).collect()
            };
            neighbourhood::improve(
                self.graph,
                &mut assignment,
                &region,
                values,
                &mut search,
                WORK_PER_NEIGHBOURHOOD,
            );
            // A neighbourhood that leaves no choice needs no message, but still takes a copy of the plan.
            let spent = (search.work() - before).max(present.len() as u64);
            done += spent;
            let growth = if spent < WORK_PER_NEIGHBOURHOOD / 2 { GROWTH } else { GROWTH.recip() };
            *size = (*size * growth).min(assignment.len() as f64).max(SMALLEST);
        }
        assignment
    }
}
