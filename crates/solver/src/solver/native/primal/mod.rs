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

use super::context::Context;
use super::decode::fuse;
use super::factor::Value;
use super::graph::Graph;
use super::search::Search;
use super::settings::Settings;
use descent::Descent;
use region::Regions;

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
    context: &'t Context,
}

impl<'g> Primal<'g> {
    pub fn new(graph: &'g Graph<'g>, open: Vec<usize>, best: Vec<Value>, settings: &Settings) -> Self {
        let methods = [
            Method::Kicks,
            Method::Restarts(None),
            Method::Restarts(None),
            Method::Neighbourhoods(settings.first_neighbourhood),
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
    pub fn improve(&mut self, work: u64, hint: Option<&[Value]>, context: &Context) {
        let settings = context.settings();
        let regions = Regions::new(self.graph, &self.open, &self.best, settings);
        let task = Task { graph: self.graph, regions, best: &self.best, hint, context };
        let found: Vec<Vec<Value>> =
            self.workers.par_iter_mut().map(|worker| worker.run(&task, work)).collect();
        for (index, assignment) in found.iter().enumerate() {
            let gained = self.offer(assignment);
            let share = &mut self.workers[index].share;
            *share = if gained { 1.0 } else { (*share * settings.fading).max(settings.least_work_share) };
        }
    }
}

impl Worker {
    fn run(&mut self, task: &Task<'_>, work: u64) -> Vec<Value> {
        let (work, settings) = ((self.share * work as f64) as u64, task.context.settings());
        match &mut self.method {
            Method::Kicks => task.kick(task.best, work, &mut self.rng),
            Method::Restarts(own) => {
                let start = own
                    .take()
                    .unwrap_or_else(|| task.fresh_start(self.rng.random_bool(settings.hinted_restarts)));
                let found = task.kick(&start, work, &mut self.rng);
                let crossed = task.recombine(&found, work);
                let (before, cost) = (task.graph.cost(&start), task.graph.cost(&found));
                if before - cost
                    > settings.restart_pace
                        * (cost - task.graph.cost(task.best)).max(settings.restart_distance * cost)
                {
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
        let Some(mut descent) = Descent::new(self.graph, start, self.context) else { return start.to_vec() };
        while descent.work() < work && self.context.stop().is_none() && descent.kick(&self.regions, rng) {}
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
            &mut Search::new(self.context.clone()),
            work,
        );
        assignment
    }

    /// The `size` grows while neighbourhoods are solved within their work, and shrinks otherwise.
    fn solve_neighbourhoods(&self, size: &mut f64, work: u64, rng: &mut ChaCha8Rng) -> Vec<Value> {
        let (mut search, mut assignment) = (Search::new(self.context.clone()), self.best.to_vec());
        let (settings, mut done) = (self.context.settings(), 0);
        while done < work && !search.stopped() {
            let mut region = self.regions.draw(*size as usize, &assignment, rng);
            region.sort_unstable();
            let (before, present) = (search.work(), assignment.clone());
            let values = |variable: usize| {
                let all = self.graph.variables[variable].values.iter().copied();
                let earliest = self.graph.variables[variable].values[0];
                all.filter(|&value| {
                    value == earliest || (value - present[variable]).abs() <= settings.neighbourhood_reach
                })
                .collect()
            };
            neighbourhood::improve(
                self.graph,
                &mut assignment,
                &region,
                values,
                &mut search,
                settings.neighbourhood_work,
            );
            // A neighbourhood that leaves no choice needs no message, but still takes a copy of the plan.
            let spent = (search.work() - before).max(present.len() as u64);
            done += spent;
            let growth = if spent < settings.neighbourhood_work / 2 {
                settings.neighbourhood_growth
            } else {
                settings.neighbourhood_growth.recip()
            };
            *size = (*size * growth).min(assignment.len() as f64).max(settings.smallest_neighbourhood);
        }
        assignment
    }
}
