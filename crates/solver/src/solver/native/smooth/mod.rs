//! A stronger bound: soft minima, and cycle inequalities.
//!
//! Hard minima can get stuck short of the LP bound. With `-T log Σ exp(-cost / T)` in their place the
//! dual is smooth, so coordinate ascent reaches its optimum, which nears the LP bound as the
//! *temperature* `T` falls. It also gives each factor a distribution, and those show which cycle
//! inequalities to add. Nothing here is a bound: it only chooses duals and multipliers, and a pass
//! with hard minima then proves what they are worth.

mod cycles;
mod gibbs;
mod groups;
mod scaling;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::context::Context;
use super::factor::Value;
use super::graph::Graph;
use super::pass::Workspace;
use super::settings::Settings;
use super::split::Split;
use cycles::{Bits, Cycle, penalise};
use gibbs::Distribution;
use groups::Groups;
use scaling::Scaling;

/// A factor with more variables would have too large a distribution. It keeps its hard minima.
const MOST_AXES: usize = 3;

#[derive(Clone)]
pub struct Smoothing {
    temperature: f64,
    groups: Vec<Groups>,
    cycles: Vec<Cycle>,
    /// For each variable, the mass of each group after the last round.
    marginals: Vec<Vec<(Value, f64)>>,
    rng: ChaCha8Rng,
    rounds: usize,
}

impl Smoothing {
    /// `gap` is what the graph's bound may be short by.
    pub fn new(graph: &Graph<'_>, gap: f64, settings: &Settings) -> Self {
        Self {
            temperature: settings.first_temperature * gap / graph.factors.len() as f64,
            groups: vec![Groups::default(); graph.variables.len()],
            cycles: Vec::new(),
            marginals: Vec::new(),
            rng: ChaCha8Rng::seed_from_u64(0),
            rounds: 0,
        }
    }

    #[cfg(test)]
    pub fn has_binding_cycle(&self) -> bool {
        self.cycles.iter().any(|cycle| cycle.multiplier > 0.0)
    }

    /// Moves the graph's duals and penalties, and returns the work done. `None` if the graph turns
    /// out to have no assignment.
    pub fn round(&mut self, graph: &mut Graph<'_>, gap: f64, context: &Context) -> Option<u64> {
        let settings = context.settings();
        let smooth: Vec<bool> = (0..graph.factors.len())
            .map(|factor| (2..=MOST_AXES).contains(&graph.free_ends(factor).count()))
            .collect();
        let mut work = self.regroup(graph, &smooth, context)?;
        let distribution = |space: &mut Workspace, factor: usize| {
            let before = space.scratch.work;
            let distribution = context
                .stop()
                .is_none()
                .then(|| Distribution::new(graph, factor, &self.groups, self.temperature, space))?;
            Some((distribution, space.scratch.work - before))
        };
        let factors = (0..smooth.len()).into_par_iter().filter(|&factor| smooth[factor]);
        let Some((distributions, works)): Option<(Vec<_>, Vec<u64>)> =
            factors.map_init(Workspace::default, distribution).collect()
        else {
            return Some(work);
        };
        let mut scaling = Scaling::new(graph, &self.groups, distributions, &self.cycles);
        for _ in (0..settings.sweeps).take_while(|_| context.stop().is_none()) {
            scaling.sweep(&mut self.cycles, self.temperature);
        }
        scaling.apply(graph, &self.groups, self.temperature);
        self.cycles.retain_mut(|cycle| {
            cycle.idle = if cycle.multiplier > 0.0 { 0 } else { cycle.idle + 1 };
            cycle.idle <= settings.most_idle_rounds
        });
        penalise(graph, &self.cycles);
        work += scaling.work + works.iter().sum::<u64>();
        self.rounds += 1;
        if self.rounds > settings.rounds_before_cycles && context.stop().is_none() {
            let (found, searched) =
                Bits::new(graph, &self.groups, &scaling, settings).broken_cycles(&mut self.rng, settings);
            self.cycles.extend(found);
            work += searched;
        }
        self.marginals = (0..self.groups.len())
            .map(|variable| {
                let leader = |group| self.groups[variable].leader(group, &graph.variables[variable].values);
                scaling
                    .marginal(variable)
                    .into_iter()
                    .enumerate()
                    .map(|(group, mass)| (leader(group), mass))
                    .collect()
            })
            .collect();
        let floor = settings.lowest_temperature * gap / smooth.len() as f64;
        if scaling.gain < settings.calm * smooth.len() as f64 && self.temperature > floor {
            self.temperature *= settings.cooling;
        }
        Some(work)
    }

