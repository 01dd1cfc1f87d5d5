//! Iterated local search by successive linearisation.
//!
//! A *descent* replaces each stage's cost by a plane at the current times, solves that linear
//! program, and repeats until nothing moves (Shu and Karimi, 2009). A *kick* takes the planes of some
//! neighbouring stages at random times instead, and is undone unless the descent from there pays.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::flow::{Basis, Flow};
use super::linear::{rules, slopes};
use super::region::Regions;
use crate::solver::native::context::Context;
use crate::solver::native::factor::{INBOUND, SERVICE, Value};
use crate::solver::native::graph::Graph;

/// The slope that would use up the whole cost in one step, as a whole number. It leaves nine digits
/// for the cheap stages, and room to add up millions of slopes.
const FULL_SLOPE: f64 = 1e9;
/// No slope is taken steeper than this many full ones, so that their sums fit in 64 bits.
const STEEPEST: f64 = 1e3;
/// Taking one plane lasts about as long as visiting this many arcs.
const WORK_PER_PLANE: u64 = 40;

pub struct Descent<'g> {
    graph: &'g Graph<'g>,
    context: &'g Context,
    flow: Flow,
    planes: Planes,
    /// What the last kick started from.
    kept: (Basis, Planes),
    /// For each variable, the factors of the stages whose cost depends on it.
    stages_of: Vec<Vec<usize>>,
    /// The stages whose plane is not at the current times.
    stale: Vec<usize>,
    /// Units of slope for each unit of cost.
    scale: f64,
    point: Vec<Value>,
}

#[derive(Clone)]
struct Planes {
    /// By the place of an end among all ends of the graph.
    slopes: Vec<i64>,
    /// The true cost of each factor, and their sum.
    costs: Vec<f64>,
    total: f64,
}

impl<'g> Descent<'g> {
    /// Descends from `start`, which keeps the rules. `None` if the clock stops first.
    pub fn new(graph: &'g Graph<'g>, start: &[Value], context: &'g Context) -> Option<Self> {
        let stages: Vec<usize> = (0..graph.factors.len()).filter(|&factor| graph.is_stage(factor)).collect();
        let mut stages_of = vec![Vec::new(); start.len()];
        for &stage in &stages {
            graph.free_ends(stage).for_each(|variable| stages_of[variable].push(stage));
        }
        let last = *stages.last()?;
        let planes =
            Planes { slopes: vec![0; graph.places(last).end], costs: vec![0.0; last + 1], total: 0.0 };
        let flow = Flow::new(start, &rules(graph, start));
        let mut descent = Self {
            kept: (flow.basis.clone(), planes.clone()),
            scale: FULL_SLOPE / graph.cost(start).max(f64::MIN_POSITIVE),
            stale: stages,
            point: Vec::new(),
            graph,
            context,
            flow,
            planes,
            stages_of,
        };
        descent.descend().then(|| descent.keep())?;
        Some(descent)
    }

    pub fn assignment(&self) -> &[Value] {
        &self.kept.0.times[..self.stages_of.len()]
    }

    pub fn cost(&self) -> f64 {
        self.kept.1.total
    }

    pub fn work(&self) -> u64 {
        self.flow.work
    }

    /// Kicks the stages of a region, and keeps the result if it is no dearer. Returns
    /// false, and is of no more use, if the clock stops first.
    pub fn kick(&mut self, regions: &Regions<'_>, rng: &mut ChaCha8Rng) -> bool {
        let size = self.context.settings().largest_kick.powf(rng.random()).ceil() as usize;
        let region = regions.draw(size, self.assignment(), rng);
        self.stale.extend(region.iter().flat_map(|&variable| &self.stages_of[variable]));
        self.stale.sort_unstable();
        self.stale.dedup();
        for place in 0..self.stale.len() {
            self.draw_point(self.stale[place], rng);
            self.take_plane(self.stale[place]);
        }
        if !(self.optimise() && self.descend()) {
            return false;
        }
        if self.planes.total <= self.cost() {
            self.keep()
        } else {
            self.undo()
        }
        true
    }

    fn keep(&mut self) {
        self.kept.0.clone_from(&self.flow.basis);
        self.kept.1.clone_from(&self.planes);
    }

    fn undo(&mut self) {
        self.flow.basis.clone_from(&self.kept.0);
        self.planes.clone_from(&self.kept.1);
        // Copying is this many times quicker for each entry than a visit to an arc.
        const COPIES_PER_VISIT: usize = 4;
        self.flow.work += (self.planes.slopes.len() / COPIES_PER_VISIT) as u64;
    }

    fn descend(&mut self) -> bool {
        let most_steps = self.context.settings().most_descent_steps;
        for step in 0..=most_steps {
            self.stale.sort_unstable();
            self.stale.dedup();
            for place in 0..self.stale.len() {
                let stage = self.stale[place];
                self.load_point(stage);
                let cost = self.graph.factors[stage].kind.cost(|end| self.point[end]);
                self.planes.total += cost - std::mem::replace(&mut self.planes.costs[stage], cost);
                if step < most_steps {
                    self.take_plane(stage);
                }
            }
            self.stale.clear();
            if !self.optimise() {
                return false;
            }
            if self.stale.is_empty() {
                break;
            }
        }
        true
    }

    fn optimise(&mut self) -> bool {
        let done = self.flow.optimise(|| self.context.stop().is_some());
        self.flow.moved.sort_unstable();
        self.flow.moved.dedup();
        self.stale.extend(self.flow.moved.drain(..).flat_map(|variable| &self.stages_of[variable as usize]));
        done
    }

    fn load_point(&mut self, stage: usize) {
        let times = &self.flow.basis.times;
        self.point.clear();
        self.point.extend(self.graph.ends(stage).iter().map(|end| end.value(|variable| times[variable])));
    }

    /// Optimal plans mostly cover nothing or much, so half of the points cover as little as they can.
    fn draw_point(&mut self, stage: usize, rng: &mut ChaCha8Rng) {
        self.load_point(stage);
        let [inbound, service] = [INBOUND, SERVICE].map(|end| self.graph.range(self.graph.ends(stage)[end]));
        let span = self.graph.factors[stage].kind.span().expect("a stage has a span");
        let inbound = rng.random_range(inbound);
        let earliest = (inbound + span.start()).max(*service.start());
        let latest = (inbound + span.end()).min(*service.end());
        if earliest <= latest {
            self.point[INBOUND] = inbound;
            self.point[SERVICE] =
                if rng.random_bool(0.5) { latest } else { rng.random_range(earliest..=latest) };
        }
    }

    fn take_plane(&mut self, stage: usize) {
        let (ends, first) = (self.graph.ends(stage), self.graph.places(stage).start);
        self.flow.work += WORK_PER_PLANE;
        slopes(self.graph, stage, &self.point, |end, slope| {
            let slope = (slope * self.scale).clamp(-STEEPEST * FULL_SLOPE, STEEPEST * FULL_SLOPE) as i64;
            if let Some(variable) = ends[end].variable() {
                let before = std::mem::replace(&mut self.planes.slopes[first + end], slope);
                self.flow.add_slope(variable, slope - before);
            }
        });
    }
}