    fn regroup(&mut self, graph: &mut Graph<'_>, smooth: &[bool], context: &Context) -> Option<u64> {
        let mut thresholds = vec![Vec::new(); self.groups.len()];
        for edge in self.cycles.iter().flat_map(|cycle| &cycle.edges) {
            for (variable, threshold) in graph.free_ends(edge.factor).zip(edge.thresholds) {
                if !thresholds[variable].contains(&threshold) {
                    thresholds[variable].push(threshold);
                }
            }
        }
        let (mut space, count) = (Workspace::default(), self.groups.len());
        for step in (0..count).take_while(|_| context.stop().is_none()) {
            let index = if self.rounds.is_multiple_of(2) { step } else { count - 1 - step };
            self.groups[index].balance(graph, index, smooth, &mut space);
            let values = &graph.variables[index].values;
            if values.is_empty() {
                return None;
            }
            space.belief.iter_mut().for_each(|slack| *slack /= self.temperature);
            self.groups[index].regroup(values, &space.belief, &thresholds[index], context.settings());
        }
        Some(2 * space.scratch.work)
    }

    /// Each variable at the same quantile of its marginal. Where the marginals agree, that keeps
    /// every rule of the form `x + lag <= y`. `None` for a variable that has no marginal.
    pub fn quantiles(&self, level: f64) -> impl Iterator<Item = Option<Value>> {
        self.marginals.iter().map(move |marginal| {
            let mut below = 0.0;
            let reaches = |&&(_, mass): &&(Value, f64)| {
                below += mass;
                below >= level
            };
            marginal.iter().find(reaches).map(|&(value, _)| value)
        })
    }

    /// The threshold that is most in doubt and whose variable the cycle inequalities pull hardest at.
    pub fn split(&self, graph: &Graph<'_>) -> Option<Split> {
        let mut pulls = vec![Vec::new(); self.marginals.len()];
        for cycle in &self.cycles {
            for edge in &cycle.edges {
                for (variable, threshold) in graph.free_ends(edge.factor).zip(edge.thresholds) {
                    pulls[variable].push((threshold, cycle.multiplier));
                }
            }
        }
        let mut best: Option<(f64, Split)> = None;
        for (index, marginal) in self.marginals.iter().enumerate() {
            let variable = &graph.variables[index];
            let mut below = 0.0;
            let pull: f64 = pulls[index].iter().map(|&(_, multiplier)| multiplier).sum();
            for &[(low, mass), (high, _)] in marginal.array_windows() {
                below += mass;
                let here: f64 = pulls[index]
                    .iter()
                    .filter(|(at, _)| (low..high).contains(at))
                    .map(|&(_, multiplier)| multiplier)
                    .sum();
                let last = pulls[index]
                    .iter()
                    .map(|&(at, _)| at)
                    .find(|at| (low..high).contains(at))
                    .unwrap_or((low + high).div_euclid(2));
                let score = below * (1.0 - below) * (pull + here);
                let range = variable.range();
                if (*range.start()..*range.end()).contains(&last)
                    && score > best.map_or(0.0, |(score, _)| score)
                {
                    best = Some((score, Split { variable: index, last }));
                }
            }
        }
        best.map(|(_, split)| split)
    }
}
